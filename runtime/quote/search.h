/* Parses the words of a quote. A node can stand for several symbols, as an expression does for each
 * rung of a ladder, and only what follows tells which. So this tries each in turn. */
#ifndef MARTEN_QUOTE_SEARCH_H
#define MARTEN_QUOTE_SEARCH_H

#include "quote/quote.h"

/* The node of the draft that they make, for any Root whose classes start at `first_kind`. NULL
 * after a complaint, or if the draft runs out of memory. */
void *mti_parse_words(mti_draft_quote *quote, int first_kind);

#endif
