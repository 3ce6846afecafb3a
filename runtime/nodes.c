/* What can be asked of one node. */
#include "tree.h"

_Static_assert(sizeof(mti_list) == 2 * sizeof(void *), "a list must take two words");
_Static_assert(sizeof(mti_once) <= 8, "a long token has 8 bytes after its header");

typedef struct {
    size_t length;
    char bytes[];
} stored_text;

int mt_kind(const void *node) {
    return node ? ((const mti_node *)node)->mti_kind : -1;
}

const char *mt_kind_name(const mt_tree *tree, int kind) {
    return tree && kind >= 0 && kind < tree->language->class_count
               ? tree->language->classes[kind].name
               : NULL;
}

const char *mt_name(const void *node) {
    return node ? mt_kind_name(mt_tree_of(node), mt_kind(node)) : "";
}

bool mt_is_token(const void *node) {
    return node && mt_kind(node) < mt_tree_of(node)->language->token_count;
}

bool mt_is_inserted(const void *token) {
    return token && (((const mti_node *)token)->mti_flags & MTI_WAS_INSERTED);
}

/* Long tokens do not overlap, so stretching their offsets leaves room for each one's NUL. */
static const char *long_text(const mti_node *token) {
    const mt_tree *tree = mt_tree_of(token);
    char *text = tree->long_texts + token->mti_start + token->mti_start / MTI_LONG_TEXT;
    mti_once *copied = (mti_once *)(void *)mti_words(token);
    if (mti_once_begin(copied)) {
        size_t length = token->mti_end - token->mti_start;
        memcpy(text, tree->source.text + token->mti_start, length);
        text[length] = '\0';
        mti_once_finish(copied);
    }
    return text;
}

const char *mt_text(const void *token) {
    const mti_node *node = token;
    switch (node ? node->mti_flags & MTI_TEXT_MASK : MTI_TEXT_IS_LITERAL) {
    case MTI_TEXT_FOLLOWS:
        return (const char *)mti_words(node);
    case MTI_TEXT_IS_PUT_OFF:
        return long_text(node);
    case MTI_TEXT_IS_ELSEWHERE:
        return ((const stored_text *)*mti_words(node))->bytes;
    default:
        return mt_is_token(node) ? mt_tree_of(node)->language->tokens[node->mti_kind].text : "";
    }
}

size_t mt_length(const void *token) {
    const mti_node *node = token;
    switch (node ? node->mti_flags & MTI_TEXT_MASK : MTI_TEXT_IS_LITERAL) {
    case MTI_TEXT_IS_LITERAL:
        return strlen(mt_text(node));
    case MTI_TEXT_IS_ELSEWHERE:
        return ((const stored_text *)*mti_words(node))->length;
    default:
        return node->mti_end - node->mti_start;
    }
}

bool mti_store_text(mt_tree *tree, mti_node *token, const char *text, size_t length) {
    stored_text *stored = mti_data(tree, sizeof *stored + length + 1);
    if (!stored) {
        return false;
    }
    stored->length = length;
    memcpy(stored->bytes, text, length);
    stored->bytes[length] = '\0';
    *mti_words(token) = stored;
    token->mti_flags |= MTI_TEXT_IS_ELSEWHERE;
    return true;
}

mti_node *mti_new_token(mt_tree *tree, int kind, const char *text, size_t length) {
    bool is_literal = tree->language->tokens[kind].flags & MTI_IS_LITERAL;
    mti_node *token = mti_new_node(tree, kind, MTI_NODE_SIZE(is_literal ? 0U : 1U));
    return token && (is_literal || mti_store_text(tree, token, text, length)) ? token : NULL;
}

static mti_position position_of(const mti_node *node) {
    return node ? mti_position_at(&mt_tree_of(node)->source, node->mti_start)
                : (mti_position){0, 0};
}

int mt_line(const void *node) {
    return position_of(node).line;
}

int mt_column(const void *node) {
    return position_of(node).column;
}

mt_range mt_span(const void *node) {
    const mti_node *header = node;
    return node ? mti_range_of(&mt_tree_of(node)->source, header->mti_start, header->mti_end)
                : (mt_range){0};
}

size_t mt_field_count(const void *node) {
    return node ? mti_class_of(mt_tree_of(node)->language, node)->field_count : 0;
}

mt_field mt_field_at(const void *node, size_t index) {
    if (index >= mt_field_count(node)) {
        return (mt_field){0};
    }
    const mt_language *language = mt_tree_of(node)->language;
    const mti_field *field = &language->fields[mti_class_of(language, node)->first_field + index];
    mti_list children = mti_children(node, field);
    return (mt_field){field->name, field->flags & MTI_IS_LIST, children.count, children.items};
}

mt_tokens mt_ignored_before(const void *node) {
    const mt_tree *tree = mt_tree_of(node);
    if (!tree || tree->ignored.count == 0) {
        return (mt_tokens){0};
    }
    mti_node **ignored = tree->ignored.items;
    uint32_t start = ((const mti_node *)node)->mti_start;
    size_t end = 0;
    for (size_t beyond = tree->ignored.count; end < beyond;) {
        size_t middle = end + (beyond - end) / 2;
        if (ignored[middle]->mti_start < start) {
            end = middle + 1;
        } else {
            beyond = middle;
        }
    }
    size_t first = end;
    for (; first > 0 && ignored[first - 1]->mti_end == start; first--) {
        start = ignored[first - 1]->mti_start;
    }
    return (mt_tokens){end - first, (void *const *)tree->ignored.items + first};
}
