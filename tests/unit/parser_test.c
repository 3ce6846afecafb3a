#include <string.h>

#include "conflicts/causes.h"
#include "conflicts/rivals.h"
#include "grammars.h"
#include "naive.h"
#include "support/interner.h"
#include "textbook/analysis/method_table.h"

static const Parser *parser_of(Arena *arena, const Exercise *exercise) {
    return parser_build(arena, exercise->grammar, NULL, fixture_diagnostics(arena, ""));
}

static void sets_and_counts_are_those_of_the_definitions(void **state) {
    uint64_t seed = 4;
    for (int round = 0; round < 1500; round++) {
        const Exercise *exercise = grammars_random_reduced(*state, &seed);
        Naive naive = naive_analyse(*state, exercise->grammar);
        for (int i = 0; i < exercise->nonterminals.count; i++) {
            int symbol = exercise->nonterminals.items[i];
            assert_int_equal(exercise->sets->nullable[symbol], naive.nullable[symbol]);
            assert_int_equal(exercise->sets->first[symbol].words[0], naive.first[symbol]);
            assert_int_equal(exercise->sets->follow[symbol].words[0], naive.follow[symbol]);
        }
        for (Method method = LL1; method < METHOD_COUNT; method++) {
            Analysis analysis = analysis_build(exercise, method);
            assert_int_equal(analysis.automaton ? analysis.automaton->states.count : 0,
                             naive.states[method]);
            assert_int_equal(analysis.conflicts.count, naive.conflicts[method]);
        }
    }
}

static bool accepts(Arena *arena, const Parser *parser, int start, const char *word) {
    const Grammar *grammar = parser->grammar;
    IntVector stack = {0};
    PUSH(arena, stack, start);
    for (;;) {
        const ActionRow *row = &parser->actions[LAST(stack)];
        Action action = {0, row->default_rule ? ACTION_REDUCE : ACTION_FORBID, row->default_rule};
        for (int i = 0; i < row->listed.count; i++) {
            char letter = grammar->symbols.items[row->listed.items[i].terminal].name[0];
            action = letter == (*word ? *word : '$') ? row->listed.items[i] : action;
        }
        if (action.kind == ACTION_SHIFT) {
            PUSH(arena, stack, action.value);
            word++;
        } else if (action.kind == ACTION_REDUCE) {
            const Rule *rule = &grammar->rules.items[action.value];
            stack.count -= rule->right.count;
            PUSH(arena, stack, automaton_target(parser->automaton, LAST(stack), rule->left));
        } else {
            return action.kind == ACTION_ACCEPT;
        }
    }
}

static void every_lr1_grammar_is_accepted_with_its_language(void **state) {
    uint64_t seed = 5;
    int split = 0;
    int inlined = 0;
    for (int round = 0; round < 3000; round++) {
        Arena *arena = arena_like(*state);
        const Exercise *exercise = grammars_random_reduced(arena, &seed);
        Naive naive = naive_analyse(arena, exercise->grammar);
        const Parser *parser = parser_of(arena, exercise);
        if (naive.conflicts[LR1] == 0) {
            assert_int_equal(parser->conflicts.count, 0);
            assert_ptr_equal(parser->grammar, exercise->grammar);
            assert_in_range(parser->automaton->states.count, naive.states[LALR],
                            naive.states[naive.conflicts[LALR] == 0 ? LALR : LR1]);
        }
        bool is_split = naive.conflicts[LR1] == 0 && naive.conflicts[LALR] > 0;
        bool is_inlined = naive.conflicts[LR1] > 0 && parser->conflicts.count == 0;
        if (is_split || is_inlined || (parser->conflicts.count == 0 && round % 20 == 0)) {
            Bitset sentences = grammars_short_sentences(arena, exercise->grammar);
            for (int number = 0; number < MOST_WORDS; number++) {
                assert_int_equal(accepts(arena, parser, 0, grammars_word(arena, number)),
                                 bitset_has(sentences, number));
            }
        }
        split += is_split;
        inlined += is_inlined;
        arena_free(arena);
    }
    assert_true(split >= 50);
    assert_true(inlined >= 20);
}

// The grammar in which `symbol` is the start.
static const Grammar *starting_at(Arena *arena, const Grammar *grammar, int symbol) {
    Grammar *copy = arena_copy(arena, grammar, sizeof *grammar);
    copy->rules.items =
        arena_copy(arena, grammar->rules.items, (size_t)grammar->rules.count * sizeof(Rule));
    copy->rules.items[0].right.items = arena_copy(arena, &symbol, sizeof symbol);
    return copy;
}

static void a_root_has_its_language_and_changes_no_other(void **state) {
    uint64_t seed = 7;
    int count = 0;
    for (int round = 0; round < 1500; round++) {
        Arena *arena = arena_like(*state);
        const Grammar *plain = grammars_random_reduced(arena, &seed)->grammar;
        Grammar *rooted = arena_copy(arena, plain, sizeof *plain);
        bool is_each_lr1 = true;
        for (int symbol = plain->terminal_count + 1; symbol < plain->symbols.count; symbol++) {
            PUSH(arena, rooted->roots, (Root){.symbol = symbol});
            is_each_lr1 &=
                naive_analyse(arena, starting_at(arena, plain, symbol)).conflicts[LR1] == 0;
        }
        const Parser *parser = parser_build(arena, rooted, NULL, fixture_diagnostics(arena, ""));
        assert_true(parser->conflicts.count == 0 || !is_each_lr1);
        for (int root = -1;
             root < rooted->roots.count && parser->conflicts.count == 0 && rooted->roots.count > 1;
             root++) {
            const Grammar *alone =
                root < 0 ? plain : starting_at(arena, plain, rooted->roots.items[root].symbol);
            Bitset sentences = grammars_short_sentences(arena, alone);
            for (int number = 0; number < MOST_WORDS / 4; number++) {
                assert_int_equal(accepts(arena, parser, root < 0 ? 0 : parser_root_state(root),
                                         grammars_word(arena, number)),
                                 bitset_has(sentences, number));
            }
            count++;
        }
        arena_free(arena);
    }
    assert_true(count > 300);
}

// Whether some choice among the actions that Prefer leaves open accepts the word.
static bool may_accept(Arena *arena, const Automaton *automaton, IntVector stack, const char *word,
                       int steps) {
    const Grammar *grammar = automaton->sets->grammar;
    int terminal = 0;
    while (terminal < grammar->terminal_count &&
           grammar->symbols.items[terminal].name[0] != (*word ? *word : '$')) {
        terminal++;
    }
    if (terminal == grammar->terminal_count || steps == 0) {
        return false;
    }
    Conflict cell = table_cell(arena, automaton, LAST(stack), terminal);
    Deciders deciders = {NEW_ARRAY(arena, bool, grammar->alternatives.count),
                         NEW_ARRAY(arena, bool, grammar->preferences.count)};
    if (verdict_of(arena, automaton, &cell, &deciders) == VERDICT_CONFLICT &&
        memchr(deciders.preferences, true, (size_t)grammar->preferences.count)) {
        return false; // It is half decided, and inlining may rightly apply that half.
    }
    for (int i = cell.shifts ? -1 : 0; i < cell.rules.count; i++) {
        int action = i < 0 ? VERDICT_SHIFT : cell.rules.items[i];
        if (cell.verdict != VERDICT_CONFLICT && cell.verdict != action) {
            continue;
        }
        const Rule *rule = i < 0 ? NULL : &grammar->rules.items[action];
        IntVector next = {0};
        for (int j = 0; j < stack.count - (rule ? rule->right.count : 0); j++) {
            PUSH(arena, next, stack.items[j]);
        }
        PUSH(arena, next, automaton_target(automaton, LAST(next), rule ? rule->left : terminal));
        if (action == 0 || may_accept(arena, automaton, next, word + !rule, steps - 1)) {
            return true;
        }
    }
    return false;
}

// Lines for some of the pairs that are in conflict as written, so that inlining must do the rest.
static const Grammar *with_preferences(Arena *arena, const Exercise *exercise, uint64_t *seed) {
    Grammar *grammar = arena_copy(arena, exercise->grammar, sizeof *grammar);
    Analysis analysis = analysis_build(exercise, LR1);
    Interner pairs = {.arena = arena};
    for (int i = 0; i < analysis.conflicts.count; i++) {
        RivalsList list = rivals_in(arena, analysis.automaton, &analysis.conflicts.items[i]);
        for (int j = 0; j < list.count; j++) {
            int pair[] = {grammar->rules.items[list.items[j].ending.rule].alternative,
                          grammar->rules.items[list.items[j].other.rule].alternative};
            int key[] = {pair[pair[0] > pair[1]], pair[pair[0] <= pair[1]]};
            int known = pairs.keys.count;
            int choice = fixture_random(seed, 3);
            if (interner_add(&pairs, key, sizeof key) == known && key[0] >= 0 && key[0] != key[1] &&
                choice < 2) {
                PUSH(arena, grammar->preferences, (Preference){key[choice], key[!choice], {0, 0}});
            }
        }
    }
    return grammar;
}

static void prefer_takes_only_sentences_and_means_the_same_inlined(void **state) {
    uint64_t seed = 9;
    int counts[2] = {0, 0};
    int narrowed = 0;
    for (int round = 0; round < 1500; round++) {
        Arena *arena = arena_like(*state);
        const Grammar *grammar =
            with_preferences(arena, grammars_random_reduced(arena, &seed), &seed);
        const Parser *parser =
            grammar->preferences.count > 0
                ? parser_build(arena, grammar, NULL, fixture_diagnostics(arena, ""))
                : NULL;
        if (parser && parser->conflicts.count == 0) {
            int start = 0;
            const Automaton *lr1 =
                automaton_build(arena, sets_build(arena, grammar), METHOD_LR1, &start);
            Bitset sentences = grammars_short_sentences(arena, grammar);
            bool is_inlined = parser->grammar != grammar;
            bool is_narrowed = false;
            for (int number = 0; number < MOST_WORDS / 4; number++) {
                const char *word = grammars_word(arena, number);
                bool is_taken = accepts(arena, parser, 0, word);
                bool is_due =
                    may_accept(arena, lr1, (IntVector){&start, 1, 1}, word, is_inlined ? 16 : 1000);
                assert_true(!is_taken || bitset_has(sentences, number));
                assert_true(is_inlined || is_taken == is_due);
                is_narrowed |= is_due && !is_taken;
            }
            narrowed += is_narrowed;
            counts[is_inlined]++;
        }
        arena_free(arena);
    }
    // Inlining can bring two named alternatives together in one more place, but that is rare.
    assert_true(narrowed <= counts[true] / 30);
    assert_true(counts[false] > 50);
    assert_true(counts[true] > 50);
}

static void only_the_states_in_conflict_are_split(void **state) {
    const Exercise *exercise = grammars_bnf(
        *state, "S -> a X d | b Y d | a Y e | b X e | f Z d | g Z e\nX -> c\nY -> c\nZ -> h h h");
    int lalr = analysis_build(exercise, LALR).automaton->states.count;
    assert_int_equal(analysis_build(exercise, LR1).automaton->states.count, lalr + 4);
    assert_int_equal(parser_of(*state, exercise)->automaton->states.count, lalr + 1);
}

static void assert_is_a_tree_of(Arena *arena, const Grammar *grammar, const Derivation *tree) {
    assert_int_equal(LAST(*tree).rule, 0);
    assert_int_equal(LAST(*tree).first, 0);
    for (int node = 0; node < tree->count; node++) {
        if (tree->items[node].rule >= 0) {
            const IntVector *right = &grammar->rules.items[tree->items[node].rule].right;
            IntVector children = derivation_children(arena, tree, node);
            assert_int_equal(children.count, right->count);
            for (int i = 0; i < children.count; i++) {
                assert_int_equal(tree->items[children.items[i]].symbol, right->items[i]);
            }
        }
    }
}

// Writes the leaves out too, so that two trees differ only if their steps do.
static void add_full_steps(Arena *arena, const Sets *sets, int symbol, int rule, IntVector *steps) {
    if (rule < 0 && !grammar_is_terminal(sets->grammar, symbol)) {
        rule = sets->shortest_rule[symbol];
        for (int i = 0; i < sets->grammar->rules.items[rule].right.count; i++) {
            add_full_steps(arena, sets, sets->grammar->rules.items[rule].right.items[i], -1, steps);
        }
    }
    PUSH(arena, *steps, rule < 0 ? leaf_step(symbol) : rule);
}

static bool are_equal(IntVector a, IntVector b) {
    return a.count == b.count &&
           (a.count == 0 || memcmp(a.items, b.items, (size_t)a.count * sizeof(int)) == 0);
}

static void assert_is_an_example(Arena *arena, const Sets *sets, const Cause *cause) {
    IntVector sentences[2];
    IntVector starts[2];
    IntVector steps[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        const Derivation *tree = &cause->readings[side].tree;
        assert_is_a_tree_of(arena, sets->grammar, tree);
        sentences[side] = derivation_tokens(arena, sets, tree, 0, tree->count);
        starts[side] = derivation_tokens(arena, sets, tree, 0, cause->parting);
        for (int node = 0; node < tree->count; node++) {
            add_full_steps(arena, sets, tree->items[node].symbol, tree->items[node].rule,
                           &steps[side]);
        }
    }
    assert_true(are_equal(starts[0], starts[1]));
    assert_int_equal(are_equal(sentences[0], sentences[1]), cause->is_ambiguous);
    assert_false(are_equal(steps[0], steps[1]));
}

static void each_ambiguous_example_has_both_trees(void **state) {
    uint64_t seed = 6;
    int counts[2] = {0, 0};
    for (int round = 0; round < 1000; round++) {
        Arena *arena = arena_like(*state);
        const Exercise *exercise = grammars_random_reduced(arena, &seed);
        const Parser *parser = parser_of(arena, exercise);
        Causes causes = causes_find(arena, exercise->grammar, parser);
        assert_int_equal(causes.list.count > 0, parser->conflicts.count > 0);
        for (int i = 0; i < causes.list.count && i < 5; i++) {
            Cause *cause = &causes.list.items[i];
            assert_is_an_example(arena, exercise->sets, cause);
            causes_seek_ambiguity(&causes, cause, 3000);
            assert_is_an_example(arena, exercise->sets, cause);
            counts[cause->is_ambiguous]++;
        }
        arena_free(arena);
    }
    assert_true(counts[true] > 500);
    assert_true(counts[false] > 20);
}

static void twenty_options_are_few_rules(void **state) {
    const char *text = "Tokens t = 't'; Productions s = ";
    for (int i = 0; i < 20; i++) {
        text = arena_format(*state, "%s [f%d]:t?", text, i);
    }
    Model model =
        model_build(*state, fixture_diagnostics(*state, arena_format(*state, "%s;", text)));
    assert_int_equal(model.grammar->rules.count, 1 + 4 * 32);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(sets_and_counts_are_those_of_the_definitions),
        ARENA_TEST(every_lr1_grammar_is_accepted_with_its_language),
        ARENA_TEST(a_root_has_its_language_and_changes_no_other),
        ARENA_TEST(prefer_takes_only_sentences_and_means_the_same_inlined),
        ARENA_TEST(only_the_states_in_conflict_are_split),
        ARENA_TEST(each_ambiguous_example_has_both_trees),
        ARENA_TEST(twenty_options_are_few_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
