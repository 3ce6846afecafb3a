// The grammar that is studied, from either kind of file, and how its parts are written.
#ifndef TEXTBOOK_SUBJECT_H
#define TEXTBOOK_SUBJECT_H

#include "language/front_end.h"

typedef struct {
    Arena *arena;
    const char *name;
    const FrontEnd *front_end; // NULL for a .bnf file. It has no parser.
    const Grammar *grammar;    // In plain rules, with none inlined. NULL for a lexer alone.
    const Sets *sets;
    IntVector terminals;    // Those in some rule, and last the end of the input.
    IntVector nonterminals; // Without S'.
    const char *note;       // How compact words were read, or NULL.
} Subject;

// Reads `diagnostics->source`, as .bnf by its name or, with neither usual ending, by its looks.
// NULL after errors.
const Subject *subject_read(Arena *arena, Diagnostics *diagnostics);
const Subject *subject_of_grammar(Arena *arena, const Grammar *grammar);

// The end of the input is "$".
const char *subject_symbol(const Subject *subject, int symbol);
const char *subject_symbols(const Subject *subject, const int *symbols, int count);

// "E → E + T", with a dot if `dot` is not negative.
const char *subject_item(const Subject *subject, int rule, int dot);
const char *subject_set(const Subject *subject, Bitset terminals);

#endif
