// Turns the terms of a rule around: into the cuts of runtime/language/phrases.h.
#ifndef LANGUAGE_CUTS_H
#define LANGUAGE_CUTS_H

#include "model/grammar.h"

typedef struct Cutter Cutter;

const Cutter *cuts_study(Arena *arena, const Grammar *grammar);

// Adds to `code` the cuts that take some results of a rule, which are in the first registers, to
// `registers[position] + slot`. Others from `*register_count` on are used on the way.
void cuts_add(Arena *arena, IntVector *code, const Cutter *cutter, const Rule *rule,
              const int *registers, int *register_count);

#endif
