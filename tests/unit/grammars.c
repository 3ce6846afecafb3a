#include "grammars.h"

#include <string.h>

#include "support/text.h"

const Exercise *grammars_bnf(Arena *arena, const char *text) {
    const Exercise *exercise = exercise_read(arena, fixture_diagnostics(arena, text));
    if (!exercise) {
        fail_msg("cannot read:\n%s", text);
    }
    return exercise;
}

const FrontEnd *grammars_front_end(Arena *arena, const char *text) {
    Diagnostics *diagnostics = fixture_diagnostics(arena, text);
    const FrontEnd *front_end = front_end_build(arena, diagnostics);
    if (!front_end) {
        fail_msg("%s in:\n%s", diagnostics->list.items[0].message, text);
    }
    return front_end;
}

const char *grammars_random_bnf(Arena *arena, uint64_t *seed) {
    Text text = {.arena = arena};
    int count = 1 + fixture_random(seed, 4);
    // Some start as the classic LR(1) grammar that is not LALR(1) does.
    bool is_crossed = count > 2 && fixture_random(seed, 5) < 2;
    for (int left = 0; left < count; left++) {
        text_format(&text, "%c ->", 'A' + left);
        text_add(&text, !is_crossed || left > 2 ? ""
                        : left == 0             ? " a B c | b B d | a C d | b C c |"
                                                : " d |");
        for (int alternatives = 1 + fixture_random(seed, is_crossed ? 1 : 3); alternatives > 0;
             alternatives--) {
            for (int length = fixture_random(seed, 4); length > 0; length--) {
                bool is_terminal = fixture_random(seed, 5) < 3;
                text_format(&text, " %c",
                            is_terminal ? 'a' + fixture_random(seed, 4)
                                        : 'A' + fixture_random(seed, count));
            }
            text_add(&text, alternatives > 1 ? " |" : "\n");
        }
    }
    return text_string(&text);
}

const Exercise *grammars_random_reduced(Arena *arena, uint64_t *seed) {
    for (;;) {
        const Exercise *exercise = grammars_bnf(arena, grammars_random_bnf(arena, seed));
        const Grammar *grammar = exercise->grammar;
        bool *is_reached = NEW_ARRAY(arena, bool, grammar->symbols.count);
        is_reached[grammar->rules.items[0].left] = true;
        for (int i = 0; i < grammar->rules.count * grammar->rules.count; i++) {
            const Rule *rule = &grammar->rules.items[i % grammar->rules.count];
            for (int j = 0; j < rule->right.count; j++) {
                is_reached[rule->right.items[j]] |= is_reached[rule->left];
            }
        }
        bool is_reduced = true;
        for (int symbol = grammar->terminal_count; symbol < grammar->symbols.count; symbol++) {
            is_reduced &= is_reached[symbol] && exercise->sets->shortest_length[symbol] != ENDLESS;
        }
        if (is_reduced) {
            return exercise;
        }
    }
}

// Words are numbered in bijective base 4, so 0 is the empty one.
const char *grammars_word(Arena *arena, int number) {
    return number == 0 ? ""
                       : arena_format(arena, "%s%c", grammars_word(arena, (number - 1) / 4),
                                      'a' + (number - 1) % 4);
}

static Bitset concatenation(Arena *arena, Bitset a, Bitset b) {
    Bitset both = bitset_new(arena, MOST_WORDS);
    FOR_EACH_MEMBER(second, b) {
        int scale = 1;
        for (int rest = second; rest > 0; rest = (rest - 1) / 4) {
            scale *= 4;
        }
        for (int first = bitset_next(a, 0); first >= 0 && first * scale + second < MOST_WORDS;
             first = bitset_next(a, first + 1)) {
            bitset_add(both, first * scale + second);
        }
    }
    return both;
}

Bitset grammars_short_sentences(Arena *arena, const Grammar *grammar) {
    Bitset words = bitset_array(arena, grammar->symbols.count, MOST_WORDS);
    for (int terminal = 1; terminal < grammar->terminal_count; terminal++) {
        bitset_add(bitset_at(words, terminal), 1 + grammar->symbols.items[terminal].name[0] - 'a');
    }
    for (bool again = true; again;) {
        again = false;
        for (int i = 0; i < grammar->rules.count; i++) {
            const Rule *rule = &grammar->rules.items[i];
            Bitset made = bitset_new(arena, MOST_WORDS);
            bitset_add(made, 0);
            for (int j = 0; j < rule->right.count; j++) {
                made = concatenation(arena, made, bitset_at(words, rule->right.items[j]));
            }
            again |= bitset_unite(bitset_at(words, rule->left), made);
        }
    }
    return bitset_at(words, grammar->rules.items[0].left);
}
