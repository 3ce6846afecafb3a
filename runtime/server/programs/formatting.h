/* Lays a document out with the printer. */
#ifndef MARTEN_SERVER_PROGRAMS_FORMATTING_H
#define MARTEN_SERVER_PROGRAMS_FORMATTING_H

#include "server/programs/reading.h"

MTI_LINKAGE json_t *mti_format_document(mti_request *request);

#endif
