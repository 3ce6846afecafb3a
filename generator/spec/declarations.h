// Reads the parts of a grammar that are mere lists of names.
#ifndef SPEC_DECLARATIONS_H
#define SPEC_DECLARATIONS_H

#include "spec/reader.h"

// What follows the title of Package, States or a declaration.
void read_declaration(Reader *reader, Section section, Span title);

void read_precedence_line(Reader *reader);

#endif
