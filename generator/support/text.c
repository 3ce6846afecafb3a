#include "support/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <uninorm.h>

#include "text/encoding.h"

// Makes room for `length` more bytes and a NUL, and returns where they go.
static char *extend(Text *text, size_t length) {
    size_t needed = text->length + length + 1;
    if (needed > text->capacity) {
        size_t capacity = needed < 32 ? 32 : needed * 2;
        text->bytes = arena_grow(text->arena, text->bytes, text->capacity, capacity);
        text->capacity = capacity;
    }
    text->length += length;
    text->bytes[text->length] = '\0';
    return text->bytes + text->length - length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (length > 0) {
        memcpy(extend(text, length), bytes, length);
    }
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char byte) {
    *extend(text, 1) = byte;
}

void text_add_code_point(Text *text, uint32_t code_point) {
    uint8_t bytes[4];
    size_t length = mti_encode_utf8(code_point, bytes);
    text_add_bytes(text, (const char *)bytes, length);
}

void text_repeat(Text *text, const char *string, int times) {
    for (int i = 0; i < times; i++) {
        text_add(text, string);
    }
}

void text_format(Text *text, const char *format, ...) {
    va_list values;
    va_start(values, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, values);
    va_end(values);
    va_start(values, format);
    vsnprintf(extend(text, length), length + 1, format, values);
    va_end(values);
}

const char *text_string(const Text *text) {
    if (!text->bytes) {
        return "";
    }
    text->bytes[text->length] = '\0'; // A caller may have cut `length` back.
    return text->bytes;
}

int text_width(const char *string) {
    int width = 0;
    for (; *string; string++) {
        width += !mti_is_continuation((uint8_t)*string);
    }
    return width;
}

uint32_t text_next_code_point(const char **cursor) {
    const uint8_t *bytes = (const uint8_t *)*cursor;
    uint32_t code_point = mti_decode_utf8(&bytes);
    *cursor = (const char *)bytes;
    return code_point;
}

enum { LONGEST_COMPARED = 64 };

static int smaller(int a, int b) {
    return a < b ? a : b;
}

// Counts inserts, deletes, changes and swaps of neighbours. A change of case is free.
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int changed = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            int best =
                smaller(cost[i - 1][j - 1] + changed, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = smaller(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

const char *text_nearest(const char *name, const char *const *candidates, int count) {
    int length = (int)strlen(name);
    int too_far = smaller(length, (length + 1) / 3 + 1);
    const char *nearest = NULL;
    for (int i = 0; i < count && length <= LONGEST_COMPARED; i++) {
        int other = (int)strlen(candidates[i]);
        if (other <= LONGEST_COMPARED && other - length < too_far && length - other < too_far) {
            int distance = edit_distance(name, length, candidates[i], other);
            if (distance < too_far) {
                too_far = distance;
                nearest = candidates[i];
            }
        }
    }
    return nearest;
}

uint32_t text_base_letter(uint32_t code) {
    ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
    while (uc_canonical_decomposition(code, parts) > 0) {
        code = parts[0];
    }
    return code;
}
