/* The errors of a tree. When memory runs out the result is NULL, and that is an error too. */
#ifndef MARTEN_TREE_ERRORS_H
#define MARTEN_TREE_ERRORS_H

#include "tree/tree.h"

/* A repair that is sure enough to be offered: `text` takes the place of the bytes from `start` to
 * `end`. */
typedef struct {
    const char *title; /* Such as "Insert ';'". NULL if there is no such repair. */
    uint32_t start, end;
    const char *text;
} mti_fix;

/* Every error and warning of a tree, and every note, is the start of one of these. */
typedef struct {
    mt_error error;
    const mti_source *source; /* Another than the tree's own, if a filter brought it in. */
    uint32_t order;           /* The offset in the tree's own text by which it is sorted. */
    size_t errors_before;     /* For a warning: how many are printed before it. */
    bool is_at_end;           /* More input could mend it. */
    bool needs_no_token;      /* A lexical one that is not about text that makes no token. */
    bool is_withdrawn;        /* Sorting removes it. */
    bool leaves_line_open;    /* It is about a token, such as a string, that its line ends in. */
    bool is_about_nesting;    /* It is about a Push or a Pop that has no partner. */
    mti_fix fix;
} mti_error_record;

static inline mti_error_record *mti_record_of(mt_error *error) {
    return (mti_error_record *)error;
}

/* Where a reader is sent. */
static inline mt_range mti_shown_range(const mt_error *error) {
    return error->mistake.line > 0 ? error->mistake : error->range;
}

mt_error *mti_add_error(mt_tree *tree, mt_error_kind kind, uint32_t start, uint32_t end,
                        const char *message);
/* Puts a record at the end of the tree's `errors` or `warnings`. It may be NULL. */
void mti_list_error(mt_tree *tree, mti_vector *list, mt_error *error);

void mti_add_note(mt_tree *tree, mt_error *error, uint32_t start, uint32_t end, const char *text);

/* Any thread that reads the tree may call this. */
void mti_go_too_deep(mt_tree *tree, const void *node);

/* What mt_sort_errors does, and it drops those that are withdrawn. */
void mti_sort_errors(mt_tree *tree);

/* How many errors end a parse. */
static inline size_t mti_fatal_error_count(const mt_tree *tree) {
    size_t most = tree->options.max_errors;
    return tree->options.no_repair ? 1 : most > 0 && most < SIZE_MAX ? most + 1 : SIZE_MAX;
}

void mti_print_errors(const mt_tree *tree, FILE *stream, bool color);

#endif
