// Turns alternatives into plain rules, as SableCC does: `x+` is a left-recursive list, `x*` is
// `x+` or nothing, and an alternative with options becomes one rule for each way to take them.
// That needs no decision before the alternative ends, so it causes no conflict of its own.
//
// Past a few options the rest of the alternative becomes a tail, which is multiplied out by
// itself. A tail ends where its alternative does, so it causes no conflict either. It builds the
// nodes that are made of its elements alone, since only it knows where those start and end.
#ifndef MODEL_LOWERING_H
#define MODEL_LOWERING_H

#include "model/builder.h"

// NULL if a limit is passed.
const Grammar *lowering_build(const Builder *builder);

#endif
