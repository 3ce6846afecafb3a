// Hopcroft's algorithm. The dead state's block is never used to split others, so the many edges
// into that state need not be stored.
#include "lexer/minimise.h"

#include "support/interner.h"

#include <string.h>

typedef struct {
    int first, end; // Its states in `order`. The marked ones come first.
    int marked;
    bool is_pending;
} Block;

typedef struct {
    Arena *arena;
    const Dfa *dfa;
    int *order, *place, *block_of;
    VECTOR(Block) blocks;
    IntVector pending, touched;
} Partition;

static void mark(Partition *partition, int state) {
    Block *block = &partition->blocks.items[partition->block_of[state]];
    if (block->marked == 0) {
        PUSH(partition->arena, partition->touched, partition->block_of[state]);
    }
    int to = block->first + block->marked++;
    int displaced = partition->order[to];
    partition->order[partition->place[state]] = displaced;
    partition->place[displaced] = partition->place[state];
    partition->order[to] = state;
    partition->place[state] = to;
}

static void split_marked(Partition *partition) {
    while (partition->touched.count > 0) {
        int old = POP(partition->touched);
        Block *block = &partition->blocks.items[old];
        Block part = {block->first, block->first + block->marked, 0, false};
        block->marked = 0;
        if (part.end == block->end) {
            continue;
        }
        block->first = part.end;
        int new = partition->blocks.count;
        for (int i = part.first; i < part.end; i++) {
            partition->block_of[partition->order[i]] = new;
        }
        bool takes_part = block->is_pending || old == partition->block_of[DEAD_STATE] ||
                          part.end - part.first < block->end - block->first;
        (takes_part ? &part : block)->is_pending = true;
        PUSH(partition->arena, partition->pending, takes_part ? new : old);
        PUSH(partition->arena, partition->blocks, part);
    }
}

static void split_by_groups(Partition *partition, IntVector *groups, IntVector *used) {
    while (used->count > 0) {
        IntVector *group = &groups[POP(*used)];
        while (group->count > 0) {
            mark(partition, POP(*group));
        }
        split_marked(partition);
    }
}

static void add_to_group(Arena *arena, IntVector *groups, IntVector *used, int group, int state) {
    if (groups[group].count == 0) {
        PUSH(arena, *used, group);
    }
    PUSH(arena, groups[group], state);
}

static void refine(Partition *partition) {
    Arena *arena = partition->arena;
    const Dfa *dfa = partition->dfa;
    IntVector *cells_into = NEW_ARRAY(arena, IntVector, dfa->state_count);
    for (int cell = 0; cell < dfa->state_count * dfa->class_count; cell++) {
        if (dfa->next[cell] != DEAD_STATE) {
            PUSH(arena, cells_into[dfa->next[cell]], cell);
        }
    }
    int group_count = dfa->class_count;
    for (int state = 0; state < dfa->state_count; state++) {
        group_count = dfa->accepts[state] >= group_count ? dfa->accepts[state] + 1 : group_count;
    }
    IntVector *groups = NEW_ARRAY(arena, IntVector, group_count);
    IntVector used = {0};
    for (int state = 0; state < dfa->state_count; state++) {
        if (dfa->accepts[state] != NO_TOKEN) {
            add_to_group(arena, groups, &used, dfa->accepts[state], state);
        }
    }
    split_by_groups(partition, groups, &used);
    while (partition->pending.count > 0) {
        Block *splitter = &partition->blocks.items[POP(partition->pending)];
        splitter->is_pending = false;
        for (int i = splitter->first; i < splitter->end; i++) {
            const IntVector *cells = &cells_into[partition->order[i]];
            for (int j = 0; j < cells->count; j++) {
                add_to_group(arena, groups, &used, cells->items[j] % dfa->class_count,
                             cells->items[j] / dfa->class_count);
            }
        }
        split_by_groups(partition, groups, &used);
    }
}

Dfa merge_classes(Arena *arena, const Dfa *dfa, int *merged) {
    Arena *scratch = arena_like(arena);
    Interner columns = {.arena = scratch};
    int *column = NEW_ARRAY(scratch, int, dfa->state_count);
    for (int class = 0; class < dfa->class_count; class ++) {
        for (int state = 0; state < dfa->state_count; state++) {
            column[state] = dfa_next(dfa, state, class);
        }
        merged[class] = interner_add(&columns, column, (size_t)dfa->state_count * sizeof(int));
    }
    Dfa result = {.state_count = dfa->state_count, .class_count = columns.keys.count};
    result.accepts = arena_copy(arena, dfa->accepts, (size_t)dfa->state_count * sizeof(int));
    result.next = NEW_ARRAY(arena, int, result.state_count *result.class_count);
    for (int state = 0; state < dfa->state_count; state++) {
        for (int class = 0; class < dfa->class_count; class ++) {
            result.next[state * result.class_count + merged[class]] = dfa_next(dfa, state, class);
        }
    }
    for (int i = 0; i < dfa->entries.count; i++) {
        PUSH(arena, result.entries, dfa->entries.items[i]);
    }
    arena_free(scratch);
    return result;
}

// Numbers the blocks in the order of their first states, which keeps the dead state at 0.
static Dfa quotient(const Partition *partition) {
    Arena *arena = partition->arena;
    const Dfa *dfa = partition->dfa;
    Dfa result = {.class_count = dfa->class_count};
    int *number = NEW_ARRAY(arena, int, partition->blocks.count);
    memset(number, -1, (size_t)partition->blocks.count * sizeof *number);
    for (int state = 0; state < dfa->state_count; state++) {
        if (number[partition->block_of[state]] < 0) {
            number[partition->block_of[state]] = result.state_count++;
        }
    }
    result.next = NEW_ARRAY(arena, int, result.state_count *result.class_count);
    result.accepts = NEW_ARRAY(arena, int, result.state_count);
    for (int state = 0; state < dfa->state_count; state++) {
        int row = number[partition->block_of[state]];
        result.accepts[row] = dfa->accepts[state];
        for (int class = 0; class < dfa->class_count; class ++) {
            result.next[row * result.class_count + class] =
                number[partition->block_of[dfa_next(dfa, state, class)]];
        }
    }
    for (int i = 0; i < dfa->entries.count; i++) {
        PUSH(arena, result.entries, number[partition->block_of[dfa->entries.items[i]]]);
    }
    return result;
}

Dfa minimise(Arena *arena, const Dfa *dfa, int *merged) {
    Arena *scratch = arena_like(arena);
    Partition partition = {.arena = scratch,
                           .dfa = dfa,
                           .order = NEW_ARRAY(scratch, int, dfa->state_count),
                           .place = NEW_ARRAY(scratch, int, dfa->state_count),
                           .block_of = NEW_ARRAY(scratch, int, dfa->state_count)};
    for (int state = 0; state < dfa->state_count; state++) {
        partition.order[state] = partition.place[state] = state;
    }
    PUSH(scratch, partition.blocks, (Block){0, dfa->state_count, 0, false});
    refine(&partition);
    Dfa smaller = quotient(&partition);
    Dfa result = merge_classes(arena, &smaller, merged);
    arena_free(scratch);
    return result;
}
