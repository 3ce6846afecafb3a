#ifndef MARTEN_PRINT_API_H
#define MARTEN_PRINT_API_H

#include "tree/api.h"

/* ---- Printing ----------------------------------------------------------------------------- */

/* Writes the tokens of a node with a space between them. Like snprintf, it stores at most `size`
 * bytes, the NUL included, and returns the length of the whole. */
size_t mt_to_string(const void *node, char *buffer, size_t size);

typedef enum { MT_OUTLINE, MT_JSON, MT_DOT, MT_SOURCE } mt_format;

/* Prints a node and all below it. False if writing or an allocation failed.
 *
 * MT_SOURCE is text of the tree's own language that parses to the same tree, with the comments if
 * keep_ignored was set. If there is no such text, nothing is printed, the result is false, and the
 * tree gets an error that says why. */
bool mt_print(const void *node, mt_format format, FILE *stream);

#endif
