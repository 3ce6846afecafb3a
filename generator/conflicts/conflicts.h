// Explains the conflicts that remain in a parser, in the user's own terms.
#ifndef CONFLICTS_CONFLICTS_H
#define CONFLICTS_CONFLICTS_H

#include "parser/parser.h"

// `grammar` is the one that the parser was built from, and `texts` has one for each terminal.
// The remedies are only proposed: language/advice.h tests them with rivals_report, and shows them.
void conflicts_explain(const Grammar *grammar, const Parser *parser, const char *const *texts,
                       Diagnostics *diagnostics);

#endif
