// What keeps a pass short. This file is C and C++.
#include "check.h"

static MT_HOOK(note_number, calls_TNumber) {
    char *seen = (char *)mt_context(walker);
    seen[strlen(seen)] = *mt_text(node);
    if (*mt_text(node) == '3') {
        mt_stop(walker);
    }
}

static MT_HOOK(drop_number, calls_ANumberExp) {
    mt_detach(node);
}

static MT_HOOK(visit_arguments, calls_ACallExp) {
    CHECK(mt_visit_list(walker, node->arguments) == (*mt_text(node->name) != 'g'));
}

static void test_visiting_a_list(void) {
    static calls_Adapter hooks;
    hooks.caseTNumber = note_number;
    hooks.outANumberExp = drop_number;
    hooks.caseACallExp = visit_arguments;
    mt_tree *tree = parse("f(1, h(), 2); g(3, 4);", NULL);
    char seen[10] = "";
    CHECK(calls_walk(calls_start(tree), &hooks, seen) == MT_WALK_STOPPED);
    CHECK_TEXT(seen, "123");
    CHECK_TEXT(text_of(exp_at(tree, 0)), "f h");
    mt_free(tree);
}

static void test_ancestors(void) {
    mt_tree *tree = parse("f(g(1) + 2);", NULL);
    calls_ACallExp *outer = calls_as_ACallExp(exp_at(tree, 0));
    calls_AAddExp *sum = calls_as_AAddExp(outer->arguments.items[0]);
    calls_ACallExp *inner = calls_as_ACallExp(sum->left);
    CHECK(calls_enclosing_ACallExp(inner->name) == inner &&
          calls_enclosing_ACallExp(inner) == outer);
    CHECK(calls_enclosing_PExp(inner) == calls_as_PExp(sum));
    CHECK(!calls_enclosing_ACallExp(outer) && !calls_enclosing_PExp(NULL));
    mt_free(tree);
}

static void test_lists_and_memory(void) {
    mt_tree *tree = parse("1; 2;", NULL);
    calls_TName *name = calls_new_TName(tree, "f");
    calls_PExp *call = calls_new_ACallExp(
        tree, name,
        MT_LIST(calls_PExp, exp_at(tree, 1), calls_new_ACallExp(tree, name, MT_LIST(calls_PExp)),
                exp_at(tree, 0)));
    CHECK_TEXT(text_of(call), "f 2 f 1");

    long double *numbers = (long double *)mt_allocate(tree, 100000 * sizeof *numbers);
    CHECK((uintptr_t)numbers % 16 == 0 && numbers[99999] == 0 && mt_ok(tree));
    CHECK(!mt_allocate(NULL, 1) && !mt_allocate(tree, SIZE_MAX));
    CHECK(mt_error_at(tree, 0)->kind == MT_ERROR_MEMORY);
    mt_free(tree);
}

int main(void) {
    test_visiting_a_list();
    test_ancestors();
    test_lists_and_memory();
    return 0;
}
