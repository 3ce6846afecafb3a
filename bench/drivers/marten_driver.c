/* Drives a front end generated with the prefix `subject`. Beyond the modes of common.h it takes
 *
 *     ignored       parse with keep_ignored
 *     filter        parse with a filter that passes each token on
 *     small-pages   parse with huge pages turned off
 *     walk          parse, and print the seconds of a walk with one hook
 *     places        parse, and ask every node for its parent and its span
 *     positions     parse, and ask every node for its line and column, even after errors
 */
#define _POSIX_C_SOURCE 200809L

#include <sys/prctl.h>

#include "common.h"
#include "subject.h"

static void count_node(mt_walker *walker, void *node) {
    (void)node;
    ++*(size_t *)mt_context(walker);
}

#ifndef HOOK
#define HOOK caseEOF
#define HOOKED_TOKEN subject_EOF
#endif

static void count_hooked(mt_walker *walker, HOOKED_TOKEN *token) {
    count_node(walker, token);
}

static void locate_node(mt_walker *walker, void *node) {
    *(size_t *)mt_context(walker) += (size_t)mt_line(node) + (size_t)mt_column(node);
}

static void place_node(mt_walker *walker, void *node) {
    *(size_t *)mt_context(walker) += (mt_parent(node) != NULL) + (size_t)mt_span(node).end_column;
}

static void *pass_on(mt_lexer *lexer, void *context) {
    (void)context;
    return mt_lexer_next(lexer);
}

static subject_Adapter adapter_for(const char *mode) {
    void (*hook)(mt_walker *, void *) = strcmp(mode, "count") == 0       ? count_node
                                        : strcmp(mode, "places") == 0    ? place_node
                                        : strcmp(mode, "positions") == 0 ? locate_node
                                                                         : NULL;
    return (subject_Adapter){.defaultIn = hook,
                             .defaultCase = hook,
                             .HOOK = strcmp(mode, "walk") == 0 ? count_hooked : NULL};
}

static int repeat(const char *path) {
    size_t size = 0;
    char *text = read_whole(path, malloc, &size);
    bool are_ok = true;
    for (size_t at = 0, length = 0; at < size; at += length + 1) {
        length = strlen(text + at);
        mt_tree *tree = subject_parse(text + at, length, path, NULL);
        are_ok &= mt_ok(tree);
        mt_free(tree);
    }
    free(text);
    return !are_ok;
}

int main(int argc, char **argv) {
    if (argc < 3) {
        return 2;
    }
    const char *mode = argv[1];
    if (strcmp(mode, "repeat") == 0) {
        return repeat(argv[2]);
    }
    if (strcmp(mode, "small-pages") == 0 && prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0) != 0) {
        return 2;
    }
    mt_options options = {.keep_ignored = strcmp(mode, "ignored") == 0,
                          .filter = strcmp(mode, "filter") == 0 ? pass_on : NULL};
    subject_Adapter adapter = adapter_for(mode);
    bool are_ok = true;
    size_t count = 0;
    double walking = 0;
    for (int i = 2; i < argc; i++) {
        mt_tree *tree = subject_parse_file(argv[i], &options);
        are_ok &= mt_ok(tree);
        if (subject_start(tree) && (adapter.defaultIn || adapter.HOOK)) {
            walking -= now();
            subject_walk(subject_start(tree)->root, &adapter, &count);
            walking += now();
        }
        mt_free(tree);
    }
    if (adapter.HOOK) {
        printf("%f\n", walking);
    } else {
        printf("%zu\n", count);
    }
    return strcmp(mode, "positions") == 0 ? 0 : !are_ok;
}
