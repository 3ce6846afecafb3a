#include "lex/longest_match.h"

#include "lex/scanner.h"

/* Failures are remembered only at multiples of this (Reps, TOPLAS 1998, made sparse). */
enum { CHECKPOINT = 64 };

static void remember_failure(const mt_tree *tree, mti_memory *memory, int state, mti_match match,
                             uint32_t reached) {
    for (uint32_t at = match.start; at < reached;) {
        state = mti_step(tree->language, state, tree->source.text[at++]);
        if (at % CHECKPOINT == 0 && at > match.end) {
            mti_word *known =
                mti_map_add(tree->heap, &memory->failures, mti_key(at, (uint32_t)state));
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
    for (int next = 0; !known && (next = mti_step(language, state, text[at])) != 0;) {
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
