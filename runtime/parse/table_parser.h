/* The LR parser that runs from tables, which define what a generated one must do. */
#ifndef MARTEN_PARSE_TABLE_PARSER_H
#define MARTEN_PARSE_TABLE_PARSER_H

#include "lex/token_source.h"

/* Gives the tree its Start, by generated code where that can. False if the tokens are not valid,
 * which adds no error, or if memory runs out. */
bool mti_build(mt_tree *tree, mti_token_source *tokens);

#endif
