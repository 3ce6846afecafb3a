#include "lex/token_names.h"

#include "tree/tree.h"

enum { LONGEST_QUOTED = 32 };

void mti_word_quoted(mti_writer *message, const char *text, size_t length) {
    size_t shown = length <= LONGEST_QUOTED ? length : LONGEST_QUOTED;
    while (shown < length && mti_is_continuation((uint8_t)text[shown])) {
        shown--;
    }
    mti_write(message, "'");
    mti_write_escaped(message, text, shown, MTI_FOR_PEOPLE);
    mti_write(message, shown < length ? "...'" : "'");
}

bool mti_goes_by_its_text(const mti_token *token) {
    return (token->flags & MTI_IS_LITERAL) && (uint8_t)token->text[0] > ' ';
}

/* NULL for a token that has a text to be known by. */
static const char *layout_name(const mt_language *language, int kind) {
    return kind == MTI_EOF             ? "the end of the file"
           : kind == language->newline ? "the end of the line"
           : kind == language->indent  ? "an indented line"
           : kind == language->dedent  ? "the end of the block"
                                       : NULL;
}

void mti_word_kind(mti_writer *message, const mt_language *language, int kind) {
    const mti_token *token = &language->tokens[kind];
    const char *name = layout_name(language, kind);
    if (name || !mti_goes_by_its_text(token)) {
        mti_write(message, name ? name : token->name);
        return;
    }
    mti_word_quoted(message, token->text, strlen(token->text));
    if (token->flags & MTI_SHARES_TEXT) {
        mti_write(message, " (");
        mti_write(message, token->name);
        mti_write(message, ")");
    }
}

bool mti_goes_by_its_name(const mt_language *language, int kind) {
    return !layout_name(language, kind) && !mti_goes_by_its_text(&language->tokens[kind]);
}

void mti_word_text(mti_writer *message, const void *token) {
    const char *text = mt_text(token);
    size_t length = mt_length(token);
    bool is_quoted = length > 1 && length <= LONGEST_QUOTED && (*text == '"' || *text == '\'') &&
                     text[length - 1] == *text;
    if (is_quoted) {
        mti_write_escaped(message, text, length, MTI_FOR_PEOPLE);
    } else {
        mti_word_quoted(message, text, length);
    }
}

void mti_word_token(mti_writer *message, const void *token) {
    const mt_language *language = mt_tree_of(token)->language;
    mti_word_kind(message, language, mt_kind(token));
    if (mti_goes_by_its_name(language, mt_kind(token))) {
        mti_write(message, " ");
        mti_word_text(message, token);
    }
}

void mti_word_unexpected(mti_writer *message, const void *token) {
    const char *name = layout_name(mt_tree_of(token)->language, mt_kind(token));
    mti_write(message, name ? "unexpected" : "unexpected ");
    if (name) {
        mti_write(message, strchr(name, ' '));
    } else {
        mti_word_token(message, token);
    }
}
