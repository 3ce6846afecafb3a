/* Drives a front end generated with the prefix `subject`. Beyond common.h it takes
 *
 *     walk FILE          print the seconds of the parse, and of a walk with one hook
 *     positions FILE     ask every node for its line and column, even after errors
 *     small-pages FILE   parse with huge pages turned off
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
    if (argc != 3) {
        return 2;
    }
    if (strcmp(argv[1], "repeat") == 0) {
        return repeat(argv[2]);
    }
    if (strcmp(argv[1], "small-pages") == 0 && prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0) != 0) {
        return 2;
    }
    double start = now();
    mt_tree *tree = subject_parse_file(argv[2], NULL);
    double parsed = now();
    size_t count = 0;
    if (strcmp(argv[1], "count") == 0 && mt_ok(tree)) {
        subject_walk(subject_start(tree)->root,
                     &(subject_Adapter){.defaultIn = count_node, .defaultCase = count_node},
                     &count);
        printf("%zu\n", count);
    } else if (strcmp(argv[1], "walk") == 0) {
        subject_walk(subject_start(tree), &(subject_Adapter){.HOOK = count_hooked}, &count);
        printf("%f %f\n", parsed - start, now() - parsed);
    } else if (strcmp(argv[1], "positions") == 0) {
        subject_walk(subject_start(tree),
                     &(subject_Adapter){.defaultIn = locate_node, .defaultCase = locate_node},
                     &count);
        return count == 0;
    }
    return !mt_ok(tree);
}
