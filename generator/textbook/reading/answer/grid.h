// Reads a table of an answer, whether bars, tabs, commas or spaces make its columns.
#ifndef TEXTBOOK_READING_ANSWER_GRID_H
#define TEXTBOOK_READING_ANSWER_GRID_H

#include "textbook/reading/answer/cells.h"

typedef enum {
    BY_BARS,
    BY_TABS,
    BY_COMMAS,
    BY_SEMICOLONS,
    BY_GAPS,
    BY_BLANKS,
    BY_BLANKS_AND_BARS
} Parting;

// In columns of the screen.
typedef struct {
    const char *text;
    int start, end;
} Piece;

typedef VECTOR(Piece) Pieces;

// A zeroed one is none.
typedef struct {
    Parting parting;
    bool holds_sets;
    Pieces header;     // The corner first.
    IntVector columns; // Likewise: a symbol, or an AnswerPart.
} Grid;

// Each is false if the line is no such thing.
bool grid_read_header(AnswerReader *reader, const char *line, Grid *grid);
bool grid_read_row(AnswerReader *reader, const char *line, const Grid *grid);

#endif
