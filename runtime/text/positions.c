#include "text/positions.h"

static int count_bits(uint64_t bits) {
    bits -= bits >> 1 & UINT64_C(0x5555555555555555);
    bits = (bits & UINT64_C(0x3333333333333333)) + (bits >> 2 & UINT64_C(0x3333333333333333));
    bits = (bits + (bits >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (int)(bits * UINT64_C(0x0101010101010101) >> 56);
}

/* The position after those bytes of a stretch that `passed` has a bit for. */
static mti_position position_after(const mti_stretch *stretch, uint64_t passed) {
    uint64_t earlier_lines = stretch->line_ends & passed;
    int lines = count_bits(earlier_lines);
    for (int shift = 1; shift < 64; shift *= 2) {
        earlier_lines |= earlier_lines >> shift;
    }
    return (mti_position){stretch->first.line + lines,
                          (lines > 0 ? 1 : stretch->first.column) +
                              count_bits(stretch->characters & passed & ~earlier_lines)};
}

static void make_index(const mti_source *source) {
    const uint8_t *text = source->text;
    mti_position next = {1, 1};
    for (uint32_t first = 0; first <= source->length; first += 64) {
        mti_stretch stretch = {next, 0, 0};
        for (uint32_t i = source->length - first < 64 ? source->length : first + 64; i-- > first;) {
            /* In CR LF it is the LF that ends the line. */
            bool ends_line = text[i] == '\n' ||
                             (text[i] == '\r' && (i + 1 == source->length || text[i + 1] != '\n'));
            stretch.line_ends = stretch.line_ends << 1 | ends_line;
            stretch.characters = stretch.characters << 1 | !mti_is_continuation(text[i]);
        }
        source->index[first / 64] = stretch;
        next = position_after(&stretch, UINT64_MAX);
    }
}

mti_position mti_position_at(const mti_source *source, uint32_t offset) {
    if (offset > source->length) {
        return (mti_position){0, 0};
    }
    mti_once *indexed = (mti_once *)&source->indexed;
    if (mti_once_begin(indexed)) {
        make_index(source);
        mti_once_finish(indexed);
    }
    return position_after(&source->index[offset / 64], (UINT64_C(1) << offset % 64) - 1);
}

mt_range mti_range_of(const mti_source *source, uint32_t start, uint32_t end) {
    if (start == MTI_NO_OFFSET) {
        return (mt_range){0};
    }
    mti_position first = mti_position_at(source, start);
    mti_position last = mti_position_at(source, end);
    return (mt_range){start, end, first.line, first.column, last.line, last.column};
}
