#include "parser/substitution.h"

#include "parser/origin.h"

// Where the symbols of a rule go when the one at `position` gives way to those of `inner`.
typedef struct {
    const Rule *inner;
    int position;
    int offset, growth; // Added to every position, and to those after `position`.
} Move;

static const Term *move_term(Arena *arena, const Term *term, Move move) {
    if (term->kind == TERM_VALUE && move.inner && term->position == move.position) {
        return move_term(arena, move.inner->results.items[term->slot],
                         (Move){.offset = move.position});
    }
    Term *moved = NEW(arena, Term);
    *moved = (Term){.kind = term->kind,
                    .is_list = term->is_list,
                    .slot = term->slot,
                    .node_kind = term->node_kind};
    moved->position =
        term->position + move.offset + (term->position > move.position ? move.growth : 0);
    moved->from = term->from + move.offset + (term->from > move.position ? move.growth : 0);
    moved->to = term->to + move.offset + (term->to > move.position ? move.growth : 0);
    for (int i = 0; i < term->arguments.count; i++) {
        PUSH(arena, moved->arguments, move_term(arena, term->arguments.items[i], move));
    }
    return moved;
}

Rule substitute(Arena *arena, const Rule *outer, int position, const Rule *inner) {
    Rule rule = {.left = outer->left,
                 .alternative = outer->alternative,
                 .origin = origin_substitute(arena, outer, position, inner)};
    for (int i = 0; i < rule.origin->steps.count; i++) {
        if (rule.origin->steps.items[i] < 0) {
            PUSH(arena, rule.right, leaf_step(rule.origin->steps.items[i]));
        }
    }
    Move move = {inner, position, 0, inner->right.count - 1};
    for (int i = 0; i < outer->results.count; i++) {
        PUSH(arena, rule.results, move_term(arena, outer->results.items[i], move));
    }
    return rule;
}
