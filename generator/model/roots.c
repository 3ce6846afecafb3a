#include "model/roots.h"

#include "model/elements.h"

static void resolve_root(Builder *builder, Name name, bool *is_root) {
    int index = elements_find_production(builder, name, "Root names productions");
    if (index == UNRESOLVED) {
        return;
    }
    const Production *production = builder->concrete->productions.items[index];
    const Element *value = production->values.items;
    if (is_root[index]) {
        diagnose_error(builder->diagnostics, name.span, "'%s' is a Root twice; keep one",
                       name.text);
    } else if (production->values.count != 1 || value->is_token ||
               value->multiplicity != EXACTLY_ONE) {
        diagnose_error(builder->diagnostics, name.span,
                       "'%s' is a Root, so it must yield one node, which is the root of its tree",
                       name.text);
        diagnose_note(builder->diagnostics, production->spec->name.span, "it is defined here");
    } else {
        PUSH(builder->arena, builder->roots,
             (Root){index, value->symbol, name.span, builder->lexicon->layout.newline});
    }
    is_root[index] = true;
}

void roots_resolve(Builder *builder) {
    bool *is_root = NEW_ARRAY(builder->arena, bool, builder->concrete->productions.count);
    for (int i = 0; i < builder->spec->roots.count; i++) {
        resolve_root(builder, builder->spec->roots.items[i], is_root);
    }
}
