// The table by which the runtime prints a tree as source; see runtime/language/phrases.h.
#include "language/phrases.h"

#include <stdlib.h>

#include "language/cuts.h"
#include "language/description.h"
#include "language/styles.h"

// The order in which a symbol's phrases are tried. Of two that are as good, the first is printed.
typedef enum { SPREADS_OUT, BUILDS, PASSES_ON, PADS } Merit;

typedef struct {
    Merit merit;
    int alternative, clumsiness, phrase;
} Candidate;

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    const Grammar *grammar;
    const mt_language *language;
    const Stylist *stylist;
    const Cutter *cutter;
    IntVector code;
    int *phrase_of;      // By rule.
    IntVector *takers;   // By symbol: those that can yield one of its values as their own.
    int *reached_from;   // By symbol: the latest symbol whose values it was found to yield.
    int *first_state;    // By symbol: the first state in which it can start, or -1.
    Interner start_keys; // A kind and a symbol.
} Phrasing;

static int add_word(Phrasing *phrasing, int word) {
    PUSH(phrasing->arena, phrasing->code, word);
    return phrasing->code.count - 1;
}

// Marks the positions whose values a term passes on as they are. False if it builds a node.
static bool mark_passed(const Term *term, bool *is_passed) {
    bool only_passes = term->kind != TERM_NEW;
    if (term->kind == TERM_VALUE) {
        is_passed[term->position] = true;
    }
    for (int i = 0; term->kind == TERM_LIST && i < term->arguments.count; i++) {
        only_passes &= mark_passed(term->arguments.items[i], is_passed);
    }
    return only_passes;
}

// The symbols whose values a rule passes on. False if it builds a node.
static bool find_passed(Arena *arena, const Rule *rule, IntVector *symbols) {
    bool *is_passed = NEW_ARRAY(arena, bool, rule->right.count);
    bool only_passes = true;
    for (int i = 0; i < rule->results.count; i++) {
        only_passes &= mark_passed(rule->results.items[i], is_passed);
    }
    for (int i = 0; i < rule->right.count; i++) {
        if (is_passed[i]) {
            PUSH(arena, *symbols, rule->right.items[i]);
        }
    }
    return only_passes;
}

// Whether the values of `from` can be passed on until they are those of `to`.
static bool can_reach(Phrasing *phrasing, int from, int to) {
    IntVector queue = {0};
    if (from != to && phrasing->reached_from[from] != from) {
        phrasing->reached_from[from] = from;
        PUSH(phrasing->arena, queue, from);
    }
    while (queue.count > 0) {
        IntVector takers = phrasing->takers[POP(queue)];
        for (int i = 0; i < takers.count; i++) {
            if (phrasing->reached_from[takers.items[i]] != from) {
                phrasing->reached_from[takers.items[i]] = from;
                PUSH(phrasing->arena, queue, takers.items[i]);
            }
        }
    }
    return from == to || phrasing->reached_from[to] == from;
}

// Adds the phrase for the symbols of a rule at from <= position < to.
static int add_phrase(Phrasing *phrasing, const Rule *rule, int number, int from, int to) {
    const Term *sole = rule->results.count == 1 ? rule->results.items[0] : NULL;
    bool spans_node = sole && sole->kind == TERM_NEW && sole->from == from && sole->to == to;
    int phrase = add_word(phrasing, number);
    add_word(phrasing, rule->alternative + 1);
    add_word(phrasing, spans_node ? MTI_SPANS_NODE : 0);
    add_word(phrasing, to - from);
    add_word(phrasing, 0);
    const int *styles = styles_of_rule(phrasing->stylist, rule);
    int *registers = NEW_ARRAY(phrasing->arena, int, rule->right.count);
    int count = rule->results.count;
    for (int i = from; i < to; i++) {
        add_word(phrasing, rule->right.items[i]);
        add_word(phrasing, registers[i] = count);
        add_word(phrasing, styles[i]);
        count += phrasing->grammar->symbols.items[rule->right.items[i]].width;
    }
    cuts_add(phrasing->arena, &phrasing->code, phrasing->cutter, rule, registers, &count);
    phrasing->code.items[phrase + MTI_PHRASE_REGISTERS] = count;
    return phrase;
}

static Candidate add_candidate(Phrasing *phrasing, int number) {
    const Rule *rule = &phrasing->grammar->rules.items[number];
    int phrase = add_phrase(phrasing, rule, number, 0, rule->right.count);
    IntVector passed = {0};
    Merit merit = find_passed(phrasing->arena, rule, &passed) ? PASSES_ON : BUILDS;
    bool is_in_brackets =
        rule->results.count == 1 && !rule->results.items[0]->is_list && rule->right.count == 3 &&
        grammar_is_terminal(phrasing->grammar, rule->right.items[0]) &&
        (phrasing->language->tokens[rule->right.items[0]].flags & MTI_OPENS_BRACKET);
    for (int i = 0; i < passed.count && merit == PASSES_ON && rule->right.count > 1; i++) {
        if (is_in_brackets || can_reach(phrasing, rule->left, passed.items[i])) {
            phrasing->code.items[phrase + MTI_PHRASE_ROLE] = MTI_MAY_PAD;
            merit = passed.count > 1 ? SPREADS_OUT : PADS;
        }
    }
    for (int i = 0; i < rule->right.count; i++) {
        merit = rule->right.items[i] == phrasing->language->indent ? SPREADS_OUT : merit;
    }
    phrasing->phrase_of[number] = phrase;
    return (Candidate){merit, rule->alternative, styles_clumsiness(phrasing->stylist, rule),
                       phrase};
}

static int compare_candidates(const void *first, const void *second) {
    const Candidate *a = first;
    const Candidate *b = second;
    return a->merit != b->merit               ? (int)a->merit - (int)b->merit
           : a->alternative != b->alternative ? a->alternative - b->alternative
           : a->clumsiness != b->clumsiness   ? a->clumsiness - b->clumsiness
                                              : a->phrase - b->phrase;
}

static void add_record(Phrasing *phrasing, int symbol) {
    const Sets *sets = phrasing->automaton->sets;
    IntVector rules = sets->rules_of[symbol];
    Candidate *candidates = NEW_ARRAY(phrasing->arena, Candidate, rules.count + 1);
    for (int i = 0; i < rules.count; i++) {
        candidates[i] = add_candidate(phrasing, rules.items[i]);
    }
    qsort(candidates, (size_t)rules.count, sizeof *candidates, compare_candidates);
    int record = add_word(phrasing, phrasing->grammar->symbols.items[symbol].width);
    phrasing->code.items[symbol] = record;
    int shortest = sets->shortest_rule[symbol];
    add_word(phrasing, shortest >= 0 ? phrasing->phrase_of[shortest] : 0);
    for (int i = 0; i <= rules.count; i++) {
        add_word(phrasing, candidates[i].phrase);
    }
}

static void add_start(Phrasing *phrasing, IntVector *starts, int record, int kind, int state) {
    PUSH(phrasing->arena, *starts, record);
    PUSH(phrasing->arena, *starts, kind);
    PUSH(phrasing->arena, *starts, state);
}

// A node that is never all that a rule yields gets a phrase of its own, from a stretch of one.
static void add_inner_starts(Phrasing *phrasing, IntVector *starts, const Rule *rule,
                             const Term *term) {
    int key[] = {term->node_kind, 0};
    if (term->kind == TERM_NEW && interner_find(&phrasing->start_keys, key, sizeof key) < 0) {
        int state = phrasing->first_state[rule->left];
        for (int i = 0; i < term->from && state >= 0; i++) {
            state = automaton_target(phrasing->automaton, state, rule->right.items[i]);
        }
        Rule stretch = *rule;
        stretch.results.items = &term;
        stretch.results.count = 1;
        int phrase = add_phrase(phrasing, &stretch, -1, term->from, term->to);
        int record = add_word(phrasing, 1);
        add_word(phrasing, phrase);
        add_word(phrasing, phrase);
        add_word(phrasing, 0);
        add_start(phrasing, starts, record, state >= 0 ? term->node_kind : 0, state);
    }
    for (int i = 0; i < term->arguments.count; i++) {
        add_inner_starts(phrasing, starts, rule, term->arguments.items[i]);
    }
}

static void add_own_start(Phrasing *phrasing, IntVector *starts, const Rule *rule) {
    int state = phrasing->first_state[rule->left];
    if (state >= 0 && rule->results.count == 1 && rule->results.items[0]->kind == TERM_NEW) {
        int key[] = {rule->results.items[0]->node_kind, rule->left};
        int known = phrasing->start_keys.keys.count;
        if (interner_add(&phrasing->start_keys, key, sizeof key) == known) {
            add_start(phrasing, starts, phrasing->code.items[rule->left], key[0], state);
        }
        key[1] = 0;
        interner_add(&phrasing->start_keys, key, sizeof key);
    }
}

static void add_starts(Phrasing *phrasing, const Grammar *written) {
    const Grammar *grammar = phrasing->grammar;
    IntVector starts = {0};
    for (int i = 0; i <= written->roots.count; i++) {
        int symbol =
            i == 0 ? written->rules.items[0].right.items[0] : written->roots.items[i - 1].symbol;
        add_start(phrasing, &starts, phrasing->code.items[symbol], 0,
                  phrasing->language->roots[i].state);
    }
    for (int i = 0; i < grammar->rules.count; i++) {
        add_own_start(phrasing, &starts, &grammar->rules.items[i]);
    }
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        for (int slot = 0; slot < rule->results.count; slot++) {
            add_inner_starts(phrasing, &starts, rule, rule->results.items[slot]);
        }
    }
    phrasing->code.items[0] = phrasing->code.count;
    for (int i = 0; i <= starts.count; i++) {
        add_word(phrasing, i < starts.count ? starts.items[i] : 0);
    }
}

static void study_symbols(Phrasing *phrasing) {
    const Grammar *grammar = phrasing->grammar;
    phrasing->takers = NEW_ARRAY(phrasing->arena, IntVector, grammar->symbols.count);
    phrasing->reached_from = NEW_ARRAY(phrasing->arena, int, grammar->symbols.count);
    phrasing->first_state = NEW_ARRAY(phrasing->arena, int, grammar->symbols.count);
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        phrasing->first_state[symbol] = -1;
        add_word(phrasing, grammar_is_terminal(grammar, symbol)
                               ? styles_of_token(phrasing->stylist, symbol)
                               : 0);
    }
    for (int i = 0; i < grammar->rules.count; i++) {
        IntVector passed = {0};
        find_passed(phrasing->arena, &grammar->rules.items[i], &passed);
        for (int j = 0; j < passed.count; j++) {
            PUSH(phrasing->arena, phrasing->takers[passed.items[j]], grammar->rules.items[i].left);
        }
    }
    for (int state = phrasing->automaton->states.count - 1; state >= 0; state--) {
        const State *from = &phrasing->automaton->states.items[state];
        for (int i = 0; i < from->transitions.count; i++) {
            phrasing->first_state[from->transitions.items[i].symbol] = state;
        }
    }
}

void describe_phrases(Arena *arena, FrontEnd *front_end, mt_language *language) {
    const Grammar *grammar = front_end->parser->grammar;
    Arena *scratch = arena_like(arena);
    Phrasing phrasing = {scratch,
                         front_end->parser->automaton,
                         grammar,
                         language,
                         styles_study(scratch, front_end, language),
                         cuts_study(scratch, grammar),
                         .phrase_of = NEW_ARRAY(scratch, int, grammar->rules.count),
                         .start_keys.arena = scratch};
    study_symbols(&phrasing);
    for (int symbol = grammar->terminal_count + 1; symbol < grammar->symbols.count; symbol++) {
        add_record(&phrasing, symbol);
    }
    add_starts(&phrasing, front_end->model.grammar);

    int32_t *code = NEW_ARRAY(arena, int32_t, phrasing.code.count);
    for (int i = 0; i < phrasing.code.count; i++) {
        code[i] = phrasing.code.items[i];
    }
    const char **names = NEW_ARRAY(arena, const char *, grammar->alternatives.count + 1);
    for (int i = 0; i <= grammar->alternatives.count; i++) {
        names[i] = i > 0 ? grammar->alternatives.items[i - 1].name : "";
    }
    language->phrases = code;
    language->alternative_names = names;
    front_end->sizes.phrases = phrasing.code.count;
    arena_free(scratch);
}
