#include "fixtures.h"
#include "model/code_set.h"
#include "support/bitset.h"
#include "support/heap.h"
#include "support/interner.h"
#include "support/template.h"
#include "support/text.h"

static void a_bitset_finds_members_across_words(void **state) {
    Bitset set = bitset_new(*state, 200);
    Bitset other = bitset_new(*state, 200);
    bitset_add(other, 63);
    bitset_add(other, 130);
    assert_true(bitset_unite(set, other));
    assert_false(bitset_unite(set, other));
    assert_int_equal(bitset_next(set, 64), 130);
    assert_int_equal(bitset_next(set, 131), -1);
    assert_int_equal(bitset_count(set), 2);
}

static void an_interner_numbers_keys_in_order(void **state) {
    Interner keys = {.arena = *state};
    for (int i = 0; i < 2000; i++) {
        int key = i % 1000 * 7;
        assert_int_equal(interner_add(&keys, &key, sizeof key), i % 1000);
    }
    assert_int_equal(interner_find_string(&keys, "absent"), -1);
}

static void a_heap_gives_the_cheapest_first(void **state) {
    Heap heap = {0};
    uint64_t seed = 1;
    for (int i = 0; i < 500; i++) {
        heap_add(*state, &heap, fixture_random(&seed, 50), i);
    }
    for (HeapEntry last = {-1, 0}; heap.count > 0;) {
        HeapEntry next = heap_take(&heap);
        assert_true(next.cost > last.cost || (next.cost == last.cost && next.value > last.value));
        last = next;
    }
}

static void an_absorbed_arena_keeps_its_memory(void **state) {
    Arena *other = arena_like(*state);
    IntVector numbers = {0};
    for (int i = 0; i < 5000; i++) {
        PUSH(other, numbers, i);
    }
    arena_absorb(*state, other);
    assert_int_equal(LAST(numbers), 4999);
}

static void a_template_fills_holes_but_never_reads_them_again(void **state) {
    json_t *model =
        json_pack("{ss s[{si}{si sb}]}", "outer", "{{n}}", "items", "n", 1, "n", 2, "last", true);
    assert_string_equal(
        template_render_text(
            *state, "{{for items}}\n{{n}}{{if last}}{{outer}}{{else}},{{end}}\n{{end}}\n", model),
        "1,\n2{{n}}\n");
    json_decref(model);
}

static void only_a_near_name_is_suggested(void **state) {
    (void)state;
    const char *names[] = {"number", "word"};
    assert_string_equal(text_nearest("wrod", names, 2), "word");
    assert_null(text_nearest("comma", names, 2));
}

static CodeSet random_set(Arena *arena, uint64_t *seed, unsigned *bits) {
    CodeSet set = {0};
    *bits = (unsigned)fixture_random(seed, 1 << 16);
    for (uint32_t code = 0; code < 16; code++) {
        if (*bits >> code & 1) {
            code_set_append(arena, &set, code, code);
        }
    }
    return set;
}

static void code_sets_agree_with_bits(void **state) {
    uint64_t seed = 2;
    for (int round = 0; round < 500; round++) {
        unsigned x = 0;
        unsigned y = 0;
        CodeSet a = random_set(*state, &seed, &x);
        CodeSet b = random_set(*state, &seed, &y);
        for (uint32_t code = 0; code < 17; code++) {
            assert_int_equal(code_set_covers(code_set_union(*state, a, b), code, code),
                             (x | y) >> code & 1);
            assert_int_equal(code_set_covers(code_set_intersection(*state, a, b), code, code),
                             (x & y) >> code & 1);
            assert_int_equal(code_set_covers(code_set_difference(*state, a, b), code, code),
                             (x & ~y) >> code & 1);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_bitset_finds_members_across_words),
        ARENA_TEST(an_interner_numbers_keys_in_order),
        ARENA_TEST(a_heap_gives_the_cheapest_first),
        ARENA_TEST(an_absorbed_arena_keeps_its_memory),
        ARENA_TEST(a_template_fills_holes_but_never_reads_them_again),
        ARENA_TEST(only_a_near_name_is_suggested),
        ARENA_TEST(code_sets_agree_with_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
