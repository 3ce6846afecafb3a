#include "textbook/analysis/token_automata.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_WORK = 5000000 };

int token_find(const Exercise *exercise, const char *name) {
    const Lexicon *lexicon = exercise->front_end->model.lexicon;
    int found = 0;
    for (int i = lexicon->tokens.count - 1; i > 0; i--) {
        const Token *token = &lexicon->tokens.items[i];
        if (strcmp(token->name, name) == 0 || strcmp(token_title(exercise, i), name) == 0) {
            return i;
        }
        found = token->text && strcmp(token->text, name) == 0 ? i : found;
    }
    return found;
}

const char *token_title(const Exercise *exercise, int token) {
    return exercise->grammar ? exercise_symbol(exercise, token)
                             : exercise->front_end->model.lexicon->tokens.items[token].name;
}

typedef struct {
    CodeSet on;
    IntVector reached;
} Column;

typedef VECTOR(Column) Columns;

// Parts the characters, so that all of a column lead to the same states.
static void refine(Arena *arena, Columns *columns, const Move *move) {
    CodeSet rest = move->on;
    for (int i = columns->count - 1; i >= 0; i--) {
        Column shared = {code_set_intersection(arena, columns->items[i].on, rest), {0}};
        if (shared.on.count == 0) {
            continue;
        }
        for (int j = 0; j < columns->items[i].reached.count; j++) {
            PUSH(arena, shared.reached, columns->items[i].reached.items[j]);
        }
        PUSH(arena, shared.reached, move->to);
        rest = code_set_difference(arena, rest, shared.on);
        columns->items[i].on = code_set_difference(arena, columns->items[i].on, shared.on);
        if (columns->items[i].on.count == 0) {
            columns->items[i] = shared;
        } else {
            PUSH(arena, *columns, shared);
        }
    }
    if (rest.count > 0) {
        PUSH(arena, *columns, (Column){rest, {0}});
        PUSH(arena, LAST(*columns).reached, move->to);
    }
}

typedef struct {
    Arena *arena;
    TokenAutomata *all;
    IntVector *moves_of; // By state of the NFA.
    Interner known;
} Subsetter;

static int state_of_closure(Subsetter *subsetter, IntVector reached) {
    Arena *arena = subsetter->arena;
    const FiniteAutomaton *nfa = &subsetter->all->nfa;
    Bitset members = bitset_new(arena, nfa->accepts.count);
    IntVector pending = {0};
    for (int i = 0; i < reached.count; i++) {
        PUSH(arena, pending, reached.items[i]);
    }
    while (pending.count > 0) {
        int state = POP(pending);
        for (int i = 0; !bitset_has(members, state) && i < subsetter->moves_of[state].count; i++) {
            const Move *move = &nfa->moves.items[subsetter->moves_of[state].items[i]];
            if (move->is_empty) {
                PUSH(arena, pending, move->to);
            }
        }
        bitset_add(members, state);
    }
    int state = interner_add(&subsetter->known, members.words,
                             (size_t)members.word_count * sizeof *members.words);
    if (state == subsetter->all->subsets.count) {
        bool accepts = false;
        PUSH(arena, subsetter->all->subsets, (IntVector){0});
        FOR_EACH_MEMBER(member, members) {
            PUSH(arena, LAST(subsetter->all->subsets), member);
            accepts |= nfa->accepts.items[member];
        }
        finite_add_state(arena, &subsetter->all->dfa, accepts);
    }
    return state;
}

static int by_first_character(const void *left, const void *right) {
    return (int)((const Column *)left)->on.items[0].first -
           (int)((const Column *)right)->on.items[0].first;
}

// False past the limit.
static bool construct_subsets(Arena *arena, TokenAutomata *all) {
    const FiniteAutomaton *nfa = &all->nfa;
    Subsetter subsetter = {
        arena, all, NEW_ARRAY(arena, IntVector, nfa->accepts.count), {.arena = arena}};
    for (int i = 0; i < nfa->moves.count; i++) {
        PUSH(arena, subsetter.moves_of[nfa->moves.items[i].from], i);
    }
    state_of_closure(&subsetter, (IntVector){&(int){0}, 1, 0});
    long work = 0;
    for (int state = 0; state < all->subsets.count; state++) {
        Columns columns = {0};
        for (int i = 0; i < all->subsets.items[state].count; i++) {
            const IntVector *moves = &subsetter.moves_of[all->subsets.items[state].items[i]];
            for (int j = 0; j < moves->count && work < MAX_WORK; j++) {
                const Move *move = &nfa->moves.items[moves->items[j]];
                work += move->is_empty ? 0 : (columns.count + 1L) * (move->on.count + 1);
                refine(arena, &columns, move);
            }
        }
        if (columns.count > 1) {
            qsort(columns.items, (size_t)columns.count, sizeof(Column), by_first_character);
        }
        for (int i = 0; i < columns.count; i++) {
            vector_sort_unique(&columns.items[i].reached);
            int target = state_of_closure(&subsetter, columns.items[i].reached);
            PUSH(arena, all->dfa.moves, (Move){state, target, false, columns.items[i].on});
            PUSH(arena, all->reached, columns.items[i].reached);
        }
        if (all->subsets.count > MAX_SHOWN_STATES || all->dfa.moves.count > MAX_SHOWN_MOVES ||
            work >= MAX_WORK) {
            return false;
        }
    }
    return true;
}

// The moves of a state of the DFA, from `*at` on, as moves between groups.
static void add_group_moves(Arena *arena, const FiniteAutomaton *dfa, const int *groups, int state,
                            int *at, FiniteAutomaton *into) {
    for (int first = into->moves.count;
         *at < dfa->moves.count && dfa->moves.items[*at].from == state; ++*at) {
        Move move = dfa->moves.items[*at];
        finite_add_move(arena, into, first, (Move){groups[state], groups[move.to], false, move.on});
    }
}

// States stay together if each character takes them to the same group. `minimal` gets the moves of
// the first state of each, which are those of all once nothing is split.
static Partition split_groups(Arena *arena, TokenAutomata *all, Partition old) {
    Interner habits = {.arena = arena};
    Partition split = {NEW_ARRAY(arena, int, all->dfa.accepts.count), 0};
    FiniteAutomaton *minimal = &all->minimal;
    minimal->accepts.count = minimal->moves.count = 0;
    IntVector key = {0};
    for (int state = 0, at = 0; state < all->dfa.accepts.count; state++) {
        int first = minimal->moves.count;
        add_group_moves(arena, &all->dfa, old.groups, state, &at, minimal);
        key.count = 0;
        PUSH(arena, key, old.groups[state]);
        for (int i = first; i < minimal->moves.count; i++) {
            const Move *move = &minimal->moves.items[i];
            PUSH(arena, key, -1 - move->to);
            for (int j = 0; j < move->on.count; j++) {
                PUSH(arena, key, (int)move->on.items[j].first);
                PUSH(arena, key, (int)move->on.items[j].last);
            }
        }
        split.groups[state] = interner_add(&habits, key.items, (size_t)key.count * sizeof(int));
        if (split.groups[state] < split.count) {
            minimal->moves.count = first;
        } else {
            split.count = finite_add_state(arena, minimal, all->dfa.accepts.items[state]) + 1;
        }
    }
    return split;
}

TokenAutomata token_automata_build(const Exercise *exercise, int token) {
    Arena *arena = exercise->arena;
    TokenAutomata all = {.token = token};
    const Regex *regex = exercise->front_end->model.lexicon->tokens.items[token].regex;
    all.is_past_limit =
        !finite_add_thompson(arena, &all.nfa, regex) || !construct_subsets(arena, &all);
    if (all.is_past_limit) {
        return all;
    }
    Partition next = {NEW_ARRAY(arena, int, all.dfa.accepts.count), 1};
    for (int state = 0; state < all.dfa.accepts.count; state++) {
        next.groups[state] = all.dfa.accepts.items[state] != all.dfa.accepts.items[0];
        next.count = next.groups[state] ? 2 : next.count;
    }
    do {
        PUSH(arena, all.rounds, next);
        next = split_groups(arena, &all, next);
        all.is_past_limit = (long)all.rounds.count * all.dfa.moves.count > MAX_WORK / 10;
    } while (next.count > LAST(all.rounds).count && !all.is_past_limit);
    return all;
}
