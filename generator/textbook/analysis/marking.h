// Holds an answer against the sets and tables, and says what is missing or too much, and why.
#ifndef TEXTBOOK_ANALYSIS_MARKING_H
#define TEXTBOOK_ANALYSIS_MARKING_H

#include "textbook/analysis/faults.h"
#include "textbook/analysis/method_table.h"
#include "textbook/reading/answer/entries.h"

typedef struct {
    bool has_part[PART_COUNT];
    Method method; // What an LR table was marked as.
    Faults faults;
    IntVector unread;
} Marks;

// It keeps what it builds for the next answer. Start one as `Marker marker = {.exercise =
// exercise};`.
typedef struct {
    const Exercise *exercise;
    Analysis analyses[METHOD_COUNT];
} Marker;

// The answer must hold the table of `asked`. If that is METHOD_COUNT, it may hold any, and an LR
// table is marked by the method that it is nearest to.
Marks marker_mark(Marker *marker, const Answer *answer, Method asked);

#endif
