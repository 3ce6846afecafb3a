/* Decoded text, and the lines and columns in it. Nodes hold only offsets, so a parse counts no
 * lines: an index is made when a position is first asked for. */
#ifndef MARTEN_POSITIONS_H
#define MARTEN_POSITIONS_H

#include "marten.h"
#include "once.h"

#define MTI_NO_OFFSET UINT32_MAX

typedef struct {
    int line, column;
} mti_position;

typedef struct mti_source {
    const char *name;
    const uint8_t *text;
    uint32_t length;
    mt_encoding encoding;
    uint32_t first_invalid; /* For Windows-1252: where the text stopped being UTF-8. */
    mti_position *index;    /* Room of mti_index_size bytes, so that asking never fails. */
    mti_once indexed;
} mti_source;

size_t mti_index_size(size_t length);

/* These take the same short time anywhere in the text, however long its lines are. */
mti_position mti_position_at(const mti_source *source, uint32_t offset);
mt_range mti_range_of(const mti_source *source, uint32_t start, uint32_t end);

#endif
