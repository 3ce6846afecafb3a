#include "textbook/analysis/state_steps.h"

#include "support/text.h"

enum { MAX_NAMED = 4 };

StateSteps state_steps_new(const Analysis *analysis) {
    Arena *arena = analysis->exercise->arena;
    const Automaton *automaton = analysis->automaton;
    StateSteps steps = {analysis, NEW_ARRAY(arena, Closure, automaton->states.count),
                        NEW_ARRAY(arena, IntVector, automaton->states.count)};
    for (int state = 0; state < automaton->states.count; state++) {
        steps.closures[state] = automaton_closure(arena, automaton, state);
        for (int i = 0; i < automaton->states.items[state].transitions.count; i++) {
            PUSH(arena, steps.sources[automaton->states.items[state].transitions.items[i].target],
                 state);
        }
    }
    return steps;
}

// Adds a step if `offered` has anything that `known` lacks; without lookaheads, if it is the first.
static bool add_step(Arena *arena, ItemSteps *into, Item item, Bitset known, Bitset offered) {
    Bitset fresh = known.words ? bitset_copy(arena, known) : known;
    if (known.words) {
        bitset_clear(fresh);
    }
    if (known.words ? !bitset_unite_except(fresh, offered, known) : into->count > 0) {
        return false;
    }
    if (known.words) {
        bitset_unite(known, fresh);
    }
    PUSH(arena, *into, (ItemStep){item, fresh, NULL});
    return true;
}

static Bitset no_lookaheads(const Exercise *exercise, ClosureItem like) {
    return like.lookahead.words ? bitset_new(exercise->arena, exercise->grammar->terminal_count)
                                : (Bitset){0};
}

static void work_kernel_item(const StateSteps *steps, int state, ClosureItem own, ItemSteps *into) {
    const Exercise *exercise = steps->analysis->exercise;
    Bitset known = no_lookaheads(exercise, own);
    if (state == 0 && add_step(exercise->arena, into, own.item, known, own.lookahead)) {
        LAST(*into).reason = "the start";
    }
    for (int i = 0; i < steps->sources[state].count; i++) {
        int source = steps->sources[state].items[i];
        const ClosureItem *before = steps->closures[source].items;
        while (before->item.rule != own.item.rule || before->item.dot != own.item.dot - 1) {
            before++;
        }
        if (add_step(exercise->arena, into, own.item, known, before->lookahead)) {
            LAST(*into).reason =
                arena_format(exercise->arena, "from state %d, with the dot moved over %s", source,
                             exercise_symbol(exercise, item_next(exercise->grammar, before->item)));
        }
    }
}

// What an item gives the rules of the nonterminal after its dot. Returns whether that is news.
static bool work_caller(const Exercise *exercise, Item caller, Bitset own, Bitset known,
                        ItemSteps *into) {
    Arena *arena = exercise->arena;
    const IntVector *right = &exercise->grammar->rules.items[caller.rule].right;
    const int *rest = right->items + caller.dot + 1;
    int length = right->count - caller.dot - 1;
    Bitset first = bitset_new(arena, exercise->grammar->terminal_count);
    bool passes_on = sets_add_first(exercise->sets, rest, length, first);
    int count = into->count;
    for (int pass = 0; pass <= passes_on; pass++) {
        if (add_step(arena, into, caller, known, pass ? own : first)) {
            const char *text = exercise_symbols(exercise, rest, length);
            LAST(*into).reason = arena_format(
                arena, "closure of %s%s", exercise_item(exercise, caller.rule, caller.dot),
                !known.words ? ""
                : !pass      ? arena_format(arena, ", with FIRST(%s)", text)
                : length > 0 ? arena_format(arena, ", with its lookaheads, as %s is nullable", text)
                             : ", with its lookaheads");
        }
    }
    return into->count > count;
}

ItemSteps state_steps_of(const StateSteps *steps, int state) {
    const Exercise *exercise = steps->analysis->exercise;
    const Grammar *grammar = exercise->grammar;
    Arena *arena = exercise->arena;
    const Closure *closure = &steps->closures[state];
    int kernel_count = steps->analysis->automaton->states.items[state].kernel.count;
    // All the rules of a nonterminal get the same, so these are by nonterminal of the closure.
    Interner lefts = {.arena = arena};
    Bitset *known = NEW_ARRAY(arena, Bitset, closure->count);
    ItemSteps *causes = NEW_ARRAY(arena, ItemSteps, closure->count);
    int *group = NEW_ARRAY(arena, int, closure->count);
    for (int i = kernel_count; i < closure->count; i++) {
        group[i] = interner_add(&lefts, &grammar->rules.items[closure->items[i].item.rule].left,
                                sizeof(int));
        known[group[i]] =
            known[group[i]].words ? known[group[i]] : no_lookaheads(exercise, closure->items[i]);
    }
    for (bool again = true; again;) {
        again = false;
        for (int i = 0; i < closure->count; i++) {
            ClosureItem caller = closure->items[i];
            int called =
                interner_find(&lefts, &(int){item_next(grammar, caller.item)}, sizeof(int));
            again |=
                called >= 0 && work_caller(exercise, caller.item,
                                           i < kernel_count ? caller.lookahead : known[group[i]],
                                           known[called], &causes[called]);
        }
    }
    ItemSteps all = {0};
    for (int i = 0; i < closure->count; i++) {
        ClosureItem item = closure->items[i];
        ItemSteps own = {0};
        bool is_sibling = i > kernel_count && group[i] == group[i - 1];
        if (i < kernel_count) {
            work_kernel_item(steps, state, item, &own);
        } else if (!is_sibling) {
            own = causes[group[i]];
        }
        for (int j = 0; j < own.count; j++) {
            PUSH(arena, all, (ItemStep){item.item, own.items[j].lookaheads, own.items[j].reason});
        }
        if (own.count == 0) {
            PUSH(arena, all,
                 (ItemStep){item.item, item.lookahead,
                            is_sibling ? "likewise" : "nothing can follow it"});
        }
    }
    return all;
}

const char *state_items_text(const Analysis *analysis, int state, int symbol) {
    const Exercise *exercise = analysis->exercise;
    Closure closure = automaton_closure(exercise->arena, analysis->automaton, state);
    int end = symbol < 0 ? analysis->automaton->states.items[state].kernel.count : closure.count;
    Text text = {.arena = exercise->arena};
    int count = 0;
    for (int i = 0; i < end; i++) {
        ClosureItem item = closure.items[i];
        if ((symbol < 0 || item_next(exercise->grammar, item.item) == symbol) &&
            count++ < MAX_NAMED) {
            text_format(&text, "%s[%s", count > 1 ? " " : "",
                        exercise_item(exercise, item.item.rule, item.item.dot));
            if (analysis->method == LR1 && symbol < 0) {
                text_format(&text, " , %s", exercise_set(exercise, item.lookahead));
            }
            text_add(&text, "]");
        }
    }
    if (count > MAX_NAMED) {
        text_format(&text, " and %d more", count - MAX_NAMED);
    }
    return text_string(&text);
}

const char *state_reduction_scope(const Analysis *analysis, int rule) {
    const Exercise *exercise = analysis->exercise;
    const Rule *whole = &exercise->grammar->rules.items[rule];
    const char *item = exercise_item(exercise, rule, whole->right.count);
    const char *scope =
        rule == 0                 ? "the end of the input"
        : analysis->method == LR0 ? "every terminal"
        : analysis->method == SLR
            ? arena_format(exercise->arena, "FOLLOW(%s)", exercise_symbol(exercise, whole->left))
            : "its lookaheads";
    return arena_format(exercise->arena, "[%s] is complete, and %s on %s", item,
                        rule == 0 ? "accepts" : "reduces", scope);
}
