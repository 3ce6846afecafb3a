#ifndef MARTEN_TEXT_API_H
#define MARTEN_TEXT_API_H

#include "base/api.h"

/* ---- Text --------------------------------------------------------------------------------- */

typedef enum { MT_UTF8, MT_UTF16_LE, MT_UTF16_BE, MT_WINDOWS_1252 } mt_encoding;

/* A stretch of the input. The end is just past its last character. */
typedef struct {
    size_t start, end; /* Byte offsets into mt_source. */
    int line, column;  /* From 1, columns in code points; 0 if there is no place. */
    int end_line, end_column;
} mt_range;

#endif
