// The printer's promise, for the property test and the fuzzers.
#ifndef TESTS_ROUND_TRIP_H
#define TESTS_ROUND_TRIP_H

#include <stdlib.h>
#include <string.h>

#include "driver/entry_points.h"
#include "marten.h"

typedef struct {
    bool is_printed;
    char *text;
    size_t length;
} Printed;

// Its text must be freed.
static inline Printed printed_from(const void *node) {
    Printed printed = {0};
    FILE *stream = open_memstream(&printed.text, &printed.length);
    printed.is_printed = mt_print(node, MT_SOURCE, stream);
    fclose(stream);
    return printed;
}

// The text of a line end is layout.
static inline bool is_same_tree(const void *a, const void *b) {
    bool are_blank =
        strspn(mt_text(a), "\r\n") == mt_length(a) && strspn(mt_text(b), "\r\n") == mt_length(b);
    bool is_same = mt_kind(a) == mt_kind(b) &&
                   (are_blank || (mt_length(a) == mt_length(b) &&
                                  memcmp(mt_text(a), mt_text(b), mt_length(a)) == 0));
    for (size_t i = 0; is_same && i < mt_field_count(a); i++) {
        mt_field x = mt_field_at(a, i);
        mt_field y = mt_field_at(b, i);
        is_same = x.count == y.count;
        for (size_t j = 0; is_same && j < x.count; j++) {
            is_same = is_same_tree(x.items[j], y.items[j]);
        }
    }
    return is_same;
}

static inline bool parses_to(const mt_language *language, const mt_tree *tree, Printed printed) {
    mt_tree *again = mti_parse(language, printed.text, printed.length, "", NULL);
    bool is_same = mt_ok(again) && is_same_tree(mti_start(tree), mti_start(again));
    mt_free(again);
    return is_same;
}

// All that is ignored, without blanks and backslashes. It must be freed.
static inline char *comments_of(const mt_tree *tree) {
    mt_tokens ignored = mt_ignored_in(mti_start(tree));
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    for (size_t i = 0; i < ignored.count; i++) {
        for (const char *at = mt_text(ignored.items[i]); *at; at++) {
            if ((unsigned char)*at > ' ' && *at != '\\') {
                putc(*at, stream);
            }
        }
    }
    fclose(stream);
    return text;
}

// How the text that was printed for a tree with no errors breaks the promise, or NULL.
static inline const char *fault_of(const mt_language *language, const mt_tree *tree,
                                   Printed printed) {
    if (!printed.is_printed) {
        return printed.length > 0 || mt_ok(tree) ? "it is refused without an error alone" : NULL;
    }
    mt_tree *again =
        mti_parse(language, printed.text, printed.length, "", &(mt_options){.keep_ignored = true});
    Printed twice = printed_from(mti_start(again));
    char *comments = comments_of(tree);
    char *comments_again = comments_of(again);
    const char *fault =
        !parses_to(language, tree, printed)     ? "it parses to another tree, or to none"
        : strcmp(comments, comments_again) != 0 ? "the comments differ"
        : twice.length != printed.length || memcmp(twice.text, printed.text, twice.length) != 0
            ? "printing it again changes it"
            : NULL;
    free(comments);
    free(comments_again);
    free(twice.text);
    mt_free(again);
    return fault;
}

#endif
