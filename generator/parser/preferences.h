// What the lines `Prefer a.x Over b.y` say of two actions of a cell.
#ifndef PARSER_PREFERENCES_H
#define PARSER_PREFERENCES_H

#include "parser/owners.h"

typedef enum { FAVOURS_NEITHER, FAVOURS_FIRST, FAVOURS_SECOND } Favour;

typedef struct {
    Arena *scratch;
    const Automaton *automaton;
    int state, terminal;
    bool *is_used; // By line, or NULL.
} Contest;

// Of an item at which something ends, and another that ends too or goes on with the terminal.
Favour preferences_favour(const Contest *contest, Item first, Item second);

// Whether a line names the alternative, or one that it is a group in.
bool preferences_name(const Sets *sets, int alternative);

#endif
