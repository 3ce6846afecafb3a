#include "lexer/shadows.h"

#include "support/text.h"

enum { WINS = -1 };

// For each token in one lexer state: WINS, a token that beats it, or NO_TOKEN if it never matches.
static void find_rivals(Arena *arena, const Nfa *nfa, const Subsets *subsets, int entry,
                        int *rival) {
    const Dfa *dfa = &subsets->dfa;
    bool *seen = NEW_ARRAY(arena, bool, dfa->state_count);
    IntVector queue = {0};
    PUSH(arena, queue, entry);
    for (int at = 0; at < queue.count; at++) {
        int state = queue.items[at];
        IntVector nodes = subsets_nodes(subsets, state);
        for (int i = 0; i < nodes.count && at > 0; i++) {
            const NfaNode *node = &nfa->nodes.items[nodes.items[i]];
            if (node->set == NFA_ACCEPT && node->token == dfa->accepts[state]) {
                rival[node->token] = WINS;
            } else if (node->set == NFA_ACCEPT && rival[node->token] == NO_TOKEN) {
                rival[node->token] = dfa->accepts[state];
            }
        }
        for (int class = 0; class < dfa->class_count; class ++) {
            int next = dfa_next(dfa, state, class);
            if (!seen[next]) {
                seen[next] = true;
                PUSH(arena, queue, next);
            }
        }
    }
}

static void warn_if_hidden(const Lexicon *lexicon, int index, int *const *rivals,
                           Diagnostics *diagnostics) {
    const Token *token = &lexicon->tokens.items[index];
    bool *is_told = NEW_ARRAY(diagnostics->arena, bool, lexicon->states.count);
    for (int state = 0; state < lexicon->states.count; state++) {
        int rival = rivals[state][index];
        if (rival <= NO_TOKEN || is_told[state]) {
            continue;
        }
        Text states = {.arena = diagnostics->arena};
        int count = 0;
        for (int other = state; other < lexicon->states.count; other++) {
            if (rivals[other][index] == rival) {
                text_format(&states, "%s '%s'", count++ ? "," : "", lexicon->states.items[other]);
                is_told[other] = true;
            }
        }
        const char *where = lexicon->states.count == 1
                                ? ""
                                : arena_format(diagnostics->arena, " in the state%s%s",
                                               count > 1 ? "s" : "", text_string(&states));
        const Token *winner = &lexicon->tokens.items[rival];
        diagnose_warn(diagnostics, WARN_HIDDEN_TOKEN, token->span,
                      "the token '%s' is never matched%s: '%s' matches the same text and comes "
                      "first; move '%s' above it",
                      token->name, where, winner->name, token->name);
        diagnose_note(diagnostics, winner->span, "'%s' is defined here", winner->name);
    }
}

void shadows_warn(Arena *arena, const Lexicon *lexicon, const Nfa *nfa, const Subsets *subsets,
                  Diagnostics *diagnostics) {
    int **rivals = NEW_ARRAY(arena, int *, lexicon->states.count);
    for (int state = 0; state < lexicon->states.count; state++) {
        rivals[state] = NEW_ARRAY(arena, int, lexicon->tokens.count);
        find_rivals(arena, nfa, subsets, subsets->dfa.entries.items[state], rivals[state]);
    }
    for (int i = 1; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        bool matches = false;
        for (int state = 0; state < lexicon->states.count; state++) {
            matches = matches || rivals[state][i] != NO_TOKEN;
        }
        if (!token->regex) {
            continue;
        }
        if (token->regex->can_be_empty && !token->lookahead) {
            diagnose_warn(diagnostics, WARN_EMPTY_TOKEN, token->span,
                          "the token '%s' can be empty, but an empty match is never a token; "
                          "use + instead of *, or make it optional in the productions",
                          token->name);
        } else if (!matches) {
            diagnose_warn(diagnostics, WARN_EMPTY_TOKEN, token->span,
                          "the token '%s' matches no text: a set in it is empty", token->name);
        }
        warn_if_hidden(lexicon, i, rivals, diagnostics);
    }
}
