/* Trees as text: an outline, JSON or Graphviz DOT. */
#ifndef MARTEN_PRINTING_H
#define MARTEN_PRINTING_H

#include "writer.h"

/* As mt_print, but JSON gets no line end. False if an allocation failed. */
bool mti_write_tree(mti_writer *writer, const void *node, mt_format format);

#endif
