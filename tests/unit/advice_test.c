#include "language/advice.h"

#include <string.h>

#include "fixtures.h"

// Each 'x' or 'y' is an error and each 'w' a warning. A '!' stops it, and a '$' uses up the work.
static bool check_letters(Arena *arena, Diagnostics *diagnostics, long *work) {
    (void)arena;
    const char *text = diagnostics->source->text;
    *work += strchr(text, '$') ? MAX_ADVICE_WORK : 1;
    for (int at = 0; text[at] && text[at] != '!'; at++) {
        if (text[at] == 'x' || text[at] == 'y') {
            diagnose_error(diagnostics, (Span){at, at + 1}, "bad %c", text[at]);
        } else if (text[at] == 'w') {
            diagnose_warn(diagnostics, WARN_RANGE, (Span){at, at + 1}, "odd w");
        }
    }
    return !strchr(text, '!');
}

// The message for the 'x' that starts `text`, with a fix for each letter that might replace it.
static const Diagnostic *advised(Arena *arena, const char *text, const char *letters, bool hides) {
    Diagnostics *diagnostics = fixture_diagnostics(arena, text);
    diagnose_error(diagnostics, (Span){0, 1}, "bad x");
    for (const char *letter = letters; *letter; letter++) {
        Fix *fix = diagnose_fix(diagnostics, "write %c", *letter);
        diagnose_edit(diagnostics, fix, (Span){0, 1}, "%c", *letter);
    }
    diagnose_fix(diagnostics, "think");
    advice_test(diagnostics, (Stage){check_letters, hides});
    return &diagnostics->list.items[0];
}

static void the_first_fix_that_works_is_shown_and_kept(void **state) {
    const Diagnostic *diagnostic = advised(*state, "x x y", "xy!wab", false);
    assert_string_equal(diagnostic->message, "bad x; write a");
    assert_string_equal(diagnostic->fix->edits.items[0].text, "a");
}

static void words_alone_are_left_if_none_works(void **state) {
    const Diagnostic *diagnostic = advised(*state, "x", "xy!", false);
    assert_string_equal(diagnostic->message, "bad x; think");
    assert_null(diagnostic->fix);
}

static void a_fix_may_uncover_faults_but_not_write_errors(void **state) {
    assert_string_equal(advised(*state, "x", "yw", true)->message, "bad x; write w");
}

static void past_the_bound_only_one_fix_is_tried(void **state) {
    assert_string_equal(advised(*state, "x $", "a", false)->message, "bad x; write a");
    assert_string_equal(advised(*state, "x $", "ya", false)->message, "bad x; think");
}

static void edits_come_in_any_order_but_must_not_overlap(void **state) {
    for (int end = 1; end <= 3; end += 2) {
        Diagnostics *diagnostics = fixture_diagnostics(*state, "x y");
        diagnose_error(diagnostics, (Span){0, 1}, "bad x");
        Fix *fix = diagnose_fix(diagnostics, "mend both");
        fix->note = "see here";
        diagnose_edit(diagnostics, fix, (Span){2, 3}, "b");
        diagnose_edit(diagnostics, fix, (Span){0, end}, "a");
        advice_test(diagnostics, (Stage){check_letters, false});
        assert_string_equal(diagnostics->list.items[0].message, "bad x");
        assert_int_equal(diagnostics->list.items[0].notes.count, end == 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_first_fix_that_works_is_shown_and_kept),
        ARENA_TEST(words_alone_are_left_if_none_works),
        ARENA_TEST(a_fix_may_uncover_faults_but_not_write_errors),
        ARENA_TEST(past_the_bound_only_one_fix_is_tried),
        ARENA_TEST(edits_come_in_any_order_but_must_not_overlap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
