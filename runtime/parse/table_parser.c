#include "parse/table_parser.h"

#include "parse/engine.h"
#include "tree/parents.h"
#include "walk/walker.h"

MTI_INLINE void *operand(const mti_entry *entries, int32_t index) {
    return index == MTI_NOTHING ? NULL : entries[index].value;
}

MTI_INLINE void *run_new(mti_builder *builder, char **top, const mti_entry *entries,
                         const int32_t *code) {
    const mt_language *language = builder->language;
    const mti_class *shape = &language->classes[code[MTI_NEW_KIND]];
    uint32_t start = entries[code[MTI_NEW_FIRST]].start;
    void *node =
        mti_place(builder->arena, top, MTI_NODE_SIZE(shape->word_count), code[MTI_NEW_KIND], 0,
                  start, mti_later(start, entries[code[MTI_NEW_LAST]].end));
    const mti_field *fields = language->fields + shape->first_field;
    for (size_t i = 0; node && i < shape->field_count; i++) {
        void *value = operand(entries, code[MTI_NEW_FIELDS + i]);
        if (!(fields[i].flags & MTI_IS_LIST)) {
            mti_put(mti_slots(node) + fields[i].word, value);
        } else if (!mti_store_list(builder, mti_slots(node) + fields[i].word, value)) {
            return NULL;
        }
    }
    return node;
}

static void call_hook_on_new(mt_walker *hooks, void *node) {
    mti_link_children(node);
    mti_call_out_hook(hooks, node);
}

MTI_INLINE bool run_action(mti_builder *builder, char **top, mti_entry *entries,
                           const int32_t *code, mt_walker *hooks) {
    for (; code[MTI_OPERATION] != MTI_END; code = mti_next_instruction(builder->language, code)) {
        void **result = &entries[code[MTI_RESULT]].value;
        if (code[MTI_OPERATION] == MTI_NEW) {
            *result = run_new(builder, top, entries, code);
            if (!*result) {
                return false;
            }
            if (hooks) {
                call_hook_on_new(hooks, *result);
            }
        } else if (code[MTI_OPERATION] == MTI_MOVE) {
            *result = operand(entries, code[MTI_LEFT]);
        } else if (code[MTI_OPERATION] == MTI_JOIN) {
            *result = mti_join(operand(entries, code[MTI_LEFT]), operand(entries, code[MTI_RIGHT]));
        } else if (!mti_append(builder, result, operand(entries, code[MTI_LEFT]),
                               operand(entries, code[MTI_RIGHT]))) {
            return false;
        }
    }
    return true;
}

/* Returns the new top of the stack, or NULL. */
MTI_INLINE mti_entry *reduce(mti_builder *builder, const mt_language *tables, char **top,
                             mti_entry *entry, const mti_rule *rule, mt_walker *hooks) {
    mti_entry *first = entry + 1 - rule->popped;
    uint32_t end = entry->end;
    entry[1].start = builder->tokens->start;
    if (!run_action(builder, top, first, tables->instructions + rule->action, hooks)) {
        return NULL;
    }
    entry = first + rule->pushed - 1;
    entry->state = mti_goto(tables, first[-1].state, rule->left);
    entry->end = end;
    return entry;
}

/* A run of unit rules depends only on two states and the next token. Following it through the
 * tables is one load after another, so the latest runs are remembered. */
enum { RUN_BITS = 8, LONGEST_RUN = 20 };

typedef struct {
    int32_t action; /* The one after it. */
    uint16_t state, count;
    uint16_t kinds[LONGEST_RUN];
} unit_run;

typedef struct {
    uint64_t keys[1 << RUN_BITS]; /* 0 where there is none. */
    unit_run runs[1 << RUN_BITS];
} run_cache;

static bool is_unit_rule(const mt_language *tables, int32_t action) {
    return action < MTI_ACCEPT && tables->rules[-1 - action].unit != MTI_NO_UNIT;
}

static void follow_run(const mt_language *tables, int32_t below, int32_t action, int kind,
                       unit_run *run) {
    run->count = 0;
    do {
        const mti_rule *rule = &tables->rules[-1 - action];
        run->kinds[run->count] = (uint16_t)rule->unit;
        run->count = (uint16_t)(run->count + (rule->unit != MTI_PASSES_ON));
        run->state = (uint16_t)mti_goto(tables, below, rule->left);
        action = run->action = mti_action(tables, run->state, kind);
    } while (is_unit_rule(tables, action) && run->count < LONGEST_RUN);
}

/* Reduces by one unit rule after another. Returns the next action, or MTI_NO_ACTION. */
MTI_INLINE int32_t run_units(mti_builder *builder, run_cache *cache, char **top, mti_entry *entry,
                             int32_t action, int kind) {
    int32_t below = entry[-1].state;
    uint64_t key = (uint64_t)-action << 32 | (uint64_t)below << 16 | (uint64_t)kind;
    size_t slot = (size_t)((key * UINT64_C(0x9E3779B97F4A7C15)) >> (64 - RUN_BITS));
    unit_run *run = &cache->runs[slot];
    if (cache->keys[slot] != key) {
        cache->keys[slot] = key;
        follow_run(builder->language, below, action, kind, run);
    }
    uint32_t start = entry->start;
    uint32_t end = mti_later(start, entry->end);
    void *value = entry->value;
    for (size_t i = 0, count = run->count; i < count; i++) {
        MTI_PREFETCH(*top, 1024, 1);
        void *node = mti_place(builder->arena, top, MTI_NODE_SIZE(1), run->kinds[i], 0, start, end);
        if (!node) {
            return MTI_NO_ACTION;
        }
        mti_put(mti_slots(node), value);
        value = node;
    }
    entry->value = value;
    entry->state = run->state;
    return run->action;
}

static bool run_tables(mti_builder *builder) {
    /* A copy, which no store can be taken to change. */
    const mt_language tables = *builder->language;
    char *top = builder->arena->top;
    mti_entry *entry = builder->stack;
    run_cache cache;
    memset(cache.keys, 0, sizeof cache.keys);
    int kind = mti_pull(builder->tokens, builder->arena, &top);
    int32_t action = MTI_NO_ACTION;
    while (entry && kind != MTI_GIVE_UP) {
        action = mti_action(&tables, entry->state, kind);
        if (is_unit_rule(&tables, action)) {
            action = run_units(builder, &cache, &top, entry, action, kind);
        }
        if (action > 0) {
            mti_shift(builder->tokens, ++entry);
            entry->state = action;
            kind = mti_pull(builder->tokens, builder->arena, &top);
        } else if (action < MTI_ACCEPT) {
            entry = reduce(builder, &tables, &top, entry, &tables.rules[-1 - action], NULL);
        } else {
            break;
        }
        entry = !entry || mti_has_room(builder, entry) ? entry : mti_grow_stack(builder, entry);
    }
    builder->arena->top = top;
    return action == MTI_ACCEPT && mti_accept(builder, entry);
}

/* It pulls a token only when it cannot go on without, so that a hook can still change that one. */
static bool run_tables_with_hooks(mti_builder *builder, mt_walker *hooks) {
    enum { NOT_PULLED = -2 };
    const mt_language *tables = builder->language;
    int kind = NOT_PULLED;
    for (mti_entry *entry = builder->stack; entry && kind != MTI_GIVE_UP;) {
        int32_t action = kind != NOT_PULLED ? mti_action(tables, entry->state, kind)
                         : tables->action_bases[entry->state] == tables->empty_base
                             ? tables->default_actions[entry->state]
                             : MTI_NO_ACTION;
        const mti_rule *rule = action < MTI_ACCEPT ? &tables->rules[-1 - action] : NULL;
        if (kind == NOT_PULLED && (!rule || rule->uses_next_start)) {
            kind = builder->tokens->next(builder->tokens);
        } else if (rule) {
            entry = reduce(builder, tables, &builder->arena->top, entry, rule, hooks);
        } else if (action > 0) {
            mti_shift(builder->tokens, ++entry);
            entry->state = action;
            kind = NOT_PULLED;
        } else {
            return action == MTI_ACCEPT && mti_accept(builder, entry);
        }
        entry = !entry || mti_has_room(builder, entry) ? entry : mti_grow_stack(builder, entry);
    }
    return false;
}

static bool build_with_hooks(mti_builder *builder, mt_tree *tree) {
    mti_link_parents(tree);
    mt_walker *hooks =
        mti_walker_new(tree->language, tree, tree->options.adapter, tree->options.adapter_context);
    bool is_built = hooks && run_tables_with_hooks(builder, hooks);
    if (is_built) {
        call_hook_on_new(hooks, tree->start);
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
