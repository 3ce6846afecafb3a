#include "conflicts/conflicts.h"
#include <stdio.h>
const Parser *conflicts_settle_or_explain(Arena *arena, const Grammar *grammar,
                                          const char *const *examples, Diagnostics *diagnostics) {
  (void)examples; const Parser *p = parser_build(arena, grammar, diagnostics);
  if (p) printf("rules %d->%d states %d conflicts %d cut %d\n", grammar->rules.count, p->grammar->rules.count, p->automaton->states.count, p->conflicts.count, p->is_inlining_cut);
  return p;
}
