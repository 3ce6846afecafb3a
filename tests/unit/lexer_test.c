#include <string.h>

#include "driver/entry_points.h"
#include "grammars.h"
#include "marten.h"
#include "support/text.h"

enum { LONGEST_TEXT = 8 };

// One of each length in UTF-8, and two that share all bytes but the last.
static const uint32_t letters[] = {0, 'a', 'b', 0xE9, 0x20AC, 0x20AD, 0x1F600};

static void add_random_regex(Text *text, uint64_t *seed, int depth) {
    int choice = fixture_random(seed, depth > 2 ? 3 : 8);
    int first = fixture_random(seed, COUNT_OF(letters));
    if (choice < 2) {
        text_format(text, " %u", letters[first]);
    } else if (choice == 2) {
        text_format(text, " [%u..%u]", letters[first],
                    letters[first + fixture_random(seed, COUNT_OF(letters) - first)]);
    } else {
        text_add(text, " (");
        add_random_regex(text, seed, depth + 1);
        text_add(text, choice == 3 ? " |" : "");
        add_random_regex(text, seed, depth + 1);
        text_format(text, ")%c", choice > 4 ? "?*+"[choice - 5] : ' ');
    }
}

// From a set of places in the text, the places where a match can end.
static unsigned ends_of(const Regex *regex, const uint32_t *text, int length, unsigned starts) {
    unsigned ends =
        regex->kind == REGEX_SET || regex->kind == REGEX_CHOICE || regex->kind == REGEX_PLUS
            ? 0
            : starts;
    for (int at = 0; at < length && regex->kind == REGEX_SET; at++) {
        ends |= (starts >> at & 1 & code_set_covers(regex->set, text[at], text[at])) << (at + 1);
    }
    for (int i = 0; i < regex->parts.count; i++) {
        const Regex *part = regex->parts.items[i];
        ends = regex->kind == REGEX_SEQUENCE ? ends_of(part, text, length, ends)
                                             : ends | ends_of(part, text, length, starts);
        for (unsigned before = 0; regex->kind >= REGEX_STAR && before != ends;) {
            before = ends;
            ends |= ends_of(part, text, length, ends);
        }
    }
    return ends;
}

// The first token of the text, or 0; and its length in code points.
static int match_naively(const Lexicon *lexicon, const uint32_t *text, int length, int *own) {
    for (int end = length; end > 0; end--) {
        for (int kind = 1; kind < lexicon->tokens.count; kind++) {
            const Token *token = &lexicon->tokens.items[kind];
            unsigned ends = ends_of(token->regex, text, length, 1);
            for (*own = end; *own > 0; --*own) {
                unsigned reach = token->lookahead
                                     ? ends_of(token->lookahead, text, length, 1U << *own)
                                     : 1U << *own;
                if ((ends >> *own & 1) && (reach >> end & 1)) {
                    return kind;
                }
            }
        }
    }
    return 0;
}

static void the_dfa_matches_as_a_naive_matcher_does(void **state) {
    uint64_t seed = 3;
    int matched = 0;
    for (int round = 0; round < 400; round++) {
        Text grammar = {.arena = *state};
        text_add(&grammar, "Tokens");
        for (int token = 0; token < 3; token++) {
            text_format(&grammar, "\n t%d =", token);
            add_random_regex(&grammar, &seed, 0);
            if (fixture_random(&seed, 4) == 0) {
                text_add(&grammar, " /");
                add_random_regex(&grammar, &seed, 1);
            }
            text_add(&grammar, ";");
        }
        const FrontEnd *front_end = grammars_front_end(*state, text_string(&grammar));
        for (int input = 0; input < 40; input++) {
            uint32_t codes[LONGEST_TEXT];
            Text text = {.arena = *state};
            int length = 1 + fixture_random(&seed, LONGEST_TEXT);
            for (int i = 0; i < length; i++) {
                text_add_code_point(&text,
                                    codes[i] = letters[fixture_random(&seed, COUNT_OF(letters))]);
            }
            int own = 0;
            int kind = match_naively(front_end->model.lexicon, codes, length, &own);
            mt_lexer *lexer = mti_lexer(front_end->language, text.bytes, text.length, "", NULL);
            void *token = mt_lexer_next(lexer);
            assert_int_equal(mt_ok(mt_lexer_tree(lexer)) ? mt_kind(token) : 0, kind);
            if (kind != 0) {
                assert_int_equal(mt_span(token).end_column - 1, own);
                matched++;
            }
            mt_lexer_free(lexer);
        }
    }
    assert_in_range(matched, 5000, 15000);
}

static void the_dfa_is_minimal(void **state) {
    const Dfa *dfa =
        &grammars_front_end(*state, "Tokens t = ('a' | 'b')* 'abb';")->lexer->characters;
    assert_int_equal(dfa->state_count, 1 + 4);
    dfa =
        &grammars_front_end(*state, "Tokens t = 'ax' | 'bx' | 'c' 'x'+ ['a' - ['a'..'b']] | 'dx';")
             ->lexer->characters;
    assert_int_equal(dfa->state_count, 1 + 3);
    assert_int_equal(dfa->class_count, 3);
}

static void a_loop_over_all_of_unicode_is_one_state_of_bytes(void **state) {
    const Lexer *lexer = grammars_front_end(*state, "Tokens t = '#' [[0..0xffff] - 10]*;")->lexer;
    assert_int_equal(lexer->bytes.state_count, 1 + 2);
    int inside = lexer_step(lexer, lexer->bytes.entries.items[0], '#');
    assert_int_equal(lexer_step(lexer, inside, 0xF0), inside);
    assert_int_equal(lexer_step(lexer, inside, MTI_END_MARK), DEAD_STATE);
}

static void an_example_is_lexed_as_its_token(void **state) {
    const Lexer *lexer =
        grammars_front_end(*state, "Tokens a = 'a'; word = ['a'..'z']+; number = ['0'..'9']+;")
            ->lexer;
    assert_string_equal(lexer->literals[1], "a");
    assert_null(lexer->literals[2]);
    assert_string_equal(lexer->examples[2], "b");
    assert_string_equal(lexer->examples[3], "1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_dfa_matches_as_a_naive_matcher_does),
        ARENA_TEST(the_dfa_is_minimal),
        ARENA_TEST(a_loop_over_all_of_unicode_is_one_state_of_bytes),
        ARENA_TEST(an_example_is_lexed_as_its_token),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
