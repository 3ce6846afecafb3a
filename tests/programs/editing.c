// Constructors, setters and the other edits.
#include "check.h"

static calls_PExp *number(mt_tree *tree, const char *text) {
    return calls_new_ANumberExp(tree, calls_new_TNumber(tree, text));
}

static void nodes_can_be_made_and_set(void) {
    mt_tree *tree = parse("\n a: 1;", NULL);
    calls_AStatement *statement = mt_parent(exp_at(tree, 0));
    calls_PExp *old = statement->exp;
    calls_PExp *items[] = {number(tree, "2"), number(tree, "3")};
    calls_PExp *call =
        calls_new_ACallExp(tree, calls_new_TName(tree, "f"), (calls_PExp_list){2, items});
    CHECK(mt_line(call) == 0 && mt_replace(old, call) == call && mt_line(call) == 2 &&
          !mt_parent(old));
    CHECK(calls_set_AStatement_label(statement, NULL) &&
          !calls_set_AStatement_exp(statement, NULL));
    CHECK(!mt_replace(call, calls_new_TName(tree, "g")) && !mt_replace(old, call));
    CHECK(!calls_new_AAddExp(tree, old, NULL) && !mt_parent(old) && !calls_new_TName(tree, "\xFF"));
    CHECK(mt_set_text(calls_as_ACallExp(call)->name, "longer") &&
          !mt_set_text(calls_new_TPlus(tree), "-"));
    CHECK_TEXT(text_of(statement), "longer 2 3");
    mt_report(items[0], "made by a pass");
    CHECK(mt_error_at(tree, 0)->range.line == 2 && mt_error_at(tree, 0)->range.column == 5);
    check_parents(calls_start(tree));
    mt_free(tree);
}

static void lists_grow_and_shrink(void) {
    mt_tree *tree = parse("f();", NULL);
    calls_ACallExp *call = calls_as_ACallExp(exp_at(tree, 0));
    for (size_t i = 0; i < 100000; i++) {
        CHECK(calls_insert_ACallExp_arguments(call, i, number(tree, "1")));
    }
    while (call->arguments.count > 1) {
        CHECK(!mt_parent(calls_remove_ACallExp_arguments(call, call->arguments.count - 1)));
    }
    CHECK(calls_insert_ACallExp_arguments(call, 0, number(tree, "0")));
    CHECK(!calls_insert_ACallExp_arguments(call, 3, number(tree, "9")) &&
          !calls_remove_ACallExp_arguments(call, 2));
    CHECK_TEXT(text_of(call), "f 0 1");
    mt_detach(call->arguments.items[0]);
    CHECK_TEXT(text_of(call), "f 1");
    check_parents(calls_start(tree));
    mt_free(tree);
}

static void a_long_list_keeps_its_order_as_its_front_is_removed(void) {
    enum { LENGTH = 500 };
    mt_tree *tree = parse("f();", NULL);
    calls_ACallExp *call = calls_as_ACallExp(exp_at(tree, 0));
    calls_PExp *all[4 * LENGTH];
    for (size_t i = 0; i < 4 * (size_t)LENGTH; i++) {
        all[i] = number(tree, "1");
        CHECK(calls_insert_ACallExp_arguments(call, call->arguments.count, all[i]));
        CHECK(i < LENGTH || calls_remove_ACallExp_arguments(call, 1) == all[i - LENGTH + 1]);
    }
    CHECK(call->arguments.count == LENGTH && call->arguments.items[0] == all[0]);
    for (size_t i = 1; i < LENGTH; i++) {
        CHECK(call->arguments.items[i] == all[3 * (size_t)LENGTH + i]);
    }
    check_parents(calls_start(tree));
    mt_free(tree);
}

static void a_second_place_gets_a_copy(void) {
    mt_tree *tree = parse("1 + 2; f(3);", NULL);
    calls_AAddExp *sum = calls_as_AAddExp(exp_at(tree, 0));
    calls_PExp *call = exp_at(tree, 1);
    CHECK(calls_set_AAddExp_left(sum, call) && sum->left != call && exp_at(tree, 1) == call);
    CHECK(calls_set_AAddExp_right(sum, mt_detach(call)) && sum->right == call && !exp_at(tree, 1));

    // A node that is put inside itself is copied too, or the tree would have a cycle.
    calls_AAddExp *loose = mt_clone(sum);
    CHECK(mt_span(loose).end == 5 && calls_set_AAddExp_left(loose, calls_as_PExp(loose)));
    CHECK_TEXT(text_of(loose), "f 3 f 3 f 3");

    mt_tree *other = parse("7;", NULL);
    CHECK(mt_tree_of(mt_replace(sum->left, mt_detach(exp_at(other, 0)))) == tree);
    mt_free(other);
    CHECK_TEXT(text_of(calls_start(tree)), "7 f 3");
    check_parents(calls_start(tree));
    mt_free(tree);
}

static void a_copy_has_values_of_its_own(void) {
    mt_tree *tree = parse("f(1);", NULL);
    calls_ACallExp *call = calls_as_ACallExp(exp_at(tree, 0));
    mt_table *tables[] = {mt_table_new(tree, sizeof(int)), mt_table_new(tree, sizeof(int))};
    *(int *)mt_table_at(tables[0], call) = 7;
    *(int *)mt_table_at(tables[1], call->name) = 8;
    calls_AAddExp *sum = calls_as_AAddExp(calls_new_AAddExp(tree, exp_at(tree, 0), mt_clone(call)));
    *(int *)mt_table_at(tables[0], call) = 9;
    for (int i = 0; i < 2; i++) {
        calls_ACallExp *copy = calls_as_ACallExp(i == 0 ? sum->left : sum->right);
        CHECK(*(int *)mt_table_at(tables[0], copy) == 7 && !mt_table_find(tables[1], copy));
        CHECK(*(int *)mt_table_at(tables[1], copy->name) == 8);
    }
    mt_free(tree);
}

static MT_HOOK(wrap_in_call, calls_AAddExp) {
    mt_tree *tree = mt_tree_of(node);
    calls_PExp *left = mt_detach(node->left);
    mt_replace(node,
               calls_new_ACallExp(tree, calls_new_TName(tree, "f"), MT_LIST(calls_PExp, left)));
    CHECK(calls_as_ACallExp(mt_parent(left)) != NULL);
}

// What the edits have learnt of the way down to a deep node must not outlast a detach.
static void large_nodes_move_deep_in_a_tree_and_make_no_cycle(void) {
    enum { TERMS = 400 };
    char text[2 * TERMS + 1];
    for (size_t i = 0; i < TERMS; i++) {
        memcpy(text + 2 * i, i + 1 < TERMS ? "1+" : "1;", 3);
    }
    mt_tree *tree = parse(text, NULL);
    calls_PExp *top = exp_at(tree, 0);
    calls_AAddExp *deep = calls_as_AAddExp(top);
    for (int i = 0; i < TERMS / 2; i++) {
        deep = calls_as_AAddExp(deep->left);
    }
    calls_PExp *large = mt_clone(top);
    CHECK(calls_set_AAddExp_right(deep, large) && deep->right == large);
    calls_PExp *loose = mt_detach(calls_as_AAddExp(top)->left);
    CHECK(calls_set_AAddExp_right(deep, loose) && deep->right != loose && !mt_parent(loose));
    mt_free(tree);

    tree = parse(text, NULL);
    calls_walk(calls_start(tree), &(calls_Adapter){.outAAddExp = wrap_in_call}, NULL);
    CHECK(mt_to_string(calls_start(tree), NULL, 0) == 2 * TERMS - 1);
    check_parents(calls_start(tree));
    mt_free(tree);
}

static void fold(mt_walker *walker, calls_AAddExp *node) {
    (void)walker;
    char text[24];
    long sum = strtol(text_of(node->left), NULL, 10);
    snprintf(text, sizeof text, "%ld", sum + strtol(text_of(node->right), NULL, 10));
    CHECK(mt_replace(node, number(mt_tree_of(node), text)) != NULL);
}

static void drop_if_labelled(mt_walker *walker, calls_AStatement *node) {
    ++*(int *)mt_context(walker);
    if (node->label) {
        mt_detach(node);
    }
}

static void the_current_node_can_be_replaced_in_a_walk(void) {
    mt_tree *tree = parse("a: 1; b: 2; 1 + 2 + 3; f(4 + 5, 6 + (7 + 8)); c: 3;", NULL);
    int count = 0;
    calls_walk(calls_start(tree),
               &(calls_Adapter){.outAAddExp = fold, .inAStatement = drop_if_labelled}, &count);
    CHECK(count == 5);
    CHECK_TEXT(text_of(calls_start(tree)), "6 f 9 21");
    check_parents(calls_start(tree));
    mt_free(tree);
}

static void add_argument(mt_walker *walker, calls_TName *name) {
    (void)walker;
    calls_ACallExp *call = mt_parent(name);
    CHECK(calls_remove_ACallExp_arguments(call, 0) != NULL);
    CHECK(calls_insert_ACallExp_arguments(call, 0, number(mt_tree_of(name), "30")));
}

static void add_up(mt_walker *walker, calls_TNumber *token) {
    *(long *)mt_context(walker) += strtol(mt_text(token), NULL, 10);
}

static void a_list_is_read_when_it_has_its_turn(void) {
    mt_tree *tree = parse("f(1, 2);", NULL);
    long sum = 0;
    calls_walk(calls_start(tree),
               &(calls_Adapter){.caseTName = add_argument, .caseTNumber = add_up}, &sum);
    CHECK(sum == 32);
    mt_free(tree);
}

static void an_edit_that_fails_says_why(void) {
    mt_tree *tree = parse("f(1);", NULL);
    calls_ACallExp *call = calls_as_ACallExp(exp_at(tree, 0));
    CHECK(!mt_edit_failure(tree) && !mt_replace(call->name, number(tree, "2")));
    CHECK(!calls_remove_ACallExp_arguments(call, 5));
    CHECK_TEXT(mt_edit_failure(tree), "the field 'name' of ACallExp cannot hold ANumberExp");
    CHECK(!mt_edit_failure(tree) && !calls_new_AAddExp(tree, number(tree, "2"), NULL));
    CHECK_TEXT(mt_edit_failure(tree), "the field 'right' of AAddExp cannot hold NULL");
    CHECK(!calls_remove_ACallExp_arguments(call, 5) && mt_ok(tree));
    CHECK(strstr(mt_edit_failure(tree), "no place 5") != NULL);
    CHECK_TEXT(text_of(call), "f 1");
    check_parents(calls_start(tree));
    mt_free(tree);
}

int main(void) {
    an_edit_that_fails_says_why();
    a_copy_has_values_of_its_own();
    large_nodes_move_deep_in_a_tree_and_make_no_cycle();
    a_list_is_read_when_it_has_its_turn();
    nodes_can_be_made_and_set();
    lists_grow_and_shrink();
    a_long_list_keeps_its_order_as_its_front_is_removed();
    a_second_place_gets_a_copy();
    the_current_node_can_be_replaced_in_a_walk();
    return 0;
}
