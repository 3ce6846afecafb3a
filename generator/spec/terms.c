#include "spec/terms.h"

#include <string.h>

#include "spec/names.h"

Specifier read_specifier(Reader *reader) {
    const Lexeme *sign = reader_peek(reader, 1);
    bool is_tight = sign->span.start == reader_peek(reader, 0)->span.end &&
                    sign->span.end == reader_peek(reader, 2)->span.start &&
                    reader_peek(reader, 2)->kind == LEXEME_WORD;
    if (sign->kind != '.' && !is_tight) {
        return UNSPECIFIED;
    }
    Specifier specifier = reader_accept_word(reader, "T")   ? SPECIFIES_TOKEN
                          : reader_accept_word(reader, "P") ? SPECIFIES_PRODUCTION
                                                            : UNSPECIFIED;
    if (specifier != UNSPECIFIED && !reader_accept(reader, '.')) {
        reader_fail_expecting(reader, "'.'");
    }
    return specifier;
}

static void read_arguments(Reader *reader, TermSpec *term, int closing) {
    const Lexeme *opening = reader_open(reader);
    if (!reader_sees(reader, closing)) {
        do {
            PUSH(reader->arena, term->arguments, read_term(reader));
            if (reader_sees_name(reader) || reader_sees(reader, '[')) {
                int end = reader_previous(reader)->span.end;
                reader_fail(reader, (Span){end, end}, "missing ',' before '%s'",
                            reader_peek(reader, 0)->text);
            }
        } while (reader_accept(reader, ','));
    }
    reader_close(reader, opening, closing);
}

// SableCC needs no space after New, since a name has no capitals.
static bool accept_new(Reader *reader) {
    Lexeme *word = &reader->lexemes.items[reader->at];
    if (reader_sees(reader, LEXEME_WORD) && strncmp(word->text, "New", 3) == 0 && word->text[3]) {
        word->text += 3;
        word->span.start += 3;
        return true;
    }
    if (reader_sees_word(reader, "new") && reader_peek(reader, 1)->kind == LEXEME_WORD &&
        (reader_peek(reader, 2)->kind == '(' || reader_peek(reader, 4)->kind == '(')) {
        diagnose_error(reader->diagnostics, word->span, "write 'New' with a capital");
        return reader_accept(reader, LEXEME_WORD);
    }
    return reader_accept_word(reader, "New");
}

const TermSpec *read_term(Reader *reader) {
    TermSpec *term = NEW(reader->arena, TermSpec);
    int start = reader_peek(reader, 0)->span.start;
    if (reader_accept_word(reader, "Null")) {
        term->kind = WRITES_NULL;
    } else if (reader_accept(reader, '[')) {
        term->kind = WRITES_LIST;
        read_arguments(reader, term, ']');
    } else {
        term->kind = accept_new(reader) ? WRITES_NEW : WRITES_ELEMENT;
        read_specifier(
            reader); // The names of an alternative's elements differ, so it adds nothing.
        term->name = read_token_name(reader, "an element, a [list], New or Null");
        // In `a. b.c` it is the first dot that is wrong.
        bool is_comma = reader_peek(reader, 1)->kind != LEXEME_WORD ||
                        (reader_peek(reader, 2)->kind == '.' &&
                         reader_peek(reader, 0)->span.end < reader_peek(reader, 1)->span.start) ||
                        strcmp(reader_peek(reader, 1)->text, "New") == 0 ||
                        strcmp(reader_peek(reader, 1)->text, "Null") == 0;
        if (!(is_comma && reader->depth > 1) && reader_accept(reader, '.')) {
            term->part = read_name(reader, "a name");
        }
        if (term->kind == WRITES_ELEMENT && reader_sees(reader, '(')) {
            reader_fail(reader, reader_span_from(reader, start),
                        "missing 'New' before '%s', to make a node", term->name.text);
        } else if (term->kind == WRITES_NEW && reader_accept(reader, '(')) {
            read_arguments(reader, term, ')');
        } else if (term->kind == WRITES_NEW) {
            reader_fail_expecting(reader, "'(', even if the node has no fields");
        }
    }
    term->span = reader_span_from(reader, start);
    return term;
}
