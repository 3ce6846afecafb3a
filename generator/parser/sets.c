#include "parser/sets.h"

typedef struct {
    IntVector queue;
    int next;
    bool *is_queued;
} Worklist;

static void enqueue(Arena *arena, Worklist *work, int item) {
    if (!work->is_queued[item]) {
        work->is_queued[item] = true;
        PUSH(arena, work->queue, item);
    }
}

static Worklist worklist_of_all(Arena *arena, int count) {
    Worklist work = {.is_queued = NEW_ARRAY(arena, bool, count)};
    for (int item = 0; item < count; item++) {
        enqueue(arena, &work, item);
    }
    return work;
}

// The next item, or -1.
static int dequeue(Worklist *work) {
    if (work->next == work->queue.count) {
        return -1;
    }
    work->is_queued[work->queue.items[work->next]] = false;
    return work->queue.items[work->next++];
}

int sets_length(const Sets *sets, const int *symbols, int count) {
    int length = 0;
    for (int i = 0; i < count; i++) {
        int more = sets->shortest_length[symbols[i]];
        if (more == ENDLESS) {
            return ENDLESS;
        }
        length = length + more < ENDLESS ? length + more : ENDLESS - 1;
    }
    return length;
}

static void find_shortest(Arena *scratch, Sets *sets) {
    const Grammar *grammar = sets->grammar;
    IntVector *users = NEW_ARRAY(scratch, IntVector, grammar->symbols.count);
    for (int rule = 0; rule < grammar->rules.count; rule++) {
        const IntVector *right = &grammar->rules.items[rule].right;
        for (int i = 0; i < right->count; i++) {
            PUSH(scratch, users[right->items[i]], rule);
        }
    }
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        sets->shortest_length[symbol] = grammar_is_terminal(grammar, symbol) ? 1 : ENDLESS;
        sets->shortest_rule[symbol] = -1;
    }
    Worklist work = worklist_of_all(scratch, grammar->rules.count);
    for (int index = dequeue(&work); index >= 0; index = dequeue(&work)) {
        const Rule *rule = &grammar->rules.items[index];
        int length = sets_length(sets, rule->right.items, rule->right.count);
        if (length < sets->shortest_length[rule->left]) {
            sets->shortest_length[rule->left] = length;
            sets->shortest_rule[rule->left] = index;
            sets->nullable[rule->left] = length == 0;
            for (int i = 0; i < users[rule->left].count; i++) {
                enqueue(scratch, &work, users[rule->left].items[i]);
            }
        }
    }
}

// Makes each symbol's set a part of the sets of its `heirs`.
static void propagate(Arena *scratch, Bitset *sets, IntVector *heirs, int count) {
    for (int symbol = 0; symbol < count; symbol++) {
        vector_sort_unique(&heirs[symbol]);
    }
    Worklist work = worklist_of_all(scratch, count);
    for (int symbol = dequeue(&work); symbol >= 0; symbol = dequeue(&work)) {
        for (int i = 0; i < heirs[symbol].count; i++) {
            if (bitset_unite(sets[heirs[symbol].items[i]], sets[symbol])) {
                enqueue(scratch, &work, heirs[symbol].items[i]);
            }
        }
    }
}

static void find_first(Arena *scratch, Sets *sets) {
    const Grammar *grammar = sets->grammar;
    IntVector *heirs = NEW_ARRAY(scratch, IntVector, grammar->symbols.count);
    for (int terminal = 0; terminal < grammar->terminal_count; terminal++) {
        bitset_add(sets->first[terminal], terminal);
    }
    for (int index = 0; index < grammar->rules.count; index++) {
        const Rule *rule = &grammar->rules.items[index];
        for (int i = 0; i < rule->right.count; i++) {
            PUSH(scratch, heirs[rule->right.items[i]], rule->left);
            if (!sets->nullable[rule->right.items[i]]) {
                break;
            }
        }
    }
    propagate(scratch, sets->first, heirs, grammar->symbols.count);
}

static void find_follow(Arena *scratch, Sets *sets) {
    const Grammar *grammar = sets->grammar;
    IntVector *heirs = NEW_ARRAY(scratch, IntVector, grammar->symbols.count);
    bitset_add(sets->follow[grammar->terminal_count], END_OF_FILE);
    for (int index = 0; index < grammar->rules.count; index++) {
        const IntVector *right = &grammar->rules.items[index].right;
        for (int i = 0; i < right->count; i++) {
            if (sets_add_first(sets, right->items + i + 1, right->count - i - 1,
                               sets->follow[right->items[i]])) {
                PUSH(scratch, heirs[grammar->rules.items[index].left], right->items[i]);
            }
        }
    }
    propagate(scratch, sets->follow, heirs, grammar->symbols.count);
}

// A group that several alternatives share belongs to none.
static void find_owners(Arena *scratch, Sets *sets) {
    const Grammar *grammar = sets->grammar;
    bool *is_seen = NEW_ARRAY(scratch, bool, grammar->symbols.count);
    for (int i = 0; i < grammar->alternatives.count; i++) {
        const Alternative *alternative = &grammar->alternatives.items[i];
        for (int j = 0; j < alternative->elements.count; j++) {
            int symbol = alternative->elements.items[j].symbol;
            if (grammar_is_group(grammar, symbol)) {
                sets->owner[symbol] = is_seen[symbol] ? -1 : i;
                is_seen[symbol] = true;
            }
        }
    }
}

const Sets *sets_build(Arena *arena, const Grammar *grammar) {
    int count = grammar->symbols.count;
    Sets *sets = NEW(arena, Sets);
    *sets = (Sets){.grammar = grammar,
                   .rules_of = NEW_ARRAY(arena, IntVector, count),
                   .nullable = NEW_ARRAY(arena, bool, count),
                   .first = NEW_ARRAY(arena, Bitset, count),
                   .follow = NEW_ARRAY(arena, Bitset, count),
                   .shortest_rule = NEW_ARRAY(arena, int, count),
                   .shortest_length = NEW_ARRAY(arena, int, count),
                   .owner = NEW_ARRAY(arena, int, count)};
    for (int symbol = 0; symbol < count; symbol++) {
        sets->owner[symbol] = -1;
        sets->first[symbol] = bitset_new(arena, grammar->terminal_count);
        sets->follow[symbol] = bitset_new(arena, grammar->terminal_count);
    }
    for (int rule = 0; rule < grammar->rules.count; rule++) {
        PUSH(arena, sets->rules_of[grammar->rules.items[rule].left], rule);
    }
    Arena *scratch = arena_like(arena);
    find_shortest(scratch, sets);
    find_first(scratch, sets);
    find_follow(scratch, sets);
    find_owners(scratch, sets);
    arena_free(scratch);
    return sets;
}

bool sets_add_first(const Sets *sets, const int *symbols, int count, Bitset into) {
    for (int i = 0; i < count; i++) {
        bitset_unite(into, sets->first[symbols[i]]);
        if (!sets->nullable[symbols[i]]) {
            return false;
        }
    }
    return true;
}

void sets_add_shortest(Arena *arena, const Sets *sets, int symbol, int longest, IntVector *tokens) {
    IntVector pending = {0};
    PUSH(arena, pending, symbol);
    while (pending.count > 0) {
        int next = POP(pending);
        if (sets->shortest_rule[next] < 0 || sets->shortest_length[next] > longest) {
            PUSH(arena, *tokens, next);
        } else if (!sets->nullable[next]) {
            const IntVector *right = &sets->grammar->rules.items[sets->shortest_rule[next]].right;
            for (int i = right->count - 1; i >= 0; i--) {
                PUSH(arena, pending, right->items[i]);
            }
        }
    }
}

int sets_find_large_empty(Arena *arena, const Sets *sets, int most) {
    int *sizes = NEW_ARRAY(arena, int, sets->grammar->symbols.count); // 0 until known.
    IntVector pending = {0};
    for (int symbol = 0; symbol < sets->grammar->symbols.count; symbol++) {
        if (sets->nullable[symbol]) {
            PUSH(arena, pending, symbol);
        }
    }
    while (pending.count > 0) {
        int symbol = LAST(pending);
        int height = pending.count;
        const IntVector *right = &sets->grammar->rules.items[sets->shortest_rule[symbol]].right;
        int size = 1;
        for (int i = 0; i < right->count && size <= most; i++) {
            size += sizes[right->items[i]];
            if (sizes[right->items[i]] == 0) {
                PUSH(arena, pending, right->items[i]);
            }
        }
        if (size > most) {
            return symbol;
        }
        if (pending.count == height) {
            sizes[POP(pending)] = size;
        }
    }
    return -1;
}
