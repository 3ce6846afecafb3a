#include <string.h>

#include "grammars.h"
#include "support/text.h"
#include "textbook/analysis/rewrite.h"
#include "textbook/output/bnf_text.h"

static const char *rules_of(Arena *arena, const char *bnf) {
    Diagnostics *diagnostics = fixture_diagnostics(arena, bnf);
    const Exercise *exercise = exercise_read(arena, diagnostics);
    Text text = {.arena = arena};
    for (int rule = 1; exercise && rule < exercise->grammar->rules.count; rule++) {
        text_format(&text, "%s%s", rule > 1 ? " ¦ " : "", exercise_item(exercise, rule, -1));
    }
    return exercise ? text_string(&text) : diagnostics->list.items[0].message;
}

static void grammars_are_read_as_slides_have_them(void **state) {
    static const char *const cases[][2] = {
        {"1. E ::= T E’\r\n(2) E' → + T E' | λ\n3) T -> id\n   | epsilon |",
         "E → T E' ¦ E' → + T E' ¦ E' → λ ¦ T → id ¦ T → λ ¦ T → λ"},
        {"S -> '|' \"->\" 'S' '$' S $ | a || b", "S → | -> 'S' '$' S ¦ S → a || b"},
        {"<if stmt> ::= if <e> | x\n<e> ::= a < b",
         "<if stmt> → if <e> ¦ <if stmt> → x ¦ <e> → a < b"},
        {"S → aAc\nA → ABb|Ba\nB → b", "S → a A c ¦ A → A B b ¦ A → B a ¦ B → b"},
        {"S->0S1|10", "S → 0 S 1 ¦ S → 1 0"},
        {"E→TE'\nE'→+TE'|ε\nT→(E)|id", "E → T E' ¦ E' → + T E' ¦ E' → ε ¦ T → ( E ) ¦ T → id"},
        {"E -> E + T | (E)\nT -> ELSE | Time | id",
         "E → E + T ¦ E → ( E ) ¦ T → ELSE ¦ T → Time ¦ T → id"},
        {"Expr -> Expr+Term | Term\nTerm -> var", "Expr → Expr + Term ¦ Expr → Term ¦ Term → var"},
        {"S -> foo | bar", "S → foo ¦ S → bar"},
        {"S -> a S b | ab", "S → a S b ¦ S → a b"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(rules_of(*state, cases[i][0]), cases[i][1]);
    }
}

static void an_unclear_word_asks_for_spaces(void **state) {
    assert_non_null(strstr(rules_of(*state, "S -> aAB\nA -> a\nB -> b\nAB -> c"), "put spaces"));
    assert_non_null(strstr(rules_of(*state, "S -> openSclose | x"), "put spaces"));
}

static const char *rewritten(Arena *arena, const Exercise *exercise, bool removes, bool factors) {
    const EditableGrammar *result =
        rewrite(exercise, removes, factors, fixture_diagnostics(arena, ""));
    return result ? bnf_text(result, exercise->habits) : NULL;
}

static void rewriting_gives_the_books_answers(void **state) {
    assert_string_equal(rewritten(*state, grammars_bnf(*state, "E -> E + T | T"), true, false),
                        "E -> T E'\nE' -> + T E' | ε\n");
    assert_string_equal(
        rewritten(*state, grammars_bnf(*state, "S -> A a | b\nA -> A c | S d | ε"), true, false),
        "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n");
    assert_string_equal(
        rewritten(*state, grammars_bnf(*state, "S -> i E t S | i E t S e S | a"), false, true),
        "S -> i E t S S' | a\nS' -> ε | e S\n");
    assert_string_equal(
        rewritten(*state, grammars_bnf(*state, "S -> 'aS' a | '|' | 'S'"), true, true),
        "S -> 'aS' 'a' | '|' | 'S'\n");
}

static bool starts_with(const Exercise *exercise, int symbol, int wanted, int depth) {
    const IntVector *rules = &exercise->sets->rules_of[symbol];
    for (int i = 0; i < rules->count && depth > 0; i++) {
        const IntVector *right = &exercise->grammar->rules.items[rules->items[i]].right;
        for (int j = 0;
             j < right->count && (j == 0 || exercise->sets->nullable[right->items[j - 1]]); j++) {
            if (right->items[j] == wanted ||
                starts_with(exercise, right->items[j], wanted, depth - 1)) {
                return true;
            }
        }
    }
    return false;
}

static void assert_is_factored(const Grammar *grammar) {
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *a = &grammar->rules.items[i];
        for (const Rule *b = grammar->rules.items; b < a && a->right.count > 0; b++) {
            assert_false(a->left == b->left && b->right.count > 0 &&
                         a->right.items[0] == b->right.items[0]);
        }
    }
}

static void rewriting_keeps_every_short_sentence(void **state) {
    uint64_t seed = 7;
    for (int round = 0; round < 900; round++) {
        Arena *arena = arena_like(*state);
        const Exercise *before = grammars_bnf(arena, grammars_random_bnf(arena, &seed));
        bool removes = round % 3 != 0;
        bool factors = round % 3 != 1;
        const char *text = rewritten(arena, before, removes, factors);
        assert_true(text ||
                    (removes && before->sets->shortest_rule[before->nonterminals.items[0]] < 0));
        const Exercise *after = text ? grammars_bnf(arena, text) : before;
        assert_true(bitset_equal(grammars_short_sentences(arena, before->grammar),
                                 grammars_short_sentences(arena, after->grammar)));
        for (int i = 0; i < after->nonterminals.count && text && removes; i++) {
            assert_false(
                starts_with(after, after->nonterminals.items[i], after->nonterminals.items[i], 4));
        }
        if (text && factors) {
            assert_is_factored(after->grammar);
        }
        arena_free(arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(grammars_are_read_as_slides_have_them),
        ARENA_TEST(an_unclear_word_asks_for_spaces),
        ARENA_TEST(rewriting_gives_the_books_answers),
        ARENA_TEST(rewriting_keeps_every_short_sentence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
