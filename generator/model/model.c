#include "model/model.h"

#include "model/classes.h"
#include "model/declarations.h"
#include "model/escapes.h"
#include "model/groups.h"
#include "model/lowering.h"
#include "model/precedence.h"
#include "model/roots.h"
#include "model/syntax.h"
#include "model/tokens.h"
#include "model/transformations.h"
#include "model/usage.h"
#include "model/values.h"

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
    return model_build_joined(arena, diagnostics, &(Twins){0});
}

Model model_build_joined(Arena *arena, Diagnostics *diagnostics, const Twins *twins) {
    Builder builder = {.arena = arena,
                       .diagnostics = diagnostics,
                       .spec = spec_read(arena, diagnostics),
                       .unicode_names.arena = arena,
                       .twins = twins,
                       .twin_productions = NEW_ARRAY(arena, int, twins->count),
                       .helper_names = scope_new(arena),
                       .state_names = scope_new(arena),
                       .token_names = scope_new(arena)};
    Model model = {.package = builder.spec->package};
    bool has_lexicon = tokens_resolve(&builder);
    declarations_resolve(&builder);
    escapes_warn(arena, builder.spec, diagnostics);
    model.lexicon = has_lexicon ? builder.lexicon : NULL;
    check_sections(&builder);
    syntax_resolve(&builder);
    precedence_resolve(&builder);
    bool has_productions = builder.concrete->productions.count > 0;
    if (has_productions) {
        values_resolve(&builder);
    }
    roots_resolve(&builder);
    classes_build(&builder);
    transformations_check(&builder);
    if (diagnostics->error_count == 0) {
        usage_warn(&builder);
        model.grammar = has_productions ? lowering_build(&builder) : NULL;
        model.forms = groups_forms(&builder);
    }
    model.schema = diagnostics->error_count == 0 ? builder.schema : NULL;
    return model;
}
