#include "server/programs/reading.h"

#include "driver/entry_points.h"
#include "tree/tokens.h"

static void list_token(mti_reading *reading, const mti_node *token) {
    mti_seen_token seen = {token->mti_kind, token->mti_start, mti_end_of(token)};
    size_t count = reading->tokens.count;
    if (seen.start >= seen.end ||
        (count > 0 && seen.start < mti_seen_at(reading, count - 1)->end)) {
        return;
    }
    const char *text = mti_document_text(reading->document);
    uint32_t at = seen.start;
    while (at < seen.end && (uint8_t)text[at] <= ' ') {
        at++;
    }
    mti_seen_token *added =
        at < seen.end ? mti_push(reading->document->heap, &reading->tokens, sizeof seen) : NULL;
    if (added) {
        *added = seen;
    }
}

static mti_node *probe_instead(mti_reading *reading, mti_node *token) {
    const mti_seen_token *probe = reading->probe;
    if (token->mti_start == MTI_NO_OFFSET || mti_end_of(token) <= probe->start) {
        return token;
    }
    bool is_hidden = token->mti_start < probe->start;
    reading->probing = is_hidden ? MTI_PROBE_IS_HIDDEN : MTI_PROBE_IS_GIVEN;
    return is_hidden ? NULL
                     : mti_token_at(mt_tree_of(token), probe->kind, probe->start, probe->end);
}

/* It stands after the user's filter, and so sees what the parser does. */
static void *watch_tokens(mt_lexer *lexer, void *context) {
    mti_reading *reading = context;
    const mt_options *own = &reading->own_options;
    if (reading->probing != MTI_PROBE_IS_AHEAD) {
        return NULL;
    }
    void *token = own->filter ? own->filter(lexer, own->filter_context) : mt_lexer_next(lexer);
    if (!mt_is_token(token) || mt_tree_of(token) != mt_lexer_tree(lexer)) {
        return token;
    }
    if (reading->lists_tokens) {
        list_token(reading, token);
    }
    return reading->probe ? probe_instead(reading, token) : token;
}

void mti_read_program(mti_reading *reading, mti_document *document) {
    const mti_programs *programs = reading->programs;
    const mt_language *language = programs->language;
    if (!language) {
        return;
    }
    reading->document = document;
    if (programs->prepare) {
        programs->prepare(&reading->own_options, programs->context);
    }
    mt_options options = reading->own_options;
    options.keep_ignored |= reading->keeps_ignored;
    if (reading->lists_tokens || reading->probe) {
        options.filter = watch_tokens;
        options.filter_context = reading;
    }
    const char *name = document->name.items;
    if (language->rule_count > 0) {
        reading->tree =
            mti_parse(language, document->bytes.items, document->bytes.count, name, &options);
        return;
    }
    reading->lexer = mti_lexer(language, document->bytes.items, document->bytes.count, name, NULL);
    reading->tree = mt_lexer_tree(reading->lexer);
    while (reading->lexer && mt_kind(watch_tokens(reading->lexer, reading)) > MTI_EOF) {
    }
}

void mti_reading_finish(mti_reading *reading) {
    if (reading->lexer) {
        mt_lexer_free(reading->lexer);
    } else {
        mt_free(reading->tree);
    }
    if (reading->document) {
        mti_vector_free(reading->document->heap, &reading->tokens, sizeof(mti_seen_token));
    }
}

size_t mti_tokens_before(const mti_reading *reading, uint32_t offset) {
    size_t low = 0;
    for (size_t high = reading->tokens.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (mti_seen_at(reading, middle)->start < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
