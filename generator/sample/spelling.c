// Gives tokens a text, by a random walk through the lexer's DFA, and puts blanks between them.
#include <ctype.h>
#include <string.h>

#include "lexer/examples.h"
#include "sample/sampler.h"

enum { MOST_DETOURS = 3, LINE_WIDTH = 72, ATTEMPTS_PER_TOKEN = 12 };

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
    uint32_t plainest = examples_plainest(set);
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
        uint32_t code = examples_plainest(lexer->classes[class]);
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

// The text so far, and what is needed to see that its last token is still lexed as it was meant.
typedef struct {
    Text *text;
    Sampler *sampler;
    int state;
    int last_token, last_state; // NO_TOKEN where there is nothing to check.
    size_t last_start, last_end;
    size_t line; // Where the last one starts.
} Speller;

// Whether what was added after the last token has left it as it was, and not made it longer.
static bool last_token_stands(const Speller *speller) {
    const Lexer *lexer = speller->sampler->front_end->lexer;
    if (speller->last_token == NO_TOKEN) {
        return true;
    }
    int state = lexer->bytes.entries.items[speller->last_state];
    for (size_t at = speller->last_start; at < speller->text->length && state != DEAD_STATE; at++) {
        state = lexer_step(lexer, state, (uint8_t)speller->text->bytes[at]);
        if (at >= speller->last_end && lexer->bytes.accepts[state] != NO_TOKEN) {
            return false;
        }
    }
    return true;
}

static const Token *token_at(const Speller *speller, int token) {
    return &speller->sampler->front_end->model.lexicon->tokens.items[token];
}

static bool spell(Speller *speller, int token, int detours) {
    size_t start = speller->text->length;
    if (!add_token(speller->text, speller->sampler, speller->state, token, detours) ||
        !last_token_stands(speller)) {
        return false;
    }
    speller->last_token = token_at(speller, token)->lookahead ? NO_TOKEN : token;
    speller->last_state = speller->state;
    speller->last_start = start;
    speller->last_end = speller->text->length;
    speller->state = token_at(speller, token)->next_state[speller->state];
    return true;
}

// Some states are entered only by ignored tokens, so this adds the fewest that lead to one where
// `wanted` is matched.
static bool add_bridge(Speller *speller, const Token *wanted) {
    const Lexicon *lexicon = speller->sampler->front_end->model.lexicon;
    int distances[MAX_LEXER_STATES] = {0};
    int first_steps[MAX_LEXER_STATES] = {0};
    for (int state = 0; state < lexicon->states.count; state++) {
        distances[state] = wanted->next_state[state] >= 0 ? 0 : UNREACHABLE;
    }
    for (bool again = distances[speller->state] != 0; again;) {
        again = false;
        for (int token = 1; token < lexicon->tokens.count; token++) {
            const Token *step = &lexicon->tokens.items[token];
            for (int state = 0; state < lexicon->states.count && step->ignored; state++) {
                int next = step->next_state[state];
                if (next >= 0 && distances[next] + 1 < distances[state]) {
                    distances[state] = distances[next] + 1;
                    first_steps[state] = token;
                    again = true;
                }
            }
        }
    }
    while (distances[speller->state] != 0) {
        if (distances[speller->state] == UNREACHABLE ||
            !spell(speller, first_steps[speller->state], 0)) {
            return false;
        }
    }
    return true;
}

// Any ignored token, for two tokens that would run together where no blank is allowed.
static bool add_separator(Speller *speller) {
    const Lexicon *lexicon = speller->sampler->front_end->model.lexicon;
    int chosen = NO_TOKEN;
    for (int token = 1, seen = 0; token < lexicon->tokens.count; token++) {
        const Token *whole = &lexicon->tokens.items[token];
        if (whole->ignored && whole->next_state[speller->state] >= 0 &&
            sampler_random(speller->sampler, ++seen) == 0) {
            chosen = token;
        }
    }
    return chosen != NO_TOKEN && spell(speller, chosen, 0);
}

static bool add_if_blank(Speller *speller, char character) {
    if (!is_blank(speller->sampler, speller->state, character)) {
        return false;
    }
    text_add_char(speller->text, character);
    bool stands = last_token_stands(speller);
    speller->text->length -= !stands;
    return stands;
}

static void add_blank(Speller *speller, bool is_final) {
    Text *text = speller->text;
    char last = text->bytes[text->length - 1];
    bool ends_line =
        is_final || (last && strchr(";{}", last)) || text->length - speller->line > LINE_WIDTH;
    if (last != '\n' && !(ends_line && add_if_blank(speller, '\n')) && !is_final &&
        !add_if_blank(speller, ' ')) {
        add_if_blank(speller, '\n');
    }
    speller->line = text->bytes[text->length - 1] == '\n' ? text->length : speller->line;
}

static bool add_next(Speller *speller, int token) {
    const Speller before = *speller;
    size_t length = speller->text->length;
    for (int attempt = 0; attempt < ATTEMPTS_PER_TOKEN; attempt++) {
        if ((attempt < ATTEMPTS_PER_TOKEN / 2 || add_separator(speller)) &&
            add_bridge(speller, token_at(speller, token)) &&
            spell(speller, token, sampler_random(speller->sampler, MOST_DETOURS + 1))) {
            return true;
        }
        *speller = before;
        speller->text->length = length;
    }
    return false;
}

bool spelling_add(Text *text, Sampler *sampler, IntVector tokens) {
    Speller speller = {.text = text, .sampler = sampler};
    for (int i = 0; i < tokens.count; i++) {
        if (!add_next(&speller, tokens.items[i])) {
            return false;
        }
        if (!token_at(&speller, tokens.items[i])->lookahead || sampler_random(sampler, 4) == 0) {
            add_blank(&speller, i == tokens.count - 1);
        }
    }
    return true;
}
