// The automata of one token, and the picture of the whole lexer's.
#ifndef TEXTBOOK_OUTPUT_TOKEN_OUTPUT_H
#define TEXTBOOK_OUTPUT_TOKEN_OUTPUT_H

#include "textbook/analysis/token_automata.h"
#include "textbook/output/document.h"

// As blocks, each automaton comes as a `graph` too.
void token_document(Document *document, const Exercise *exercise, const TokenAutomata *automata);
json_t *token_json(const Exercise *exercise, const TokenAutomata *automata);
const char *token_dot(const Exercise *exercise, const TokenAutomata *automata);

const char *lexer_dot(const Exercise *exercise);

#endif
