/* Decoded text, and the lines and columns in it. Nodes hold only offsets, so a parse counts no
 * lines: an index is made when a position is first asked for. */
#ifndef MARTEN_TEXT_POSITIONS_H
#define MARTEN_TEXT_POSITIONS_H

#include "base/once.h"
#include "text/encoding.h"

typedef struct {
    int line, column;
} mti_position;

typedef struct mti_source {
    const char *name;
    const uint8_t *text;
    uint32_t length;
    mt_encoding encoding;
    uint32_t first_invalid;    /* From mti_first_invalid. */
    struct mti_stretch *index; /* Room of mti_index_size bytes, so that asking never fails. */
    mti_once indexed;
} mti_source;

/* The index has one of these for every 64 bytes, with a bit for each. */
typedef struct mti_stretch {
    mti_position first;
    uint64_t line_ends, characters;
} mti_stretch;

static inline size_t mti_index_size(size_t length) {
    return (length / 64 + 1) * sizeof(mti_stretch);
}

static inline bool mti_ends_line(const mti_source *source, uint32_t offset) {
    return offset == source->length || source->text[offset] == '\n' || source->text[offset] == '\r';
}

/* These take the same short time anywhere in the text, however long its lines are. */
mti_position mti_position_at(const mti_source *source, uint32_t offset);
mt_range mti_range_of(const mti_source *source, uint32_t start, uint32_t end);

#endif
