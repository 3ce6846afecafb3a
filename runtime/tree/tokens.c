#include "tree/tokens.h"

_Static_assert(sizeof(mti_once) <= 8, "a long token has 8 bytes after its header");

typedef struct {
    size_t length;
    char bytes[];
} stored_text;

bool mti_store_text(mt_tree *tree, mti_node *token, const char *text, size_t length) {
    stored_text *stored = mti_data(&tree->arena, sizeof *stored + length + 1);
    if (!stored) {
        return false;
    }
    stored->length = length;
    memcpy(stored->bytes, text, length);
    stored->bytes[length] = '\0';
    mti_put(mti_slots(token), stored);
    token->mti_extent |= MTI_TEXT_IS_ELSEWHERE;
    return true;
}

mti_node *mti_new_token(mt_tree *tree, int kind, const char *text, size_t length) {
    const mti_token *shape = &tree->language->tokens[kind];
    bool has_text = mti_keeps_text(shape) && (length > 0 || !(shape->flags & MTI_IS_LITERAL));
    mti_node *token = mti_new_node(&tree->arena, kind, MTI_NODE_SIZE(has_text ? 1U : 0U));
    return token && (!has_text || mti_store_text(tree, token, text, length)) ? token : NULL;
}

static mti_node *placed_token(mti_node *token, uint32_t start, uint32_t end) {
    if (token) {
        mti_set_span(token, start, end);
    }
    return token;
}

mti_node *mti_token_at(mt_tree *tree, int kind, uint32_t start, uint32_t end) {
    const char *text = (const char *)tree->source.text + start;
    return placed_token(mti_new_token(tree, kind, text, end - start), start, end);
}

mti_node *mti_made_up_token(mt_tree *tree, int kind, uint32_t place) {
    const char *text = tree->language->tokens[kind].text;
    mti_node *token = placed_token(mti_new_token(tree, kind, text, strlen(text)), place, place);
    if (token) {
        token->mti_extent |= MTI_WAS_INSERTED;
    }
    return token;
}

/* Long tokens do not overlap, so stretching their offsets leaves room for each one's NUL. */
static const char *long_text(const mti_node *token) {
    const mt_tree *tree = mti_tree_of(token);
    char *text = tree->long_texts + token->mti_start + token->mti_start / MTI_LONG_TEXT;
    mti_once *copied = (mti_once *)(void *)mti_slots(token);
    if (mti_once_begin(copied)) {
        size_t length = mti_end_of(token) - token->mti_start;
        memcpy(text, tree->source.text + token->mti_start, length);
        text[length] = '\0';
        mti_once_finish(copied);
    }
    return text;
}

bool mt_is_token(const void *node) {
    return node && ((const mti_node *)node)->mti_kind < mti_tree_of(node)->language->token_count;
}

bool mt_is_inserted(const void *token) {
    return token && (((const mti_node *)token)->mti_extent & MTI_WAS_INSERTED);
}

const char *mt_text(const void *token) {
    const mti_node *node = token;
    switch (node ? node->mti_extent & MTI_TEXT_MASK : MTI_TEXT_IS_LITERAL) {
    case MTI_TEXT_FOLLOWS:
        return (const char *)mti_slots(node);
    case MTI_TEXT_IS_PUT_OFF:
        return long_text(node);
    case MTI_TEXT_IS_ELSEWHERE:
        return ((const stored_text *)mti_in(mti_slots(node)))->bytes;
    default:
        return mt_is_token(node) ? mti_tree_of(node)->language->tokens[node->mti_kind].text : "";
    }
}

size_t mt_length(const void *token) {
    const mti_node *node = token;
    switch (node ? node->mti_extent & MTI_TEXT_MASK : MTI_TEXT_IS_LITERAL) {
    case MTI_TEXT_IS_LITERAL:
        return strlen(mt_text(node));
    case MTI_TEXT_IS_ELSEWHERE:
        return ((const stored_text *)mti_in(mti_slots(node)))->length;
    default:
        return mti_end_of(node) - node->mti_start;
    }
}

/* Layout keeps the line ends that it drops, which a filter that peeks can make come early. */
bool mti_keep_ignored(mt_tree *tree, mti_node *token) {
    size_t at = tree->ignored.count;
    if (MTI_RARELY(tree->ignored.capacity == 0)) {
        mti_reserve(tree->heap, &tree->ignored, tree->source.length / MTI_BYTES_PER_TOKEN,
                    sizeof(void *));
    }
    if (!mti_push_pointer(tree->heap, &tree->ignored, token)) {
        return false;
    }
    mti_node **ignored = tree->ignored.items;
    for (; at > 0 && ignored[at - 1]->mti_start > token->mti_start; at--) {
        ignored[at] = ignored[at - 1];
    }
    ignored[at] = token;
    return true;
}

size_t mti_count_ignored(const mt_tree *tree, uint32_t offset) {
    mti_node *const *ignored = tree->ignored.items;
    size_t count = 0;
    for (size_t beyond = tree->ignored.count; count < beyond;) {
        size_t middle = count + (beyond - count) / 2;
        if (ignored[middle]->mti_start < offset) {
            count = middle + 1;
        } else {
            beyond = middle;
        }
    }
    return count;
}

mt_tokens mt_ignored_before(const void *node) {
    const mt_tree *tree = node ? mti_tree_of(node) : NULL;
    if (!tree || tree->ignored.count == 0) {
        return (mt_tokens){0};
    }
    mti_node **ignored = tree->ignored.items;
    uint32_t start = ((const mti_node *)node)->mti_start;
    size_t end = mti_count_ignored(tree, start);
    size_t first = end;
    for (; first > 0 && mti_end_of(ignored[first - 1]) == start; first--) {
        start = ignored[first - 1]->mti_start;
    }
    return (mt_tokens){end - first, (void *const *)tree->ignored.items + first};
}

mt_tokens mt_ignored_in(const void *node) {
    const mt_tree *tree = node ? mti_tree_of(node) : NULL;
    if (!tree || tree->ignored.count == 0) {
        return (mt_tokens){0};
    }
    bool is_start = node == tree->start;
    size_t first = is_start ? 0 : mti_count_ignored(tree, ((const mti_node *)node)->mti_start);
    size_t end = is_start ? tree->ignored.count : mti_count_ignored(tree, mti_end_of(node));
    return (mt_tokens){end > first ? end - first : 0, (void *const *)tree->ignored.items + first};
}
