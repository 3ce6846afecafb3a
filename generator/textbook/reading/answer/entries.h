// A student's answer, as a list of entries in sets and tables.
#ifndef TEXTBOOK_READING_ANSWER_ENTRIES_H
#define TEXTBOOK_READING_ANSWER_ENTRIES_H

#include "textbook/reading/exercise.h"

typedef enum { PART_NULLABLE, PART_FIRST, PART_FOLLOW, PART_LL, PART_LR, PART_COUNT } AnswerPart;

// Besides symbols. NO_SYMBOL is in an entry that says no more than that its row is there.
enum { NO_SYMBOL = -1, EMPTY_STRING = -2 };

typedef struct {
    AnswerPart part;
    int row;    // A symbol, or for PART_LR one of the answer's states.
    int symbol; // A member or a column. A nullable nonterminal has EMPTY_STRING.
    int rule;   // In a table, unless this shifts or is a goto; else -1.
    int target; // One of the answer's states, or -1.
    int line;
} Entry;

// What stands where an entry should, but is none.
typedef struct {
    int line;
    const char *text, *why;
} Slip;

typedef struct {
    VECTOR(Entry) entries;
    VECTOR(Slip) slips;
    Interner states;  // Their names.
    IntVector unread; // Lines that hold something, but no part of an answer.
} Answer;

#endif
