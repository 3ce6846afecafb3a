// A grammar that is being rewritten.
#ifndef TEXTBOOK_DRAFT_H
#define TEXTBOOK_DRAFT_H

#include "support/interner.h"
#include "textbook/subject.h"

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
} Draft;

// With `is_pruned`, it has no rule that derives no sentence.
Draft draft_new(const Subject *subject, bool is_pruned);

// Adds a nonterminal with one more prime than `model`, and puts it after that and its like.
int draft_add_nonterminal(Draft *draft, int model);

// Adds a rule made of two sequences, the second from `skipped` on, unless it is there already.
void draft_add_rule(Draft *draft, int left, IntVector first, IntVector second, int skipped);

// Takes a nonterminal's rules away from it.
Sequences draft_take_rules(Draft *draft, int left);

bool draft_is_too_large(const Draft *draft);

// As a .bnf file that reads back as the same grammar.
const char *draft_text(const Draft *draft);

#endif
