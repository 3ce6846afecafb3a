#include "lex/lexer.h"

#include "lex/borrowed_errors.h"
#include "tree/activity.h"
#include "tree/tokens.h"

void mti_lexer_start(mt_lexer *lexer, mt_tree *tree, void *reader) {
    bool gives_ignored = !reader || tree->options.filter || tree->options.keep_ignored;
    *lexer = (mt_lexer){.careful = mti_careful_scanner_of(tree, gives_ignored),
                        .newline = tree->language->newline,
                        .reader = reader};
    lexer->careful.feeds_parser = reader != NULL;
}

static mti_node *lex_anew(mt_lexer *lexer) {
    return lexer->newline != 0 ? mti_lay_out(&lexer->layout, &lexer->careful)
                               : mti_scan_carefully(&lexer->careful);
}

/* A filter hands over no EOF of another lexer, so errors before that have no token to come with. */
static void lend_last_errors(const mt_lexer *lexer) {
    const mti_activity *activity = mti_current_activity();
    while (activity && !activity->lexer && !activity->node) {
        activity = activity->outer;
    }
    if (activity && activity->lexer && activity->tree->language == lexer->careful.tree->language) {
        mti_borrow_errors(activity->tree, lexer->careful.tree,
                          mti_offset_of(&activity->lexer->careful));
    }
}

mti_node *mti_lex_slowly(mt_lexer *lexer) {
    mti_node *token = lexer->peeked ? lexer->peeked : lex_anew(lexer);
    lexer->peeked = NULL;
    lexer->is_direct = lexer->reader &&
                       (lexer->newline == 0 || mti_is_inside_line(&lexer->layout)) &&
                       mti_may_scan_fast(&lexer->careful);
    if (!lexer->reader && (!token || token->mti_kind == MTI_EOF)) {
        lend_last_errors(lexer);
    }
    return token;
}

void *mt_lexer_next(mt_lexer *lexer) {
    return lexer ? mti_lex(lexer) : NULL;
}

void *mt_lexer_peek(mt_lexer *lexer) {
    if (lexer && !lexer->peeked) {
        const mti_vector *errors = &lexer->careful.tree->errors;
        lexer->before_peek.scanner = lexer->careful.scanner;
        lexer->before_peek.layout = lexer->layout;
        lexer->before_peek.error_count = errors->count;
        lexer->peeked = lex_anew(lexer);
        lexer->errors_after_peek = errors->count;
        lexer->is_direct = false;
    }
    return lexer ? lexer->peeked : NULL;
}

int mt_lexer_state(const mt_lexer *lexer) {
    return !lexer          ? 0
           : lexer->peeked ? lexer->before_peek.scanner.state
                           : lexer->careful.scanner.state;
}

static void forget_peek(mt_lexer *lexer) {
    mt_tree *tree = lexer->careful.tree;
    size_t first = lexer->before_peek.error_count;
    size_t end = lexer->errors_after_peek;
    if (end > first) {
        void **errors = tree->errors.items;
        memmove(errors + first, errors + end, (tree->errors.count - end) * sizeof *errors);
        tree->errors.count -= end - first;
    }
    lexer->careful.scanner = lexer->before_peek.scanner;
    lexer->layout = lexer->before_peek.layout;
    for (mti_vector *kept = &tree->ignored;
         kept->count > 0 && ((mti_node *)mti_pointer_at(kept, kept->count - 1))->mti_start >=
                                mti_offset_of(&lexer->careful);) {
        kept->count--;
    }
    /* The tokens that come instead will overlap it, and need the room of its text. */
    mti_node *token = lexer->peeked;
    if ((token->mti_extent & MTI_TEXT_MASK) == MTI_TEXT_IS_PUT_OFF) {
        mti_store_text(tree, token, mt_text(token), mt_length(token));
    }
    lexer->peeked = NULL;
}

bool mt_lexer_set_state(mt_lexer *lexer, int state) {
    if (!lexer || state < 0 || state >= lexer->careful.tree->language->lexer_state_count) {
        return false;
    }
    if (lexer->peeked) {
        forget_peek(lexer);
    }
    lexer->careful.scanner.state = state;
    return true;
}

void *mt_lexer_merge(mt_lexer *lexer, int kind, const void *first, const void *last) {
    mt_tree *tree = mt_lexer_tree(lexer);
    if (!tree || mt_tree_of(first) != tree || mt_tree_of(last) != tree || kind < 0 ||
        kind >= tree->language->token_count) {
        return NULL;
    }
    uint32_t start = ((const mti_node *)first)->mti_start;
    uint32_t end = mti_end_of(last);
    return start <= end && end != MTI_NO_OFFSET ? mti_token_at(tree, kind, start, end) : NULL;
}

mt_tree *mt_lexer_tree(const mt_lexer *lexer) {
    return lexer ? lexer->careful.tree : NULL;
}

void mt_lexer_free(mt_lexer *lexer) {
    if (lexer && !lexer->reader) {
        mti_careful_scanner_finish(&lexer->careful);
        mt_free(lexer->careful.tree);
    }
}
