// The levels that operators have in C and Java, tightest first. They are only a suggestion.
#ifndef CONFLICTS_CUSTOMS_H
#define CONFLICTS_CUSTOMS_H

#include "parser/sets.h"

// `texts` has one for each terminal.
int customs_level(const Sets *sets, const Rule *rule, const char *const *texts);

// That of what starts with a keyword, and so reaches as far as it can, up to a ';'.
int customs_loosest_level(void);

// "Left", "Right" or "None".
const char *customs_associativity(int level);

// The production or group from which a rule takes its operator, if no one level suits all that it
// holds; or -1.
int customs_mixed_operator(const Sets *sets, const Rule *rule, const char *const *texts);

// For an application, as in `f x`: an infix operator that its argument can start with too; or -1.
int customs_doubtful_operator(const Sets *sets, const Rule *rule);

#endif
