// Guesses from the shape of a grammar how its users would lay its text out.
#ifndef LANGUAGE_STYLES_H
#define LANGUAGE_STYLES_H

#include "language/front_end.h"

typedef struct Stylist Stylist;

const Stylist *styles_study(Arena *arena, const FrontEnd *front_end, const mt_language *language);

// The styles are those of runtime/language/phrases.h. A token's own holds wherever it stands.
int styles_of_token(const Stylist *stylist, int token);

// Of the rules of one alternative that yield the same, the one with the least is printed: with its
// optional words, as in `x as y`, without its optional signs, and with no comma at its end.
int styles_clumsiness(const Stylist *stylist, const Rule *rule);

// One for each symbol of a rule of the parser's grammar.
const int *styles_of_rule(const Stylist *stylist, const Rule *rule);

#endif
