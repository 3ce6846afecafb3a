#include "lex/lexical_messages.h"

#include "lex/token_names.h"

void mti_word_strays(mti_writer *message, const mt_tree *tree, mti_match match) {
    const uint8_t *first = tree->source.text + match.start;
    const uint8_t *second = first;
    uint32_t code_point = mti_decode_utf8(&second);
    bool is_alone = second == tree->source.text + match.end;
    mti_write(message, is_alone ? "no token starts with the character " : "no token matches ");
    mti_word_quoted(message, (const char *)first, match.end - match.start);
    if (is_alone && code_point >= 0xA0) {
        char number[16]; /* It may look like another, or like nothing. */
        snprintf(number, sizeof number, ", U+%04X", (unsigned)code_point);
        mti_write(message, number);
    }
}

void mti_word_broken_token(mti_writer *message, const mt_tree *tree, mti_match match) {
    const mti_source *source = &tree->source;
    const mti_token *hope = &tree->language->tokens[match.hope];
    if (mti_goes_by_its_text(hope)) {
        mti_word_quoted(message, (const char *)source->text + match.start,
                        match.stop - match.start);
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
        mti_word_quoted(message, (const char *)source->text + match.stop,
                        (size_t)(after - source->text) - match.stop);
        mti_write(message, " after ");
        mti_word_quoted(message, (const char *)source->text + match.start,
                        match.stop - match.start);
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
