#include "lexer/subsets.h"

// These keep a refusal quick and within some 300 MB, whichever way the DFA is too large.
enum { MAX_SUBSET_WORK = 150000000, MAX_STORED = 20000000, MAX_CELLS = 8000000 };
enum { BLAMED_STATES = 1000 };

typedef struct {
    Arena *arena;
    const Nfa *nfa;
    Subsets *subsets;
    NfaClosure closure;
    IntVector closed, accepts, next;
    Interner moves; // The nodes just after a step, which many steps share.
    IntVector state_of_move;
    long stored;
} Construction;

static int state_after(Construction *construction, const int *nodes, int count) {
    int move = interner_add(&construction->moves, nodes, (size_t)count * sizeof *nodes);
    if (move < construction->state_of_move.count) {
        return construction->state_of_move.items[move];
    }
    IntVector *closed = &construction->closed;
    nfa_close(&construction->closure, construction->nfa, nodes, count, closed);
    int state = interner_add(&construction->subsets->nodes, closed->items,
                             (size_t)closed->count * sizeof(int));
    if (state == construction->accepts.count) {
        int token = NO_TOKEN;
        for (int i = 0; i < closed->count && token == NO_TOKEN; i++) {
            const NfaNode *node = &construction->nfa->nodes.items[closed->items[i]];
            token = node->set == NFA_ACCEPT ? node->token : NO_TOKEN;
        }
        PUSH(construction->arena, construction->accepts, token);
        construction->stored += closed->count;
    }
    construction->stored += count;
    PUSH(construction->arena, construction->state_of_move, state);
    return state;
}

static bool is_too_large(const Construction *construction) {
    return construction->accepts.count > MAX_DFA_STATES || construction->stored > MAX_STORED ||
           construction->closure.work > MAX_SUBSET_WORK || construction->next.count > MAX_CELLS;
}

static void add_row(Construction *construction, const Alphabet *alphabet, int state,
                    IntVector *moves) {
    IntVector nodes = subsets_nodes(construction->subsets, state);
    if (construction->subsets->stops_at_match && construction->accepts.items[state] != NO_TOKEN) {
        nodes.count = 0;
    }
    long stored_before = construction->stored;
    for (int i = 0; i < nodes.count && !is_too_large(construction); i++) {
        const NfaNode *node = &construction->nfa->nodes.items[nodes.items[i]];
        if (node->set != NFA_ACCEPT) {
            const IntVector *classes = &alphabet->classes_of[node->set];
            for (int j = 0; j < classes->count; j++) {
                PUSH(construction->arena, moves[classes->items[j]], node->next);
            }
            construction->closure.work += classes->count;
            construction->stored += classes->count;
        }
    }
    if (!is_too_large(construction)) {
        construction->stored = stored_before; // The moves take room only until the row is done.
    }
    for (int class = 0; class < alphabet->classes.count && !is_too_large(construction); class ++) {
        IntVector *move = &moves[class];
        int target = move->count ? state_after(construction, move->items, move->count) : DEAD_STATE;
        PUSH(construction->arena, construction->next, target);
        move->count = 0;
    }
}

int subsets_blame(Arena *arena, const Nfa *nfa, const Subsets *subsets) {
    int *ways = NEW_ARRAY(arena, int, LAST(nfa->nodes).token + 1);
    Interner parts = {.arena = arena};
    int worst = 1;
    int count = subsets->nodes.keys.count;
    for (int state = count > BLAMED_STATES ? count - BLAMED_STATES : 0; state < count; state++) {
        IntVector nodes = subsets_nodes(subsets, state);
        for (int first = 0, end = 0; first < nodes.count; first = end) {
            int token = nfa->nodes.items[nodes.items[first]].token;
            while (end < nodes.count && nfa->nodes.items[nodes.items[end]].token == token) {
                end++;
            }
            int known = parts.keys.count;
            size_t size = (size_t)(end - first) * sizeof(int);
            ways[token] += interner_add(&parts, nodes.items + first, size) == known;
            worst = ways[token] > ways[worst] ? token : worst;
        }
    }
    return worst;
}

int subsets_build(Arena *arena, const Nfa *nfa, const Alphabet *alphabet, Subsets *subsets) {
    subsets->nodes.arena = arena;
    Construction construction = {arena, nfa, subsets, .closure.arena = arena, .moves.arena = arena};
    state_after(&construction, NULL, 0);
    for (int i = 0; i < nfa->entries.count; i++) {
        PUSH(arena, subsets->dfa.entries, state_after(&construction, &nfa->entries.items[i], 1));
    }
    IntVector *moves = NEW_ARRAY(arena, IntVector, alphabet->classes.count);
    for (int state = 0; state < construction.accepts.count; state++) {
        add_row(&construction, alphabet, state, moves);
        if (is_too_large(&construction)) {
            return subsets_blame(arena, nfa, subsets);
        }
    }
    subsets->work = construction.closure.work + construction.next.count;
    subsets->dfa.state_count = construction.accepts.count;
    subsets->dfa.class_count = alphabet->classes.count;
    subsets->dfa.next = construction.next.items;
    subsets->dfa.accepts = construction.accepts.items;
    return NO_TOKEN;
}
