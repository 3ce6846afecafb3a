/* Trees as text: an outline, JSON, Graphviz DOT or source. */
#ifndef MARTEN_PRINT_TREE_FORMATS_H
#define MARTEN_PRINT_TREE_FORMATS_H

#include "print/api.h"
#include "text/writer.h"

/* As mt_print, but JSON gets no line end. False if the tree has got an error from it. */
bool mti_write_tree(mti_writer *writer, const void *node, mt_format format);

#endif
