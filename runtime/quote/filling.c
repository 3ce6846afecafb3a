/* Copies a parsed quote into the user's tree, and only then fills its holes, so that a quote that
 * fails changes nothing. */
#include "quote/api.h"
#include "quote/search.h"
#include "quote/words.h"
#include "tree/activity.h"
#include "tree/copying.h"
#include "tree/cursor.h"
#include "tree/errors.h"

enum { LONGEST_SHOWN_QUOTE = 200 };

const char mti_no_node[1] = "";

static bool has_good_arguments(mti_draft_quote *quote, const mt_language *language,
                               const char *text) {
    const char *complaint = !text                                ? "the text is NULL"
                            : quote->draft->language != language ? "the tree is of another grammar"
                            : quote->node_count > MTI_MOST_HOLES ? "it can take only nine nodes"
                                                                 : NULL;
    if (complaint) {
        mti_write(&quote->complaint, complaint);
        return false;
    }
    for (int i = 0; i < quote->node_count; i++) {
        const void *node = quote->nodes[i];
        if (!node || mti_tree_of(node)->language != language) {
            return mti_blame_hole(quote, i + 1, node ? " is of another grammar" : " is NULL");
        }
    }
    return true;
}

/* Lists each empty node of the copy, and after it the node that is to fill it. */
static bool pair_holes(const mti_draft_quote *quote, const void *parsed, const void *copy,
                       mti_vector *pairs) {
    mt_tree *draft = quote->draft;
    mt_table *fillings = mt_table_new(draft, sizeof(void *));
    for (size_t i = 0; i < quote->words.count; i++) {
        const mti_quote_word *word = mti_word_at(quote, i);
        const void **filling = word->hole ? mt_table_at(fillings, word->token) : NULL;
        if (filling) {
            *filling = quote->nodes[word->hole - 1];
        }
    }
    mti_cursor before = mti_cursor_at(parsed);
    mti_cursor after = mti_cursor_at(copy);
    while (mti_cursor_step(&before) != MTI_DONE && mti_cursor_step(&after) != MTI_DONE) {
        void **filling = before.event == MTI_ENTER
                             ? mt_table_find(fillings, mti_cursor_level(&before)->node)
                             : NULL;
        if (filling) {
            mti_push_pointer(draft->heap, pairs, (void *)mti_cursor_level(&after)->node);
            mti_push_pointer(draft->heap, pairs, *filling);
        }
    }
    mti_cursor_free(&before);
    mti_cursor_free(&after);
    return !before.has_failed && !after.has_failed && mt_ok(draft);
}

/* NULL only if memory runs out. */
static void *filled_copy(const mti_draft_quote *quote, mt_tree *tree, const void *parsed) {
    mti_vector pairs = {0};
    void *copy = mti_copy_into(tree, parsed);
    copy = copy && pair_holes(quote, parsed, copy, &pairs) ? copy : NULL;
    for (size_t i = 0; copy && i < pairs.count; i += 2) {
        void *empty = mti_pointer_at(&pairs, i);
        void *node = mti_pointer_at(&pairs, i + 1);
        if (empty == copy) {
            copy = mti_tree_of(node) == tree && !mt_parent(node) ? node : mti_copy_into(tree, node);
        } else if (!mt_replace(empty, node)) {
            copy = NULL;
        }
    }
    mti_vector_free(quote->draft->heap, &pairs, sizeof(void *));
    return copy;
}

/* The error stands at the node that is to blame, or else at that of the running hook. */
static void report_quote(mti_draft_quote *quote, mt_tree *tree, const char *text) {
    size_t length = strlen(text);
    size_t shown = mti_valid_utf8_length(
        (const uint8_t *)text, length < LONGEST_SHOWN_QUOTE ? length : LONGEST_SHOWN_QUOTE);
    mti_writer message;
    mti_writer_start(&message, NULL);
    mti_write(&message, "in the quote \"");
    mti_write_escaped(&message, text, shown, MTI_FOR_PEOPLE);
    mti_write(&message, shown < length ? "...\": " : "\": ");
    mti_write(&message, mti_writer_string(&quote->complaint));
    const mti_activity *activity = mti_current_activity();
    const void *place = quote->culprit;
    if ((mt_tree_of(place) != tree || mt_line(place) == 0) && activity) {
        place = activity->node;
    }
    if (mt_tree_of(place) == tree) {
        mt_report(place, "%s", mti_writer_string(&message));
    } else {
        mti_add_error(tree, MT_ERROR_REPORTED, MTI_NO_OFFSET, 0, mti_writer_string(&message));
    }
}

void *mti_quote(const void *language, int first_kind, mt_tree *tree, const char *text,
                const void *a, const void *b, const void *c, const void *d, const void *e,
                const void *f, const void *g, const void *h, const void *i, const void *j) {
    if (!tree || mti_is_out_of_memory(tree)) {
        return NULL;
    }
    const void *nodes[] = {a, b, c, d, e, f, g, h, i, j, mti_no_node};
    mt_options options = {.allocator = tree->options.allocator, .strict_utf8 = true};
    mti_draft_quote quote = {.draft = mti_tree_new(tree->language, "", &options), .nodes = nodes};
    if (!quote.draft) {
        mti_fail(tree->heap);
        return NULL;
    }
    while (nodes[quote.node_count] != mti_no_node) {
        quote.node_count++;
    }
    mti_writer_start(&quote.complaint, NULL);
    bool has_words = has_good_arguments(&quote, language, text) && mti_read_words(&quote, text);
    const void *parsed = has_words ? mti_parse_words(&quote, first_kind) : NULL;
    void *made = parsed ? filled_copy(&quote, tree, parsed) : NULL;
    if (parsed ? !made : mti_is_out_of_memory(quote.draft)) {
        mti_fail(tree->heap);
    } else if (!made) {
        report_quote(&quote, tree, text ? text : "");
    }
    mti_vector_free(quote.draft->heap, &quote.words, sizeof(mti_quote_word));
    mt_free(quote.draft);
    return made;
}
