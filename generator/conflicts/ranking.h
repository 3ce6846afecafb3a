// The lines Left, Right and None that would settle some conflicts.
#ifndef CONFLICTS_RANKING_H
#define CONFLICTS_RANKING_H

#include "conflicts/causes.h"

// Whether ranks could settle the cause, with some alternative that has none yet.
bool ranking_can_settle(const Causes *causes, const Cause *cause, const char *const *texts);

// A fix that belongs to no diagnostic yet. It adds the rivals of every such cause to the grammar's
// own lines, where custom has them, and its note shows the whole section.
Fix ranking_fix(Diagnostics *diagnostics, const Causes *causes, const char *const *texts);

#endif
