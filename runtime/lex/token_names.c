#include "lex/token_names.h"

#include "tree/tree.h"

enum { LONGEST_QUOTED = 32, MOST_LISTED = 8 };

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

void mti_word_kind(mti_writer *message, const mt_language *language, int kind) {
    const mti_token *token = &language->tokens[kind];
    if (mti_goes_by_its_text(token)) {
        mti_word_quoted(message, token->text, strlen(token->text));
    } else {
        mti_write(message, kind == MTI_EOF ? "the end of the file" : token->name);
    }
}

void mti_word_token(mti_writer *message, const void *token) {
    const mt_language *language = mt_tree_of(token)->language;
    int kind = mt_kind(token);
    mti_word_kind(message, language, kind);
    if (kind != MTI_EOF && !mti_goes_by_its_text(&language->tokens[kind])) {
        mti_write(message, " ");
        mti_word_quoted(message, mt_text(token), mt_length(token));
    }
}

void mti_word_expected(mti_writer *message, const mt_language *language, const int *kinds,
                       size_t count) {
    size_t listed = count <= MOST_LISTED ? count : MOST_LISTED - 2;
    for (size_t i = 0; i < listed; i++) {
        mti_write(message, i == 0 ? "; expected " : i + 1 < count ? ", " : " or ");
        mti_word_kind(message, language, kinds[i]);
    }
    if (listed < count) {
        mti_write(message, " or one of ");
        mti_write_number(message, count - listed);
        mti_write(message, " others");
    }
}
