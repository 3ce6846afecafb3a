// What the programs that test the generated library share.
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdlib.h>
#include <string.h>

#include "calls.h"

#define CHECK(condition) check(condition, #condition, __LINE__)
#define CHECK_TEXT(found, wanted) check_text(found, wanted, __LINE__)

static inline void check(bool holds, const char *what, int line) {
    if (!holds) {
        fprintf(stderr, "line %d: %s\n", line, what);
        exit(1);
    }
}

static inline void check_text(const char *found, const char *wanted, int line) {
    check(strcmp(found, wanted) == 0, found, line);
}

static inline mt_tree *parse(const char *text, const mt_options *options) {
    return calls_parse(text, strlen(text), "text", options);
}

static inline calls_AProgram *program_of(const mt_tree *tree) {
    CHECK(calls_start(tree) != NULL);
    return calls_as_AProgram(calls_start(tree)->root);
}

// The expression of a statement.
static inline calls_PExp *exp_at(const mt_tree *tree, size_t index) {
    return calls_as_AStatement(program_of(tree)->statement.items[index])->exp;
}

// Valid until the next call.
static inline const char *text_of(const void *node) {
    static char text[200];
    CHECK(mt_to_string(node, text, sizeof text) < sizeof text);
    return text;
}

static inline void check_parents(const void *node) {
    for (size_t i = 0; i < mt_field_count(node); i++) {
        mt_field field = mt_field_at(node, i);
        for (size_t j = 0; j < field.count; j++) {
            CHECK(mt_parent(field.items[j]) == node);
            check_parents(field.items[j]);
        }
    }
}

#endif
