// Spells a DFA over code points out in UTF-8. Its states keep their numbers, and new ones stand
// in the middle of a character.
#ifndef LEXER_UTF8_H
#define LEXER_UTF8_H

#include "lexer/dfa.h"
#include "model/code_set.h"

enum { MAX_BYTE_STATES = 60000 };

// `classes` are those of `characters`. False if `bytes` would pass MAX_BYTE_STATES.
bool utf8_build(Arena *arena, const Dfa *characters, const CodeSet *classes, Dfa *bytes,
                uint8_t byte_classes[256]);

#endif
