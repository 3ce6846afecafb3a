/* Makes, copies and moves nodes, and keeps each one's parent right. */
#include "cursor.h"
#include "encoding.h"

enum { SHORT_LIST = 32 };

static const mti_field *field_at(const void *node, size_t index, int flags) {
    if (!node || index >= mt_field_count(node)) {
        return NULL;
    }
    const mt_language *language = mt_tree_of(node)->language;
    const mti_field *field = &language->fields[mti_class_of(language, node)->first_field + index];
    return (field->flags & MTI_IS_LIST) == flags ? field : NULL;
}

static mti_node *new_alternative(mt_tree *tree, int kind) {
    return mti_new_node(tree, kind, MTI_NODE_SIZE(tree->language->classes[kind].word_count));
}

/* A copy with no children yet. Positions mean nothing in another tree. */
static mti_node *copy_one(mt_tree *tree, const mti_node *node) {
    mti_node *copy = mt_is_token(node)
                         ? mti_new_token(tree, node->mti_kind, mt_text(node), mt_length(node))
                         : new_alternative(tree, node->mti_kind);
    if (copy && tree == mt_tree_of(node)) {
        copy->mti_start = node->mti_start;
        copy->mti_end = node->mti_end;
    }
    if (copy) {
        copy->mti_flags |= node->mti_flags & MTI_WAS_INSERTED;
    }
    return copy;
}

static bool copy_event(mt_tree *tree, const mti_cursor *cursor, void **root) {
    mti_level *level = mti_cursor_level(cursor);
    if (cursor->event == MTI_ENTER_FIELD && (level->field->flags & MTI_IS_LIST)) {
        size_t count = mti_list_at(level->node, level->field)->count;
        mti_list *list = mti_list_at(level->own.pointer, level->field);
        list->items = count > 0 ? mti_list_items(tree, count) : NULL;
        return count == 0 || list->items;
    }
    if (cursor->event != MTI_ENTER) {
        return true;
    }
    void *copy = level->own.pointer = copy_one(tree, level->node);
    if (copy && cursor->levels.count == 1) {
        *root = copy;
    } else if (copy) {
        void *parent = level[-1].own.pointer;
        const mti_field *field = level[-1].field;
        mti_list *list = mti_list_at(parent, field);
        mti_adopt(field->flags & MTI_IS_LIST ? &list->items[list->count++]
                                             : mti_words(parent) + field->word,
                  copy, mti_id_of(parent));
    }
    return copy != NULL;
}

void *mti_copy_into(mt_tree *tree, const void *node) {
    mti_cursor cursor = mti_cursor_at(node);
    void *root = NULL;
    bool is_whole = true;
    while (is_whole && mti_cursor_step(&cursor) != MTI_DONE) {
        is_whole = copy_event(tree, &cursor, &root);
    }
    mti_cursor_free(&cursor);
    if (cursor.has_failed) {
        mti_run_out_of_memory(tree);
    }
    return is_whole && !cursor.has_failed ? root : NULL;
}

void *mt_clone(const void *node) {
    return mti_copy_into(mt_tree_of(node), node);
}

/* Climbs from `node`, but no further than `root` has nodes, so that a small root is quick. */
static bool may_hold(const void *root, const void *node) {
    mti_cursor cursor = mti_cursor_at(root);
    while (node && node != root && mti_cursor_step(&cursor) != MTI_DONE) {
        node = mt_parent(node);
    }
    mti_cursor_free(&cursor);
    return node == root || cursor.has_failed;
}

/* The child, or its copy if it has a place already; NULL if the field cannot hold it. */
static mti_node *ready_for(const void *parent, const mti_field *field, void *child) {
    mt_tree *tree = mt_tree_of(parent);
    if (!mti_cast(child, field->first_kind, field->last_kind) ||
        mt_tree_of(child)->language != tree->language) {
        return NULL;
    }
    bool is_free = mt_tree_of(child) == tree && !mt_parent(child) && !may_hold(child, parent);
    return is_free ? child : mti_copy_into(tree, child);
}

static void *orphan(void *node) {
    if (node) {
        ((mti_node *)node)->mti_parent = 0;
    }
    return node;
}

static void *put_in(void *parent, const mti_field *field, void **slot, void *child) {
    if (child != *slot) {
        child = ready_for(parent, field, child);
        if (child) {
            orphan(*slot);
            mti_adopt(slot, child, mti_id_of(parent));
        }
    }
    return child;
}

bool mti_set_field(void *node, size_t field, void *child) {
    const mti_field *shape = field_at(node, field, 0);
    if (!shape || (!child && !(shape->flags & MTI_IS_OPTIONAL))) {
        return false;
    }
    void **slot = mti_words(node) + shape->word;
    if (!child) {
        orphan(*slot);
        *slot = NULL;
        return true;
    }
    return put_in(node, shape, slot, child) != NULL;
}

bool mti_insert_item(void *node, size_t field, size_t index, void *item) {
    const mti_field *shape = field_at(node, field, MTI_IS_LIST);
    mti_list *list = shape ? mti_list_at(node, shape) : NULL;
    item = list && index <= list->count ? ready_for(node, shape, item) : NULL;
    if (!item) {
        return false;
    }
    if (!list->items || ((size_t *)(void *)list->items)[-1] == list->count) {
        void **items = mti_list_items(mt_tree_of(node), 2 * list->count + 2);
        if (!items) {
            return false;
        }
        list->items = list->items ? memcpy(items, list->items, list->count * sizeof *items) : items;
    }
    memmove(list->items + index + 1, list->items + index, (list->count++ - index) * sizeof item);
    mti_adopt(&list->items[index], item, mti_id_of(node));
    return true;
}

/* Moves the shorter side, so that a pass which drops one item after another is not quadratic. */
static void *take_out(mti_list *list, size_t index) {
    void *item = list->items[index];
    size_t after = --list->count - index;
    if (index < after && after > SHORT_LIST) {
        size_t capacity = ((size_t *)(void *)list->items)[-1] - 1;
        memmove(list->items + 1, list->items, index * sizeof item);
        memcpy(list->items++, &capacity, sizeof capacity);
    } else {
        memmove(list->items + index, list->items + index + 1, after * sizeof item);
    }
    return orphan(item);
}

void *mti_remove_item(void *node, size_t field, size_t index) {
    const mti_field *shape = field_at(node, field, MTI_IS_LIST);
    mti_list *list = shape ? mti_list_at(node, shape) : NULL;
    return list && index < list->count ? take_out(list, index) : NULL;
}

/* Passes edit a list in order, so the search spreads from where the last one ended. */
static void **find_slot(const mti_node *node, const mti_field **found) {
    const void *parent = mt_parent(node);
    if (!parent) {
        return NULL;
    }
    mt_tree *tree = mt_tree_of(node);
    const mti_class *shape = mti_class_of(tree->language, parent);
    const mti_field *fields = tree->language->fields + shape->first_field;
    size_t *hint = &tree->hints[(node->mti_parent * 0x9E3779B1U >> 16) % MTI_HINT_COUNT];
    for (size_t distance = 0;; distance++) {
        for (*found = fields; *found < fields + shape->field_count; ++*found) {
            mti_list list = mti_children(parent, *found);
            size_t centre = *hint < list.count ? *hint : list.count - (list.count > 0);
            size_t places[] = {centre + distance, centre - distance, distance};
            for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
                if (places[i] < list.count && list.items[places[i]] == node) {
                    *hint = list.count > SHORT_LIST ? places[i] : *hint;
                    return &list.items[places[i]];
                }
            }
        }
    }
}

void *mt_replace(void *node, void *replacement) {
    const mti_field *field = NULL;
    void **slot = find_slot(node, &field);
    mti_node *placed = slot ? put_in(mt_parent(node), field, slot, replacement) : NULL;
    if (placed && placed->mti_start == MTI_NO_OFFSET) {
        placed->mti_start = ((mti_node *)node)->mti_start;
        placed->mti_end = ((mti_node *)node)->mti_end;
    }
    return placed;
}

void *mt_detach(void *node) {
    const mti_field *field = NULL;
    void **slot = find_slot(node, &field);
    if (slot && (field->flags & MTI_IS_LIST)) {
        mti_list *list = mti_list_at(mt_parent(node), field);
        take_out(list, (size_t)(slot - list->items));
    } else if (slot) {
        *slot = NULL;
    }
    return orphan(node);
}

static bool fill_field(void *node, size_t index, const mti_argument *given) {
    if (field_at(node, index, 0)) {
        return mti_set_field(node, index, (void *)given->value);
    }
    for (size_t i = 0; i < given->count; i++) {
        if (!mti_insert_item(node, index, i, ((void *const *)given->value)[i])) {
            return false;
        }
    }
    return true;
}

void *mti_construct(mt_tree *tree, int kind, const mti_argument *fields) {
    void *node = tree ? new_alternative(tree, kind) : NULL;
    size_t count = mt_field_count(node);
    size_t filled = 0;
    while (filled < count && fill_field(node, filled, &fields[filled])) {
        filled++;
    }
    for (size_t i = 0; i < count && filled < count; i++) {
        mt_field taken = mt_field_at(node, i);
        for (size_t j = 0; j < taken.count; j++) {
            orphan(taken.items[j]);
        }
    }
    return filled == count ? node : NULL;
}

static bool is_utf8(const char *text) {
    return text && mti_valid_utf8_length((const uint8_t *)text, strlen(text)) == strlen(text);
}

void *mti_construct_token(mt_tree *tree, int kind, const char *text) {
    return tree && is_utf8(text) ? mti_new_token(tree, kind, text, strlen(text)) : NULL;
}

bool mt_set_text(void *token, const char *text) {
    mti_node *node = token;
    return node && (node->mti_flags & MTI_TEXT_MASK) != MTI_TEXT_IS_LITERAL && is_utf8(text) &&
           mti_store_text(mt_tree_of(node), node, text, strlen(text));
}
