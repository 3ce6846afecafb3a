#include "fixtures.h"

#include <stdlib.h>
#include <string.h>

int fixture_make_arena(void **state) {
    *state = arena_new(abort);
    return 0;
}

int fixture_free_arena(void **state) {
    arena_free(*state);
    return 0;
}

Diagnostics *fixture_diagnostics(Arena *arena, const char *text) {
    Diagnostics *diagnostics = NEW(arena, Diagnostics);
    diagnostics->arena = arena;
    diagnostics->source = source_new(arena, "test", text, strlen(text));
    return diagnostics;
}

int fixture_random(uint64_t *seed, int bound) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)((*seed >> 33) % (uint64_t)bound);
}
