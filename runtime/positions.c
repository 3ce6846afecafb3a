#include "positions.h"

#include "encoding.h"

/* The index holds the position of every byte at a multiple of this. */
enum { INDEX_STEP = 64 };

size_t mti_index_size(size_t length) {
    return (length / INDEX_STEP + 1) * sizeof(mti_position);
}

static mti_position move_position(const mti_source *source, mti_position position, uint32_t from,
                                  uint32_t to) {
    const uint8_t *text = source->text;
    for (uint32_t i = from; i < to; i++) {
        /* In CR LF it is the LF that ends the line. */
        if (text[i] == '\n' ||
            (text[i] == '\r' && (i + 1 == source->length || text[i + 1] != '\n'))) {
            position = (mti_position){position.line + 1, 1};
        } else {
            position.column += !mti_is_continuation(text[i]);
        }
    }
    return position;
}

mti_position mti_position_at(const mti_source *source, uint32_t offset) {
    if (offset > source->length) {
        return (mti_position){0, 0};
    }
    mti_once *indexed = (mti_once *)&source->indexed;
    mti_position *index = source->index;
    if (mti_once_begin(indexed)) {
        index[0] = (mti_position){1, 1};
        for (uint32_t i = 1; i <= source->length / INDEX_STEP; i++) {
            index[i] = move_position(source, index[i - 1], (i - 1) * INDEX_STEP, i * INDEX_STEP);
        }
        mti_once_finish(indexed);
    }
    return move_position(source, index[offset / INDEX_STEP], offset - offset % INDEX_STEP, offset);
}

mt_range mti_range_of(const mti_source *source, uint32_t start, uint32_t end) {
    if (start == MTI_NO_OFFSET) {
        return (mt_range){0};
    }
    mti_position first = mti_position_at(source, start);
    mti_position last = mti_position_at(source, end);
    return (mt_range){start, end, first.line, first.column, last.line, last.column};
}
