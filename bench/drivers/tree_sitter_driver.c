/* Parses files with the tree-sitter grammar whose function is LANGUAGE. Its status is 1 if more
 * than one in a hundred has an error, since repair would then be what is timed. */
#define _POSIX_C_SOURCE 200809L

#include <tree_sitter/api.h>

#include "common.h"

#ifndef LANGUAGE
#define LANGUAGE tree_sitter_java
#endif

const TSLanguage *LANGUAGE(void);

int main(int argc, char **argv) {
    TSParser *parser = ts_parser_new();
    if (!ts_parser_set_language(parser, LANGUAGE())) {
        return 2;
    }
    int refused = 0;
    for (int i = 1; i < argc; i++) {
        size_t size = 0;
        char *text = read_whole(argv[i], malloc, &size);
        TSTree *tree = ts_parser_parse_string(parser, NULL, text, (uint32_t)size);
        refused += ts_node_has_error(ts_tree_root_node(tree));
        ts_tree_delete(tree);
        free(text);
    }
    ts_parser_delete(parser);
    return 100 * refused >= argc;
}
