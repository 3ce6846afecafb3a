// In a ladder of productions, one for each level of operators, an operand may name a looser level
// by mistake.
#ifndef CONFLICTS_LADDER_H
#define CONFLICTS_LADDER_H

#include "conflicts/causes.h"

typedef struct {
    int rule;     // -1 if there is none.
    bool is_last; // Else the operand is its first element.
} LooseOperand;

// One that the trees of an ambiguity go through.
LooseOperand ladder_suspect(const Causes *causes, const Cause *cause);

// "'term.times' (line 6) starts with 'sum', which is a looser level than its own"
const char *ladder_words(const Diagnostics *diagnostics, const Causes *causes,
                         LooseOperand operand);

// Proposes the levels that it might mean.
void ladder_propose(Diagnostics *diagnostics, const Causes *causes, LooseOperand operand,
                    StringVector cures);

#endif
