#include "lexer/examples.h"

#include <string.h>

#include "support/interner.h"
#include "support/text.h"

// Lower is plainer.
static uint32_t oddness(uint32_t code) {
    static const char plainest[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890";
    const char *found = code > 0 && code < 0x80 ? strchr(plainest, (int)code) : NULL;
    if (found) {
        return (uint32_t)(found - plainest);
    }
    uint32_t rank = code > ' ' && code < 0x7F ? 1 : code == ' ' ? 2 : code == '\n' ? 3 : 4;
    return (code == 0 ? 6 : rank + (code < 0xA1 && rank == 4)) << 24 | code;
}

uint32_t examples_plainest(CodeSet set) {
    uint32_t best = set.items[0].first;
    for (int i = 0; i < set.count && set.items[i].first <= 0x100; i++) {
        for (uint32_t code = set.items[i].first; code <= set.items[i].last && code <= 0x100;
             code++) {
            best = oddness(code) < oddness(best) ? code : best;
        }
    }
    return best;
}

typedef struct {
    int state, from; // `from` is an earlier step, or -1.
    uint32_t code;
} Step;

typedef VECTOR(Step) Steps;

static const char *spell_path(Arena *arena, const Steps *steps, int last) {
    IntVector codes = {0};
    for (int at = last; steps->items[at].from >= 0; at = steps->items[at].from) {
        PUSH(arena, codes, (int)steps->items[at].code);
    }
    Text text = {.arena = arena};
    while (codes.count > 0) {
        text_add_code_point(&text, (uint32_t)POP(codes));
    }
    return text_string(&text);
}

// Breadth first, trying the plainest characters first.
static Steps find_paths(Arena *arena, const Alphabet *alphabet, const Dfa *dfa, int first,
                        int end) {
    IntVector order = {0};
    Interner by_oddness = {.arena = arena};
    for (int class = 0; class < dfa->class_count; class ++) {
        PUSH(arena, order, (int)oddness(examples_plainest(alphabet->classes.items[class])));
        interner_add(&by_oddness, &LAST(order), sizeof(int));
    }
    vector_sort_unique(&order);
    for (int i = 0; i < order.count; i++) {
        order.items[i] = interner_find(&by_oddness, &order.items[i], sizeof(int));
    }
    Steps steps = {0};
    bool *seen = NEW_ARRAY(arena, bool, dfa->state_count);
    for (int entry = first; entry < end; entry++) {
        PUSH(arena, steps, (Step){dfa->entries.items[entry], -1, 0});
    }
    for (int at = 0; at < steps.count; at++) {
        for (int i = 0; i < order.count; i++) {
            int next = dfa_next(dfa, steps.items[at].state, order.items[i]);
            if (!seen[next]) {
                seen[next] = true;
                PUSH(arena, steps,
                     (Step){next, at, examples_plainest(alphabet->classes.items[order.items[i]])});
            }
        }
    }
    return steps;
}

static void take_examples(Arena *arena, const Dfa *dfa, const Steps *steps, const char **examples) {
    for (int at = 0; at < steps->count; at++) {
        int token = dfa->accepts[steps->items[at].state];
        if (steps->items[at].from >= 0 && !examples[token]) {
            examples[token] = spell_path(arena, steps, at);
        }
    }
}

const char **examples_find(Arena *arena, const Lexicon *lexicon, const Alphabet *alphabet,
                           const Dfa *dfa, const int *lookahead_entry) {
    const char **examples = NEW_ARRAY(arena, const char *, lexicon->tokens.count);
    examples[0] = "";
    for (int i = 1; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        if (token->text) {
            examples[i] = token->text;
        } else if (lookahead_entry[i] != 0) {
            int entry = lookahead_entry[i];
            Steps own = find_paths(arena, alphabet, dfa, entry, entry + 1);
            take_examples(arena, dfa, &own, examples);
        }
    }
    Steps steps = find_paths(arena, alphabet, dfa, 0, lexicon->states.count);
    take_examples(arena, dfa, &steps, examples);
    for (int i = 1; i < lexicon->tokens.count; i++) {
        if (!examples[i]) {
            examples[i] = lexicon->tokens.items[i].name; // No text is lexed as this token.
        }
    }
    return examples;
}
