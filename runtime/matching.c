/* Runs the lexer's DFA from its tables. */
#include "encoding.h"
#include "lexer.h"

/* Failures are remembered only at multiples of this (Reps, TOPLAS 1998, made sparse). */
enum { CHECKPOINT = 64 };

static inline int step(const mt_language *language, int state, uint8_t byte) {
    return language->steps[state * language->byte_class_count + language->byte_classes[byte]];
}

static bool is_whole_match(const mt_language *language, int state, const uint8_t *from,
                           const uint8_t *to) {
    for (; from < to && state != 0; from++) {
        state = step(language, state, *from);
    }
    return language->accepts[state] != 0;
}

const uint8_t *mti_give_back(const mt_language *language, int token, const uint8_t *start,
                             const uint8_t *end) {
    const uint16_t *entries = language->entries + language->tokens[token].lookahead;
    /* The longest text of its own after which the rest is its lookahead; one is sure to exist. */
    for (const uint8_t *limit = end;;) {
        const uint8_t *own_end = start;
        int state = entries[0];
        for (const uint8_t *at = start; at < limit && state != 0;) {
            state = step(language, state, *at++);
            own_end = language->accepts[state] != 0 && !mti_is_continuation(*at) ? at : own_end;
        }
        if (own_end == start || is_whole_match(language, entries[1], own_end, end)) {
            return own_end == start ? end : own_end;
        }
        limit = own_end - 1;
    }
}

static void remember_failure(const mt_tree *tree, mti_memory *memory, int state, mti_match match,
                             uint32_t reached) {
    for (uint32_t at = match.start; at < reached;) {
        state = step(tree->language, state, tree->source.text[at++]);
        if (at % CHECKPOINT == 0 && at > match.end) {
            mti_word *known = mti_map_add(tree, &memory->failures, mti_key(at, (uint32_t)state));
            if (!known) {
                return;
            }
            known->pair = mti_key((uint32_t)match.hope, match.stop);
            memory->horizon = at > memory->horizon ? at : memory->horizon;
        }
    }
}

mti_match mti_longest_match(const mt_tree *tree, mti_memory *memory, int lexer_state,
                            uint32_t start) {
    const mt_language *language = tree->language;
    const uint8_t *text = tree->source.text;
    mti_match match = {0, 0, start, start, start};
    int state = language->entries[lexer_state];
    uint32_t at = start;
    const mti_word *known = NULL;
    for (int next = 0; !known && (next = step(language, state, text[at])) != 0;) {
        state = next;
        at++;
        if (language->accepts[state] != 0) {
            match.kind = language->accepts[state];
            match.end = at;
        } else if (at <= memory->horizon && at % CHECKPOINT == 0) {
            known = mti_map_find(&memory->failures, mti_key(at, (uint32_t)state));
        }
    }
    match.hope = known ? (int)(known->pair >> 32) : language->hopes[state];
    match.stop = known ? (uint32_t)known->pair : at;
    if (at - match.end > CHECKPOINT) {
        remember_failure(tree, memory, language->entries[lexer_state], match, at);
    }
    if (language->tokens[match.kind].lookahead != 0) {
        match.end =
            (uint32_t)(mti_give_back(language, match.kind, text + start, text + match.end) - text);
        match.stop = match.end;
    }
    return match;
}

int mti_scan_with_tables(mti_builder *builder) {
    const mt_language *language = builder->language;
    const uint8_t *classes = language->byte_classes;
    const uint16_t *steps = language->steps;
    size_t width = (size_t)language->byte_class_count;
    for (const uint8_t *start = builder->cursor;;) {
        const uint8_t *at = start;
        const uint8_t *end = start;
        int kind = 0;
        size_t next = steps[language->entries[builder->lexer_state] * width + classes[*at]];
        while (next != 0) {
            size_t state = next;
            const uint16_t *row = steps + state * width;
            do {
                next = row[classes[*++at]];
            } while (next == state);
            if (language->accepts[state] != 0) {
                kind = language->accepts[state];
                end = at;
            }
        }
        const mti_token *token = &language->tokens[kind];
        if (MTI_RARELY(at != end) && !mti_back_up(builder, at, end)) {
            return MTI_GIVE_UP;
        }
        if (MTI_RARELY(token->lookahead != 0)) {
            end = mti_give_back(language, kind, start, end);
        }
        if (MTI_RARELY(token->flags & MTI_CHANGES_STATE)) {
            builder->lexer_state = mti_next_state(language, kind, builder->lexer_state);
        }
        if (!(token->flags & MTI_IS_IGNORED)) {
            builder->token = start;
            builder->cursor = end;
            return kind != 0 || start == builder->end ? kind : MTI_GIVE_UP;
        }
        start = end;
    }
}
