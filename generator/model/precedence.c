// Gives the alternatives that Precedence names their level and associativity.
#include "model/builder.h"

static Choice *find_named(Builder *builder, const PrecedenceSpec *spec) {
    Name name = spec->production;
    int index = scope_find(&builder->concrete->scope, name.text);
    if (index >= 0) {
        return syntax_find_choice(builder, builder->concrete->productions.items[index], name,
                                  spec->label);
    }
    if (scope_find(&builder->token_names, name.text) >= 0) {
        diagnose_error(builder->diagnostics, name.span,
                       "'%s' is a token, but Precedence names alternatives, as production.label",
                       name.text);
    } else if (!builder->spec->has_gaps) {
        diagnose_error(
            builder->diagnostics, name.span, "there is no production '%s' in Productions%s",
            name.text,
            scope_suggestion(builder->diagnostics, name.text, &builder->concrete->scope, NULL));
    }
    return NULL;
}

void precedence_resolve(Builder *builder) {
    const PrecedenceSpec *specs = builder->spec->precedence.items;
    for (int i = 0; i < builder->spec->precedence.count; i++) {
        Choice *choice = find_named(builder, &specs[i]);
        if (choice && choice->precedence != 0) {
            int first = 0;
            while (specs[first].line != choice->precedence) {
                first++;
            }
            diagnose_error(builder->diagnostics, specs[i].production.span,
                           "'%s%s%s' has a precedence already; keep one", specs[i].production.text,
                           choice->label ? "." : "", choice->label ? choice->label : "");
            diagnose_note(builder->diagnostics, specs[first].associativity.span,
                          "it is first given here");
        } else if (choice) {
            char initial = specs[i].associativity.text[0];
            choice->precedence = specs[i].line;
            choice->associativity = initial == 'L'   ? ASSOCIATE_LEFT
                                    : initial == 'R' ? ASSOCIATE_RIGHT
                                                     : ASSOCIATE_NONE;
        }
    }
}
