// Fails each allocation of a generated parser, a walk and an edit in turn.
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

static void mark_and_copy(mt_walker *walker, calls_ACallExp *node) {
    mt_set(walker, node, 1);
    if (node->arguments.count == 2) {
        calls_insert_ACallExp_arguments(node, 0, node->arguments.items[1]);
    }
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
    long allowed = 0;
    do {
        calls_left = allowed++;
        mt_tree *tree = parse(text, &(mt_options){.allocator = {allocate, release, NULL}});
        calls_walk(calls_start(tree), &(calls_Adapter){.outACallExp = mark_and_copy}, NULL);
        CHECK(calls_left >= 0
                  ? mt_ok(tree)
                  : mt_error_count(tree) == 1 && mt_error_at(tree, 0)->kind == MT_ERROR_MEMORY);
        check_parents(calls_start(tree));
        mt_free(tree);
        CHECK(held == 0);
    } while (calls_left < 0);
    CHECK(allowed > 20);
    return 0;
}
