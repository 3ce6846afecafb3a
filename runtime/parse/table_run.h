/* The LR parser from tables, in two steps that take turns. table_parser.c has a loop over them. A
 * large grammar's code has a copy of the second for each symbol, whose branches are easier to
 * guess.
 */
#ifndef MARTEN_PARSE_TABLE_RUN_H
#define MARTEN_PARSE_TABLE_RUN_H

#include "parse/engine.h"

/* What the steps keep at hand, where no store can be taken to change it. */
typedef struct {
    mti_builder *builder;
    const mti_rule *rules;
    const mti_cell *cells;
    const mti_state *states;
    const mti_usual_goto *usual_gotos;
    mti_entry *entry;
    char *top;
    int kind;
    const mti_cell *column; /* The next token's cell in a row, if any, is at the row's base. */
    bool is_accepted;

    /* Of the top entry, which gets the first two when it has stopped climbing. */
    void *value;
    int32_t state;
    uint64_t span;
    const mti_cell *gotos;
} mti_table_run;

MTI_INLINE bool mti_pull_for_run(mti_table_run *run) {
    run->kind = mti_pull(run->builder->tokens, run->builder->arena, &run->top);
    if (MTI_RARELY(run->kind == MTI_GIVE_UP)) {
        return false;
    }
    run->column = run->cells + run->kind;
    return true;
}

MTI_INLINE bool mti_start_run(mti_table_run *run, mti_builder *builder,
                              const mt_language *language) {
    *run = (mti_table_run){.builder = builder,
                           .rules = language->rules,
                           .cells = language->cells,
                           .states = language->states,
                           .usual_gotos = language->usual_gotos,
                           .entry = builder->stack,
                           .top = builder->arena->top,
                           .state = builder->stack->state};
    return mti_pull_for_run(run);
}

/* Copying a fixed number of words, wanted or not, takes no branch that could be guessed wrong. */
enum { MTI_WORDS_AT_ONCE = 4 };

MTI_INLINE void mti_copy_words(mti_slot *slots, const int8_t *words, const mti_entry *entry) {
    mti_put(&slots[0], entry[words[0]].value);
    mti_put(&slots[1], entry[words[1]].value);
    mti_put(&slots[2], entry[words[2]].value);
    mti_put(&slots[3], entry[words[3]].value);
}

MTI_INLINE void *mti_cast_node(mti_table_run *run, const mti_mould *mould) {
    mti_node *node = mti_stamp(run->top, mould->kind, run->span);
    mti_slot *slots = mti_slots(node);
    mti_copy_words(slots, mould->words, run->entry);
    run->top += MTI_NODE_SIZE(mould->word_count);
    if (MTI_RARELY(mould->word_count > MTI_WORDS_AT_ONCE || mould->lists != 0)) {
        int i = MTI_WORDS_AT_ONCE;
        do {
            mti_copy_words(slots + i, mould->words + i, run->entry);
            i += MTI_WORDS_AT_ONCE;
        } while (i < mould->word_count);
        for (unsigned lists = mould->lists; lists != 0; lists &= lists - 1) {
            mti_slot *field = slots + mti_lowest_bit(lists);
            mti_store_list(run->builder, field, mti_in(field));
        }
    }
    return node;
}

/* False if the rule needs its instructions. */
MTI_INLINE bool mti_reduce_by_mould(mti_table_run *run, const mti_rule *rule) {
    const mti_mould *mould = &rule->mould;
    mti_entry *entry = run->entry;
    mti_entry *first = entry + 1 - rule->popped;
    if (MTI_RARELY(!mti_fits(run->top, MTI_NODE_SIZE(MTI_MOULD_WORDS)))) {
        run->top = mti_turn_page(run->builder->arena);
    }
    if (MTI_RARELY(mould->form == MTI_IS_INVOLVED ||
                   !mti_is_easy(run->top, MTI_NODE_SIZE(MTI_MOULD_WORDS), first, entry))) {
        return false;
    }
    run->span = mti_span_bits(first->start, entry->end);
    entry[MTI_ABSENT].value = NULL;
    run->value = entry[mould->words[0]].value;
    if (!MTI_RARELY(mould->form != MTI_MAKES_NODE)) {
        run->value = mti_cast_node(run, mould);
    } else if (mould->form == MTI_APPENDS) {
        run->value = mti_append(run->builder, run->value, entry[mould->words[1]].value);
    }
    first->end = entry->end;
    run->entry = first;
    run->gotos = run->cells + run->states[first[-1].state].goto_base;
    return true;
}

/* Parses until a mould has made a symbol, and returns that, or MTI_EOF if the parse is over. */
MTI_INLINE int32_t mti_run_to_symbol(mti_table_run *run) {
    mti_builder *builder = run->builder;
    run->entry->value = run->value;
    run->entry->state = run->state;
    for (mti_state row = run->states[run->state];;) {
        /* With a branch, the default's rule is loaded while the cell is still on its way. */
        int32_t action = row.default_action;
        if (run->column[row.action_base].symbol == run->kind) {
            MTI_KEEP_BRANCH();
            action = run->column[row.action_base].value;
        }
        if (action > 0) {
            row = run->states[action];
            run->entry = mti_shift_to(builder, run->entry, action);
            if (MTI_RARELY(!run->entry) || !mti_pull_for_run(run)) {
                return MTI_EOF;
            }
            continue;
        }
        if (action < MTI_ACCEPT && mti_reduce_by_mould(run, &run->rules[-1 - action])) {
            return run->rules[-1 - action].left;
        }
        builder->arena->top = run->top;
        if (action >= MTI_ACCEPT) {
            run->is_accepted = action == MTI_ACCEPT && mti_accept(builder, run->entry);
            return MTI_EOF;
        }
        run->entry = mti_reduce_and_go(builder, run->entry, -1 - action, NULL);
        run->top = builder->arena->top;
        if (!run->entry) {
            return MTI_EOF;
        }
        row = run->states[run->entry->state];
    }
}

/* The top entry has just become a `symbol`. Reduces by the unit rule that usually follows, if it
 * does, or else finds the next state and returns false. */
MTI_INLINE bool mti_climb(mti_table_run *run, ptrdiff_t symbol) {
    const mti_usual_goto *usual = &run->usual_gotos[symbol];
    if (run->gotos[symbol].symbol == symbol) {
        MTI_KEEP_BRANCH();
        run->state = run->gotos[symbol].value;
        return false;
    }
    if (usual->unit == MTI_NO_UNIT || run->column[usual->action_base].symbol == run->kind ||
        !mti_fits(run->top, MTI_NODE_SIZE(1))) {
        run->state = usual->state;
        return false;
    }
    if (usual->unit != MTI_BARE_UNIT) {
        mti_node *node = mti_stamp(run->top, usual->unit, run->span);
        mti_put(mti_slots(node), run->value);
        run->top += MTI_NODE_SIZE(1);
        run->value = node;
    }
    return true;
}

#endif
