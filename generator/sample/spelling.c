// Gives tokens a text, by a random walk through the lexer's DFA, and puts blanks between them.
#include <ctype.h>
#include <string.h>

#include "sample/sampler.h"

enum { MOST_DETOURS = 3, LINE_WIDTH = 72 };

static const int *distances_to(Sampler *sampler, int token) {
    const Dfa *dfa = &sampler->front_end->lexer->characters;
    if (sampler->distances[token]) {
        return sampler->distances[token];
    }
    int *distances = sampler->distances[token] = NEW_ARRAY(sampler->arena, int, dfa->state_count);
    for (int state = 0; state < dfa->state_count; state++) {
        distances[state] = dfa->accepts[state] == token ? 0 : UNREACHABLE;
    }
    // States are numbered breadth first, so going backwards settles most in one pass.
    for (bool again = true; again;) {
        again = false;
        for (int cell = dfa->state_count * dfa->class_count - 1; cell >= 0; cell--) {
            int *distance = &distances[cell / dfa->class_count];
            if (distances[dfa->next[cell]] + 1 < *distance) {
                *distance = distances[dfa->next[cell]] + 1;
                again = true;
            }
        }
    }
    return distances;
}

static uint32_t character_of(Sampler *sampler, CodeSet set) {
    uint32_t plainest = lexer_plainest(set);
    uint32_t other = plainest + (uint32_t)sampler_random(sampler, 9);
    bool is_alike = other < 0x7F && isalnum((int)plainest) && isalnum((int)other);
    return is_alike && code_set_covers(set, other, other) ? other : plainest;
}

// A class that leads nearer to the token or, on a detour, any that still can reach it. Or -1.
static int next_class(Sampler *sampler, const int *distances, int state, int bound,
                      bool is_detour) {
    const Lexer *lexer = sampler->front_end->lexer;
    int chosen = -1;
    for (int class = 0, total = 0; class < lexer->characters.class_count; class ++) {
        if (distances[dfa_next(&lexer->characters, state, class)] >= bound) {
            continue;
        }
        uint32_t code = lexer_plainest(lexer->classes[class]);
        bool is_plain = code < 0x7F && isalnum((int)code);
        int weight = is_plain                     ? 1000
                     : is_detour                  ? 0
                     : code >= ' ' && code < 0x7F ? 100
                     : code == '\n'               ? 10
                                                  : 1;
        if (weight > 0 && sampler_random(sampler, total += weight) < weight) {
            chosen = class;
        }
    }
    return chosen;
}

static bool add_token(Text *text, Sampler *sampler, int lexer_state, int token, int detours) {
    const Lexer *lexer = sampler->front_end->lexer;
    if (lexer->literals[token]) {
        text_add(text, lexer->literals[token]);
        return true;
    }
    const int *distances = distances_to(sampler, token);
    int entry = lexer->lookahead_entry[token] ? lexer->lookahead_entry[token] : lexer_state;
    int state = lexer->characters.entries.items[entry];
    for (bool is_first = true; is_first || distances[state] > 0 || detours > 0; is_first = false) {
        int class = detours-- > 0 ? next_class(sampler, distances, state, UNREACHABLE, true) : -1;
        if (class < 0 && (distances[state] > 0 || is_first)) {
            class = next_class(sampler, distances, state,
                               distances[state] > 0 ? distances[state] : UNREACHABLE, false);
            if (class < 0) {
                return false;
            }
        }
        if (class >= 0) {
            text_add_code_point(text, character_of(sampler, lexer->classes[class]));
            state = dfa_next(&lexer->characters, state, class);
        }
    }
    return true;
}

// Whether a text is an ignored token that leaves the lexer in its state.
static bool is_blank(const Sampler *sampler, int lexer_state, char character) {
    const Lexer *lexer = sampler->front_end->lexer;
    int state = lexer_step(lexer, lexer->bytes.entries.items[lexer_state], character);
    const Token *token =
        &sampler->front_end->model.lexicon->tokens.items[lexer->bytes.accepts[state]];
    return token->ignored && token->next_state[lexer_state] == lexer_state;
}

// Some states are entered only by an ignored token.
static int add_bridge(Text *text, Sampler *sampler, int lexer_state, const Token *wanted) {
    const Lexicon *lexicon = sampler->front_end->model.lexicon;
    for (int token = 1; token < lexicon->tokens.count; token++) {
        int next = lexicon->tokens.items[token].next_state[lexer_state];
        if (lexicon->tokens.items[token].ignored && next >= 0 && wanted->next_state[next] >= 0 &&
            add_token(text, sampler, lexer_state, token, 0)) {
            return next;
        }
    }
    return -1;
}

bool spelling_add(Text *text, Sampler *sampler, IntVector tokens) {
    const Token *all = sampler->front_end->model.lexicon->tokens.items;
    int state = 0;
    size_t line = 0;
    for (int i = 0; i < tokens.count; i++) {
        const Token *token = &all[tokens.items[i]];
        state = token->next_state[state] >= 0 ? state : add_bridge(text, sampler, state, token);
        if (state < 0 || !add_token(text, sampler, state, tokens.items[i],
                                    sampler_random(sampler, MOST_DETOURS + 1))) {
            return false;
        }
        state = token->next_state[state];
        char last = text->bytes[text->length - 1];
        bool ends_line = i == tokens.count - 1 || (last && strchr(";{}", last)) ||
                         text->length - line > LINE_WIDTH;
        if (token->lookahead && sampler_random(sampler, 4) > 0) {
            continue;
        }
        if (last != '\n' && (ends_line || !is_blank(sampler, state, ' ')) &&
            is_blank(sampler, state, '\n')) {
            text_add(text, "\n");
        } else if (last != '\n' && i < tokens.count - 1 && is_blank(sampler, state, ' ')) {
            text_add(text, " ");
        }
        line = text->bytes[text->length - 1] == '\n' ? text->length : line;
    }
    return true;
}
