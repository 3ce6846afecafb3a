// What a token matches, with its helpers resolved.
#ifndef MODEL_REGEX_H
#define MODEL_REGEX_H

#include "model/code_set.h"
#include "support/interner.h"

typedef enum {
    REGEX_SET,      // One code point of `set`.
    REGEX_SEQUENCE, // All `parts` in turn; with none, the empty text.
    REGEX_CHOICE,   // One of the `parts`.
    REGEX_OPTIONAL, // These four have one part.
    REGEX_STAR,
    REGEX_PLUS,
    REGEX_UNTIL, // Any text, up to the end of the first match of the part.
} RegexKind;

// The uses of a helper share one Regex, so written out it can be exponentially larger than the
// grammar. Its depth, through helpers too, is bounded, so recursion on it is safe.
typedef struct Regex {
    RegexKind kind;
    bool can_be_empty;
    CodeSet set;
    VECTOR(const struct Regex *) parts;
} Regex;

// With no parts yet.
Regex *regex_new(Arena *arena, RegexKind kind);
void regex_add(Arena *arena, Regex *regex, const Regex *part);

const Regex *regex_of_text(Arena *arena, const char *text, bool is_caseless);

// Its text if it has only one, and that is not empty and holds no NUL; else NULL. `work` counts the
// steps of all calls, which give NULL once there are more than a lexer can have.
const char *regex_text(Arena *arena, const Regex *regex, int *work);

// Start one as `RegexFirsts known = {.regexes.arena = arena};`.
typedef struct {
    Interner regexes;
    VECTOR(CodeSet) sets;
} RegexFirsts;

// The characters that a match can start with.
CodeSet regex_firsts(RegexFirsts *known, const Regex *regex);

#endif
