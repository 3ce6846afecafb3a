// Warns where a .bnf file is legal, but probably not the grammar that was meant.
#ifndef TEXTBOOK_READING_BNF_MISREADINGS_H
#define TEXTBOOK_READING_BNF_MISREADINGS_H

#include "parser/sets.h"
#include "support/diagnostics.h"

void misreadings_warn(const Sets *sets, Diagnostics *diagnostics);

#endif
