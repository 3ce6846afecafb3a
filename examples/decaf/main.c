// A compiler for Decaf: parses a file and takes its tree through the passes.
#include <stdlib.h>
#include <string.h>

#include "passes.h"

static const char usage[] = "Usage: decaf [--fold] [--atoms | --run] FILE\n";

static void compile(mt_tree *tree, bool folds, bool runs) {
    decaf_Start *start = decaf_start(tree);
    Symbols symbols = check(start);
    if (!mt_ok(tree)) {
        return;
    }
    if (folds) {
        fold(start);
    }
    Code code = translate(start, symbols);
    if (mt_ok(tree) && runs) {
        run(start, symbols, &code);
    } else if (mt_ok(tree)) {
        print_atoms(&code);
    }
    free(code.atoms);
}

int main(int argc, char **argv) {
    bool folds = false;
    bool runs = false;
    const char *path = NULL;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--fold") == 0) {
            folds = true;
        } else if (strcmp(argv[i], "--run") == 0 || strcmp(argv[i], "--atoms") == 0) {
            runs = strcmp(argv[i], "--run") == 0;
        } else if (!path && (argv[i][0] != '-' || argv[i][1] == '\0')) {
            path = argv[i];
        } else {
            bool wants_help = strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0;
            fputs(usage, wants_help ? stdout : stderr);
            return wants_help ? 0 : 2;
        }
    }
    if (!path) {
        fputs(usage, stderr);
        return 2;
    }
    mt_tree *tree = strcmp(path, "-") == 0 ? decaf_parse_stream(stdin, "<stdin>", NULL)
                                           : decaf_parse_file(path, NULL);
    if (mt_ok(tree)) {
        compile(tree, folds, runs);
    }
    mt_print_errors(tree, stderr);
    int status = mt_ok(tree) ? 0 : mt_error_at(tree, 0)->kind == MT_ERROR_READ ? 2 : 1;
    mt_free(tree);
    return status;
}
