// Reads a definition of Productions or Abstract Syntax Tree.
#ifndef SPEC_PRODUCTIONS_H
#define SPEC_PRODUCTIONS_H

#include "spec/reader.h"

void read_production(Reader *reader, ProductionSpecs *into);

#endif
