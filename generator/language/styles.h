// Guesses from the shape of a grammar how its users would lay its text out.
#ifndef LANGUAGE_STYLES_H
#define LANGUAGE_STYLES_H

#include "language/front_end.h"

typedef struct Stylist Stylist;

const Stylist *styles_study(Arena *arena, const FrontEnd *front_end, const mt_language *language);

// The styles are those of runtime/language/phrases.h. A token's own holds wherever it stands.
int styles_of_token(const Stylist *stylist, int token);

// One for each symbol of a rule of the parser's grammar.
const int *styles_of_rule(const Stylist *stylist, const Rule *rule);

#endif
