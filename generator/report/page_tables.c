#include "parser/flow.h"
#include "report/page_data.h"
#include "textbook/output/analysis_output.h"

// Past this many states only LALR(1) goes into the page, so that it stays small.
enum { MAX_STATES_OF_OTHERS = 1000 };

typedef struct {
    const Exercise *exercise;
    Interner known_sets;
    json_t *sets; // Most lookaheads are alike, so each set is stored once and named by its number.
} Page;

static void add_numbers(json_t *array, const int *items, int count) {
    for (int i = 0; i < count; i++) {
        json_array_append_new(array, json_integer(items[i]));
    }
}

json_t *page_numbers(const int *items, int count) {
    json_t *array = json_array();
    add_numbers(array, items, count);
    return array;
}

json_t *page_strings(StringVector strings) {
    json_t *array = json_array();
    for (int i = 0; i < strings.count; i++) {
        json_array_append_new(array, json_string(strings.items[i]));
    }
    return array;
}

static int set_number(Page *page, Bitset set) {
    int number =
        set.words ? interner_add(&page->known_sets, set.words, (size_t)set.word_count * 8) : -1;
    if (number == (int)json_array_size(page->sets)) {
        json_t *members = json_array();
        for (int i = 0; i < page->exercise->terminals.count; i++) {
            if (bitset_has(set, page->exercise->terminals.items[i])) {
                json_array_append_new(members, json_integer(page->exercise->terminals.items[i]));
            }
        }
        json_array_append_new(page->sets, members);
    }
    return number;
}

// Flat lists: the kernel's rule, dot and lookaheads; the closure's nonterminal and lookaheads; each
// transition's symbol and target; each reduction's rule and lookaheads.
static json_t *state_data(Page *page, const Automaton *automaton, const State *state, Bitset room) {
    const Flow *flow = &automaton->flows[state->core];
    if (state->lookaheads.words) {
        flow_close(flow, state->lookaheads, room);
    }
    json_t *lists[] = {json_array(), json_array(), json_array(), json_array()};
    for (int node = 0; node < flow->node_count; node++) {
        int set = state->lookaheads.words ? set_number(page, bitset_at(room, node)) : -1;
        if (node < flow->kernel_count) {
            add_numbers(lists[0],
                        (int[]){state->kernel.items[node].rule, state->kernel.items[node].dot, set},
                        3);
        } else {
            add_numbers(lists[1], (int[]){flow->nonterminals[node - flow->kernel_count], set}, 2);
        }
    }
    for (int i = 0; i < state->transitions.count; i++) {
        add_numbers(lists[2],
                    (int[]){state->transitions.items[i].symbol, state->transitions.items[i].target},
                    2);
    }
    for (int i = 0; i < state->reductions.count; i++) {
        Reduction reduction = state->reductions.items[i];
        add_numbers(lists[3], (int[]){reduction.rule, set_number(page, reduction.lookahead)}, 2);
    }
    return json_pack("[oooo]", lists[0], lists[1], lists[2], lists[3]);
}

static void add_automaton(Page *page, const Automaton *automaton, json_t *data) {
    Arena *arena = page->exercise->arena;
    json_t *states = json_array();
    Bitset room = flow_room(arena, automaton);
    for (int state = 0; state < automaton->states.count; state++) {
        json_array_append_new(states,
                              state_data(page, automaton, &automaton->states.items[state], room));
    }
    json_t *settled = json_object();
    Conflicts crowded = table_crowded_cells(arena, automaton);
    for (int i = 0; i < crowded.count; i++) {
        int verdict = crowded.items[i].verdict;
        if (verdict != VERDICT_CONFLICT) {
            json_object_set_new(
                settled,
                arena_format(arena, "%d %d", crowded.items[i].state, crowded.items[i].terminal),
                verdict == VERDICT_SHIFT ? json_string("shift") : json_integer(verdict));
        }
    }
    json_object_update_new(data, json_pack("{so so}", "automaton", states, "settled", settled));
}

static json_t *method_data(Page *page, const Analysis *analysis) {
    json_t *data = output_json_verdict(analysis);
    json_object_update_new(data, json_pack("{ss ss}", "key", method_keys[analysis->method], "title",
                                           method_titles[analysis->method]));
    if (analysis->method == LL1) {
        json_t *predictions = json_array();
        for (int rule = 0; rule < page->exercise->grammar->rules.count; rule++) {
            json_array_append_new(predictions, json_integer(set_number(
                                                   page, bitset_at(analysis->predictions, rule))));
        }
        json_object_set_new(data, "predictions", predictions);
    } else if (analysis->automaton && (analysis->method == LALR ||
                                       analysis->automaton->states.count <= MAX_STATES_OF_OTHERS)) {
        add_automaton(page, analysis->automaton, data);
    }
    return data;
}

static json_t *grammar_data(Page *page) {
    const Exercise *exercise = page->exercise;
    const Grammar *grammar = exercise->grammar;
    json_t *symbols = json_array();
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        json_array_append_new(symbols,
                              json_pack("{ss sb si si}", "name", exercise_symbol(exercise, symbol),
                                        "nullable", exercise->sets->nullable[symbol], "first",
                                        set_number(page, exercise->sets->first[symbol]), "follow",
                                        set_number(page, exercise->sets->follow[symbol])));
    }
    json_t *rules = json_array();
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        json_array_append_new(rules, json_pack("{ss si so}", "number", exercise_number(exercise, i),
                                               "left", rule->left, "right",
                                               page_numbers(rule->right.items, rule->right.count)));
    }
    json_t *alternatives = json_array();
    for (int i = 0; i < grammar->alternatives.count; i++) {
        const Alternative *alternative = &grammar->alternatives.items[i];
        json_t *elements = json_array();
        for (int j = 0; j < alternative->elements.count; j++) {
            WrittenElement element = alternative->elements.items[j];
            json_array_append_new(
                elements,
                json_pack("[is#o]", element.symbol, &element.repeat, element.repeat != 0,
                          page_numbers(element.separators.items, element.separators.count)));
        }
        json_array_append_new(alternatives,
                              json_pack("{si ss? so}", "left", alternative->production, "label",
                                        alternative->label, "elements", elements));
    }
    return json_pack(
        "{ss si so so so so so}", "name", exercise->name, "terminalCount", grammar->terminal_count,
        "terminals", page_numbers(exercise->terminals.items, exercise->terminals.count),
        "nonterminals", page_numbers(exercise->nonterminals.items, exercise->nonterminals.count),
        "symbols", symbols, "rules", rules, "alternatives", alternatives);
}

json_t *page_tables(const Exercise *exercise, const Analysis *analyses) {
    Page page = {exercise, {.arena = exercise->arena}, json_array()};
    json_t *data = grammar_data(&page);
    json_t *methods = json_array();
    for (Method method = LL1; method < METHOD_COUNT; method++) {
        json_array_append_new(methods, method_data(&page, &analyses[method]));
    }
    json_object_update_new(data, json_pack("{so so ss}", "methods", methods, "sets", page.sets,
                                           "empty", exercise->habits.empty));
    return data;
}
