#include "language/front_end.h"
#include "report/page_data.h"
#include "textbook/output/token_output.h"
#include "textbook/output/working.h"

// These keep the page small. For more, it names the command.
enum { MOST_RULES_WORKED = 1000, MOST_STATES_WORKED = 250, MOST_BYTES_OF_ONE = 1000000 };
enum { MOST_TOKENS_WORKED = 300, MOST_TOKEN_MOVES = 400 };

static json_t *if_small(Document document) {
    if (json_dumpb(document.blocks, NULL, 0, JSON_COMPACT) <= MOST_BYTES_OF_ONE) {
        return document.blocks;
    }
    json_decref(document.blocks);
    return json_null();
}

static json_t *working_data(const Exercise *exercise, const Analysis *analyses) {
    json_t *working = json_object();
    if (exercise->grammar->rules.count > MOST_RULES_WORKED) {
        return working;
    }
    Document sets = document_new(exercise->arena, AS_BLOCKS);
    working_add_sets(&sets, exercise);
    json_object_set_new(working, "sets", if_small(sets));
    for (Method method = LL1; method < METHOD_COUNT; method++) {
        const Automaton *automaton = analyses[method].automaton;
        if (method == LL1 || (automaton && automaton->states.count <= MOST_STATES_WORKED)) {
            Document document = document_new(exercise->arena, AS_BLOCKS);
            working_add_method(&document, &analyses[method]);
            json_object_set_new(working, method_keys[method], if_small(document));
        }
    }
    return working;
}

static json_t *token_data(const Exercise *exercise) {
    json_t *tokens = json_array();
    const Lexicon *lexicon = exercise->front_end ? exercise->front_end->model.lexicon : NULL;
    for (int i = 1; lexicon && i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        if (!token->regex) {
            continue;
        }
        TokenAutomata automata = i <= MOST_TOKENS_WORKED ? token_automata_build(exercise, i)
                                                         : (TokenAutomata){.is_past_limit = true};
        Document document = {0};
        if (!automata.is_past_limit &&
            automata.nfa.moves.count + automata.dfa.moves.count <= MOST_TOKEN_MOVES) {
            document = document_new(exercise->arena, AS_BLOCKS);
            token_document(&document, exercise, &automata);
        }
        json_array_append_new(tokens, json_pack("{ss ss sb so?}", "title", token_title(exercise, i),
                                                "name", token->name, "isFixed", token->text != NULL,
                                                "blocks", document.blocks));
    }
    return tokens;
}

static const char *with_line(const Diagnostics *diagnostics, Span span, const char *text) {
    return span.start < 0
               ? text
               : arena_format(diagnostics->arena, "line %d: %s",
                              source_position(diagnostics->source, span.start).line, text);
}

// For a SableCC grammar they are the errors of `marten check`.
static json_t *conflict_data(const Exercise *exercise, const Source *source) {
    Document document = document_new(exercise->arena, AS_BLOCKS);
    if (!exercise->front_end) {
        TwoTrees trees = two_trees_find(exercise);
        working_add_ambiguity(&document, exercise, &trees);
        return document.blocks;
    }
    Diagnostics diagnostics = {.arena = exercise->arena, .source = source};
    front_end_build(exercise->arena, &diagnostics);
    for (int i = 0; i < diagnostics.list.count; i++) {
        const Diagnostic *diagnostic = &diagnostics.list.items[i];
        StringVector lines = {0};
        for (int j = 0; j < diagnostic->notes.count; j++) {
            PUSH(exercise->arena, lines,
                 with_line(&diagnostics, diagnostic->notes.items[j].span,
                           diagnostic->notes.items[j].text));
        }
        if (diagnostic->is_error) {
            document_heading(&document, "%s", diagnostic->message);
            document_lines(&document, lines);
        }
    }
    return document.blocks;
}

void page_add_documents(json_t *data, const Exercise *exercise, const Analysis *analyses,
                        const Diagnostics *reading) {
    StringVector warnings = {0};
    for (int i = 0; i < reading->list.count; i++) {
        PUSH(exercise->arena, warnings,
             with_line(reading, reading->list.items[i].span, reading->list.items[i].message));
    }
    json_object_update_new(data, json_pack("{so so so so so}", "warnings", page_strings(warnings),
                                           "notes", page_strings(exercise->notes), "working",
                                           working_data(exercise, analyses), "tokens",
                                           token_data(exercise), "conflicts",
                                           conflict_data(exercise, reading->source)));
}
