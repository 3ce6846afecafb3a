// Builds a string piece by piece. Start one as `Text text = {.arena = arena};`.
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include <stdint.h>

#include "support/arena.h"

typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char byte);
void text_add_code_point(Text *text, uint32_t code_point);
void text_repeat(Text *text, const char *string, int times);
PRINTF_LIKE(2, 3) void text_format(Text *text, const char *format, ...);

// What has been built so far, NUL-terminated. It is valid until the next addition.
NEVER_NULL const char *text_string(const Text *text);

// The number of code points in a UTF-8 string, for aligning columns.
int text_width(const char *string);

// Reads one code point of valid UTF-8 and moves `*cursor` past it.
uint32_t text_next_code_point(const char **cursor);

// "é" gives "e", and what has no accents stays as it is.
uint32_t text_base_letter(uint32_t code);

// The candidate that `name` is most likely a misspelling of, or NULL if none is near.
const char *text_nearest(const char *name, const char *const *candidates, int count);

#endif
