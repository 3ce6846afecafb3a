// Writes a rewritten grammar as a .bnf file that reads back as the same grammar.
#ifndef TEXTBOOK_OUTPUT_BNF_TEXT_H
#define TEXTBOOK_OUTPUT_BNF_TEXT_H

#include "textbook/analysis/editable_grammar.h"

const char *bnf_text(const EditableGrammar *editable, Habits habits);

#endif
