#include "parser/origin.h"

Gap origin_gap(const Grammar *grammar, Item item, Part *room) {
    const Rule *rule = &grammar->rules.items[item.rule];
    if (rule->origin) {
        return rule->origin->gaps[item.dot];
    }
    *room = (Part){item.rule, rule->left, rule->alternative, false};
    Parts itself = {room, 1, 1};
    return item.dot == rule->right.count ? (Gap){.ending = itself} : (Gap){.going_on = itself};
}

const Origin *origin_plain(Arena *arena, const Grammar *grammar, int rule) {
    const IntVector *right = &grammar->rules.items[rule].right;
    Gap *gaps = NEW_ARRAY(arena, Gap, right->count + 1);
    Origin *origin = NEW(arena, Origin);
    Part *part = NEW(arena, Part);
    for (int dot = 0; dot <= right->count; dot++) {
        gaps[dot] = origin_gap(grammar, (Item){rule, dot}, part);
        PUSH(arena, origin->steps, dot < right->count ? leaf_step(right->items[dot]) : rule);
    }
    origin->gaps = gaps;
    return origin;
}

static Parts joined(Arena *arena, Parts first, Parts second, bool is_second_empty) {
    if (second.count == 0 || (first.count == 0 && !is_second_empty)) {
        return second.count == 0 ? first : second;
    }
    int count = first.count + second.count;
    Parts both = {NEW_ARRAY(arena, Part, count), count, count};
    for (int i = 0; i < count; i++) {
        both.items[i] = i < first.count ? first.items[i] : second.items[i - first.count];
        both.items[i].is_empty |= i >= first.count && is_second_empty;
    }
    return both;
}

static const Gap *substitute_gaps(Arena *arena, const Rule *outer, int position,
                                  const Rule *inner) {
    int end = position + inner->right.count;
    int count = outer->right.count + inner->right.count;
    Gap *gaps = NEW_ARRAY(arena, Gap, count);
    const Gap *around = outer->origin->gaps;
    for (int dot = 0; dot < count; dot++) {
        gaps[dot] = dot < position ? around[dot]
                    : dot <= end   ? inner->origin->gaps[dot - position]
                                   : around[dot - end + position + 1];
    }
    gaps[position].ending = joined(arena, around[position].ending, gaps[position].ending, true);
    gaps[position].going_on =
        joined(arena, around[position].going_on, gaps[position].going_on, false);
    gaps[end].ending = joined(arena, gaps[end].ending, around[position + 1].ending, false);
    gaps[end].going_on = around[position + 1].going_on;
    return gaps;
}

const Origin *origin_substitute(Arena *arena, const Rule *outer, int position, const Rule *inner) {
    IntVector around = outer->origin->steps;
    IntVector within = inner->origin->steps;
    int count = around.count + within.count - 1;
    Origin *origin = NEW(arena, Origin);
    origin->steps = (IntVector){NEW_ARRAY(arena, int, count), 0, count};
    for (int i = 0, leaf = 0; i < around.count; i++) {
        bool is_replaced = around.items[i] < 0 && leaf++ == position;
        for (int j = 0; j < (is_replaced ? within.count : 1); j++) {
            PUSH(arena, origin->steps, is_replaced ? within.items[j] : around.items[i]);
        }
    }
    origin->gaps = substitute_gaps(arena, outer, position, inner);
    return origin;
}
