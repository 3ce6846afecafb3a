// Cuts the code points at every end of a range, and refines one class of all the pieces by each
// set in turn.
#include "lexer/alphabet.h"

#include "support/interner.h"

enum { MAX_ALPHABET_WORK = 20000000 };

static IntVector find_cuts(Arena *arena, const Nfa *nfa) {
    static const int fixed[] = {0, FIRST_SURROGATE, LAST_SURROGATE + 1, MAX_CODE_POINT + 1};
    IntVector cuts = {0};
    for (int i = 0; i < COUNT_OF(fixed); i++) {
        PUSH(arena, cuts, fixed[i]);
    }
    for (int i = 0; i < nfa->sets.count; i++) {
        const CodeSet *set = &nfa->sets.items[i];
        for (int j = 0; j < set->count; j++) {
            PUSH(arena, cuts, (int)set->items[j].first);
            PUSH(arena, cuts, (int)set->items[j].last + 1);
        }
    }
    vector_sort_unique(&cuts);
    return cuts;
}

static bool is_surrogate(int code) {
    return code >= FIRST_SURROGATE && code <= LAST_SURROGATE;
}

static IntVector pieces_of(Arena *arena, const IntVector *cuts, const CodeSet *set) {
    IntVector pieces = {0};
    int piece = 0;
    for (int i = 0; i < set->count; i++) {
        for (int end = cuts->count; piece < end;) {
            int middle = (piece + end) / 2;
            if (cuts->items[middle] < (int)set->items[i].first) {
                piece = middle + 1;
            } else {
                end = middle;
            }
        }
        for (; cuts->items[piece] <= (int)set->items[i].last; piece++) {
            if (!is_surrogate(cuts->items[piece])) {
                PUSH(arena, pieces, piece);
            }
        }
    }
    return pieces;
}

int alphabet_build(Arena *arena, const Nfa *nfa, Alphabet *alphabet) {
    IntVector cuts = find_cuts(arena, nfa);
    int *class_of = NEW_ARRAY(arena, int, cuts.count);
    IntVector *members = alphabet->classes_of = NEW_ARRAY(arena, IntVector, nfa->sets.count);
    IntVector split_into = {0}; // By class: the class that the latest set has split from it.
    PUSH(arena, split_into, 0);
    int work = 0;
    for (int set = 0; set < nfa->sets.count; set++) {
        members[set] = pieces_of(arena, &cuts, &nfa->sets.items[set]);
        work += members[set].count;
        if (work > MAX_ALPHABET_WORK) {
            return set;
        }
        int first_new = split_into.count;
        for (int i = 0; i < members[set].count; i++) {
            int *class = &class_of[members[set].items[i]];
            if (split_into.items[*class] < first_new) {
                split_into.items[*class] = split_into.count;
                PUSH(arena, split_into, 0);
            }
            *class = split_into.items[*class];
        }
    }
    Interner numbers = {.arena = arena};
    for (int piece = 0; piece < cuts.count - 1; piece++) {
        if (!is_surrogate(cuts.items[piece])) {
            class_of[piece] = interner_add(&numbers, &class_of[piece], sizeof(int));
            if (class_of[piece] == alphabet->classes.count) {
                PUSH(arena, alphabet->classes, (CodeSet){0});
            }
            code_set_append(arena, &alphabet->classes.items[class_of[piece]],
                            (uint32_t)cuts.items[piece], (uint32_t)cuts.items[piece + 1] - 1);
        }
    }
    for (int set = 0; set < nfa->sets.count; set++) {
        for (int i = 0; i < members[set].count; i++) {
            members[set].items[i] = class_of[members[set].items[i]];
        }
        vector_sort_unique(&members[set]);
    }
    return -1;
}
