/* Usage: scopes_driver SHAPE COUNT
 * Declares and resolves COUNT names in the scopes of one shape, of which there are COUNT / 100. */
#include <stdlib.h>
#include <string.h>

#include "subject.h"

static mt_tree *tree;

static void *name(const char *stem, size_t number) {
    char text[40];
    snprintf(text, sizeof text, "%s%lu", stem, (unsigned long)number);
    return subject_new_TString(tree, text);
}

/* Each scope lies in the one before. Beside each, a closed one may declare the first names too. */
static mt_scope **nest(size_t depth, size_t decoys) {
    mt_scope **scopes = mt_allocate(tree, depth * sizeof *scopes);
    for (size_t i = 0; i < depth; i++) {
        mt_scope *outer = i > 0 ? scopes[i - 1] : NULL;
        mt_scope *beside = decoys > 0 ? mt_scope_new(tree, outer, 1) : NULL;
        for (size_t j = 0; j < decoys; j++) {
            mt_declare(beside, name("name", j));
        }
        scopes[i] = mt_scope_new(tree, outer, 1);
    }
    return scopes;
}

int main(int argc, char **argv) {
    size_t count = argc == 3 ? strtoul(argv[2], NULL, 10) : 0;
    if (count < 100) {
        return 2;
    }
    tree = subject_parse("[]", 2, "", NULL);
    bool is_misspelt = strstr(argv[1], "misspelt") != NULL;
    bool jumps = strstr(argv[1], "again") != NULL;
    size_t depth = strstr(argv[1], "one scope") ? 1 : count / 100;
    size_t decoys = strstr(argv[1], "beside") ? 10 : 0;
    mt_scope **scopes = nest(depth, decoys);
    for (size_t i = 0; i < count; i++) {
        mt_declare(scopes[jumps ? i * 7919 % depth : 0], name("name", i));
    }
    for (size_t i = 0; i < count; i++) {
        size_t from = jumps && i % 2 == 0 ? i * 7919 % depth : depth - 1;
        mt_resolve(scopes[from], name(is_misspelt ? "nane" : "name", decoys > 0 ? i % decoys : i));
    }
    return mt_error_count(tree) != (is_misspelt ? count : 0);
}
