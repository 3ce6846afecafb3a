// Prints the text that each alternative of a tree spans, for any grammar with the prefix `subject`.
#include "subject.h"

static void print_span(mt_walker *walker, void *node) {
    (void)walker;
    mt_range span = mt_span(node);
    printf("%s(%.*s) ", mt_name(node), (int)(span.end - span.start),
           mt_source(mt_tree_of(node), NULL) + span.start);
}

int main(void) {
    mt_tree *tree = subject_parse_stream(stdin, "<stdin>", NULL);
    bool is_ok = mt_ok(tree);
    if (is_ok) {
        subject_walk(subject_start(tree)->root, &(subject_Adapter){.defaultIn = print_span}, NULL);
    }
    mt_free(tree);
    return !is_ok;
}
