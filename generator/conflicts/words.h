// Remedies in general words, which propose no text and so need no test.
#ifndef CONFLICTS_WORDS_H
#define CONFLICTS_WORDS_H

#include "conflicts/drawing.h"
#include "conflicts/lookahead.h"
#include "conflicts/readings.h"

// For two rules of one production that are the same.
const char *words_for_twins(const Drawing *drawing, const Cause *cause);

// For a rule whose operators no one rank suits.
const char *words_for_operator(const Drawing *drawing, const Rule *rule);

// `doubles` are productions that match the same text there, or none.
const char *words_for_lookahead(const Drawing *drawing, Lookahead lookahead, IntVector doubles);

const char *words_for_ambiguity(const Drawing *drawing, const Cause *cause);

#endif
