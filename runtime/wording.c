#include "wording.h"

#include "encoding.h"

enum { LONGEST_QUOTED = 32, MOST_LISTED = 8 };

static void quote_text(mti_writer *message, const char *text, size_t length) {
    size_t shown = length <= LONGEST_QUOTED ? length : LONGEST_QUOTED;
    while (shown < length && mti_is_continuation((uint8_t)text[shown])) {
        shown--;
    }
    mti_write(message, "'");
    mti_write_escaped(message, text, shown, MTI_FOR_PEOPLE);
    mti_write(message, shown < length ? "...'" : "'");
}

static bool goes_by_its_text(const mti_token *token) {
    return (token->flags & MTI_IS_LITERAL) && (uint8_t)token->text[0] > ' ';
}

void mti_word_kind(mti_writer *message, const mt_language *language, int kind) {
    const mti_token *token = &language->tokens[kind];
    if (goes_by_its_text(token)) {
        quote_text(message, token->text, strlen(token->text));
    } else {
        mti_write(message, kind == MTI_EOF ? "the end of the file" : token->name);
    }
}

void mti_word_token(mti_writer *message, const void *token) {
    const mt_language *language = mt_tree_of(token)->language;
    int kind = mt_kind(token);
    mti_word_kind(message, language, kind);
    if (kind != MTI_EOF && !goes_by_its_text(&language->tokens[kind])) {
        mti_write(message, " ");
        quote_text(message, mt_text(token), mt_length(token));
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

void mti_word_strays(mti_writer *message, const mt_tree *tree, mti_match match) {
    const uint8_t *first = tree->source.text + match.start;
    const uint8_t *second = first;
    uint32_t code_point = mti_decode_utf8(&second);
    bool is_alone = second == tree->source.text + match.end;
    mti_write(message, is_alone ? "no token starts with the character " : "no token matches ");
    quote_text(message, (const char *)first, match.end - match.start);
    if (is_alone && code_point >= 0xA0) {
        char number[16]; /* It may look like another, or like nothing. */
        snprintf(number, sizeof number, ", U+%04X", (unsigned)code_point);
        mti_write(message, number);
    }
}

void mti_word_broken_token(mti_writer *message, const mt_tree *tree, mti_match match) {
    const mti_source *source = &tree->source;
    const mti_token *hope = &tree->language->tokens[match.hope];
    if (goes_by_its_text(hope)) {
        quote_text(message, (const char *)source->text + match.start, match.stop - match.start);
        mti_write(message, " is no token, but only the start of ");
        mti_word_kind(message, tree->language, match.hope);
        return;
    }
    mti_write(message, "this ");
    mti_write(message, hope->name);
    if (!mti_ends_line(source, match.stop)) {
        const uint8_t *after = source->text + match.stop;
        mti_decode_utf8(&after);
        mti_write(message, " cannot go on with ");
        quote_text(message, (const char *)source->text + match.stop,
                   (size_t)(after - source->text) - match.stop);
        mti_write(message, " after ");
        quote_text(message, (const char *)source->text + match.start, match.stop - match.start);
        return;
    }
    mti_write(message, match.stop == source->length
                           ? " is not closed: the file ends inside this token"
                           : " is not closed: the line ends inside this token");
    char last = hope->text[strlen(hope->text) - (hope->text[0] != '\0')];
    if (match.stop == source->length && (last == '\n' || last == '\r')) {
        mti_write(message, ", which needs a line end");
    }
}
