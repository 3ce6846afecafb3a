#ifndef MARTEN_PARSE_API_H
#define MARTEN_PARSE_API_H

#include "lex/api.h"

/* In a filter: whether the parser would take a token of this kind after those that it has been
 * given. False while Marten reads ahead of the parser, for a repair or for a soft keyword. */
bool mt_lexer_expects(mt_lexer *lexer, int kind);

#endif
