#include "print/source.h"

#include "parse/token_stream.h"
#include "print/comments.h"
#include "print/lines.h"
#include "tree/input.h"

static void explain_obstacle(const mti_node *whole, mti_obstacle obstacle) {
    const mti_node *node = obstacle.node ? obstacle.node : whole;
    const mt_language *language = mti_tree_of(node)->language;
    int32_t index = obstacle.phrase != 0 ? language->phrases[obstacle.phrase + MTI_PHRASE_NAME] : 0;
    const char *name = index != 0 ? language->alternative_names[index] : mt_name(node);
    if (obstacle.reason == MTI_TOO_MANY_WAYS) {
        mt_report(node,
                  "cannot print this: the grammar can divide its lists in too many ways to try");
    } else if (obstacle.reason == MTI_DROPS_TEXT) {
        mt_report(node, "cannot print this: '%s' drops the text of its token '%s'", name,
                  language->tokens[obstacle.token].name);
    } else if (obstacle.reason >= MTI_MISREAD_AROUND) {
        mt_report(node,
                  "cannot print this: '%s' would be read as something else here, and the grammar "
                  "has no brackets for it that leave the tree as it is",
                  name);
    } else if (index == 0) {
        mt_report(node, "cannot print this: no alternative makes %s here", name);
    } else if (obstacle.reason == MTI_WRONG_KIND) {
        mt_report(node, "cannot print this: '%s' has no place for %s here", name, mt_name(node));
    } else {
        mt_report(node, "cannot print this: '%s' needs more or fewer children than this %s has",
                  name, mt_name(node));
    }
}

/* Whether the next tokens of the stream are a piece. A filter has had its own idea of the kinds,
 * and may have merged some. */
static bool reads_as_piece(mti_token_stream *stream, size_t *index, const mti_piece *piece,
                           bool is_whole, bool is_filtered) {
    const mt_language *language = stream->tree->language;
    const mti_node *token = mti_stream_token(stream, (*index)++);
    uint32_t shifts = 0;
    for (; token && token->mti_kind != MTI_EOF && token->mti_kind != piece->kind &&
           token->mti_start == mti_end_of(token);
         token = mti_stream_token(stream, (*index)++)) {
        shifts++;
    }
    if (!is_whole && piece->kind == MTI_EOF && token && token->mti_kind == language->newline) {
        return true;
    }
    uint32_t start = token ? token->mti_start : 0;
    while (is_filtered && token && mti_end_of(token) - start < piece->length) {
        token = mti_stream_token(stream, (*index)++);
    }
    return token && (shifts == piece->shifts || !is_whole) &&
           (piece->kind == MTI_EOF || mti_end_of(token) - start == piece->length) &&
           (token->mti_kind == piece->kind || (is_filtered && piece->kind != MTI_EOF) ||
            (!is_whole && (language->tokens[token->mti_kind].soft_for == piece->kind ||
                           language->tokens[piece->kind].soft_for == token->mti_kind)));
}

/* The derivation has made sure of the parser. This makes sure of the way that tokens take to it. */
static bool reads_as_meant(const mt_tree *tree, const mti_vector *pieces, const mti_vector *text,
                           int root) {
    mt_options options = {.allocator = tree->options.allocator, .root = root < 0 ? 0 : root};
    mt_tree *copy = mti_tree_new(tree->language, NULL, &options);
    const mti_piece *piece = pieces->items;
    const mti_piece *end = piece + pieces->count;
    if (copy && mti_take_text(copy, text->items, text->count)) {
        mti_token_stream stream;
        bool has_started = mti_stream_start(&stream, copy);
        for (size_t index = 0;
             has_started && piece < end &&
             ((tree->language->tokens[piece->kind].flags & MTI_IS_IGNORED) ||
              (reads_as_piece(&stream, &index, piece, root >= 0, tree->options.filter != NULL) &&
               mt_ok(copy)));) {
            piece++;
        }
        mti_stream_finish(&stream);
    }
    if (!copy || mti_is_out_of_memory(copy)) {
        mti_fail(tree->heap);
    } else if (piece < end) {
        mt_report(piece->node,
                  "cannot print this: the text '%.*s' would not be read as the token '%s' here",
                  (int)strcspn(piece->text, "\r\n"), piece->text,
                  tree->language->tokens[piece->kind].name);
    }
    mt_free(copy);
    return piece == end && !mti_is_out_of_memory(tree);
}

bool mti_write_source(mti_writer *writer, const void *node) {
    const mt_tree *tree = mti_tree_of(node);
    if (mt_is_token(node)) {
        mti_write_bytes(writer, mt_text(node), mt_length(node));
        mti_write(writer, "\n");
        return true;
    }
    bool is_start = mt_kind(node) == tree->language->class_count - 1;
    bool is_whole = is_start || (tree->start && node == mti_in(mti_slots(tree->start)));
    mt_tokens ignored = mt_ignored_in(is_whole && !is_start ? tree->start : node);
    const mti_node *top = is_start && mti_in(mti_slots(node)) ? mti_in(mti_slots(node)) : node;
    int root = is_whole ? tree->options.root : -1;

    mti_derivation derivation;
    mti_vector pieces = {0};
    mti_vector text = {0};
    const mti_goal *goal = mti_derive(&derivation, top, root);
    if (goal && goal->phrase == 0) {
        explain_obstacle(top, goal->as.obstacle);
    }
    bool is_done = goal && goal->phrase != 0 && mti_list_pieces(&derivation, goal, top, &pieces);
    mti_derivation_free(&derivation);
    is_done = is_done && mti_add_comments(tree, ignored, &pieces) &&
              mti_write_lines(tree, &pieces, &text) && reads_as_meant(tree, &pieces, &text, root);
    if (is_done && text.count > 0) {
        mti_write_bytes(writer, text.items, text.count);
    }
    mti_vector_free(tree->heap, &text, 1);
    mti_vector_free(tree->heap, &pieces, sizeof(mti_piece));
    return is_done;
}
