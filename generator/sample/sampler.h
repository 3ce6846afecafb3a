// What the steps of sampling share.
#ifndef SAMPLE_SAMPLER_H
#define SAMPLE_SAMPLER_H

#include "language/front_end.h"
#include "support/text.h"

enum { UNREACHABLE = 1 << 30 };

typedef struct {
    Arena *arena;
    const FrontEnd *front_end;
    const Sets *sets; // Of the grammar as it was written.
    uint64_t seed;
    IntVector *users;  // By symbol: the rules that it is in and that can end.
    bool *can_grow;    // By symbol: whether its sentences have no bound on their length.
    bool *is_covered;  // By alternative.
    bool *is_hopeless; // By alternative: no program with it has parsed. NULL until one fails.
    int **distances;   // By token, on demand: how far each DFA state is from accepting it.
} Sampler;

// SplitMix64, so that a seed gives the same programs on every system.
static inline int sampler_random(Sampler *sampler, int bound) {
    uint64_t mixed = sampler->seed += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return (int)((mixed ^ mixed >> 31) % (uint64_t)bound);
}

typedef struct {
    IntVector tokens;
    IntVector alternatives; // All that it uses.
} Sentence;

void growing_prepare(Sampler *sampler);

// A sentence of about `size` tokens, steered to at most `quota` alternatives not yet covered.
// A quota of 1 is met whatever the size.
Sentence growing_sentence(Arena *arena, Sampler *sampler, int size, int quota);

// Adds a text for the tokens, which may yet be lexed otherwise. False if a lexer state lacks one.
bool spelling_add(Arena *arena, Text *text, Sampler *sampler, IntVector tokens);

#endif
