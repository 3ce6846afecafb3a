// What to do about a conflict.
#ifndef CONFLICTS_REMEDIES_H
#define CONFLICTS_REMEDIES_H

#include "conflicts/causes.h"

typedef struct {
    const Causes *causes;
    const char *const *texts; // By token.
    bool has_shown_section;   // One section Precedence serves all the causes.
} Remedies;

const char *remedy_for(Remedies *remedies, const Cause *cause);

#endif
