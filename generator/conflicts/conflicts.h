// Builds the parser or, where conflicts remain, explains each in the user's own terms.
#ifndef CONFLICTS_CONFLICTS_H
#define CONFLICTS_CONFLICTS_H

#include "parser/parser.h"

// `examples` holds a text for each terminal. NULL after errors: conflicts, or a limit passed.
const Parser *conflicts_settle_or_explain(Arena *arena, const Grammar *grammar,
                                          const char *const *examples, Diagnostics *diagnostics);

#endif
