// Reads the signs that start and end a definition.
#ifndef SPEC_DEFINITIONS_H
#define SPEC_DEFINITIONS_H

#include "spec/reader.h"

// Notes that one starts here.
void definitions_start(Reader *reader);

// Takes the '=' after a name, or explains what stands in its place.
void definitions_equals(Reader *reader);

// Takes the ';' or, after an error, skips to the next definition. False in that case.
bool definitions_end(Reader *reader);

#endif
