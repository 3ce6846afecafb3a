#include "textbook/analysis/two_trees.h"

#include "conflicts/causes.h"
#include "textbook/analysis/method_table.h"

enum { MAX_TRIED = 10, STEPS_FOR_ALL = 2000000, MAX_NODES = 2000 };

// Adds the steps of a symbol's shortest sentence. False if there is none, or it takes too many.
static bool add_shortest(const Exercise *exercise, int symbol, int depth, IntVector *steps) {
    int rule = exercise->sets->shortest_rule[symbol];
    if (rule < 0 || depth + steps->count > MAX_NODES) {
        PUSH(exercise->arena, *steps, leaf_step(symbol));
        return grammar_is_terminal(exercise->grammar, symbol);
    }
    const IntVector *right = &exercise->grammar->rules.items[rule].right;
    for (int i = 0; i < right->count; i++) {
        if (!add_shortest(exercise, right->items[i], depth + 1, steps)) {
            return false;
        }
    }
    PUSH(exercise->arena, *steps, rule);
    return true;
}

// The search leaves nonterminals as leaves, and has S' for a root.
static bool spell_out(const Exercise *exercise, const Derivation *sketch, Derivation *tree) {
    IntVector steps = {0};
    for (int i = 0; i < sketch->count - 1; i++) {
        if (sketch->items[i].rule >= 0) {
            PUSH(exercise->arena, steps, sketch->items[i].rule);
        } else if (!add_shortest(exercise, sketch->items[i].symbol, 0, &steps)) {
            return false;
        }
    }
    *tree = derivation_build(exercise->arena, exercise->grammar, exercise->grammar, steps);
    return true;
}

TwoTrees two_trees_find(const Exercise *exercise) {
    Analysis analysis = analysis_build(exercise, LALR);
    if (analysis.conflicts.count > 0) {
        Analysis canonical = analysis_build(exercise, LR1);
        analysis = canonical.is_past_limit ? analysis : canonical;
    }
    TwoTrees found = {.has_conflicts = analysis.conflicts.count > 0};
    if (!found.has_conflicts) {
        return found;
    }
    Arena *scratch = arena_like(exercise->arena);
    Parser parser = {.grammar = exercise->grammar,
                     .automaton = analysis.automaton,
                     .conflicts = analysis.conflicts};
    Causes causes = causes_find(scratch, exercise->grammar, &parser);
    int count = causes.list.count < MAX_TRIED ? causes.list.count : MAX_TRIED;
    for (int i = 0; i < count && !found.is_found; i++) {
        Cause *cause = &causes.list.items[i];
        causes_seek_ambiguity(&causes, cause, STEPS_FOR_ALL / (count + 1));
        found.is_found = cause->is_ambiguous &&
                         spell_out(exercise, &cause->readings[0].tree, &found.trees[0]) &&
                         spell_out(exercise, &cause->readings[1].tree, &found.trees[1]);
    }
    arena_free(scratch);
    if (found.is_found) {
        found.sentence = derivation_tokens(exercise->arena, exercise->sets, &found.trees[0], 0,
                                           found.trees[0].count);
    }
    return found;
}
