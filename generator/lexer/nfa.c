#include "lexer/nfa.h"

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
