/* The table-driven parser, and what it shares with generated ones. */
#include "builder.h"

enum { FIRST_STACK_SIZE = 64, FIRST_LINKS_SIZE = 1 << 10, LAST_DOUBLED_LINKS_SIZE = 256 << 10 };

typedef struct {
    mti_builder builder; /* First, so that a pointer to it is one to this. */
    mti_vector stack;
    mti_allocation *link_blocks;
    size_t links_size; /* Of the next block. */
} whole_builder;

char *mti_next_page(mti_builder *builder, size_t size) {
    char *top = mti_new_page(builder->tree, size);
    builder->id_bias = builder->tree->id_bias;
    return top;
}

mti_entry *mti_grow_stack(mti_builder *builder, mti_entry *entry) {
    mti_vector *stack = &((whole_builder *)builder)->stack;
    size_t room = (size_t)builder->language->scratch_size + 2;
    size_t height = entry ? (size_t)(entry - builder->stack) : 0;
    stack->count = entry ? height + 1 : 0;
    if (!mti_reserve(builder->tree, stack, stack->capacity + room + FIRST_STACK_SIZE,
                     sizeof *entry)) {
        return NULL;
    }
    builder->stack = stack->items;
    builder->stack_limit = builder->stack + (stack->capacity - room);
    return builder->stack + height;
}

mti_link *mti_more_links(mti_builder *builder) {
    whole_builder *whole = (whole_builder *)builder;
    size_t size = whole->links_size;
    whole->links_size = size < LAST_DOUBLED_LINKS_SIZE ? 2 * size : MTI_HUGE_PAGE;
    mti_link *links = (void *)mti_add_block(builder->tree, &whole->link_blocks, size);
    size_t count = size / sizeof *links;
    for (size_t i = 0; links && i < count; i++) {
        links[i].next = i + 1 < count ? &links[i + 1] : NULL;
    }
    return links;
}

bool mti_store_list(mti_builder *builder, void **field, mti_link *last, uint32_t parent) {
    mti_list list = {0, NULL};
    if (last) {
        list = (mti_list){last->count, mti_list_items(builder->tree, last->count)};
        if (!list.items) {
            return false;
        }
        mti_link *first = last->next;
        const mti_link *link = first;
        for (size_t i = 0; i < list.count; i++, link = link->next) {
            mti_adopt(&list.items[i], link->node, parent);
        }
        last->next = builder->spare_links;
        builder->spare_links = first;
    }
    *(mti_list *)(void *)field = list;
    return true;
}

bool mti_accept(mti_builder *builder, const mti_entry *root, void *eof) {
    mt_tree *tree = builder->tree;
    tree->top = builder->top;
    if (!eof) {
        mti_node *made = eof = mti_new_token(tree, MTI_EOF, "", 0);
        if (!made) {
            return false;
        }
        made->mti_start = made->mti_end = tree->source.length;
    }
    mti_node *start = mti_new_node(tree, tree->language->class_count - 1, MTI_NODE_SIZE(2));
    if (!start) {
        return false;
    }
    start->mti_start = root->start;
    start->mti_end = mti_later(root->start, ((mti_node *)eof)->mti_end);
    mti_adopt_any(&mti_words(start)[0], root->value, mti_id_of(start));
    mti_adopt(&mti_words(start)[1], eof, mti_id_of(start));
    tree->start = start;
    return true;
}

MTI_INLINE void *operand(const mti_entry *entries, int32_t index) {
    return index == MTI_NOTHING ? NULL : entries[index].value;
}

/* Returns the next instruction, or NULL. */
MTI_INLINE const int32_t *run_new(mti_builder *builder, char **top, mti_entry *entries,
                                  const int32_t *code) {
    const mt_language *language = builder->language;
    const mti_class *shape = &language->classes[code[2]];
    size_t size = MTI_NODE_SIZE(shape->word_count);
    if (!mti_make_room(builder, top, size)) {
        return NULL;
    }
    uint32_t start = entries[code[3]].start;
    void *node = mti_place(top, size, code[2], 0, start, mti_later(start, entries[code[4]].end));
    uint32_t id = mti_id(builder, node);
    const int32_t *operands = code + 5;
    size_t count = shape->field_count;
    if (count == shape->word_count) {
        for (size_t i = 0; i < count; i++) {
            mti_adopt_any(mti_words(node) + i, operand(entries, operands[i]), id);
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            const mti_field *field = &language->fields[shape->first_field + i];
            void *value = operand(entries, operands[i]);
            if (!(field->flags & MTI_IS_LIST)) {
                mti_adopt_any(mti_words(node) + field->word, value, id);
            } else if (!mti_store_list(builder, mti_words(node) + field->word, value, id)) {
                return NULL;
            }
        }
    }
    entries[code[1]].value = node;
    return operands + count;
}

MTI_INLINE bool run_action(mti_builder *builder, char **top, mti_entry *entries,
                           const int32_t *code) {
    while (code && code[0] != MTI_END) {
        if (code[0] == MTI_NEW) {
            code = run_new(builder, top, entries, code);
            continue;
        }
        void **result = &entries[code[1]].value;
        void *first = operand(entries, code[2]);
        if (code[0] == MTI_MOVE) {
            *result = first;
            code += 3;
        } else if (code[0] == MTI_JOIN) {
            *result = mti_join(first, operand(entries, code[3]));
            code += 4;
        } else {
            code = mti_append(builder, result, first, operand(entries, code[3])) ? code + 4 : NULL;
        }
    }
    return code != NULL;
}

MTI_INLINE bool shift_token(mti_builder *builder, char **top, mti_entry *entry, int kind,
                            mti_node *token) {
    int flags = builder->language->tokens[kind].flags;
    if (token) {
        *entry = (mti_entry){token, token->mti_start, 0, token->mti_end};
    } else if (!(flags & MTI_IS_KEPT)) {
        mti_shift_place(builder, entry);
    } else {
        return flags & MTI_IS_LITERAL ? mti_shift_literal(builder, top, entry, kind)
                                      : mti_shift_text(builder, top, entry, kind);
    }
    return true;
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

static bool is_unit(const mt_language *tables, int32_t action) {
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
    } while (is_unit(tables, action) && run->count < LONGEST_RUN);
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
        if (!mti_make_room(builder, top, MTI_NODE_SIZE(1))) {
            return MTI_NO_ACTION;
        }
        MTI_PREFETCH(*top, 1024, 1);
        void *node = mti_place(top, MTI_NODE_SIZE(1), run->kinds[i], 0, start, end);
        mti_adopt_any(mti_words(node), value, mti_id(builder, node));
        value = node;
    }
    entry->value = value;
    entry->state = run->state;
    return run->action;
}

/* Takes its tokens from `tokens` or, if that is NULL, from the text. */
MTI_INLINE bool run_tables(mti_builder *builder, mti_node *const *tokens) {
    const mt_language tables =
        *builder->language; /* A copy, which no store can be taken to change. */
    int (*scan)(mti_builder *) = tables.scan ? tables.scan : mti_scan_with_tables;
    char *top = builder->top;
    mti_entry *entry = builder->stack;
    int32_t state = 0;
    run_cache cache;
    memset(cache.keys, 0, sizeof cache.keys);
    for (int kind = tokens ? (*tokens)->mti_kind : scan(builder); kind != MTI_GIVE_UP;) {
        int32_t action = mti_action(&tables, state, kind);
        if (is_unit(&tables, action)) {
            action = run_units(builder, &cache, &top, entry, action, kind);
        }
        if (action > 0) {
            if (!shift_token(builder, &top, ++entry, kind, tokens ? *tokens : NULL)) {
                return false;
            }
            state = action;
            kind = tokens ? (*++tokens)->mti_kind : scan(builder);
        } else if (action < MTI_ACCEPT) {
            const mti_rule *rule = &tables.rules[-1 - action];
            mti_entry *first = entry + 1 - rule->popped;
            uint32_t end = entry->end;
            entry[1].start =
                tokens ? (*tokens)->mti_start : (uint32_t)(builder->token - builder->text);
            if (!run_action(builder, &top, first, tables.instructions + rule->action)) {
                return false;
            }
            state = mti_goto(&tables, first[-1].state, rule->left);
            entry = first + rule->pushed - 1;
            entry->end = end;
        } else {
            builder->top = top;
            return action == MTI_ACCEPT && mti_accept(builder, entry, tokens ? *tokens : NULL);
        }
        entry->state = state;
        if (!mti_has_room(builder, entry)) {
            entry = mti_grow_stack(builder, entry);
            kind = entry ? kind : MTI_GIVE_UP;
        }
    }
    return false;
}

static bool build_tree(mt_tree *tree, mti_node *const *tokens) {
    const mti_source *source = &tree->source;
    whole_builder whole = {.builder = {.cursor = source->text,
                                       .text = source->text,
                                       .end = source->text + source->length,
                                       .backing_left = (size_t)source->length * 2 + 4096,
                                       .tree = tree,
                                       .language = tree->language},
                           .links_size = FIRST_LINKS_SIZE};
    mti_builder *builder = &whole.builder;
    builder->top = mti_next_page(builder, 0);
    bool is_built = builder->top && mti_grow_stack(builder, NULL);
    if (is_built) {
        *builder->stack = (mti_entry){0};
        is_built = tokens                  ? run_tables(builder, tokens)
                   : tree->language->build ? tree->language->build(builder)
                                           : run_tables(builder, NULL);
    }
    mti_vector_free(tree, &whole.stack, sizeof(mti_entry));
    mti_release_blocks(tree, &whole.link_blocks);
    return is_built;
}

bool mti_build_from_text(mt_tree *tree) {
    return build_tree(tree, NULL);
}

bool mti_build_from_tokens(mt_tree *tree, mti_node *const *tokens) {
    return build_tree(tree, tokens);
}
