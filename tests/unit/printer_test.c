// Prints sampled trees, with comments strewn in and after random edits, and parses them again.
#include "../fuzz/round_trip.h"
#include "grammars.h"
#include "sample/sample.h"

enum { SAMPLE_COUNT = 60, SAMPLE_SIZE = 70, ROUNDS = 4, EDIT_COUNT = 4 };

typedef struct {
    const char *path;        // From the project's root.
    const char *comments[2]; // Formats that take a number.
    int least_printed;       // Of 100 edited trees. An edit can make one that no text parses to.
} Subject;

typedef VECTOR(void *) Nodes;

static const char *read_grammar(Arena *arena, const char *path) {
    Text text = {.arena = arena};
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    for (char line[200]; fgets(line, sizeof line, file);) {
        text_format(&text, "%s", line);
    }
    fclose(file);
    return text_string(&text);
}

static mt_tree *parse(const mt_language *language, const char *text, size_t length) {
    return mti_parse(language, text, length, "sample",
                     &(mt_options){.keep_ignored = true, .no_repair = true});
}

// Puts comments in the place of some blanks. With Layout, not all of these places take one.
static mt_tree *parse_with_comments(Arena *arena, const mt_language *language,
                                    const Subject *subject, Text sample, uint64_t *seed) {
    for (int count = 0; count < 12 && sample.length > 0; count++) {
        int at = fixture_random(seed, (int)sample.length);
        const char *text = text_string(&sample);
        at += (int)strcspn(text + at, fixture_random(seed, 3) ? " \n" : "\n");
        Text more = {.arena = arena};
        text_format(&more, "%.*s%s", at, text, fixture_random(seed, 3) ? " " : "\n");
        text_format(&more, subject->comments[fixture_random(seed, 2)], count);
        text_format(&more, "%s", text + at);
        mt_tree *tree = parse(language, more.bytes, more.length);
        sample = mt_ok(tree) ? more : sample;
        mt_free(tree);
    }
    return parse(language, sample.bytes, sample.length);
}

static void collect(Arena *arena, void *node, Nodes *nodes) {
    for (size_t i = 0; i < mt_field_count(node); i++) {
        mt_field field = mt_field_at(node, i);
        for (size_t j = 0; j < field.count; j++) {
            PUSH(arena, *nodes, field.items[j]);
            collect(arena, field.items[j], nodes);
        }
    }
}

static bool has_neighbour_in_list(const void *node) {
    const void *parent = mt_parent(node);
    bool found = false;
    for (size_t i = 0; i < mt_field_count(parent); i++) {
        mt_field field = mt_field_at(parent, i);
        found |= field.count > 1 && (field.items[0] == node || field.items[1] == node);
    }
    return found;
}

static void edit_at_random(Arena *arena, mt_tree *tree, uint64_t *seed) {
    for (int done = 0; done < EDIT_COUNT; done++) {
        Nodes nodes = {0};
        collect(arena, mti_start(tree), &nodes);
        for (int tries = 0; tries < 100 && nodes.count > 0; tries++) {
            void *node = nodes.items[fixture_random(seed, nodes.count)];
            void *other = nodes.items[fixture_random(seed, nodes.count)];
            bool removes = tries % 8 == 7 && has_neighbour_in_list(node);
            if (removes                                    ? mt_detach(node)
                : node != other && mt_replace(node, other) ? node
                                                           : NULL) {
                break;
            }
        }
    }
}

static void check_subject(Arena *arena, Subject subject) {
    const FrontEnd *front_end = grammars_front_end(arena, read_grammar(arena, subject.path));
    uint64_t seed = 12;
    Samples samples =
        samples_make(arena, front_end, (SampleOptions){SAMPLE_COUNT, SAMPLE_SIZE, seed},
                     fixture_diagnostics(arena, ""));
    assert_int_equal(samples.count, SAMPLE_COUNT);
    int printed_count = 0;
    for (int i = 0; i < ROUNDS * samples.count; i++) {
        bool is_edited = i >= samples.count;
        mt_tree *tree = parse_with_comments(arena, front_end->language, &subject,
                                            samples.items[i % samples.count], &seed);
        if (is_edited) {
            edit_at_random(arena, tree, &seed);
        }
        assert_true(mt_ok(tree));
        Printed printed = printed_from(mti_start(tree));
        const char *fault = printed.is_printed || is_edited
                                ? fault_of(front_end->language, tree, printed)
                                : mt_error_at(tree, 0)->message;
        if (fault) {
            size_t length = 0;
            const char *source = mt_source(tree, &length);
            fprintf(stderr, "%.*s\n---- is printed as:\n%s", (int)length, source, printed.text);
            fail_msg("%s, round %d: %s", subject.path, i, fault);
        }
        printed_count += is_edited && printed.is_printed;
        free(printed.text);
        mt_free(tree);
    }
    assert_in_range(100 * printed_count / ((ROUNDS - 1) * samples.count), subject.least_printed,
                    100);
}

static void with_brackets_for_all_no_tree_is_refused(void **state) {
    check_subject(*state, (Subject){"tests/printing/bracketed.sablecc", {"/*%d*/", "//%d\n"}, 100});
    check_subject(*state, (Subject){"tests/printing/ladder.sablecc", {"(*%d*)", "--%d\n"}, 100});
}

static void real_languages_make_the_round_trip(void **state) {
    static const Subject subjects[] = {
        {"examples/decaf/decaf.sablecc", {"/*%d*/", "//%d\n"}, 50},
        {"examples/languages/c/c.sablecc", {"/*%d*/", "//%d\n"}, 50},
        {"examples/languages/lua/lua.sablecc", {"--[[%d]]", "--%d\n"}, 80},
        {"examples/languages/python/python.sablecc", {"#%d", "#%d\n"}, 80},
        {"examples/languages/sql/sql.sablecc", {"/*%d*/", "--%d\n"}, 70}};
    for (int i = 0; i < COUNT_OF(subjects); i++) {
        check_subject(*state, subjects[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {ARENA_TEST(with_brackets_for_all_no_tree_is_refused),
                                       ARENA_TEST(real_languages_make_the_round_trip)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
