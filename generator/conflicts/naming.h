// What messages call the two readings of a conflict: their alternatives, groups and lists as they
// were written.
#ifndef CONFLICTS_NAMING_H
#define CONFLICTS_NAMING_H

#include "conflicts/readings.h"

// "'exp.add'", "the list stmt* in 'block'" or "the group (',' id) in 'call'". If the two sides
// would be called the same, it says how they differ.
const char *naming_reading(Arena *arena, const Grammar *grammar, const Cause *cause, int side);

// That with what it does: "'exp.add' goes on".
const char *naming_action(Arena *arena, const Grammar *grammar, const Cause *cause, int side);

// In quotes, unless it is a quoted token, a group or a list.
const char *naming_symbol(Arena *arena, const Grammar *grammar, int symbol);

#endif
