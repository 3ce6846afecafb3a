/* Breaks pieces into lines and indents them. */
#ifndef MARTEN_PRINT_LINES_H
#define MARTEN_PRINT_LINES_H

#include "print/pieces.h"

/* Fills `text`, a vector of bytes, which must be freed even if memory runs out. */
bool mti_write_lines(const mt_tree *tree, const mti_vector *pieces, mti_vector *text);

#endif
