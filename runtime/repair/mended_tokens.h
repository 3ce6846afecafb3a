/* The stage between a token stream and the parser that reports errors, and mends the tokens until
 * they parse. It holds them back until all are mended, so that a repair can stand before the place
 * where its error shows; but hooks that run during the parse need each token at once. */
#ifndef MARTEN_REPAIR_MENDED_TOKENS_H
#define MARTEN_REPAIR_MENDED_TOKENS_H

#include "parse/token_stream.h"

/* Parses from the stream's first token, however far it has been read. */
void mti_parse_mended(mti_token_stream *stream);

#endif
