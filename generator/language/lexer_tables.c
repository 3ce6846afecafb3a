// The tokens and the DFA, as the runtime reads them.
#include <string.h>

#include "language/description.h"

static const uint16_t *narrowed(Arena *arena, const int *numbers, int count) {
    uint16_t *copy = NEW_ARRAY(arena, uint16_t, count);
    for (int i = 0; i < count; i++) {
        copy[i] = (uint16_t)numbers[i];
    }
    return copy;
}

// Spreads each token backwards from the states that accept it.
static const uint16_t *find_hopes(Arena *arena, const Dfa *dfa) {
    Arena *scratch = arena_like(arena);
    uint16_t *hopes = (uint16_t *)narrowed(arena, dfa->accepts, dfa->state_count);
    IntVector *sources = NEW_ARRAY(scratch, IntVector, dfa->state_count);
    IntVector queue = {0};
    for (int state = 1; state < dfa->state_count; state++) {
        for (int class = 0; class < dfa->class_count && hopes[state] == NO_TOKEN; class ++) {
            IntVector *into = &sources[dfa_next(dfa, state, class)];
            if (into->count == 0 || LAST(*into) != state) {
                PUSH(scratch, *into, state);
            }
        }
        if (hopes[state] != NO_TOKEN) {
            PUSH(scratch, queue, state);
        }
    }
    for (int at = 0; at < queue.count; at++) {
        const IntVector *before = &sources[queue.items[at]];
        for (int i = 0; i < before->count; i++) {
            if (hopes[before->items[i]] == NO_TOKEN) {
                hopes[before->items[i]] = hopes[queue.items[at]];
                PUSH(scratch, queue, before->items[i]);
            }
        }
    }
    arena_free(scratch);
    return hopes;
}

static void mark_kept(const Grammar *grammar, const Rule *rule, const Term *term,
                      mti_token *tokens) {
    if (term->kind == TERM_VALUE &&
        grammar_is_terminal(grammar, rule->right.items[term->position])) {
        tokens[rule->right.items[term->position]].flags |= MTI_IS_KEPT;
    }
    for (int i = 0; i < term->arguments.count; i++) {
        mark_kept(grammar, rule, term->arguments.items[i], tokens);
    }
}

// A token such as `${` opens a bracket as well as `{` does.
static int bracket_flags(const char *text) {
    int balance = 0;
    for (; text && *text; text++) {
        balance += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
    }
    return balance > 0 ? MTI_OPENS_BRACKET : balance < 0 ? MTI_CLOSES_BRACKET : 0;
}

static int move_of(const Token *token, int state) {
    if (!token->next_state || token->next_state[state] < 0) {
        return state;
    }
    return token->next_state[state] | (token->moves[state] == MOVE_PUSHES ? MTI_PUSHES
                                       : token->moves[state] == MOVE_POPS ? MTI_POPS
                                                                          : 0);
}

static void describe_tokens(Arena *arena, const FrontEnd *front_end, mt_language *language) {
    const Lexicon *lexicon = front_end->model.lexicon;
    const Lexer *lexer = front_end->lexer;
    int states = lexicon->states.count;
    mti_token *tokens = NEW_ARRAY(arena, mti_token, lexicon->tokens.count);
    uint16_t *next_states = NEW_ARRAY(arena, uint16_t, lexicon->tokens.count * states);
    for (int kind = 0; kind < lexicon->tokens.count; kind++) {
        const Token *token = &lexicon->tokens.items[kind];
        int flags = (lexer->literals[kind] || token->is_caseless ? MTI_IS_LITERAL : 0) |
                    (token->is_caseless ? MTI_IS_CASELESS : 0) |
                    (token->ignored ? MTI_IS_IGNORED : bracket_flags(token->text));
        language->soft_keyword_count += token->soft_for != 0;
        for (int state = 0; state < states; state++) {
            int next = move_of(token, state);
            next_states[kind * states + state] = (uint16_t)next;
            flags |= next != state ? MTI_CHANGES_STATE : 0;
        }
        tokens[kind] =
            (mti_token){token->name, lexer->examples[kind], (uint16_t)flags,
                        (uint16_t)lexer->lookahead_entry[kind], (uint16_t)token->soft_for};
    }
    const Grammar *grammar = front_end->parser ? front_end->parser->grammar : NULL;
    for (int i = 0; grammar && i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        for (int j = 0; j < rule->results.count; j++) {
            mark_kept(grammar, rule, rule->results.items[j], tokens);
        }
    }
    language->token_count = lexicon->tokens.count;
    language->tokens = tokens;
    language->lexer_state_count = states;
    language->next_states = next_states;
    language->newline = lexicon->layout.newline;
    language->indent = lexicon->layout.indent;
    language->dedent = lexicon->layout.dedent;
}

void describe_lexer(Arena *arena, const FrontEnd *front_end, mt_language *language) {
    const Dfa *dfa = &front_end->lexer->bytes;
    describe_tokens(arena, front_end, language);
    language->byte_class_count = dfa->class_count;
    language->byte_classes = front_end->lexer->byte_classes;
    language->steps = narrowed(arena, dfa->next, dfa->state_count * dfa->class_count);
    language->accepts = narrowed(arena, dfa->accepts, dfa->state_count);
    language->hopes = find_hopes(arena, dfa);
    language->entries = narrowed(arena, dfa->entries.items, dfa->entries.count);
}
