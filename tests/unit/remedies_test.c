#include <string.h>

#include "grammars.h"
#include "support/text.h"

enum { ROUNDS = 120 };

static const char *edited(Arena *arena, const char *text, const Fix *fix) {
    Text result = {.arena = arena};
    int done = 0;
    for (int i = 0; i < fix->edits.count; i++) {
        Edit edit = fix->edits.items[i];
        text_format(&result, "%.*s%s", edit.span.start - done, text + done, edit.text);
        done = edit.span.end;
    }
    text_add(&result, text + done);
    return text_string(&result);
}

static const Diagnostic *first_fixed(const Diagnostics *diagnostics) {
    for (int i = 0; i < diagnostics->list.count; i++) {
        if (diagnostics->list.items[i].fix && diagnostics->list.items[i].is_error) {
            return &diagnostics->list.items[i];
        }
    }
    return NULL;
}

static void assert_mended(Arena *arena, const char *text, const char *expected) {
    Diagnostics *diagnostics = fixture_diagnostics(arena, text);
    assert_null(front_end_build(arena, diagnostics));
    assert_non_null(first_fixed(diagnostics));
    assert_string_equal(edited(arena, text, first_fixed(diagnostics)->fix), expected);
    grammars_front_end(arena, expected);
}

#define SUMS                                                                                       \
    "Tokens n = 'n';\nProductions\n  e = {add} e '+' [r]:e | {mul} e '*' [r]:e | {less} e '<' "    \
    "[r]:e | {sub} e '-' [r]:e | {n} n"

static void ranks_go_among_the_lines_and_comments_that_are_there(void **state) {
    assert_mended(*state, SUMS ";\nPrecedence\n    Left e.add; // Sums; no more.\n",
                  SUMS ";\nPrecedence\n    Left e.mul;\n    Left e.add, e.sub; // Sums; no more.\n "
                       " None e.less;\n");
}

static void a_new_section_comes_before_the_tree(void **state) {
#define IFS "Tokens n = 'n';\r\nProductions s = {a} '?' s | {b} '?' s ':' [r]:s | {n} n /* ; */ | ;"
#define TREE "\r\nAbstract Syntax Tree s = {a} s | {b} s [r]:s | {n} n | ;"
    assert_mended(*state, IFS TREE, IFS "\r\n\r\nPrecedence\r\n  Right s.a, s.b;" TREE);
}

static void prefer_is_advised_between_productions(void **state) {
#define CALLS                                                                                      \
    "Tokens n = 'n'; Productions all = s*; s = call; f = {n} n | {call} call | {in} '(' f ')'; "   \
    "call = f '(' n ')';"
    assert_mended(*state, CALLS, CALLS "\n\nPrecedence\n  Prefer f.call Over s;");
}

static void an_operand_of_a_looser_level_is_corrected(void **state) {
#define LADDER(times)                                                                              \
    "Tokens n = 'n'; Productions sum = {add} sum '+' term | {one} term; term = {times} " times     \
    " | {one} atom; atom = n;"
    assert_mended(*state, LADDER("[l]:sum '*' atom"), LADDER("[l]:term '*' atom"));
    assert_mended(*state, LADDER("term '*' sum"), LADDER("term '*' atom"));
    assert_mended(*state, LADDER("'-' sum"), LADDER("'-' term"));
}

static void add_elements(Text *text, uint64_t *seed, int production_count, int depth) {
    static const char *const repeats[] = {"", "", "", "", "", "", "?", "*", "+"};
    for (int i = 1 + fixture_random(seed, 3); i > 0; i--) {
        int kind = fixture_random(seed, depth == 0 ? 11 : 10);
        text_format(text, " [e%d]:", i);
        if (kind == 10) {
            text_add(text, "(");
            add_elements(text, seed, production_count, 1);
            text_add(text, ")");
        } else if (kind < 6) {
            text_add_char(text, (char)('a' + fixture_random(seed, 5)));
        } else {
            text_format(text, "p%d", fixture_random(seed, production_count));
        }
        text_add(text, repeats[fixture_random(seed, COUNT_OF(repeats))]);
    }
}

static const char *random_grammar(Arena *arena, uint64_t *seed) {
    Text text = {.arena = arena};
    int count = 1 + fixture_random(seed, 3);
    text_format(&text, "Tokens a = 'a'; b = 'b'; c = 'c'; d = 'd'; e = 'e';\n%sProductions",
                fixture_random(seed, 4) == 0 ? arena_format(arena, "Root p%d;\n", count - 1) : "");
    for (int i = 0; i < count; i++) {
        text_format(&text, "\n  p%d = {end} %c", i, 'a' + fixture_random(seed, 5));
        for (int j = fixture_random(seed, 2); j >= 0; j--) {
            text_format(&text, " | {x%d}", j);
            add_elements(&text, seed, count, 0);
        }
        text_add(&text, ";");
    }
    return text_string(&text);
}

static bool says(const Diagnostics *diagnostics, const Diagnostic *said) {
    for (int i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *other = &diagnostics->list.items[i];
        if (other->notes.count >= 2 &&
            strcmp(other->notes.items[0].text, said->notes.items[0].text) == 0 &&
            strcmp(other->notes.items[1].text, said->notes.items[1].text) == 0) {
            return true;
        }
    }
    return false;
}

// The trial builds one automaton. This holds it to the whole of the stages.
static void a_conflict_is_gone_once_its_advice_is_taken(void **state) {
    uint64_t seed = 8;
    int taken = 0;
    int mended = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Arena *arena = arena_like(*state);
        const char *text = random_grammar(arena, &seed);
        const Diagnostic *advised = NULL;
        for (int step = 0; step < 4 && (step == 0 || advised); step++) {
            Diagnostics *diagnostics = fixture_diagnostics(arena, text);
            mended += front_end_build(arena, diagnostics) && advised;
            if (advised && says(diagnostics, advised)) {
                fail_msg("%s is still in:\n%s", advised->message, text);
            }
            advised = first_fixed(diagnostics);
            text = advised ? edited(arena, text, advised->fix) : text;
            taken += advised != NULL;
        }
        arena_free(arena);
    }

    assert_true(taken > 40);
    assert_true(mended > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(ranks_go_among_the_lines_and_comments_that_are_there),
        ARENA_TEST(a_new_section_comes_before_the_tree),
        ARENA_TEST(prefer_is_advised_between_productions),
        ARENA_TEST(an_operand_of_a_looser_level_is_corrected),
        ARENA_TEST(a_conflict_is_gone_once_its_advice_is_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
