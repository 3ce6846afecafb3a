#include "conflicts/conflicts.h"
#include "language/description.h"

static void build_parser(Arena *arena, FrontEnd *front_end, Diagnostics *diagnostics) {
    const Grammar *grammar = front_end->model.grammar;
    front_end->parser = parser_build(arena, grammar, diagnostics);
    if (front_end->parser && front_end->parser->conflicts.count > 0) {
        conflicts_explain(grammar, front_end->parser, front_end->lexer->examples, diagnostics);
    }
}

static const FrontEnd *build(Arena *arena, Diagnostics *diagnostics, bool with_parser) {
    FrontEnd *front_end = NEW(arena, FrontEnd);
    front_end->source = diagnostics->source;
    Model model = front_end->model = model_build(arena, diagnostics);
    if (model.lexicon) {
        front_end->lexer = lexer_build(arena, model.lexicon, diagnostics);
    }
    if (with_parser && model.grammar && front_end->lexer) {
        build_parser(arena, front_end, diagnostics);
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
        describe_exits(arena, front_end, language);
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
