#include "lex/lexical_messages.h"

#include "lex/token_names.h"
#include "text/widths.h"
#include "tree/errors.h"

void mti_word_strays(mti_writer *message, const mt_tree *tree, mti_match match) {
    const uint8_t *first = tree->source.text + match.start;
    const uint8_t *second = first;
    uint32_t code_point = mti_decode_utf8(&second);
    bool is_alone = second == tree->source.text + match.end;
    mti_write(message, is_alone ? "no token starts with the character " : "no token matches ");
    mti_word_quoted(message, (const char *)first, match.end - match.start);
    if (code_point >= 0xA0 && (is_alone || mti_width_of(code_point) == 0)) {
        char number[16]; /* It may look like another, or like nothing. */
        snprintf(number, sizeof number, ", U+%04X", (unsigned)code_point);
        mti_write(message, number);
    }
}

/* If a token can start with it in some lexer state, the grammar has not just forgotten it. */
static bool starts_no_token(const mt_language *language, uint8_t byte) {
    for (int state = 0; state < language->lexer_state_count; state++) {
        int row = language->entries[state] * language->byte_class_count;
        if (language->steps[row + language->byte_classes[byte]] != 0) {
            return false;
        }
    }
    return true;
}

static const char *advice_on_blank(uint32_t blank) {
    return blank == ' '    ? "to skip spaces, match ' ' in a token that is in 'Ignored Tokens'"
           : blank == '\t' ? "to skip tabs, match 9 in a token that is in 'Ignored Tokens'"
           : blank == '\n' ? "to skip line ends, match 10 and 13 in a token that is in "
                             "'Ignored Tokens'"
                           : NULL;
}

void mti_explain_stray(mt_tree *tree, mt_error *error, mti_match match) {
    const uint8_t *at = tree->source.text + match.start;
    uint32_t code_point = mti_decode_utf8(&at);
    const char *note =
        code_point == '\r'   ? "this file has the line ends of Windows, which the grammar does not "
                               "allow: save it with LF, or add 13 to the grammar's white space"
        : code_point == 0xA0 ? "it looks like a space, but is a no-break space"
        : code_point > 0xA0 && mti_width_of(code_point) == 0
            ? "it has zero width, so you may not see it; type this part again"
        : code_point >= 0x2018 && code_point <= 0x201F ? "it is a curly quote, not a straight one"
        : starts_no_token(tree->language, tree->source.text[match.start])
            ? advice_on_blank(code_point)
            : NULL;
    if (note) {
        mti_add_note(tree, error, MTI_NO_OFFSET, 0, note);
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
