#ifndef MARTEN_PRINT_API_H
#define MARTEN_PRINT_API_H

#include "tree/api.h"

/* ---- Printing ----------------------------------------------------------------------------- */

/* Writes the tokens of a node with a space between them. Like snprintf, it stores at most `size`
 * bytes, the NUL included, and returns the length of the whole. */
size_t mt_to_string(const void *node, char *buffer, size_t size);

typedef enum { MT_OUTLINE, MT_JSON, MT_DOT } mt_format;

/* Prints a node and all below it. False if writing or an allocation failed. */
bool mt_print(const void *node, mt_format format, FILE *stream);

#endif
