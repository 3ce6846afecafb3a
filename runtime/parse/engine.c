#include "parse/engine.h"

#include "tree/tree.h"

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
    return bottom != NULL;
}

void mti_builder_finish(mti_builder *builder) {
    mti_heap *heap = builder->arena->heap;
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

mti_link *mti_more_links(mti_builder *builder) {
    size_t size = builder->links_size;
    builder->links_size = size < LAST_DOUBLED_LINKS_SIZE ? 2 * size : MTI_HUGE_PAGE;
    mti_link *links = (void *)mti_add_block(builder->arena->heap, &builder->link_blocks, size);
    size_t count = size / sizeof *links;
    for (size_t i = 0; links && i < count; i++) {
        links[i].next = i + 1 < count ? &links[i + 1] : NULL;
    }
    return links;
}

bool mti_store_list(mti_builder *builder, mti_slot *field, mti_link *last) {
    mti_list list = {0, NULL};
    if (last) {
        list = (mti_list){last->count, mti_list_items(builder->arena, last->count)};
        if (!list.items) {
            return false;
        }
        mti_link *first = last->next;
        const mti_link *link = first;
        for (size_t i = 0; i < list.count; i++, link = link->next) {
            mti_put(&list.items[i], link->node);
        }
        last->next = builder->spare_links;
        builder->spare_links = first;
    }
    mti_put_list(field, list);
    return true;
}

bool mti_accept(mti_builder *builder, const mti_entry *root) {
    mti_node *start =
        mti_place_slowly(builder->arena, MTI_NODE_SIZE(2), builder->language->class_count - 1, 0,
                         root->start, mti_later(root->start, builder->tokens->end));
    if (start) {
        mti_put(&mti_slots(start)[0], root->value);
        mti_put(&mti_slots(start)[1], builder->tokens->token);
    }
    builder->arena->tree->start = start;
    return start != NULL;
}
