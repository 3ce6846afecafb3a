/* Cuts a quote into tokens and holes. */
#ifndef MARTEN_QUOTE_WORDS_H
#define MARTEN_QUOTE_WORDS_H

#include "quote/quote.h"

/* False after a complaint, or if the draft runs out of memory. */
bool mti_read_words(mti_draft_quote *quote, const char *text);

#endif
