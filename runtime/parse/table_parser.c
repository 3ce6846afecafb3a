#include "parse/table_parser.h"

#include "parse/engine.h"
#include "tree/parents.h"
#include "walk/walker.h"

MTI_INLINE mti_entry *shift_to(mti_builder *builder, mti_entry *entry, int32_t state) {
    mti_shift(builder->tokens, ++entry);
    entry->state = state;
    entry = mti_has_room(builder, entry) ? entry : mti_grow_stack(builder, entry);
    builder->shown_top = entry;
    return entry;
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

/* What the loop keeps at hand, where no store can be taken to change it. */
typedef struct {
    mti_builder *builder;
    const mti_cell *cells;
    const mti_state *states;
    const mti_usual_goto *usual_gotos;
    mti_entry *entry;
    char *top;
    int kind;
    const mti_cell *column; /* Its cell in a row, if that has one, is at the row's base. */
} table_run;

/* Copying a fixed number of words, wanted or not, takes no branch that could be guessed wrong. */
enum { WORDS_AT_ONCE = 4 };

MTI_INLINE void copy_words(mti_slot *slots, const int8_t *words, const mti_entry *entry) {
    mti_put(&slots[0], entry[words[0]].value);
    mti_put(&slots[1], entry[words[1]].value);
    mti_put(&slots[2], entry[words[2]].value);
    mti_put(&slots[3], entry[words[3]].value);
}

MTI_INLINE void *cast_node(table_run *run, const mti_mould *mould, uint64_t span) {
    mti_node *node = mti_stamp(run->top, mould->kind, span);
    mti_slot *slots = mti_slots(node);
    copy_words(slots, mould->words, run->entry);
    run->top += MTI_NODE_SIZE(mould->word_count);
    if (MTI_RARELY(mould->word_count > WORDS_AT_ONCE || mould->lists != 0)) {
        int i = WORDS_AT_ONCE;
        do {
            copy_words(slots + i, mould->words + i, run->entry);
        } while ((i += WORDS_AT_ONCE) < mould->word_count);
        for (unsigned lists = mould->lists; lists != 0; lists &= lists - 1) {
            mti_slot *field = slots + mti_lowest_bit(lists);
            mti_store_list(run->builder, field, mti_in(field));
        }
    }
    return node;
}

/* The top entry has just become a `symbol`. Reduces by the unit rules that usually follow, and
 * returns the state that it ends in. */
MTI_INLINE int32_t climb(table_run *run, ptrdiff_t symbol, void *value, uint64_t span) {
    const mti_cell *gotos = run->cells + run->states[run->entry[-1].state].goto_base;
    const mti_usual_goto *usual = &run->usual_gotos[symbol];
    for (; gotos[symbol].symbol != symbol; usual = &run->usual_gotos[symbol]) {
        if (run->column[usual->action_base].symbol == run->kind || usual->unit == MTI_NO_UNIT ||
            !mti_fits(run->top, MTI_NODE_SIZE(1))) {
            run->entry->value = value;
            return usual->state;
        }
        if (usual->unit != MTI_BARE_UNIT) {
            mti_node *node = mti_stamp(run->top, usual->unit, span);
            mti_put(mti_slots(node), value);
            run->top += MTI_NODE_SIZE(1);
            value = node;
        }
        symbol = usual->unit_left;
    }
    run->entry->value = value;
    return gotos[symbol].value;
}

/* Returns the next state, unless memory runs out and leaves no entry. */
MTI_INLINE int32_t reduce(table_run *run, const mti_rule *rules, int32_t number) {
    const mti_rule *rule = &rules[number];
    const mti_mould *mould = &rule->mould;
    mti_entry *entry = run->entry;
    mti_entry *first = entry + 1 - rule->popped;
    if (MTI_RARELY(mould->form == MTI_IS_INVOLVED ||
                   !mti_is_easy(run->top, MTI_NODE_SIZE(MTI_MOULD_WORDS), first, entry))) {
        run->builder->arena->top = run->top;
        run->entry = reduce_by(run->builder, entry, number, NULL);
        run->top = run->builder->arena->top;
        return run->entry ? run->entry->state : 0;
    }
    uint64_t span = mti_span_bits(first->start, entry->end);
    entry[MTI_ABSENT].value = NULL;
    void *value = entry[mould->words[0]].value;
    if (!MTI_RARELY(mould->form != MTI_MAKES_NODE)) {
        value = cast_node(run, mould, span);
    } else if (mould->form == MTI_APPENDS) {
        value = mti_append(run->builder, value, entry[mould->words[1]].value);
    }
    first->end = entry->end;
    run->entry = first;
    return climb(run, rule->left, value, span);
}

static bool run_tables(mti_builder *builder) {
    const mt_language *language = builder->language;
    const mti_rule *rules = language->rules;
    table_run run = {builder,          language->cells,
                     language->states, language->usual_gotos,
                     builder->stack,   .top = builder->arena->top};
    for (mti_state row = run.states[run.entry->state];;) {
        run.kind = mti_pull(builder->tokens, builder->arena, &run.top);
        if (MTI_RARELY(run.kind == MTI_GIVE_UP)) {
            return false;
        }
        run.column = run.cells + run.kind;
        int32_t action = MTI_NO_ACTION;
        for (;;) {
            /* With a branch, the default's rule is loaded while the cell is still on its way. */
            const mti_cell *cell = &run.column[row.action_base];
            action = row.default_action;
            if (cell->symbol == run.kind) {
                MTI_KEEP_BRANCH();
                action = cell->value;
            }
            if (action >= MTI_ACCEPT) {
                break;
            }
            int32_t state = reduce(&run, rules, -1 - action);
            if (MTI_RARELY(!run.entry)) {
                return false;
            }
            row = run.states[run.entry->state = state];
        }
        if (MTI_RARELY(action <= 0)) {
            builder->arena->top = run.top;
            return action == MTI_ACCEPT && mti_accept(builder, run.entry);
        }
        row = run.states[action];
        run.entry = shift_to(builder, run.entry, action);
        if (MTI_RARELY(!run.entry)) {
            return false;
        }
    }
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
