// The grammar that is studied, from either kind of file, and how its parts are written.
#ifndef TEXTBOOK_READING_EXERCISE_H
#define TEXTBOOK_READING_EXERCISE_H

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
} Exercise;

// Reads `diagnostics->source`, as .bnf by its name or, with neither usual ending, by its looks.
// NULL after errors.
const Exercise *exercise_read(Arena *arena, Diagnostics *diagnostics);
const Exercise *exercise_of_grammar(Arena *arena, const Grammar *grammar);

// The end of the input is "$".
const char *exercise_symbol(const Exercise *exercise, int symbol);
const char *exercise_symbols(const Exercise *exercise, const int *symbols, int count);

// "E → E + T", with a dot if `dot` is not negative.
const char *exercise_item(const Exercise *exercise, int rule, int dot);
const char *exercise_set(const Exercise *exercise, Bitset terminals);

#endif
