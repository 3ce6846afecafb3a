#include <stdlib.h>
#include <string.h>

#include "base/heap.h"
#include "driver/entry_points.h"
#include "grammars.h"
#include "marten.h"
#include "support/text.h"

static const char statements[] =
    "Tokens name = ['a'..'z']+; equals = '='; plus = '+'; semi = ';'; l_par = '('; r_par = ')';"
    "  l_brace = '{'; r_brace = '}'; slash = '/'; blank = (' ' | 10 | 13)+;"
    "  comment = '/*' [[0..0xffff] - '*']* '*/';"
    "Ignored Tokens blank, comment;"
    "Productions list = {more} statement list | {none};"
    "  statement = {set} name equals sum semi | {block} l_brace statement* r_brace;"
    "  sum = {plus} sum plus term | {slash} sum slash term | {term} term;"
    "  term = {name} name | {nested} l_par sum r_par;";

static const char *const words[] = {"x", "=", "+", ";", "(", ")", "{", "}", "/"};

static mt_tree *parse(const FrontEnd *front_end, const char *text, const mt_options *options) {
    return mti_parse(front_end->language, text, strlen(text), "text", options);
}

static const char *random_words(Arena *arena, uint64_t *seed) {
    Text text = {.arena = arena};
    for (int count = fixture_random(seed, 30); count > 0; count--) {
        int choice = fixture_random(seed, 2 * COUNT_OF(words));
        text_format(&text, "%s ", choice < COUNT_OF(words) ? words[choice] : "x = ( x + x ) ;");
    }
    return text_string(&text);
}

static void any_input_is_repaired_to_a_sentence(void **state) {
    const FrontEnd *front_end = grammars_front_end(*state, statements);
    uint64_t seed = 8;
    for (int round = 0; round < 300; round++) {
        mt_tree *tree = parse(front_end, random_words(*state, &seed), NULL);
        assert_non_null(mti_start(tree));
        char mended[2000];
        assert_true(mt_to_string(mti_start(tree), mended, sizeof mended) < sizeof mended);
        mt_tree *again = parse(front_end, mended, NULL);
        assert_true(mt_ok(again));
        mt_free(again);
        mt_free(tree);
    }
}

static void the_expected_tokens_are_exactly_those_that_go_on(void **state) {
    const FrontEnd *front_end = grammars_front_end(*state, statements);
    const mt_options options = {.no_repair = true};
    uint64_t seed = 9;
    for (int round = 0; round < 300; round++) {
        const char *text = random_words(*state, &seed);
        mt_tree *tree = parse(front_end, text, &options);
        const mt_error *error = mt_error_at(tree, 0);
        for (int kind = 0; error && kind <= COUNT_OF(words); kind++) {
            int start = (int)error->range.start;
            mt_tree *other = parse(
                front_end, arena_format(*state, "%.*s%s", start, text, kind ? words[kind - 1] : ""),
                &options);
            bool is_listed = false;
            for (size_t i = 0; i < error->expected_count; i++) {
                is_listed |= error->expected[i] == kind;
            }
            assert_int_equal(is_listed,
                             mt_ok(other) || mt_error_at(other, 0)->range.start > (size_t)start);
            mt_free(other);
        }
        mt_free(tree);
    }
}

typedef struct {
    int calls_left;
    bool has_failed;
    size_t held;
} Budget;

static void *allocate(void *context, size_t size) {
    Budget *budget = context;
    if (budget->calls_left-- == 0) {
        budget->has_failed = true;
        return NULL;
    }
    budget->held += size;
    return malloc(size);
}

static void release(void *context, void *block, size_t size) {
    ((Budget *)context)->held -= size;
    free(block);
}

static void *pass_through(mt_lexer *lexer, void *context) {
    (void)context;
    mt_lexer_peek(lexer);
    return mt_lexer_next(lexer);
}

static void use_tree(mt_tree *tree) {
    void *start = mti_start(tree);
    mt_table *table = mt_table_new(tree, 100);
    for (int i = 0; i < 70; i++) {
        mt_table_at(table,
                    mt_clone(mt_field_at(start, 1).count ? mt_field_at(start, 1).items[0] : NULL));
    }
    mt_to_string(mt_clone(start), NULL, 0);
}

static void each_failed_allocation_is_an_error_and_leaks_nothing(void **state) {
    const FrontEnd *front_end = grammars_front_end(*state, statements);
    Text deep = {.arena = *state};
    text_repeat(&deep, "{", 300);
    text_repeat(&deep, "a=b;", 600);
    text_repeat(&deep, "}", 300);
    Text broken = {.arena = *state};
    text_repeat(&broken, "a = b; ", 200);
    text_add(&broken, "a = # b + ; ) ) ) ) ) ) ) ) { a = (((((( b \xE9 /* ");
    text_repeat(&broken, "open ", 50);
    const char *texts[] = {text_string(&deep), text_string(&broken), "\xFF\xFE"};
    for (int i = 0; i < 2 * COUNT_OF(texts); i++) {
        Budget budget = {.has_failed = true};
        int allowed = 0;
        for (; budget.has_failed; allowed++) {
            budget = (Budget){.calls_left = allowed};
            mt_options options = {
                {allocate, release, &budget}, i % 2 ? pass_through : NULL, .keep_ignored = i % 2};
            mt_tree *tree = parse(front_end, texts[i / 2], &options);
            use_tree(tree);
            const mt_error *last = mt_error_at(tree, mt_error_count(tree) - 1);
            assert_int_equal(last && last->kind == MT_ERROR_MEMORY, budget.has_failed);
            mt_free(tree);
            assert_int_equal(budget.held, 0);
        }
        assert_true(allowed > 8);
    }
}

static void positions_count_code_points_and_each_kind_of_line_end(void **state) {
    static const char *const pieces[] = {"a", "é", "😀", "\n", "\r\n", "\ra"};
    Text text = {.arena = *state};
    Position expected[600] = {{1, 1}};
    int offsets[600] = {0};
    uint64_t seed = 10;
    for (int i = 1; i < COUNT_OF(expected); i++) {
        int piece = fixture_random(&seed, i < 300 ? 3 : COUNT_OF(pieces));
        text_add(&text, pieces[piece]);
        offsets[i] = (int)text.length;
        expected[i] = piece < 3 ? (Position){expected[i - 1].line, expected[i - 1].column + 1}
                                : (Position){expected[i - 1].line + 1, piece == 5 ? 2 : 1};
    }
    const Source *source = source_new(*state, "", text.bytes, text.length);
    for (int i = 0; i < COUNT_OF(expected); i++) {
        assert_int_equal(source_position(source, offsets[i]).line, expected[i].line);
        assert_int_equal(source_position(source, offsets[i]).column, expected[i].column);
    }
}

static void only_valid_utf8_is_taken_for_it(void **state) {
    static const char *const invalid[] = {"\xC0\x80",         "\xE0\x9F\xBF", "\xED\xA0\x80",
                                          "\xF4\x90\x80\x80", "\xE2\x82",     "\x80"};
    for (int i = 0; i < COUNT_OF(invalid); i++) {
        const char *text = arena_format(*state, "%*s", 20 * i, invalid[i]);
        assert_string_equal(source_new(*state, "", text, strlen(text))->encoding, "Windows-1252");
    }
    assert_string_equal(source_new(*state, "", "\xED\x9F\xBF\xF4\x8F\xBF\xBF", 7)->encoding,
                        "UTF-8");
    assert_string_equal(source_new(*state, "", "\x80\x93", 2)->text, "€“");
    assert_string_equal(source_new(*state, "", "\xFE\xFF\xD8\x3D\xDE\x00\xD8\x3D", 8)->text,
                        "😀\xEF\xBF\xBD");
}

static void a_block_of_any_size_lies_within_its_allocation(void **state) {
    (void)state;
    mti_heap heap = {0};
    for (size_t quarters = 1; quarters <= 9; quarters++) {
        size_t edge = quarters * (MTI_HUGE_PAGE / 4);
        for (size_t size = edge - 1; size <= edge + 1; size++) {
            mti_allocation *list = NULL;
            char *block = mti_add_block(&heap, &list, size);
            assert_in_range(block - (char *)list, sizeof *list, list->size - size);
            assert_in_range(list->size, size, size + 2 * MTI_HUGE_PAGE);
            mti_release_blocks(&heap, &list);
        }
    }
    assert_null(mti_add_block(&heap, &(mti_allocation *){NULL}, SIZE_MAX));
    assert_true(mti_has_failed(&heap));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(any_input_is_repaired_to_a_sentence),
        ARENA_TEST(the_expected_tokens_are_exactly_those_that_go_on),
        ARENA_TEST(each_failed_allocation_is_an_error_and_leaks_nothing),
        ARENA_TEST(a_block_of_any_size_lies_within_its_allocation),
        ARENA_TEST(positions_count_code_points_and_each_kind_of_line_end),
        ARENA_TEST(only_valid_utf8_is_taken_for_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
