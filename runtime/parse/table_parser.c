#include "parse/table_parser.h"

#include "parse/table_run.h"
#include "tree/parents.h"
#include "walk/walker.h"

static bool run_tables(mti_builder *builder) {
    mti_table_run run;
    if (!mti_start_run(&run, builder, builder->language)) {
        return false;
    }
    for (ptrdiff_t symbol = 0; (symbol = mti_run_to_symbol(&run)) != MTI_EOF;) {
        while (mti_climb(&run, symbol)) {
            symbol = run.usual_gotos[symbol].unit_left;
        }
    }
    return run.is_accepted;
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
            entry = mti_reduce_and_go(builder, entry, -1 - action, hooks);
        } else if (action > 0) {
            entry = mti_shift_to(builder, entry, action);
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
