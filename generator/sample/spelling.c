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
    const Lexicon *lexicon = sampler->front_end->model.lexicon;
    int after_line_feed = lexer_step(lexer, lexer->bytes.entries.items[lexer_state], '\n');
    bool ends_line =
        token == lexicon->layout.newline && lexer->bytes.accepts[after_line_feed] == token;
    if (ends_line || lexicon->tokens.items[token].text) {
        text_add(text, ends_line ? "\n" : lexicon->tokens.items[token].text);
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
    return token->ignored && token->next_state[lexer_state] == lexer_state &&
           token->moves[lexer_state] == MOVE_GOES;
}

// None ever changes, so a copy of the speller can go back to one.
typedef struct PushedState {
    const struct PushedState *below;
    int state;
} PushedState;

// The text so far, and what is needed to see that its last token is still lexed as it was meant.
typedef struct {
    Arena *arena;
    Text *text;
    Sampler *sampler;
    int state;
    const PushedState *pushed;
    int indentation;            // In levels.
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

// The state after a token that is matched in `state`, or -1. A Pop is taken to be the next one.
static int state_after(const Speller *speller, const Token *token, int state) {
    return token->moves[state] != MOVE_POPS ? token->next_state[state]
           : speller->pushed                ? speller->pushed->state
                                            : -1;
}

static bool spell(Speller *speller, int token, int detours) {
    size_t start = speller->text->length;
    int next = state_after(speller, token_at(speller, token), speller->state);
    if (next < 0 || !add_token(speller->text, speller->sampler, speller->state, token, detours) ||
        !last_token_stands(speller)) {
        return false;
    }
    speller->last_token = token_at(speller, token)->lookahead ? NO_TOKEN : token;
    speller->last_state = speller->state;
    speller->last_start = start;
    speller->last_end = speller->text->length;
    StateMove move = token_at(speller, token)->moves[speller->state];
    if (move == MOVE_PUSHES) {
        speller->pushed = arena_copy(
            speller->arena, &(PushedState){speller->pushed, speller->state}, sizeof(PushedState));
    } else if (move == MOVE_POPS && speller->pushed) {
        speller->pushed = speller->pushed->below;
    }
    speller->state = next;
    return true;
}

// The first of the fewest ignored tokens that lead to a state in which `wanted` is matched.
static int first_step_to(const Speller *speller, const Token *wanted) {
    const Lexicon *lexicon = speller->sampler->front_end->model.lexicon;
    int distances[MAX_LEXER_STATES] = {0};
    int first_steps[MAX_LEXER_STATES] = {0};
    for (int state = 0; state < lexicon->states.count; state++) {
        distances[state] = wanted->next_state[state] >= 0 ? 0 : UNREACHABLE;
    }
    for (bool again = true; again;) {
        again = false;
        for (int token = 1; token < lexicon->tokens.count; token++) {
            const Token *step = &lexicon->tokens.items[token];
            for (int state = 0; state < lexicon->states.count && step->ignored; state++) {
                int next = state_after(speller, step, state);
                if (next >= 0 && distances[next] + 1 < distances[state]) {
                    distances[state] = distances[next] + 1;
                    first_steps[state] = token;
                    again = true;
                }
            }
        }
    }
    return first_steps[speller->state];
}

// Some states are entered or left only by ignored tokens.
static bool add_bridge(Speller *speller, const Token *wanted) {
    for (int steps = 0; wanted->next_state[speller->state] < 0; steps++) {
        int step = first_step_to(speller, wanted);
        if (step == NO_TOKEN || steps == MAX_LEXER_STATES || !spell(speller, step, 0)) {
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

static void indent_line(Speller *speller) {
    Text *text = speller->text;
    if (text->length == 0 || text->bytes[text->length - 1] == '\n') {
        bool has_spaces = is_blank(speller->sampler, speller->state, ' ');
        text_repeat(text, has_spaces ? "    " : "\t", speller->indentation);
    }
}

bool spelling_add(Arena *arena, Text *text, Sampler *sampler, IntVector tokens) {
    const Lexicon *lexicon = sampler->front_end->model.lexicon;
    Speller speller = {.arena = arena, .text = text, .sampler = sampler};
    for (int i = 0; i < tokens.count; i++) {
        int token = tokens.items[i];
        if (token == lexicon->layout.indent || token == lexicon->layout.dedent) {
            speller.indentation += token == lexicon->layout.indent ? 1 : -1;
            continue;
        }
        if (speller.indentation > 0) {
            indent_line(&speller);
        }
        if (!add_next(&speller, token)) {
            return false;
        }
        bool is_last = i == tokens.count - 1;
        bool ends_line = !is_last && tokens.items[i + 1] == lexicon->layout.newline;
        if (!ends_line &&
            (!token_at(&speller, token)->lookahead || sampler_random(sampler, 4) == 0)) {
            add_blank(&speller, is_last);
        }
    }
    return true;
}
