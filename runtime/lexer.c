#include "lexer.h"

#include "encoding.h"
#include "wording.h"

static mti_node *token_at(mt_tree *tree, int kind, uint32_t start, uint32_t end) {
    const char *text = (const char *)tree->source.text + start;
    size_t length = end - start;
    bool follows = !(tree->language->tokens[kind].flags & MTI_IS_LITERAL) && length < MTI_LONG_TEXT;
    mti_node *token = follows ? mti_new_node(tree, kind, sizeof *token + (length & ~(size_t)7) + 8)
                              : mti_new_token(tree, kind, text, length);
    if (token && follows) {
        token->mti_flags = MTI_TEXT_FOLLOWS;
        memcpy(token + 1, text, length);
    }
    if (token) {
        token->mti_start = start;
        token->mti_end = end;
    }
    return token;
}

static mti_node *take_match(mt_lexer *lexer, int kind, uint32_t start, uint32_t end) {
    lexer->offset = end;
    lexer->state = mti_next_state(lexer->tree->language, kind, lexer->state);
    return token_at(lexer->tree, kind, start, end);
}

static uint32_t character_start(const mti_source *source, uint32_t offset) {
    while (mti_is_continuation(source->text[offset])) {
        offset--;
    }
    return offset;
}

/* A run of characters that start no token is one error. */
static uint32_t end_of_strays(mt_lexer *lexer, uint32_t start) {
    const mti_source *source = &lexer->tree->source;
    for (const uint8_t *at = source->text + start;;) {
        mti_decode_utf8(&at);
        uint32_t offset = (uint32_t)(at - source->text);
        if (offset == source->length ||
            character_start(
                source, mti_longest_match(lexer->tree, &lexer->memory, lexer->state, offset).stop) >
                offset) {
            return offset;
        }
    }
}

/* A string with a fault in it is skipped whole, or its closing quote would open another. */
static uint32_t end_of_broken(const mti_source *source, mti_match match) {
    uint8_t quote = source->text[match.start];
    if (quote == '"' || quote == '\'' || quote == '`') {
        for (uint32_t at = match.stop; !mti_ends_line(source, at); at++) {
            if (source->text[at] == quote) {
                return at + 1;
            }
        }
    }
    return match.stop;
}

/* Reports and skips text that is no token. The result is a token to stand for it, or NULL. */
static mti_node *skip_fault(mt_lexer *lexer, mti_match match) {
    mt_tree *tree = lexer->tree;
    const mti_source *source = &tree->source;
    const char *suspicion =
        tree->errors.count == 0 ? mti_suspicion(source->text, source->length) : NULL;
    match.stop = character_start(source, match.stop);
    bool is_stray = match.stop == match.start;
    lexer->offset = match.end =
        is_stray ? end_of_strays(lexer, match.start) : end_of_broken(source, match);
    mti_writer message;
    mti_writer_start(&message, NULL);
    if (suspicion) {
        mti_write(&message, suspicion);
    } else {
        (is_stray ? mti_word_strays : mti_word_broken_token)(&message, tree, match);
    }
    mti_add_error(tree, MT_ERROR_LEXICAL, match.start, match.end, mti_writer_string(&message));
    lexer->is_stopped = suspicion || tree->errors.count >= mti_fatal_error_count(tree);
    if (is_stray || !lexer->feeds_parser || lexer->is_stopped) {
        return NULL;
    }
    mti_node *token = take_match(lexer, match.hope, match.start, match.end);
    if (token) {
        token->mti_flags |= MTI_WAS_INSERTED;
    }
    return token;
}

/* Such as a slash that would have begun a comment, had that been closed. */
static void note_opening(mt_lexer *lexer, mti_match match) {
    const mt_tree *tree = lexer->tree;
    uint32_t least = tree->language->tokens[match.hope].flags & MTI_IS_IGNORED ? 1 : 2;
    const mti_match *openings = lexer->openings.items;
    if (match.stop >= match.end + least && mti_ends_line(&tree->source, match.stop) &&
        (lexer->openings.count == 0 || openings[lexer->openings.count - 1].stop <= match.start)) {
        mti_match *opening = mti_push(tree, &lexer->openings, sizeof match);
        if (opening) {
            *opening = match;
        }
    }
}

static mti_node *scan_token(mt_lexer *lexer) {
    mt_tree *tree = lexer->tree;
    mti_node *token = NULL;
    while (!token && !lexer->is_stopped && !mti_is_out_of_memory(tree)) {
        if (lexer->offset == tree->source.length) {
            return token_at(tree, MTI_EOF, lexer->offset, lexer->offset);
        }
        mti_match match = mti_longest_match(tree, &lexer->memory, lexer->state, lexer->offset);
        if (match.kind == 0) {
            token = skip_fault(lexer, match);
            continue;
        }
        if (match.stop > match.end && lexer->feeds_parser) {
            note_opening(lexer, match);
        }
        token = take_match(lexer, match.kind, match.start, match.end);
    }
    return token;
}

void *mt_lexer_next(mt_lexer *lexer) {
    if (!lexer) {
        return NULL;
    }
    mti_node *token = lexer->peeked ? lexer->peeked : scan_token(lexer);
    lexer->peeked = NULL;
    return token;
}

void *mt_lexer_peek(mt_lexer *lexer) {
    if (lexer && !lexer->peeked) {
        lexer->offset_before_peek = lexer->offset;
        lexer->state_before_peek = lexer->state;
        lexer->errors_before_peek = lexer->tree->errors.count;
        lexer->peeked = scan_token(lexer);
        lexer->errors_after_peek = lexer->tree->errors.count;
    }
    return lexer ? lexer->peeked : NULL;
}

int mt_lexer_state(const mt_lexer *lexer) {
    return !lexer ? 0 : lexer->peeked ? lexer->state_before_peek : lexer->state;
}

bool mt_lexer_set_state(mt_lexer *lexer, int state) {
    if (!lexer || state < 0 || state >= lexer->tree->language->lexer_state_count) {
        return false;
    }
    mti_vector *errors = &lexer->tree->errors;
    if (lexer->peeked && lexer->errors_after_peek > lexer->errors_before_peek) {
        void **items = errors->items;
        memmove(items + lexer->errors_before_peek, items + lexer->errors_after_peek,
                (errors->count - lexer->errors_after_peek) * sizeof *items);
        errors->count -= lexer->errors_after_peek - lexer->errors_before_peek;
    }
    lexer->offset = lexer->peeked ? lexer->offset_before_peek : lexer->offset;
    lexer->peeked = NULL;
    lexer->state = state;
    return true;
}

void *mt_lexer_merge(mt_lexer *lexer, int kind, const void *first, const void *last) {
    mt_tree *tree = mt_lexer_tree(lexer);
    if (!tree || mt_tree_of(first) != tree || mt_tree_of(last) != tree || kind < 0 ||
        kind >= tree->language->token_count) {
        return NULL;
    }
    uint32_t start = ((const mti_node *)first)->mti_start;
    uint32_t end = ((const mti_node *)last)->mti_end;
    return start <= end && end != MTI_NO_OFFSET ? token_at(tree, kind, start, end) : NULL;
}

mt_tree *mt_lexer_tree(const mt_lexer *lexer) {
    return lexer ? lexer->tree : NULL;
}

void mti_lexer_finish(mt_lexer *lexer) {
    mti_map_free(lexer->tree, &lexer->memory.failures);
    mti_vector_free(lexer->tree, &lexer->openings, sizeof(mti_match));
}

void mt_lexer_free(mt_lexer *lexer) {
    if (lexer && !lexer->feeds_parser) {
        mti_lexer_finish(lexer);
        mt_free(lexer->tree);
    }
}
