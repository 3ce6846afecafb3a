// Translates the expression that is given as the argument, or on standard input.
#include <string.h>

#include "translate.h"

int main(int argc, char **argv) {
    mt_tree *tree = argc > 1 ? postfix_parse(argv[1], strlen(argv[1]), "<argument>", NULL)
                             : postfix_parse_stream(stdin, "<stdin>", NULL);
    if (mt_ok(tree)) {
        translate(postfix_start(tree));
    }
    mt_print_errors(tree, stderr);
    int status = mt_ok(tree) ? 0 : 1;
    mt_free(tree);
    return status;
}
