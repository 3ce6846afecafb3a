#include "server/programs/keywords.h"

#include "lex/scanner.h"

/* Each costs a parse, and it is rare that the parser takes even two. */
enum { MOST_PROBES = 6 };

/* Whether the DFA takes the text as this token, and would not with one more character. */
static bool is_closed_word(const mt_language *language, int state, int kind) {
    for (const char *at = language->tokens[kind].text; *at; at++) {
        state = mti_step(language, state, (uint8_t)*at);
    }
    bool is_closed = language->accepts[state] == kind;
    for (int byte = 0; byte < 0x80 && is_closed; byte++) {
        is_closed = language->accepts[mti_step(language, state, (uint8_t)byte)] != kind;
    }
    return is_closed;
}

/* Not all have a fixed text: there are `'true' | 'false'`, and `i f` for either case. */
bool mti_is_reserved_word(const mt_language *language, int kind) {
    const mti_token *token = &language->tokens[kind];
    if (kind == MTI_EOF || (token->flags & MTI_IS_IGNORED) || !token->text[0]) {
        return false;
    }
    if (token->flags & MTI_IS_LITERAL) {
        return mti_is_letter_byte(token->text[0]) || mti_is_letter_byte(token->text[1]);
    }
    bool is_word = mti_is_letter_byte(token->text[0]) && mti_is_letter_byte(token->text[1]);
    for (int i = 0; is_word && i < language->lexer_state_count; i++) {
        if (is_closed_word(language, language->entries[i], kind)) {
            return true;
        }
    }
    return false;
}

static void offer_keyword(mti_request *request, json_t *items, int kind) {
    enum { KEYWORD_ITEM = 14 };
    const mt_language *language = mti_programs_of(request)->language;
    mti_heap *heap = &request->client->heap;
    if (mti_is_reserved_word(language, kind)) {
        mti_json_add(heap, items,
                     json_pack("{so si}", "label", mti_json_text(heap, language->tokens[kind].text),
                               "kind", KEYWORD_ITEM));
    }
}

/* The parser says what it expects only of a token that it refuses. Asked so, it has repaired the
 * errors before. False if it has taken the probe. */
static bool offer_expected(mti_request *request, mti_document *text, mti_seen_token probe,
                           json_t *items) {
    mti_reading reading = {mti_programs_of(request), .probe = &probe};
    mti_read_program(&reading, text);
    bool is_settled = reading.probing == MTI_PROBE_IS_HIDDEN;
    for (size_t i = 0; !is_settled && i < mt_error_count(reading.tree); i++) {
        const mt_error *error = mt_error_at(reading.tree, i);
        is_settled = error->kind == MT_ERROR_SYNTAX && error->found == probe.kind &&
                     (error->range.start == probe.start || probe.kind == MTI_EOF);
        for (size_t j = 0; is_settled && j < error->expected_count; j++) {
            offer_keyword(request, items, error->expected[j]);
        }
    }
    mti_reading_finish(&reading);
    return is_settled;
}

/* The word at the cursor is replaced by a keyword, so that Layout sees a line with something in it,
 * and a comment or a string still hides it. */
static bool offer_at_cursor(mti_request *request, const char *keyword, json_t *items) {
    const mt_language *language = mti_programs_of(request)->language;
    const char *text = mti_document_text(request->document);
    uint32_t start = request->offset;
    while (start > 0 &&
           (mti_is_letter_byte(text[start - 1]) || mti_is_digit_byte(text[start - 1]))) {
        start--;
    }
    mti_document copy;
    bool is_settled = !mti_document_copy(&copy, request->document, start, request->offset, keyword,
                                         strlen(keyword));
    mti_seen_token probe = {MTI_EOF, start, start + (uint32_t)strlen(keyword)};
    /* The end comes last, since a repair would try hard to make the text end there. */
    for (int tries = 0, kind = language->token_count - 1;
         !is_settled && kind >= 0 && tries < MOST_PROBES; kind--) {
        const mti_token *token = &language->tokens[kind];
        if (kind == MTI_EOF || !(token->flags & (MTI_IS_IGNORED | MTI_CLOSES_BRACKET))) {
            probe.kind = ++tries < MOST_PROBES ? kind : MTI_EOF;
            is_settled = offer_expected(request, &copy, probe, items);
        }
    }
    mti_document_finish(&copy);
    return is_settled;
}

json_t *mti_complete_keywords(mti_request *request) {
    const mt_language *language = mti_programs_of(request)->language;
    int count = language ? language->token_count : 0;
    int first = 0;
    while (first < count && !mti_is_reserved_word(language, first)) {
        first++;
    }
    json_t *items = json_array();
    if (first < count && !offer_at_cursor(request, language->tokens[first].text, items)) {
        for (int kind = first; kind < count; kind++) {
            offer_keyword(request, items, kind);
        }
    }
    return items;
}
