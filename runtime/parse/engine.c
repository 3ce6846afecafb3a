#include "parse/engine.h"

#include "tree/parents.h"
#include "walk/walker.h"

enum { FIRST_STACK_SIZE = 64, FIRST_LINKS_SIZE = 1 << 10, LAST_DOUBLED_LINKS_SIZE = 256 << 10 };

bool mti_builder_start(mti_builder *builder, mt_tree *tree, mti_token_source *tokens) {
    *builder = (mti_builder){.tokens = tokens,
                             .arena = &tree->arena,
                             .language = tree->language,
                             .links_size = FIRST_LINKS_SIZE};
    mti_entry *bottom = mti_grow_stack(builder, NULL);
    if (bottom) {
        *bottom = (mti_entry){.state = tree->language->roots[tree->options.root].state};
    }
    builder->shown_top = bottom;
    tokens->taker = builder;
    return bottom != NULL;
}

void mti_builder_finish(mti_builder *builder) {
    mti_heap *heap = builder->arena->heap;
    builder->tokens->taker = NULL;
    mti_release(heap, builder->stack, builder->stack_capacity * sizeof(mti_entry));
    mti_release_blocks(heap, &builder->link_blocks);
}

mti_entry *mti_grow_stack(mti_builder *builder, mti_entry *entry) {
    size_t room = (size_t)builder->language->scratch_size + 2;
    size_t height = entry ? (size_t)(entry - builder->stack) : 0;
    mti_vector stack = {builder->stack, entry ? height + 1 : 0, builder->stack_capacity};
    if (!mti_reserve(builder->arena->heap, &stack, stack.capacity + room + FIRST_STACK_SIZE,
                     sizeof *entry)) {
        return NULL;
    }
    builder->stack = stack.items;
    builder->stack_capacity = stack.capacity;
    builder->stack_limit = builder->stack + (stack.capacity - room);
    return builder->stack + height;
}

MTI_OUT_OF_LINE mti_link *more_links(mti_builder *builder) {
    size_t size = builder->links_size;
    builder->links_size = size < LAST_DOUBLED_LINKS_SIZE ? 2 * size : MTI_HUGE_PAGE;
    mti_link *links = (void *)mti_add_block(builder->arena->heap, &builder->link_blocks, size);
    size_t count = size / sizeof *links;
    for (size_t i = 0; links && i < count; i++) {
        links[i].next = i + 1 < count ? &links[i + 1] : NULL;
    }
    return links;
}

void *mti_append(mti_builder *builder, void *list, void *node) {
    mti_link *link = !node                  ? NULL
                     : builder->spare_links ? builder->spare_links
                                            : more_links(builder);
    if (!link) {
        return list;
    }
    builder->spare_links = link->next;
    /* An empty list is taken as the new link alone, which saves a branch. */
    *link = (mti_link){node, link, 0};
    mti_link *last = list ? list : link;
    link->count = last->count + 1;
    link->next = last->next;
    last->next = link;
    return link;
}

void mti_store_list(mti_builder *builder, mti_slot *field, mti_link *last) {
    mti_list list = {0, last ? mti_list_items(builder->arena, last->count) : NULL};
    if (list.items) {
        mti_link *first = last->next;
        const mti_link *link = first;
        for (size_t count = last->count; list.count < count; link = link->next) {
            mti_put(&list.items[list.count++], link->node);
        }
        last->next = builder->spare_links;
        builder->spare_links = first;
    }
    mti_put_list(field, list);
}

static void *operand(const mti_entry *entries, int32_t index) {
    return index == MTI_NOTHING ? NULL : entries[index].value;
}

static void *run_new(mti_builder *builder, const mti_entry *entries, const int32_t *code) {
    const mti_class *shape = &builder->language->classes[code[MTI_NEW_KIND]];
    const mti_entry *first = &entries[code[MTI_NEW_FIRST]];
    const mti_entry *last = &entries[code[MTI_NEW_LAST]];
    size_t size = MTI_NODE_SIZE(shape->word_count);
    mti_arena *arena = builder->arena;
    mti_node *node = NULL;
    if (mti_is_easy(arena->top, size, first, last)) {
        node = mti_stamp(arena->top, code[MTI_NEW_KIND], mti_span_bits(first->start, last->end));
        arena->top += size;
    } else {
        node = mti_place(arena, size, code[MTI_NEW_KIND], 0, first->start,
                         mti_later(first->start, last->end));
    }
    const mti_field *fields = builder->language->fields + shape->first_field;
    for (size_t i = 0, count = node ? shape->field_count : 0; i < count; i++) {
        void *value = operand(entries, code[MTI_NEW_FIELDS + i]);
        if (fields[i].flags & MTI_IS_LIST) {
            mti_store_list(builder, mti_slots(node) + fields[i].word, value);
        } else {
            mti_put(mti_slots(node) + fields[i].word, value);
        }
    }
    return node;
}

static bool run_action(mti_builder *builder, mti_entry *entries, const int32_t *code,
                       mt_walker *hooks) {
    for (; code[MTI_OPERATION] != MTI_END; code = mti_next_instruction(builder->language, code)) {
        void **result = &entries[code[MTI_RESULT]].value;
        if (code[MTI_OPERATION] != MTI_NEW) {
            void *left = operand(entries, code[MTI_LEFT]);
            void *right = operand(entries, code[MTI_RIGHT]);
            *result = code[MTI_OPERATION] == MTI_APPEND ? mti_append(builder, left, right)
                      : code[MTI_OPERATION] == MTI_JOIN ? mti_join(left, right)
                                                        : left;
            continue;
        }
        *result = run_new(builder, entries, code);
        if (!*result || (hooks && mti_has_failed(builder->arena->heap))) {
            return false;
        }
        if (hooks) {
            mti_link_children(*result);
            mti_call_out_hook(hooks, *result);
        }
    }
    return true;
}

mti_entry *mti_reduce(mti_builder *builder, mti_entry *entry, int32_t rule, mt_walker *hooks) {
    const mti_rule *shape = &builder->language->rules[rule];
    mti_entry *first = entry + 1 - shape->popped;
    uint32_t end = entry->end;
    entry[1].start = builder->tokens->start;
    if (!run_action(builder, first, builder->language->instructions + shape->action, hooks)) {
        return NULL;
    }
    for (entry = first; entry < first + shape->pushed - 1; entry++) {
        entry->state = MTI_NO_STATE;
    }
    entry->end = end;
    return mti_has_room(builder, entry) ? entry : mti_grow_stack(builder, entry);
}

mti_entry *mti_reduce_and_go(mti_builder *builder, mti_entry *entry, int32_t rule,
                             mt_walker *hooks) {
    const mti_rule *shape = &builder->language->rules[rule];
    int32_t state = mti_goto(builder->language, entry[-shape->popped].state, shape->left);
    entry = mti_reduce(builder, entry, rule, hooks);
    if (entry) {
        entry->state = state;
    }
    return entry;
}

bool mti_accept(mti_builder *builder, const mti_entry *root) {
    mti_node *start =
        mti_place(builder->arena, MTI_NODE_SIZE(2), builder->language->class_count - 1, 0,
                  root->start, mti_later(root->start, builder->tokens->end));
    start = mti_has_failed(builder->arena->heap) ? NULL : start;
    if (start) {
        mti_put(&mti_slots(start)[0], root->value);
        mti_put(&mti_slots(start)[1], builder->tokens->token);
    }
    builder->arena->tree->start = start;
    return start != NULL;
}
