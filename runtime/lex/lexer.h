/* The lexer that users and filters see: the scanner and the layout, with a token to peek at. */
#ifndef MARTEN_LEX_LEXER_H
#define MARTEN_LEX_LEXER_H

#include "lex/api.h"
#include "lex/layout.h"

struct mt_lexer {
    mti_careful_scanner careful;
    mti_layout layout;
    bool is_direct; /* The scanner alone makes the next token, if it can. */
    void *reader;   /* The token stream of a parse, or NULL. */

    mti_node *peeked;
    struct {
        mti_scanner scanner;
        mti_layout layout;
        size_t error_count;
    } before_peek;
    size_t errors_after_peek;
};

void mti_lexer_start(mt_lexer *lexer, mt_tree *tree, void *reader);

/* What mt_lexer_next does where the scanner alone does not. */
mti_node *mti_lex_slowly(mt_lexer *lexer);

MTI_INLINE mti_node *mti_lex(mt_lexer *lexer) {
    mti_token_source *fast = &lexer->careful.scanner.source;
    return lexer->is_direct && fast->next(fast) != MTI_GIVE_UP ? fast->token
                                                               : mti_lex_slowly(lexer);
}

#endif
