#include "model/builder.h"

static void check_sections(const Builder *builder) {
    const Spec *spec = builder->spec;
    if (builder->lexicon->tokens.count == 1 && builder->diagnostics->error_count == 0) {
        diagnose_warn(builder->diagnostics, WARN_EMPTY_GRAMMAR, (Span){0, 0},
                      "the grammar has no section 'Tokens', so no text can be matched");
    }
    if (spec->productions.count == 0 && spec->tree.count > 0 && !spec->has_gaps) {
        diagnose_error(builder->diagnostics, spec->tree.items[0]->name.span,
                       "Abstract Syntax Tree needs a section 'Productions' before it, which "
                       "says how its nodes are parsed");
    }
}

Model model_build(Arena *arena, Diagnostics *diagnostics) {
    Builder builder = {.arena = arena,
                       .diagnostics = diagnostics,
                       .spec = spec_read(arena, diagnostics),
                       .unicode_names.arena = arena,
                       .helper_names = scope_new(arena),
                       .state_names = scope_new(arena),
                       .token_names = scope_new(arena)};
    Model model = {.package = builder.spec->package};
    if (lexicon_build(&builder)) {
        model.lexicon = builder.lexicon;
    }
    check_sections(&builder);
    syntax_resolve(&builder);
    precedence_resolve(&builder);
    bool has_productions = builder.concrete->productions.count > 0;
    if (has_productions) {
        values_resolve(&builder);
    }
    values_resolve_roots(&builder);
    schema_build(&builder);
    transformations_check(&builder);
    if (diagnostics->error_count == 0) {
        usage_warn(&builder);
        model.grammar = has_productions ? lowering_build(&builder) : NULL;
    }
    model.schema = diagnostics->error_count == 0 ? builder.schema : NULL;
    return model;
}
