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

// For operators on `operand` that stand in productions of their own.
const char *words_for_scattered(const Drawing *drawing, const Cause *cause, int operand);

// For an application whose argument can start with an infix operator.
const char *words_for_application(const Drawing *drawing, const Rule *rule);

// For a list whose items can be empty.
const char *words_for_hollow(const Drawing *drawing, int item);

// The cause's example up to its dot, and then `tokens`, in quotes.
const char *words_for_input(const Drawing *drawing, const Cause *cause, IntVector tokens);

const char *words_for_ambiguity(const Drawing *drawing, const Cause *cause);

#endif
