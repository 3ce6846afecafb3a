// A grammar that is being rewritten.
#ifndef TEXTBOOK_ANALYSIS_EDITABLE_GRAMMAR_H
#define TEXTBOOK_ANALYSIS_EDITABLE_GRAMMAR_H

#include "support/interner.h"
#include "textbook/reading/exercise.h"

typedef VECTOR(IntVector) Sequences;

typedef struct {
    Arena *arena;
    int terminal_count;
    StringVector names;      // By symbol.
    VECTOR(Sequences) rules; // By symbol.
    IntVector order;         // The nonterminals as they are printed, the start first.
    Interner taken;          // Names.
    int rule_count;
    long size; // In symbols that were ever written.
} EditableGrammar;

// With `is_pruned`, it has no rule that derives no sentence.
EditableGrammar editable_new(const Exercise *exercise, bool is_pruned);

// Adds a nonterminal with one more prime than `model`, and puts it after that and its like.
int editable_add_nonterminal(EditableGrammar *editable, int model);

// Adds a rule made of two sequences, the second from `skipped` on, unless it is there already.
void editable_add_rule(EditableGrammar *editable, int left, IntVector first, IntVector second,
                       int skipped);

// Takes a nonterminal's rules away from it.
Sequences editable_take_rules(EditableGrammar *editable, int left);

bool editable_is_too_large(const EditableGrammar *editable);

#endif
