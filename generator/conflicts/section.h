// Edits of the section Precedence, which leave its comments and layout alone.
#ifndef CONFLICTS_SECTION_H
#define CONFLICTS_SECTION_H

#include "model/grammar.h"
#include "support/diagnostics.h"

bool section_exists(const Grammar *grammar);

// Adds lines at its end. If there is no section, it makes one after Productions.
void section_append(Diagnostics *diagnostics, Fix *fix, const Grammar *grammar, StringVector lines);

// Adds a line before the one whose first name is at `first_name`.
void section_insert(Diagnostics *diagnostics, Fix *fix, Span first_name, const char *line);

#endif
