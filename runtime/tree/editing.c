/* Makes and moves nodes, and keeps each one's parent right. */
#include <stdarg.h>

#include "tree/copying.h"
#include "tree/cursor.h"
#include "tree/parents.h"
#include "tree/tokens.h"

enum { SHORT_LIST = 32, SHORT_CLIMB = 64 };

/* The first reason is kept, since a NULL from one failed edit makes the next fail too. */
MTI_PRINTF(2, 3) static void *refuse_edit(mt_tree *tree, const char *format, ...) {
    if (tree && !tree->has_edit_failure) {
        va_list values;
        va_start(values, format);
        vsnprintf(tree->edit_failure, sizeof tree->edit_failure, format, values);
        va_end(values);
        tree->has_edit_failure = true;
    }
    return NULL;
}

const char *mt_edit_failure(mt_tree *tree) {
    if (!tree || mti_is_out_of_memory(tree)) {
        return "out of memory";
    }
    bool has_failure = tree->has_edit_failure;
    tree->has_edit_failure = false;
    return has_failure ? tree->edit_failure : NULL;
}

/* A field that is ready to be edited, or NULL. `child` is what is to go there, if anything. */
static const mti_field *field_at(const void *node, size_t index, int flags, const void *child) {
    if (!node) {
        return refuse_edit(mt_tree_of(child), "the node to edit is NULL");
    }
    mt_tree *tree = mti_tree_of(node);
    const mti_class *shape = mti_class_of(tree->language, node);
    const mti_field *field =
        index < shape->field_count ? &tree->language->fields[shape->first_field + index] : NULL;
    if (!field || (field->flags & MTI_IS_LIST) != flags) {
        return refuse_edit(tree, "%s has no such field", shape->name);
    }
    mti_link_parents(tree);
    return field;
}

/* Climbs from `node`, but no further than `root` has nodes, so that a small root is quick. So is a
 * large one, which has no parent, if `node` is known to be in the tree. */
static bool may_hold(const void *root, const void *node) {
    mti_cursor cursor = mti_cursor_at(root);
    const void *first = node;
    for (size_t steps = 0; node && node != root && mti_cursor_step(&cursor) != MTI_DONE; steps++) {
        node = steps == SHORT_CLIMB && mti_is_in_start(first) ? NULL : mt_parent(node);
    }
    mti_cursor_free(&cursor);
    return node == root || cursor.has_failed;
}

/* The child, or its copy if it has a place already; NULL if the field cannot hold it. */
static mti_node *ready_for(const void *parent, const mti_field *field, void *child) {
    mt_tree *tree = mti_tree_of(parent);
    if (child && mti_tree_of(child)->language != tree->language) {
        return refuse_edit(tree, "this %s is a node of another grammar", mt_name(child));
    }
    const mti_root *root = &tree->language->roots[tree->options.root];
    bool holds_root = parent == tree->start && field->word == 0;
    if (!child || !mti_cast(child, holds_root ? root->first_kind : field->first_kind,
                            holds_root ? root->last_kind : field->last_kind)) {
        return refuse_edit(tree, "the field '%s' of %s cannot hold %s", field->name,
                           mt_name(parent), child ? mt_name(child) : "NULL");
    }
    bool is_free = mti_tree_of(child) == tree && !mt_parent(child) && !may_hold(child, parent);
    return is_free ? child : mti_copy_into(tree, child);
}

static void *orphan(void *node) {
    if (node) {
        mti_set_parent(node, NULL);
    }
    return node;
}

static void *put_in(void *parent, const mti_field *field, mti_slot *slot, void *child) {
    if (!child || child != mti_in(slot)) {
        child = ready_for(parent, field, child);
        if (child) {
            orphan(mti_in(slot));
            mti_put(slot, child);
            mti_set_parent(child, parent);
        }
    }
    return child;
}

bool mti_set_field(void *node, size_t field, void *child) {
    const mti_field *shape = field_at(node, field, 0, child);
    mti_slot *slot = shape ? mti_slots(node) + shape->word : NULL;
    if (slot && !child && (shape->flags & MTI_IS_OPTIONAL)) {
        orphan(mti_in(slot));
        mti_put(slot, NULL);
        return true;
    }
    return slot && put_in(node, shape, slot, child);
}

static size_t capacity_of(mti_list list) {
    size_t capacity = 0;
    if (list.items) {
        memcpy(&capacity, list.items - 1, sizeof capacity);
    }
    return capacity;
}

static bool is_index_below(const void *node, const mti_field *field, size_t index, size_t more) {
    size_t count = mti_children(node, field).count;
    return index < count + more ||
           refuse_edit(mti_tree_of(node), "the list '%s' of %s has %lu items, and no place %lu",
                       field->name, mt_name(node), (unsigned long)count, (unsigned long)index);
}

bool mti_insert_item(void *node, size_t field, size_t index, void *item) {
    const mti_field *shape = field_at(node, field, MTI_IS_LIST, item);
    item = shape && is_index_below(node, shape, index, 1) ? ready_for(node, shape, item) : NULL;
    if (!item) {
        return false;
    }
    mti_list list = mti_children(node, shape);
    if (!list.items || capacity_of(list) == list.count) {
        mti_slot *items = mti_list_items(&mti_tree_of(node)->arena, 2 * list.count + 2);
        if (!items) {
            return false;
        }
        list.items = list.items ? memcpy(items, list.items, list.count * sizeof *items) : items;
    }
    memmove(list.items + index + 1, list.items + index, (list.count++ - index) * sizeof item);
    mti_put(&list.items[index], item);
    mti_put_list(mti_slots(node) + shape->word, list);
    mti_set_parent(item, node);
    return true;
}

/* Moves the shorter side, so that a pass which drops one item after another is not quadratic. */
static void *take_out(void *node, const mti_field *field, size_t index) {
    mti_list list = mti_children(node, field);
    void *item = mti_in(&list.items[index]);
    size_t after = --list.count - index;
    if (index < after && after > SHORT_LIST) {
        size_t capacity = capacity_of(list) - 1;
        memmove(list.items + 1, list.items, index * sizeof item);
        memcpy(list.items++, &capacity, sizeof capacity);
    } else {
        memmove(list.items + index, list.items + index + 1, after * sizeof item);
    }
    mti_put_list(mti_slots(node) + field->word, list);
    return orphan(item);
}

void *mti_remove_item(void *node, size_t field, size_t index) {
    const mti_field *shape = field_at(node, field, MTI_IS_LIST, NULL);
    return shape && is_index_below(node, shape, index, 0) ? take_out(node, shape, index) : NULL;
}

/* Passes edit a list in order, so the search spreads from where the last one ended. */
static mti_slot *find_slot(const void *parent, const void *node, const mti_field **found) {
    mt_tree *tree = mti_tree_of(node);
    const mti_class *shape = mti_class_of(tree->language, parent);
    const mti_field *fields = tree->language->fields + shape->first_field;
    size_t *hint = &tree->hints[((uint32_t)(uintptr_t)parent * 0x9E3779B1U >> 16) % MTI_HINT_COUNT];
    for (size_t distance = 0;; distance++) {
        for (*found = fields; *found < fields + shape->field_count; ++*found) {
            mti_list list = mti_children(parent, *found);
            size_t centre = *hint < list.count ? *hint : list.count - (list.count > 0);
            size_t places[] = {centre + distance, centre - distance, distance};
            for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
                if (places[i] < list.count && mti_in(&list.items[places[i]]) == node) {
                    *hint = list.count > SHORT_LIST ? places[i] : *hint;
                    return &list.items[places[i]];
                }
            }
        }
    }
}

void *mt_replace(void *node, void *replacement) {
    void *parent = mt_parent(node);
    if (!parent) {
        return node ? refuse_edit(mti_tree_of(node), "the %s to replace is in no other node",
                                  mt_name(node))
                    : refuse_edit(mt_tree_of(replacement), "the node to replace is NULL");
    }
    const mti_field *field = NULL;
    mti_slot *slot = find_slot(parent, node, &field);
    mti_node *placed = put_in(parent, field, slot, replacement);
    if (placed && placed->mti_start == MTI_NO_OFFSET) {
        mti_set_span(placed, ((mti_node *)node)->mti_start, mti_end_of(node));
    }
    return placed;
}

void *mt_detach(void *node) {
    void *parent = mt_parent(node);
    if (!parent) {
        return node;
    }
    const mti_field *field = NULL;
    mti_slot *slot = find_slot(parent, node, &field);
    if (field->flags & MTI_IS_LIST) {
        return take_out(parent, field, (size_t)(slot - mti_children(parent, field).items));
    }
    mti_put(slot, NULL);
    return orphan(node);
}

static bool fill_field(void *node, size_t index, const mti_argument *given) {
    if (!mt_field_at(node, index).is_list) {
        return mti_set_field(node, index, (void *)given->value);
    }
    for (size_t i = 0; i < given->count; i++) {
        if (!mti_insert_item(node, index, i, mti_in((const mti_slot *)given->value + i))) {
            return false;
        }
    }
    return true;
}

void *mti_construct(mt_tree *tree, int kind, const mti_argument *fields) {
    void *node = tree ? mti_new_alternative(tree, kind) : NULL;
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

static bool is_utf8(mt_tree *tree, const char *text) {
    return (text && mti_valid_utf8_length((const uint8_t *)text, strlen(text)) == strlen(text)) ||
           refuse_edit(tree, "the text of a token is %s", text ? "not valid UTF-8" : "NULL");
}

void *mti_construct_token(mt_tree *tree, int kind, const char *text) {
    return tree && is_utf8(tree, text) ? mti_new_token(tree, kind, text, strlen(text)) : NULL;
}

bool mt_set_text(void *token, const char *text) {
    mt_tree *tree = mt_tree_of(token);
    mti_node *node = token;
    if (!mt_is_token(node) || (tree->language->tokens[node->mti_kind].flags & MTI_IS_LITERAL)) {
        return refuse_edit(tree, "%s has no text that can change", mt_name(node)) != NULL;
    }
    return is_utf8(tree, text) && mti_store_text(tree, node, text, strlen(text));
}
