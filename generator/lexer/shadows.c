#include "lexer/shadows.h"

#include "spec/fixes.h"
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

static void advise_order(Diagnostics *diagnostics, const Token *token, const Token *winner) {
    if (winner->is_quoted) {
        diagnose_fix(diagnostics,
                     "a quoted token comes before all others, so write '%s' in its place",
                     token->name);
        return;
    }
    if (winner->definition.end > 0) {
        fixes_move(diagnostics, diagnose_fix(diagnostics, "move '%s' above it", token->name),
                   token->definition, winner->definition);
    }
    diagnose_fix(diagnostics, "of two tokens for one text, the earlier always wins");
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
        diagnose_warn(
            diagnostics, WARN_HIDDEN_TOKEN, token->span,
            "the token '%s' is never matched%s: '%s' matches the same text and comes first",
            token->name, where, winner->name);
        // With no list of states it is tried in those of strings and comments too.
        if (rivals[0][index] == WINS && diagnostics->source->text[token->definition.start] != '{') {
            diagnose_fix(diagnostics, "list the states that it is for, as in {%s}, or put it first",
                         lexicon->states.items[0]);
        } else {
            advise_order(diagnostics, token, winner);
        }
        diagnose_note(diagnostics, winner->span, "'%s' is defined here", winner->name);
    }
}

// A soft keyword must hide the token that it may also be.
static void warn_of_soft_keywords(Arena *arena, const Lexicon *lexicon, const Nfa *nfa,
                                  const Subsets *subsets, Diagnostics *diagnostics) {
    const Token *tokens = lexicon->tokens.items;
    bool *is_matched = NEW_ARRAY(arena, bool, lexicon->tokens.count);
    bool *is_both = NEW_ARRAY(arena, bool, lexicon->tokens.count);
    for (int state = 0; state < subsets->dfa.state_count; state++) {
        int token = subsets->dfa.accepts[state];
        IntVector nodes = subsets_nodes(subsets, state);
        is_matched[token] = true;
        for (int i = 0; i < nodes.count && tokens[token].soft_for != 0; i++) {
            const NfaNode *node = &nfa->nodes.items[nodes.items[i]];
            is_both[token] |= node->set == NFA_ACCEPT && node->token == tokens[token].soft_for;
        }
    }
    for (int i = 1; i < lexicon->tokens.count; i++) {
        const Token *other = &tokens[tokens[i].soft_for];
        if (other->regex && is_matched[i] && !is_both[i] && !tokens[i].lookahead) {
            diagnose_warn(diagnostics, WARN_SOFT_KEYWORD, tokens[i].span,
                          "'%s' is a soft keyword for '%s', which does not match that text",
                          tokens[i].text, other->name);
            diagnose_note(diagnostics, other->span, "'%s' is defined here", other->name);
        }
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
        if (!matches && (!token->regex->can_be_empty || token->lookahead)) {
            diagnose_warn(diagnostics, WARN_EMPTY_TOKEN, token->span,
                          "the token '%s' matches no text: a set in it is empty", token->name);
        }
        warn_if_hidden(lexicon, i, rivals, diagnostics);
    }
    warn_of_soft_keywords(arena, lexicon, nfa, subsets, diagnostics);
}
