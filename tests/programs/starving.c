// Fails each allocation of a generated parser, a walk, an edit, scopes, quotes and the printer in
// turn.
#include "check.h"

static long calls_left;
static size_t held;

static void *allocate(void *context, size_t size) {
    (void)context;
    held += calls_left != 0 ? size : 0;
    return calls_left-- != 0 ? malloc(size) : NULL;
}

static void release(void *context, void *block, size_t size) {
    (void)context;
    held -= size;
    free(block);
}

static void check_and_free(mt_tree *tree) {
    CHECK(calls_left >= 0
              ? mt_ok(tree)
              : mt_error_count(tree) == 1 && mt_error_at(tree, 0)->kind == MT_ERROR_MEMORY);
    check_parents(calls_start(tree));
    mt_free(tree);
    CHECK(held == 0);
}

static void mark_and_copy(mt_walker *walker, calls_ACallExp *node) {
    mt_set(walker, node, 1);
    if (node->arguments.count == 2) {
        calls_insert_ACallExp_arguments(node, 0, node->arguments.items[1]);
    }
}

static void parse_and_edit(const char *text) {
    mt_tree *tree = parse(text, &(mt_options){.allocator = {allocate, release, NULL}});
    calls_walk(calls_start(tree), &(calls_Adapter){.outACallExp = mark_and_copy}, NULL);
    check_and_free(tree);
}

static MT_HOOK(declare_and_quote, calls_ACallExp) {
    mt_tree *tree = mt_tree_of(node);
    mt_scope **scope = mt_context(walker);
    *scope = mt_scope_new(tree, *scope, 1000);
    // So many that each kind of memory runs out in turn.
    for (int i = 0; i < 300; i++) {
        char name[20];
        sprintf(name, "%s%d", mt_text(node->name), i);
        mt_declare(*scope, calls_new_TName(tree, name));
        mt_resolve(*scope, calls_new_TName(tree, name));
        mt_warn(node, "%s", name);
    }
    mt_replace(node, calls_quote_PExp(tree, "$1($2, $2, 1) + g(2 + (3 + (4 + (5 + (6 + 7)))))",
                                      node->name, node));
    mt_sort_errors(tree);
}

static void use_scopes_and_quotes(const char *text) {
    mt_tree *tree = parse(text, &(mt_options){.allocator = {allocate, release, NULL}});
    mt_scope *scope = NULL;
    calls_walk(calls_start(tree), &(calls_Adapter){.outACallExp = declare_and_quote}, &scope);
    check_and_free(tree);
}

static void print_source(const char *text) {
    mt_tree *tree =
        parse(text, &(mt_options){.allocator = {allocate, release, NULL}, .keep_ignored = true});
    FILE *file = tmpfile();
    bool is_printed = mt_print(calls_start(tree), MT_SOURCE, file);
    CHECK(calls_left >= 0 ? is_printed && ftell(file) > 0 : ftell(file) == 0);
    fclose(file);
    check_and_free(tree);
}

static void starve(void (*work)(const char *), const char *text) {
    long allowed = 0;
    do {
        calls_left = allowed++;
        work(text);
    } while (calls_left < 0);
    CHECK(allowed > 20);
}

int main(void) {
    static char text[40000];
    size_t used = 0;
    // Each call with two arguments is edited, and so costs one more run.
    for (int i = 0; i < 3000; i++) {
        used += (size_t)sprintf(text + used, "%s",
                                i < 200     ? "f("
                                : i < 2800  ? (i % 10 ? "g(1)+" : "g(1,2+3+4+5+6+7+8+9+1+2)+")
                                : i == 2800 ? "3)"
                                            : ")");
    }
    text[used] = ';';
    starve(parse_and_edit, text);
    starve(use_scopes_and_quotes, "a(b(1), c(a(2)));");
    used = 0;
    for (int i = 0; i < 100; i++) {
        used += (size_t)sprintf(text + used, "%s",
                                i < 50    ? "f(1 + /* a */ (2 + 3), # b\n"
                                : i == 50 ? "4)"
                                          : ")");
    }
    memcpy(text + used, ";", 2);
    starve(print_source, text);
    return 0;
}
