// Thompson's construction, from the end of each token backwards.
#include "lexer/steps.h"

typedef struct {
    Arena *arena;
    Nfa *nfa;
    Interner sets, regexes; // By content, and by address so that a large set is hashed once.
    IntVector set_of_regex;
    int token;
    int work;
} Construction;

static int add_node(Construction *construction, int set, int next, int other) {
    Nfa *nfa = construction->nfa;
    PUSH(construction->arena, nfa->nodes, (NfaNode){set, next, other, construction->token});
    return nfa->nodes.count - 1;
}

static int add_fork(Construction *construction, int next, int other) {
    return other == NO_NODE ? next : add_node(construction, NFA_FORK, next, other);
}

static int number_set(Construction *construction, const Regex *regex) {
    int number = interner_add(&construction->regexes, &regex, sizeof regex);
    if (number == construction->set_of_regex.count) {
        int set = interner_add(&construction->sets, regex->set.items,
                               (size_t)regex->set.count * sizeof(CodeRange));
        if (set == construction->nfa->sets.count) {
            PUSH(construction->arena, construction->nfa->sets, regex->set);
        }
        PUSH(construction->arena, construction->set_of_regex, set);
    }
    return construction->set_of_regex.items[number];
}

// Returns the node that matches `regex` and goes on at `next`.
static int add_regex(Construction *construction, const Regex *regex, int next) {
    if (++construction->work > MAX_NFA_NODES) {
        return next;
    }
    const Regex *const *parts = regex->parts.items;
    int start = regex->kind == REGEX_CHOICE ? NO_NODE : next;
    switch (regex->kind) {
    case REGEX_SET:
        return add_node(construction, number_set(construction, regex), next, NO_NODE);
    case REGEX_SEQUENCE:
        for (int i = regex->parts.count - 1; i >= 0; i--) {
            start = add_regex(construction, parts[i], start);
        }
        return start;
    case REGEX_CHOICE:
        for (int i = 0; i < regex->parts.count; i++) {
            start = add_fork(construction, add_regex(construction, parts[i], next), start);
        }
        return start;
    case REGEX_OPTIONAL:
        return add_fork(construction, add_regex(construction, parts[0], next), next);
    default: {
        int loop = add_node(construction, NFA_FORK, NO_NODE, next);
        start = add_regex(construction, parts[0], loop);
        construction->nfa->nodes.items[loop].next = start;
        return regex->kind == REGEX_STAR ? loop : start;
    }
    }
}

void nfa_close(NfaClosure *closure, const Nfa *nfa, const int *nodes, int count, IntVector *into) {
    while (closure->marks.count < nfa->nodes.count) {
        PUSH(closure->arena, closure->marks, 0);
    }
    closure->round++;
    into->count = 0;
    for (int i = 0; i < count; i++) {
        PUSH(closure->arena, closure->pending, nodes[i]);
    }
    while (closure->pending.count > 0) {
        int at = POP(closure->pending);
        closure->work++;
        if (at == NO_NODE || closure->marks.items[at] == closure->round) {
            continue;
        }
        closure->marks.items[at] = closure->round;
        const NfaNode *node = &nfa->nodes.items[at];
        if (node->set == NFA_FORK) {
            PUSH(closure->arena, closure->pending, node->next);
            PUSH(closure->arena, closure->pending, node->other);
        } else {
            PUSH(closure->arena, *into, at);
        }
    }
    vector_sort_unique(into);
}

// The token's own text must not be empty, so it starts at the nodes that read its first character.
static int add_with_lookahead(Construction *construction, NfaClosure *closure, const Token *token,
                              int accept) {
    Nfa *nfa = construction->nfa;
    int lookahead = add_regex(construction, token->lookahead, accept);
    int joint = add_node(construction, NFA_FORK, NO_NODE, NO_NODE);
    int own = add_regex(construction, token->regex, joint);
    IntVector firsts = {0};
    nfa_close(closure, nfa, &own, 1, &firsts);
    nfa->nodes.items[joint].next = lookahead;
    int start = NO_NODE;
    for (int i = 0; i < firsts.count; i++) {
        start = add_fork(construction, firsts.items[i], start);
    }
    nfa->lookahead_entry[construction->token] = nfa->entries.count;
    PUSH(construction->arena, nfa->entries, add_regex(construction, token->regex, accept));
    PUSH(construction->arena, nfa->entries, lookahead);
    return start;
}

int nfa_build(Arena *arena, const Lexicon *lexicon, Nfa *nfa) {
    Construction construction = {arena, nfa, {.arena = arena}, {.arena = arena}, {0}, 0, 0};
    NfaClosure closure = {.arena = arena};
    nfa->starts = NEW_ARRAY(arena, int, lexicon->tokens.count);
    nfa->lookahead_entry = NEW_ARRAY(arena, int, lexicon->tokens.count);
    for (int state = 0; state < lexicon->states.count; state++) {
        PUSH(arena, nfa->entries, NO_NODE);
    }
    for (int i = 1; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        construction.token = i;
        int accept = add_node(&construction, NFA_ACCEPT, NO_NODE, NO_NODE);
        nfa->starts[i] = token->lookahead
                             ? add_with_lookahead(&construction, &closure, token, accept)
                             : add_regex(&construction, token->regex, accept);
        for (int state = 0; state < lexicon->states.count; state++) {
            if (token->next_state[state] >= 0) {
                int *entry = &nfa->entries.items[state];
                *entry = add_node(&construction, NFA_FORK, nfa->starts[i], *entry);
                construction.work++;
            }
        }
        if (construction.work > MAX_NFA_NODES) {
            return i;
        }
    }
    return NO_TOKEN;
}
