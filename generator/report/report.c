#include "report/report.h"

#include <stdlib.h>
#include <string.h>

#include "conflicts/conflicts.h"
#include "parser/flow.h"
#include "support/embedded.h"
#include "support/interner.h"
#include "support/template.h"
#include "textbook/output/analysis_output.h"

// Past this many states only LALR(1) goes into the page, so that it stays small.
enum { MAX_STATES_OF_OTHERS = 1000, LONGEST_EXAMPLE = 60 };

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

static json_t *numbers(const int *items, int count) {
    json_t *array = json_array();
    add_numbers(array, items, count);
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
        int verdict = table_verdict(automaton, &crowded.items[i]);
        if (verdict != VERDICT_CONFLICT) {
            json_object_set_new(
                settled,
                arena_format(arena, "%d %d", crowded.items[i].state, crowded.items[i].terminal),
                json_string(verdict == VERDICT_SHIFT ? "shift"
                            : verdict >= 0           ? "reduce"
                                                     : "error"));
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
        json_array_append_new(rules, json_pack("{si so}", "left", rule->left, "right",
                                               numbers(rule->right.items, rule->right.count)));
    }
    json_t *alternatives = json_array();
    for (int i = 0; i < grammar->alternatives.count; i++) {
        const Alternative *alternative = &grammar->alternatives.items[i];
        json_t *elements = json_array();
        for (int j = 0; j < alternative->elements.count; j++) {
            WrittenElement element = alternative->elements.items[j];
            json_array_append_new(
                elements, json_pack("[is#]", element.symbol, &element.repeat, element.repeat != 0));
        }
        json_array_append_new(alternatives,
                              json_pack("{si ss? so}", "left", alternative->production, "label",
                                        alternative->label, "elements", elements));
    }
    return json_pack("{ss si so so so so so}", "name", exercise->name, "terminalCount",
                     grammar->terminal_count, "terminals",
                     numbers(exercise->terminals.items, exercise->terminals.count), "nonterminals",
                     numbers(exercise->nonterminals.items, exercise->nonterminals.count), "symbols",
                     symbols, "rules", rules, "alternatives", alternatives);
}

static json_t *lexer_data(const FrontEnd *front_end) {
    const Lexer *lexer = front_end->lexer;
    const Dfa *dfa = &lexer->characters;
    const Lexicon *lexicon = front_end->model.lexicon;
    json_t *ranges = json_array();
    for (int class = 0; class < dfa->class_count; class ++) {
        for (int i = 0; i < lexer->classes[class].count; i++) {
            CodeRange range = lexer->classes[class].items[i];
            json_array_append_new(ranges,
                                  json_pack("[iii]", (int)range.first, (int)range.last, class));
        }
    }
    json_t *tokens = json_array();
    for (int i = 0; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        json_array_append_new(
            tokens,
            json_pack("{sb si ss? so}", "ignored", token->ignored, "lookahead",
                      lexer->lookahead_entry[i], "literal", lexer->literals[i], "next",
                      numbers(token->next_state, token->next_state ? lexicon->states.count : 0)));
    }
    return json_pack("{si so so so so so}", "classCount", dfa->class_count, "ranges", ranges,
                     "next", numbers(dfa->next, dfa->state_count * dfa->class_count), "accepts",
                     numbers(dfa->accepts, dfa->state_count), "entries",
                     numbers(dfa->entries.items, dfa->entries.count), "tokens", tokens);
}

static const char **example_texts(const Exercise *exercise) {
    const char **texts =
        NEW_ARRAY(exercise->arena, const char *, exercise->grammar->terminal_count);
    for (int i = 0; i < exercise->grammar->terminal_count; i++) {
        texts[i] = exercise->front_end ? exercise->front_end->lexer->examples[i]
                                       : exercise_symbol(exercise, i);
    }
    return texts;
}

// For a SableCC grammar they are those of `marten check`; for an exercise, those of LR(1).
static json_t *conflict_data(const Exercise *exercise, const Source *source,
                             const Analysis *strongest) {
    Diagnostics diagnostics = {.arena = exercise->arena, .source = source};
    Parser plain = {.grammar = exercise->grammar,
                    .automaton = strongest->automaton,
                    .conflicts = strongest->conflicts};
    const Parser *parser = exercise->front_end
                               ? parser_build(exercise->arena, exercise->grammar, &diagnostics)
                               : &plain;
    if (parser && parser->conflicts.count > 0) {
        conflicts_explain(exercise->grammar, parser, example_texts(exercise), &diagnostics);
    }
    json_t *conflicts = json_array();
    for (int i = 0; i < diagnostics.list.count; i++) {
        const Diagnostic *diagnostic = &diagnostics.list.items[i];
        json_t *notes = json_array();
        for (int j = 0; j < diagnostic->notes.count; j++) {
            const Note *note = &diagnostic->notes.items[j];
            // A note with no place is advice in SableCC's terms.
            if (exercise->front_end || note->span.start >= 0) {
                json_array_append_new(notes,
                                      json_pack("{si ss}", "line",
                                                source_position(source, note->span.start).line,
                                                "text", note->text));
            }
        }
        json_array_append_new(conflicts,
                              json_pack("{ss so}", "message", diagnostic->message, "notes", notes));
    }
    return conflicts;
}

// Something to step through at once: the longest sentence that one rule of the start gives.
static const char *first_input(const Exercise *exercise) {
    const IntVector *rules = &exercise->sets->rules_of[exercise->nonterminals.items[0]];
    IntVector best = {0};
    for (int i = 0; i < rules->count; i++) {
        const IntVector *right = &exercise->grammar->rules.items[rules->items[i]].right;
        int length = sets_length(exercise->sets, right->items, right->count);
        if (length > best.count && length <= LONGEST_EXAMPLE) {
            best = (IntVector){0};
            for (int j = 0; j < right->count; j++) {
                sets_add_shortest(exercise->arena, exercise->sets, right->items[j], LONGEST_EXAMPLE,
                                  &best);
            }
        }
    }
    const char **texts = example_texts(exercise);
    Text text = {.arena = exercise->arena};
    for (int i = 0; i < best.count; i++) {
        text_format(&text, "%s%s", i > 0 ? " " : "", texts[best.items[i]]);
    }
    return text_string(&text);
}

// With no '<' in it, nothing in the data can end its script element.
static const char *embeddable(Arena *arena, const json_t *data) {
    char *dumped = json_dumps(data, JSON_COMPACT);
    Text text = {.arena = arena};
    for (const char *at = dumped; *at; at += *at == '<') {
        size_t length = strcspn(at, "<");
        text_add_bytes(&text, at, length);
        at += length;
        text_add(&text, *at ? "\\u003c" : "");
    }
    free(dumped);
    return text_string(&text);
}

const char *report_page(const Exercise *exercise, const Source *source) {
    static const char *const scripts[] = {"dom",      "grammar",   "sentence", "stepper",
                                          "railroad", "automaton", "tree",     "tables",
                                          "sections", "player",    "main"};
    Page page = {exercise, {.arena = exercise->arena}, json_array()};
    json_t *data = grammar_data(&page);
    json_t *methods = json_array();
    Analysis strongest = {0};
    for (Method method = LL1; method < METHOD_COUNT; method++) {
        Analysis analysis = analysis_build(exercise, method);
        json_array_append_new(methods, method_data(&page, &analysis));
        strongest = analysis.automaton ? analysis : strongest;
    }
    json_object_update_new(
        data,
        json_pack("{so so so so ss}", "methods", methods, "sets", page.sets, "lexer",
                  exercise->front_end ? lexer_data(exercise->front_end) : json_null(), "conflicts",
                  conflict_data(exercise, source, &strongest), "input", first_input(exercise)));
    json_t *model = json_pack("{ss ss s[]}", "data", embeddable(exercise->arena, data), "style",
                              embedded_file("report/style.css"), "scripts");
    for (int i = 0; i < COUNT_OF(scripts); i++) {
        json_array_append_new(
            json_object_get(model, "scripts"),
            json_string(embedded_file(arena_format(exercise->arena, "report/%s.js", scripts[i]))));
    }
    const char *html = template_render(exercise->arena, "report/page.html.in", model);
    json_decref(model);
    json_decref(data);
    return html;
}
