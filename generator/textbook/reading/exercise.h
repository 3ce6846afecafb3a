// The grammar that is studied, from either kind of file, and how its parts are written.
#ifndef TEXTBOOK_READING_EXERCISE_H
#define TEXTBOOK_READING_EXERCISE_H

#include "language/front_end.h"
#include "support/interner.h"
#include "textbook/reading/habits.h"

typedef struct {
    Arena *arena;
    const char *name;
    const FrontEnd *front_end; // NULL for a .bnf file. It has no parser.
    const Grammar *grammar;    // In plain rules, with none inlined. NULL for a lexer alone.
    const Sets *sets;
    IntVector terminals;    // Those in some rule, and last the end of the input.
    IntVector nonterminals; // The start first, and without S'.
    Habits habits;
    StringVector notes; // How a .bnf file was read, wherever that took a guess.
    Interner names;     // Of the symbols but the end of the input, with `named` beside it.
    IntVector named;
} Exercise;

// Reads `diagnostics->source`, as .bnf by its name or, with neither usual ending, by its looks.
// NULL after errors.
const Exercise *exercise_read(Arena *arena, Diagnostics *diagnostics);

// A copy that writes ε, $ and the numbers of rules as every file would, for programs to read.
const Exercise *exercise_with_usual_habits(const Exercise *exercise);

// The symbol with this name, or -1. The end of the input has none.
int exercise_find_symbol(const Exercise *exercise, const char *name, size_t size);

// The rule with this number, or -1.
int exercise_find_rule(const Exercise *exercise, const char *number);

const char *exercise_number(const Exercise *exercise, int rule);
const char *exercise_symbol(const Exercise *exercise, int symbol);
const char *exercise_symbols(const Exercise *exercise, const int *symbols, int count);

// "E → E + T", with a dot if `dot` is not negative.
const char *exercise_item(const Exercise *exercise, int rule, int dot);

// "1 (E → E + T)".
const char *exercise_rule(const Exercise *exercise, int rule);

const char *exercise_set(const Exercise *exercise, Bitset terminals);

#endif
