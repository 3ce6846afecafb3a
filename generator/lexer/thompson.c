#include "lexer/thompson.h"

#include "lexer/subsets.h"

// How many steps of the subset construction count as one node.
enum { STEPS_TO_A_NODE = 50 };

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

static int number_set(Construction *construction, CodeSet set) {
    int number =
        interner_add(&construction->sets, set.items, (size_t)set.count * sizeof(CodeRange));
    if (number == construction->nfa->sets.count) {
        PUSH(construction->arena, construction->nfa->sets, set);
    }
    return number;
}

static int number_regex(Construction *construction, const Regex *regex) {
    int number = interner_add(&construction->regexes, &regex, sizeof regex);
    if (number == construction->set_of_regex.count) {
        PUSH(construction->arena, construction->set_of_regex, number_set(construction, regex->set));
    }
    return construction->set_of_regex.items[number];
}

// Returns the node that matches `regex` and goes on at `next`.
static int add_regex(Construction *construction, const Regex *regex, int next);

// The DFA for any text that ends with a match of `end`, with no step after the first match.
static bool find_first_match(Construction *outer, const Regex *end, Alphabet *alphabet,
                             Subsets *subsets) {
    Arena *arena = outer->arena;
    Nfa nfa = {0};
    Construction inner = {arena, &nfa,         {.arena = arena}, {.arena = arena},
                          {0},   outer->token, outer->work};
    int match = add_regex(&inner, end, add_node(&inner, NFA_ACCEPT, NO_NODE, NO_NODE));
    int loop = add_node(&inner, NFA_FORK, NO_NODE, match);
    int any = add_node(&inner, number_set(&inner, code_set_range(arena, 0, MAX_CODE_POINT)), loop,
                       NO_NODE);
    nfa.nodes.items[loop].next = any;
    PUSH(arena, nfa.entries, loop);
    subsets->stops_at_match = true;
    bool fits = inner.work <= MAX_NFA_NODES && alphabet_build(arena, &nfa, alphabet) < 0 &&
                subsets_build(arena, &nfa, alphabet, subsets) == NO_TOKEN;
    long work = inner.work + subsets->work / STEPS_TO_A_NODE;
    outer->work = fits && work <= MAX_NFA_NODES ? (int)work : MAX_NFA_NODES + 1;
    return outer->work <= MAX_NFA_NODES;
}

// "The first match" is no choice that an NFA can make, so this copies a DFA in: a fork for each
// of its states.
static int add_until(Construction *construction, const Regex *end, int next) {
    Alphabet alphabet = {0};
    Subsets subsets = {0};
    if (!find_first_match(construction, end, &alphabet, &subsets)) {
        return next;
    }
    const Dfa *dfa = &subsets.dfa;
    int *sets = NEW_ARRAY(construction->arena, int, dfa->class_count);
    for (int class = 0; class < dfa->class_count; class ++) {
        sets[class] = number_set(construction, alphabet.classes.items[class]);
        construction->work += alphabet.classes.items[class].count;
    }
    int first = construction->nfa->nodes.count;
    for (int state = 0; state < dfa->state_count; state++) {
        add_node(construction, NFA_FORK, dfa->accepts[state] != NO_TOKEN ? next : NO_NODE, NO_NODE);
    }
    for (int state = 0; state < dfa->state_count && construction->work <= MAX_NFA_NODES; state++) {
        int steps = NO_NODE;
        for (int class = 0; class < dfa->class_count; class ++) {
            int target = dfa_next(dfa, state, class);
            if (target != DEAD_STATE) {
                steps =
                    add_fork(construction,
                             add_node(construction, sets[class], first + target, NO_NODE), steps);
                construction->work++;
            }
        }
        construction->nfa->nodes.items[first + state].other = steps;
    }
    return first + dfa->entries.items[0];
}

static int add_regex(Construction *construction, const Regex *regex, int next) {
    if (++construction->work > MAX_NFA_NODES) {
        return next;
    }
    const Regex *const *parts = regex->parts.items;
    int start = regex->kind == REGEX_CHOICE ? NO_NODE : next;
    switch (regex->kind) {
    case REGEX_SET:
        return add_node(construction, number_regex(construction, regex), next, NO_NODE);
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
    case REGEX_UNTIL:
        return add_until(construction, parts[0], next);
    default: {
        int loop = add_node(construction, NFA_FORK, NO_NODE, next);
        start = add_regex(construction, parts[0], loop);
        construction->nfa->nodes.items[loop].next = start;
        return regex->kind == REGEX_STAR ? loop : start;
    }
    }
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

int thompson_build(Arena *arena, const Lexicon *lexicon, Nfa *nfa) {
    Construction construction = {arena, nfa, {.arena = arena}, {.arena = arena}, {0}, 0, 0};
    NfaClosure closure = {.arena = arena};
    nfa->starts = NEW_ARRAY(arena, int, lexicon->tokens.count);
    nfa->lookahead_entry = NEW_ARRAY(arena, int, lexicon->tokens.count);
    for (int state = 0; state < lexicon->states.count; state++) {
        PUSH(arena, nfa->entries, NO_NODE);
    }
    for (int i = 1; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        if (!token->regex) {
            continue;
        }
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
