// Warns where a .bnf file is legal, but probably not the grammar that was meant.
#ifndef TEXTBOOK_DOUBTS_H
#define TEXTBOOK_DOUBTS_H

#include "parser/sets.h"
#include "support/diagnostics.h"

void doubts_warn(const Sets *sets, Diagnostics *diagnostics);

#endif
