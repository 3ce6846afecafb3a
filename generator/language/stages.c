// Runs the stages in their order, to make a front end.
#include "conflicts/conflicts.h"
#include "conflicts/hopes.h"
#include "conflicts/rivals.h"
#include "language/advice.h"
#include "language/description.h"

// In the units of advice.h, as measured on a grammar of Java.
enum {
    WORK_OF_A_TRIAL = 20000,
    WORK_PER_BYTE = 4,
    WORK_PER_LEXER_CELL = 15,
    WORK_PER_LR_ITEM = 40
};

enum { MAX_JOINING_ROUNDS = 8, MOST_TWINS_APART = 32 };

static Model try_model(Arena *arena, Diagnostics *diagnostics, long *work) {
    Model model = model_build(arena, diagnostics);
    *work += WORK_OF_A_TRIAL + (long)WORK_PER_BYTE * diagnostics->source->length +
             (model.grammar ? 100L * model.grammar->rules.count : 0);
    return model;
}

static bool check_model(Arena *arena, Diagnostics *diagnostics, long *work) {
    try_model(arena, diagnostics, work);
    return true;
}

static bool check_lexer(Arena *arena, Diagnostics *diagnostics, long *work) {
    Model model = try_model(arena, diagnostics, work);
    const Lexer *lexer = model.lexicon ? lexer_build(arena, model.lexicon, diagnostics) : NULL;
    const Dfa *dfa = lexer ? &lexer->characters : NULL;
    // One that fails has worked up to a limit.
    *work += dfa             ? (long)WORK_PER_LEXER_CELL * dfa->state_count * dfa->class_count
             : model.lexicon ? MAX_ADVICE_WORK
                             : 0;
    return model.lexicon != NULL;
}

static bool check_conflicts(Arena *arena, Diagnostics *diagnostics, long *work) {
    Model model = try_model(arena, diagnostics, work);
    long size = model.grammar ? rivals_report(arena, model.grammar, diagnostics) : 0;
    *work += size >= 0 ? WORK_PER_LR_ITEM * size : MAX_ADVICE_WORK;
    return size > 0;
}

static bool join_twins(Arena *arena, const Model *model, const Parser *parser, Twins *twins) {
    const Rule *rules = parser->grammar->rules.items;
    bool has_joined = false;
    for (int i = 0; i < parser->conflicts.count; i++) {
        const IntVector *ending = &parser->conflicts.items[i].rules;
        for (int j = 1; j < ending->count; j++) {
            for (int k = j > MOST_TWINS_APART ? j - MOST_TWINS_APART : 0; k < j; k++) {
                has_joined |=
                    twins_join(arena, twins, model->grammar, model->forms,
                               rules[ending->items[k]].left, rules[ending->items[j]].left);
            }
        }
    }
    return has_joined;
}

// Where groups that are written alike conflict, it replaces the model by one that joins them.
static const Parser *parser_of(Arena *arena, Model *model, Diagnostics *diagnostics) {
    int said_before = diagnostics->list.count;
    const Parser *parser = parser_build(arena, model->grammar, hopes_are_lost, diagnostics);
    Twins twins = {0};
    for (int round = 0;
         parser && round < MAX_JOINING_ROUNDS && join_twins(arena, model, parser, &twins);
         round++) {
        Diagnostics repeated = {.arena = arena, .source = diagnostics->source};
        Model joined = model_build_joined(arena, &repeated, &twins);
        if (!joined.grammar) {
            break; // The grammar names the class of a group that would go.
        }
        *model = joined;
        diagnostics->list.count = said_before; // The parser gives its warnings again.
        parser = parser_build(arena, model->grammar, hopes_are_lost, diagnostics);
    }
    return parser;
}

static void build_parser(Arena *arena, FrontEnd *front_end, Diagnostics *diagnostics) {
    front_end->parser = parser_of(arena, &front_end->model, diagnostics);
    if (front_end->parser && front_end->parser->conflicts.count > 0) {
        conflicts_explain(front_end->model.grammar, front_end->parser, front_end->lexer->examples,
                          diagnostics);
        advice_test(diagnostics, (Stage){check_conflicts, .errors_hide_others = false});
    }
}

static const FrontEnd *build(Arena *arena, Diagnostics *diagnostics, bool with_parser) {
    FrontEnd *front_end = NEW(arena, FrontEnd);
    front_end->source = diagnostics->source;
    Model model = front_end->model = model_build(arena, diagnostics);
    advice_test(diagnostics, (Stage){check_model, .errors_hide_others = true});
    if (model.lexicon) {
        front_end->lexer = lexer_build(arena, model.lexicon, diagnostics);
        advice_test(diagnostics, (Stage){check_lexer, .errors_hide_others = false});
    }
    if (with_parser && model.grammar && front_end->lexer) {
        build_parser(arena, front_end, diagnostics);
    } else if (model.grammar && twins_exist(arena, model.grammar, model.forms)) {
        // Only the parser can tell which of them are joined.
        parser_of(arena, &front_end->model,
                  &(Diagnostics){.arena = arena, .source = diagnostics->source});
    }
    if (diagnostics->error_count > 0) {
        return NULL;
    }
    mt_language *language = NEW(arena, mt_language);
    describe_tree(arena, front_end, language);
    describe_lexer(arena, front_end, language);
    if (front_end->parser) {
        describe_actions(arena, front_end, language);
        describe_parser(arena, front_end, language);
        describe_holes(arena, front_end, language);
        describe_exits(arena, front_end, language);
        describe_phrases(arena, front_end, language);
        describe_roles(arena, front_end, language);
    }
    front_end->language = language;
    return front_end;
}

const FrontEnd *front_end_build(Arena *arena, Diagnostics *diagnostics) {
    return build(arena, diagnostics, true);
}

const FrontEnd *front_end_build_lexer(Arena *arena, Diagnostics *diagnostics) {
    return build(arena, diagnostics, false);
}
