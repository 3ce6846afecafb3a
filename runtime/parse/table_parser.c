#include "parse/table_parser.h"

#include "parse/engine.h"
#include "tree/parents.h"
#include "walk/walker.h"

/* Reduces by a unit rule and by those that usually follow, and returns the symbol that it ends at.
 */
MTI_INLINE int32_t run_units(const mt_language *tables, char **top, mti_entry *entry,
                             const mti_rule *rule, int kind) {
    const mti_cell *gotos = tables->cells + tables->states[entry[-1].state].goto_base;
    uint64_t span = mti_span_bits(entry->start, entry->end);
    void *value = entry->value;
    int32_t left = rule->left;
    for (int32_t unit = rule->unit;;) {
        value = unit == MTI_PASSES_ON ? value : mti_wrap(top, unit, span, value);
        const mti_usual_goto *usual = &tables->usual_gotos[left];
        unit = usual->unit;
        if (unit == MTI_NO_UNIT ||
            !mti_climbs(gotos, left, tables->cells + usual->action_base, kind, *top)) {
            entry->value = value;
            return left;
        }
        left = usual->unit_left;
    }
}

static mti_entry *shift_to(mti_builder *builder, mti_entry *entry, int32_t state) {
    mti_shift(builder->tokens, ++entry);
    entry->state = state;
    return mti_has_room(builder, entry) ? entry : mti_grow_stack(builder, entry);
}

static mti_entry *reduce_by(mti_builder *builder, mti_entry *entry, int32_t rule,
                            mt_walker *hooks) {
    const mti_rule *shape = &builder->language->rules[rule];
    int32_t state = mti_goto(builder->language, entry[-shape->popped].state, shape->left);
    entry = mti_reduce(builder, entry, rule, hooks);
    if (entry) {
        entry->state = state;
    }
    return entry;
}

static bool run_tables(mti_builder *builder) {
    /* A copy, which no store can be taken to change. */
    const mt_language tables = *builder->language;
    mti_entry *entry = builder->stack;
    for (int kind = builder->tokens->next(builder->tokens); entry && kind != MTI_GIVE_UP;) {
        int32_t action = mti_action(&tables, entry->state, kind);
        char *top = builder->arena->top;
        if (action > 0) {
            entry = shift_to(builder, entry, action);
            kind = builder->tokens->next(builder->tokens);
        } else if (action >= MTI_ACCEPT) {
            return action == MTI_ACCEPT && mti_accept(builder, entry);
        } else if (tables.rules[-1 - action].unit != MTI_NO_UNIT &&
                   mti_is_easy(top, MTI_NODE_SIZE(1), entry, entry)) {
            int32_t left = run_units(&tables, &top, entry, &tables.rules[-1 - action], kind);
            entry->state = mti_goto(&tables, entry[-1].state, left);
            builder->arena->top = top;
        } else {
            entry = reduce_by(builder, entry, -1 - action, NULL);
        }
    }
    return false;
}

/* It pulls a token only when it cannot go on without, so that a hook can still change that one. */
static bool run_tables_with_hooks(mti_builder *builder, mt_walker *hooks) {
    enum { NOT_PULLED = -2 };
    const mt_language *tables = builder->language;
    int kind = NOT_PULLED;
    for (mti_entry *entry = builder->stack; entry && kind != MTI_GIVE_UP;) {
        mti_state row = tables->states[entry->state];
        int32_t action = kind != NOT_PULLED ? mti_action(tables, entry->state, kind)
                         : row.action_base == tables->empty_base ? row.default_action
                                                                 : MTI_NO_ACTION;
        bool reduces = action < MTI_ACCEPT;
        if (kind == NOT_PULLED && (!reduces || tables->rules[-1 - action].uses_next_start)) {
            kind = builder->tokens->next(builder->tokens);
        } else if (reduces) {
            entry = reduce_by(builder, entry, -1 - action, hooks);
        } else if (action > 0) {
            entry = shift_to(builder, entry, action);
            kind = NOT_PULLED;
        } else {
            return action == MTI_ACCEPT && mti_accept(builder, entry);
        }
    }
    return false;
}

static bool build_with_hooks(mti_builder *builder, mt_tree *tree) {
    mti_link_parents(tree);
    mt_walker *hooks =
        mti_walker_new(tree->language, tree, tree->options.adapter, tree->options.adapter_context);
    bool is_built = hooks && run_tables_with_hooks(builder, hooks);
    if (is_built) {
        mti_link_children(tree->start);
        mti_call_out_hook(hooks, tree->start);
    }
    if (hooks) {
        mti_walker_finish(hooks);
    }
    return is_built;
}

bool mti_build(mt_tree *tree, mti_token_source *tokens) {
    mti_builder builder;
    bool is_built = mti_builder_start(&builder, tree, tokens);
    if (is_built && tree->options.adapter) {
        is_built = build_with_hooks(&builder, tree);
    } else if (is_built) {
        is_built = (tree->language->build ? tree->language->build : run_tables)(&builder);
        mti_outdate_parents(tree);
    }
    mti_builder_finish(&builder);
    return is_built;
}
