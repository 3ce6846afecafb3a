// A compiler for Decaf: parses a file and takes its tree through the passes.
#include <stdlib.h>
#include <string.h>

#include "passes.h"

static const char usage[] = "Usage: decaf [--fold] [--lower] [--atoms | --run | --print] FILE\n"
                            "       decaf --lsp\n";

typedef struct {
    bool folds, lowers;
    enum { ATOMS, RUN, PRINT } goal;
} Choices;

static void compile(mt_tree *tree, Symbols symbols, Choices choices) {
    if (choices.folds) {
        fold(tree);
    }
    if (choices.lowers || choices.goal != PRINT) {
        lower(tree);
    }
    if (choices.goal == PRINT) {
        split_signs(tree);
        mt_print(decaf_start(tree), MT_SOURCE, stdout);
        return;
    }
    Code code = mt_ok(tree) ? translate(tree, symbols) : (Code){0};
    if (mt_ok(tree) && choices.goal == RUN) {
        run(tree, symbols, &code);
    } else if (mt_ok(tree)) {
        print_atoms(&code);
    }
    free(code.atoms);
}

#ifdef decaf_serve
static void check_for_editor(mt_tree *tree, void *context) {
    (void)context;
    check(tree);
}
#endif

int main(int argc, char **argv) {
#ifdef decaf_serve
    if (argc == 2 && strcmp(argv[1], "--lsp") == 0) {
        return decaf_serve(check_for_editor, NULL, NULL);
    }
#endif
    Choices choices = {false, false, ATOMS};
    const char *path = NULL;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--fold") == 0) {
            choices.folds = true;
        } else if (strcmp(argv[i], "--lower") == 0) {
            choices.lowers = true;
        } else if (strcmp(argv[i], "--run") == 0 || strcmp(argv[i], "--atoms") == 0) {
            choices.goal = strcmp(argv[i], "--run") == 0 ? RUN : ATOMS;
        } else if (strcmp(argv[i], "--print") == 0) {
            choices.goal = PRINT;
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
    mt_options options = {.keep_ignored = choices.goal == PRINT};
    mt_tree *tree = strcmp(path, "-") == 0 ? decaf_parse_stream(stdin, "<stdin>", &options)
                                           : decaf_parse_file(path, &options);
    Symbols symbols = mt_ok(tree) ? check(tree) : (Symbols){0};
    if (mt_ok(tree)) {
        compile(tree, symbols, choices);
    }
    mt_sort_errors(tree);
    mt_print_errors(tree, stderr);
    int status = mt_ok(tree) ? 0 : mt_error_at(tree, 0)->kind == MT_ERROR_READ ? 2 : 1;
    mt_free(tree);
    return status;
}
