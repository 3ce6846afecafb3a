// The section Precedence that would settle some conflicts.
#ifndef CONFLICTS_RANKING_H
#define CONFLICTS_RANKING_H

#include "conflicts/causes.h"

// Whether `start` is a rule of the same production, and all of it is the start of `rule`.
bool ranking_starts_with(const Rule *rule, const Rule *start);

// The production of which both readings are alternatives, if one ends and the other goes on; or -1.
int ranking_production(const Grammar *grammar, const Cause *cause);

// The rules whose alternatives Precedence must name to settle the cause; none if it cannot.
IntVector ranking_rivals(const Causes *causes, const Cause *cause);

// The grammar's own lines, with the rivals of every cause added where custom has them.
const char *ranking_section(const Causes *causes, const char *const *texts);

#endif
