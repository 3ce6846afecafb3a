// What to do about a conflict. Whatever text it proposes is tested before it is shown.
#ifndef CONFLICTS_REMEDIES_H
#define CONFLICTS_REMEDIES_H

#include "conflicts/causes.h"
#include "conflicts/lookahead.h"

typedef struct {
    Diagnostics *diagnostics;
    const Causes *causes;
    const char *const *texts; // By token.
    int *doubles;             // By production: an earlier one that can match the same text, or 0.
    Fix ranks;                // One section serves all the causes. Both are made on demand.
    Conflicts crowded;
} Remedies;

Remedies remedies_new(Diagnostics *diagnostics, const Causes *causes, const char *const *texts);

// The start of the keys of those that ranks settle.
#define RANKS_KEY "ranks"

// The same for causes that one remedy cures, and NULL for one that has its own.
const char *remedies_key(const Remedies *remedies, const Cause *cause);

// Proposes fixes to the latest diagnostic, for all the causes with these numbers. `lookahead` is
// that of the first, if it is not ambiguous.
void remedies_propose(Remedies *remedies, IntVector group, Lookahead lookahead);

#endif
