#include "textbook/output/token_output.h"

#include "textbook/output/graphs.h"

enum { MAX_SHOWN_RANGES = 8, LETTER_COUNT = 26 };

typedef enum { THE_NFA, THE_DFA, THE_MINIMAL } Stage;

// As in a grammar: 'a' or 10.
static void add_character(Text *text, uint32_t code) {
    text_format(text, code > ' ' && code < 0x7F ? "'%c'" : code < 0x100 ? "%u" : "0x%x", code);
}

static const char *set_text(Arena *arena, CodeSet set) {
    set = code_set_covers(set, FIRST_SURROGATE - 1, FIRST_SURROGATE - 1)
              ? code_set_union(arena, set, code_set_range(arena, FIRST_SURROGATE, LAST_SURROGATE))
              : set;
    CodeSet others = code_set_difference(arena, code_set_range(arena, 0, MAX_CODE_POINT), set);
    Text text = {.arena = arena};
    if (others.count < set.count) {
        text_add(&text, others.count > 0 ? "any but " : "any");
        set = others;
    }
    for (int i = 0; i < set.count && i < MAX_SHOWN_RANGES; i++) {
        text_add(&text, i > 0 ? " " : "");
        add_character(&text, set.items[i].first);
        if (set.items[i].last > set.items[i].first) {
            text_add(&text, "..");
            add_character(&text, set.items[i].last);
        }
    }
    text_add(&text, set.count > MAX_SHOWN_RANGES ? " ..." : "");
    return text_string(&text);
}

const char *lexer_dot(const Exercise *exercise) {
    Arena *arena = exercise->arena;
    const Lexicon *lexicon = exercise->front_end->model.lexicon;
    const Lexer *lexer = exercise->front_end->lexer;
    const Dfa *dfa = &lexer->characters;
    json_t *graph = graph_new("LR");
    for (int i = 0; i < lexicon->states.count; i++) {
        graph_add_node(arena, graph, dfa->state_count + i, lexicon->states.items[i],
                       "shape=plaintext");
        graph_add_edge(arena, graph, dfa->state_count + i, dfa->entries.items[i], "");
    }
    CodeSet *sets = NEW_ARRAY(arena, CodeSet, dfa->state_count);
    for (int state = 1; state < dfa->state_count; state++) {
        int token = dfa->accepts[state];
        graph_add_node(arena, graph, state,
                       token ? lexicon->tokens.items[token].name : arena_format(arena, "%d", state),
                       token ? "shape=ellipse, peripheries=2" : "shape=circle");
        for (int class = 0; class < dfa->class_count; class ++) {
            int target = dfa_next(dfa, state, class);
            sets[target] = target == DEAD_STATE
                               ? sets[target]
                               : code_set_union(arena, sets[target], lexer->classes[class]);
        }
        for (int class = 0; class < dfa->class_count; class ++) {
            int target = dfa_next(dfa, state, class);
            if (sets[target].count > 0) {
                graph_add_edge(arena, graph, state, target, set_text(arena, sets[target]));
                sets[target] = (CodeSet){0};
            }
        }
    }
    return graph_finish(arena, graph);
}

static const FiniteAutomaton *automaton_at(const TokenAutomata *automata, Stage stage) {
    return stage == THE_NFA   ? &automata->nfa
           : stage == THE_DFA ? &automata->dfa
                              : &automata->minimal;
}

// The NFA's are numbers and the DFA's letters. A group goes by its first member.
static const char *state_name(Arena *arena, const TokenAutomata *automata, Stage stage, int state) {
    if (stage == THE_NFA) {
        return arena_format(arena, "%d", state);
    }
    int member = stage == THE_DFA ? state : 0;
    while (stage == THE_MINIMAL && LAST(automata->rounds).groups[member] != state) {
        member++;
    }
    return arena_format(arena, "%c%.0d", 'A' + member % LETTER_COUNT, member / LETTER_COUNT);
}

static const char *move_label(Arena *arena, const Move *move) {
    return move->is_empty ? "ε" : set_text(arena, move->on);
}

static const char *numbers_text(Arena *arena, IntVector numbers) {
    Text text = {.arena = arena};
    for (int i = 0; i < numbers.count; i++) {
        text_format(&text, "%s%d", i > 0 ? " " : "", numbers.items[i]);
    }
    return arena_format(arena, "{%s}", text_string(&text));
}

static json_t *automaton_json(Arena *arena, const TokenAutomata *automata, Stage stage) {
    const FiniteAutomaton *automaton = automaton_at(automata, stage);
    json_t *states = json_array();
    for (int i = 0; i < automaton->accepts.count; i++) {
        json_array_append_new(states,
                              json_pack("{ss sb}", "name", state_name(arena, automata, stage, i),
                                        "accepts", automaton->accepts.items[i]));
    }
    json_t *moves = json_array();
    for (int i = 0; i < automaton->moves.count; i++) {
        const Move *move = &automaton->moves.items[i];
        json_array_append_new(moves, json_pack("{si ss si}", "from", move->from, "on",
                                               move_label(arena, move), "to", move->to));
    }
    return json_pack("{so so}", "states", states, "moves", moves);
}

static void add_summary(Document *document, const TokenAutomata *automata, Stage stage) {
    Arena *arena = document->body.arena;
    const FiniteAutomaton *automaton = automaton_at(automata, stage);
    Text accepting = {.arena = arena};
    for (int i = 0; i < automaton->accepts.count; i++) {
        if (automaton->accepts.items[i]) {
            text_format(&accepting, " %s", state_name(arena, automata, stage, i));
        }
    }
    document_paragraph(document, "It has %d state%s, starts in %s, and accepts in%s.",
                       automaton->accepts.count, automaton->accepts.count == 1 ? "" : "s",
                       state_name(arena, automata, stage, 0),
                       accepting.length > 0 ? text_string(&accepting) : " none");
    if (document->blocks) {
        json_array_append_new(document->blocks,
                              json_pack("{so}", "graph", automaton_json(arena, automata, stage)));
    }
}

static void add_moves(Document *document, const TokenAutomata *automata, Stage stage) {
    Arena *arena = document->body.arena;
    const FiniteAutomaton *automaton = automaton_at(automata, stage);
    Table table = table_with_header(arena, (const char *[]){"from", "on", "to", NULL});
    for (int state = 0; state < automaton->accepts.count; state++) {
        for (int i = 0; i < automaton->moves.count; i++) {
            const Move *move = &automaton->moves.items[i];
            if (move->from == state) {
                table_add(&table, state_name(arena, automata, stage, state));
                table_add(&table, move_label(arena, move));
                table_add(&table, state_name(arena, automata, stage, move->to));
            }
        }
    }
    document_table(document, &table);
}

static void add_subsets(Document *document, const TokenAutomata *automata) {
    Arena *arena = document->body.arena;
    Table table = table_with_header(
        arena, (const char *[]){"from", "on", "reaches", "ε-closure", "is", NULL});
    for (int i = -1, known = 0; i < automata->dfa.moves.count; i++) {
        const Move *move = i < 0 ? NULL : &automata->dfa.moves.items[i];
        int target = move ? move->to : 0;
        table_add(&table, move ? state_name(arena, automata, THE_DFA, move->from) : "start");
        table_add(&table, move ? move_label(arena, move) : "");
        table_add(&table, move ? numbers_text(arena, automata->reached.items[i]) : "{0}");
        table_add(&table, numbers_text(arena, automata->subsets.items[target]));
        table_format(&table, "%s%s", state_name(arena, automata, THE_DFA, target),
                     target == known ? ", new" : "");
        known += target == known;
    }
    document_table(document, &table);
}

static void add_partitions(Document *document, const TokenAutomata *automata) {
    Arena *arena = document->body.arena;
    Table table = table_with_header(arena, (const char *[]){"round", "groups", NULL});
    for (int round = 0; round < automata->rounds.count; round++) {
        const Partition *partition = &automata->rounds.items[round];
        Text *groups = NEW_ARRAY(arena, Text, partition->count);
        for (int state = 0; state < automata->dfa.accepts.count; state++) {
            Text *group = &groups[partition->groups[state]];
            group->arena = arena;
            text_format(group, "%s%s", group->length > 0 ? " " : "",
                        state_name(arena, automata, THE_DFA, state));
        }
        Text all = {.arena = arena};
        for (int i = 0; i < partition->count; i++) {
            text_format(&all, "%s{%s}", i > 0 ? " " : "", text_string(&groups[i]));
        }
        table_format(&table, "%d", round);
        table_add(&table, text_string(&all));
    }
    document_paragraph(document, "Round 0 parts the states that accept from the others. Each later "
                                 "round parts those that a character takes to different groups.");
    document_table(document, &table);
    document_paragraph(
        document,
        "Round %d parts none. Each group is now a state, with the name of its first member.",
        automata->rounds.count);
}

void token_document(Document *document, const Exercise *exercise, const TokenAutomata *automata) {
    document_heading(document, "NFA of %s", token_title(exercise, automata->token));
    if (exercise->front_end->model.lexicon->tokens.items[automata->token].lookahead) {
        document_paragraph(document, "This is for the token's own text, without its lookahead.");
    }
    add_summary(document, automata, THE_NFA);
    add_moves(document, automata, THE_NFA);
    document_heading(document, "Subset construction");
    add_subsets(document, automata);
    add_summary(document, automata, THE_DFA);
    document_heading(document, "Minimal DFA");
    add_partitions(document, automata);
    add_summary(document, automata, THE_MINIMAL);
    add_moves(document, automata, THE_MINIMAL);
}

json_t *token_json(const Exercise *exercise, const TokenAutomata *automata) {
    Arena *arena = exercise->arena;
    return json_pack("{ss so so so}", "token", token_title(exercise, automata->token), "nfa",
                     automaton_json(arena, automata, THE_NFA), "dfa",
                     automaton_json(arena, automata, THE_DFA), "minimal",
                     automaton_json(arena, automata, THE_MINIMAL));
}

const char *token_dot(const Exercise *exercise, const TokenAutomata *automata) {
    static const char *const titles[] = {"NFA", "DFA", "minimal DFA"};
    Arena *arena = exercise->arena;
    json_t *graph = graph_new("LR");
    // Graphviz puts the last part on top.
    for (int stage = THE_MINIMAL, first = 1; stage >= THE_NFA; stage--) {
        const FiniteAutomaton *automaton = automaton_at(automata, (Stage)stage);
        graph_add_node(arena, graph, first - 1, titles[stage], "shape=plaintext");
        graph_add_edge(arena, graph, first - 1, first, "");
        for (int i = 0; i < automaton->accepts.count; i++) {
            graph_add_node(arena, graph, first + i, state_name(arena, automata, (Stage)stage, i),
                           automaton->accepts.items[i] ? "shape=doublecircle" : "shape=circle");
        }
        for (int i = 0; i < automaton->moves.count; i++) {
            const Move *move = &automaton->moves.items[i];
            graph_add_edge(arena, graph, first + move->from, first + move->to,
                           move_label(arena, move));
        }
        first += automaton->accepts.count + 1;
    }
    return graph_finish(arena, graph);
}
