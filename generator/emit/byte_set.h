// Sets of bytes, and the loop that skips a run of them: templates/c/skip.c.in.
#ifndef EMIT_BYTE_SET_H
#define EMIT_BYTE_SET_H

#include <jansson.h>
#include <stdbool.h>

enum { BYTE_COUNT = 256 };

typedef struct {
    bool has[BYTE_COUNT];
} ByteSet;

// Gives a block a loop over the set, which loses its least useful ranges if it has too many.
void byte_set_add_skip(json_t *block, ByteSet *set);

// The same, but the loop also passes `byte`, unless one of `seconds` follows. False, with nothing
// done, if that takes too many tests.
bool byte_set_add_pair_skip(json_t *block, const ByteSet *set, int byte, const ByteSet *seconds);

#endif
