// What to do about a conflict.
#ifndef CONFLICTS_REMEDIES_H
#define CONFLICTS_REMEDIES_H

#include "conflicts/causes.h"

// The production within which Precedence could settle the cause, or -1.
int remedy_ranked_production(const Grammar *grammar, const Cause *cause);

const char *remedy_for(const Causes *causes, const Cause *cause, const char *const *texts);

#endif
