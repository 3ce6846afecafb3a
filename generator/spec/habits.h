// Recognises the notations of yacc, flex, ANTLR and EBNF, to show Marten's way of saying the same.
#ifndef SPEC_HABITS_H
#define SPEC_HABITS_H

// Words that the readers and model/ share.
#define EMPTY_ALTERNATIVE                                                                          \
    "an empty alternative has no elements, as in rest = {some} item | {none} ;"
#define CASELESS_KEYWORDS                                                                          \
    "to match keywords in either case, write 'Caseless Keywords;' after Tokens"
#define PATTERN_IN_PRODUCTION                                                                      \
    "belongs in a pattern; define a token with it in Tokens, and name that here"

// The message for what `text` starts with, or NULL. Only for a place where something is wrong.
const char *habit_at(const char *text);

// The same for a place where a definition should start.
const char *habit_of_opening(const char *text);

#endif
