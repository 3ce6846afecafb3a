#include "cli/marking.h"
#include "textbook/output/analysis_output.h"
#include "textbook/output/token_output.h"
#include "textbook/output/working.h"

static bool is_dot(const Call *call) {
    return mti_option_is(&call->arguments, "format", "dot");
}

static int show_token(Call *call, const Exercise *exercise, const char *name,
                      Diagnostics *diagnostics) {
    if (!exercise->front_end) {
        return cli_trouble(
            "--token needs a SableCC grammar, as the terminals of a .bnf file have no patterns");
    }
    const Lexicon *lexicon = exercise->front_end->model.lexicon;
    int token = token_find(exercise, name);
    if (!token) {
        StringVector names = {0};
        for (int i = 1; i < lexicon->tokens.count; i++) {
            PUSH(call->arena, names, lexicon->tokens.items[i].name);
        }
        const char *nearest = text_nearest(name, names.items, names.count);
        return nearest ? cli_trouble("there is no token '%s'; did you mean '%s'?", name, nearest)
                       : cli_trouble("there is no token '%s'", name);
    }
    const Token *whole = &lexicon->tokens.items[token];
    TokenAutomata automata =
        whole->regex ? token_automata_build(exercise, token) : (TokenAutomata){0};
    Document document = study_document(call);
    if (!whole->regex) {
        diagnose_error(diagnostics, whole->span, "'%s' has no pattern, and so no automaton", name);
    } else if (automata.is_past_limit) {
        diagnose_error(
            diagnostics, whole->span,
            "the automata of '%s' pass the limit of %d states to be shown, or that on their size",
            name, MAX_SHOWN_STATES);
    } else if (study_is_json(call)) {
        cli_print_json(token_json(exercise, &automata));
    } else if (is_dot(call)) {
        fputs(token_dot(exercise, &automata), stdout);
    } else {
        token_document(&document, exercise, &automata);
        fputs(document_finish(&document), stdout);
    }
    return cli_print_diagnostics(call, diagnostics);
}

static int show_marks(Call *call, const Exercise *exercise, Method method) {
    Document document = study_document(call);
    int status = marking_run(call, exercise, method, study_is_json(call) ? NULL : &document);
    fputs(document.body.length > 0 ? document_finish(&document) : "", stdout);
    return status;
}

static void add_working(Document *document, const Exercise *exercise, const Analysis *analysis) {
    working_add_sets(document, exercise);
    if (analysis) {
        working_add_method(document, analysis);
    }
}

// `analysis` is NULL for the overview.
static void show_analysis(const Call *call, const Exercise *exercise, const Analysis *analysis,
                          bool has_steps) {
    bool is_whole = analysis && !analysis->is_past_limit;
    // A SableCC grammar has `marten check` for that.
    bool may_be_ambiguous = !exercise->front_end && (!is_whole || analysis->conflicts.count > 0);
    TwoTrees trees = may_be_ambiguous ? two_trees_find(exercise) : (TwoTrees){0};
    if (study_is_json(call)) {
        json_t *result = output_json(exercise, analysis);
        if (trees.is_found) {
            json_object_set_new(result, "ambiguity", working_ambiguity_json(exercise, &trees));
        }
        if (has_steps) {
            Document working = document_new(call->arena, AS_BLOCKS);
            add_working(&working, exercise, analysis);
            json_object_set_new(result, "steps", working.blocks);
        }
        cli_print_json(result);
        return;
    }
    Document document = study_document(call);
    if (is_whole || has_steps) {
        output_rules(&document, exercise);
    }
    if (has_steps) {
        add_working(&document, exercise, analysis);
    }
    if (is_whole) {
        output_method(&document, analysis);
    } else {
        output_overview(&document, exercise);
    }
    working_add_ambiguity(&document, exercise, &trees);
    fputs(document_finish(&document), stdout);
}

static int run(Call *call) {
    Method method = study_method(call, METHOD_COUNT);
    const char *token = mti_option_value(&call->arguments, "token");
    bool has_steps = mti_option_value(&call->arguments, "steps") != NULL;
    bool checks = mti_option_value(&call->arguments, "check") != NULL;
    if (is_dot(call) && method == LL1) {
        return cli_trouble("LL(1) has a table but no automaton to draw");
    }
    if (is_dot(call) && (checks || (has_steps && !token))) {
        return cli_trouble("--%s has nothing to draw", checks ? "check" : "steps");
    }
    if ((checks && (has_steps || token)) || (token && method != METHOD_COUNT)) {
        return cli_trouble("--%s does not go with --%s", token ? "token" : "steps",
                           checks ? "check" : "method");
    }
    Diagnostics diagnostics;
    const Exercise *exercise = NULL;
    int status = study_load(call, !token && (!is_dot(call) || method != METHOD_COUNT), &diagnostics,
                            &exercise);
    if (status != STATUS_OK) {
        return status;
    }
    if (token || checks) {
        return token ? show_token(call, exercise, token, &diagnostics)
                     : show_marks(call, exercise, method);
    }
    exercise = study_as_shown(call, exercise);
    if (is_dot(call) && method == METHOD_COUNT && exercise->front_end) {
        fputs(lexer_dot(exercise), stdout);
        return STATUS_OK;
    }
    method = is_dot(call) && method == METHOD_COUNT ? LALR : method;
    Analysis analysis = method == METHOD_COUNT ? (Analysis){0} : analysis_build(exercise, method);
    if (analysis.is_past_limit && (is_dot(call) || has_steps)) {
        return study_refuse(call, &diagnostics, &analysis);
    }
    if (has_steps && analysis.automaton && analysis.automaton->states.count > MAX_STEPPED_STATES) {
        diagnose_error(&diagnostics, NO_SPAN, "%s has %d states, and --steps has a limit of %d",
                       method_titles[method], analysis.automaton->states.count, MAX_STEPPED_STATES);
    } else if (is_dot(call)) {
        fputs(output_automaton_dot(&analysis), stdout);
    } else {
        show_analysis(call, exercise, analysis.exercise ? &analysis : NULL, has_steps);
    }
    return cli_print_diagnostics(call, &diagnostics);
}

const Command analyze_command = {
    .usage = {.name = "analyze",
              .operands = "GRAMMAR",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Show FIRST, FOLLOW, item sets and tables, or mark an answer.\n"
                         "GRAMMAR may be a .bnf file. With no method, dot draws the lexer's DFA.",
              .options = {METHOD_OPTION,
                          FORMAT_OPTION,
                          {"steps", 0, NULL, "show the working, with a reason for each entry"},
                          {"check", 0, "ANSWER",
                           "mark the sets or table in a file, or in each of a folder"},
                          {"token", 0, "NAME",
                           "show a token's NFA, subset construction and minimal DFA"}}},
    .run = run,
};
