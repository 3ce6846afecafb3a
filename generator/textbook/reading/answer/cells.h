// Reads the smallest pieces of an answer: a symbol, a set, or what is in a cell of a table.
#ifndef TEXTBOOK_READING_ANSWER_CELLS_H
#define TEXTBOOK_READING_ANSWER_CELLS_H

#include "textbook/reading/answer/entries.h"

typedef struct {
    Arena *arena;
    const Exercise *exercise;
    Answer answer;
    Interner rule_texts; // Without their blanks, with `rules` beside it.
    IntVector rules;
    int line;
} AnswerReader;

AnswerReader answer_reader_new(const Exercise *exercise);

// Without the blanks around it.
const char *answer_trimmed(const AnswerReader *reader, const char *start, const char *end);

// A symbol, END_OF_FILE, EMPTY_STRING or NO_SYMBOL.
int answer_symbol(const AnswerReader *reader, const char *text);

// The longest symbol here that ends at a blank or at one of `stops`. It moves `*at` past that.
int answer_take_symbol(const AnswerReader *reader, const char **at, const char *stops);

// The name of a state such as `3`, `I3` or `C` in its plainest form, or NULL.
const char *answer_state_name(const AnswerReader *reader, const char *text);

// PART_NULLABLE, PART_FIRST or PART_FOLLOW for a word such as `First`; else PART_COUNT.
AnswerPart answer_set_named(const AnswerReader *reader, const char *text);

// Adds an entry that says that the row is there, and returns one like it.
Entry answer_add_row(AnswerReader *reader, AnswerPart part, int row);

// Adds the entries of a set, or of the cell of `like`. In a table, braces may be members.
void answer_add_set(AnswerReader *reader, Entry like, const char *text, bool is_in_table);
void answer_add_cell(AnswerReader *reader, Entry like, const char *text);

#endif
