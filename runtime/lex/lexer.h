/* The lexer that users and filters see: the scanner and the layout, with a token to peek at. */
#ifndef MARTEN_LEX_LEXER_H
#define MARTEN_LEX_LEXER_H

#include "lex/api.h"
#include "lex/layout.h"

struct mt_lexer {
    mti_careful_scanner careful;
    mti_layout layout;
    bool is_direct; /* The scanner alone makes the next token, if it can. */
    int newline;    /* Of Layout, or 0. */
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
    mti_scanner *scanner = &lexer->careful.scanner;
    int kind = lexer->is_direct ? scanner->source.next(&scanner->source) : MTI_GIVE_UP;
    if (kind == MTI_GIVE_UP) {
        return mti_lex_slowly(lexer);
    }
    if (lexer->newline != 0) {
        int flags = scanner->language->tokens[kind].flags;
        if (kind == lexer->newline || kind == MTI_EOF) {
            lexer->layout.scanned = scanner->source.token;
            return mti_lex_slowly(lexer);
        }
        if (!(flags & MTI_IS_IGNORED)) {
            mti_pass_inside_line(&lexer->layout, flags, scanner->source.end);
        }
    }
    return scanner->source.token;
}

#endif
