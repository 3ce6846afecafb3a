/* A tree as text of its language, which parses to the same tree. */
#ifndef MARTEN_PRINT_SOURCE_H
#define MARTEN_PRINT_SOURCE_H

#include "text/writer.h"

/* False, with nothing written, if there is no such text. The tree then gets an error. */
bool mti_write_source(mti_writer *writer, const void *node);

#endif
