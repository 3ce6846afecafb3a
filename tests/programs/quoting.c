// Quotes: what they keep, and how they fail. This file is C and C++.
#include "check.h"

static void test_nodes_are_taken_as_constructors_take_them(void) {
    mt_tree *tree = parse("1;\n 2 + 3; x: 4;", NULL);
    mt_table *table = mt_table_new(tree, sizeof(int));
    calls_PExp *sum = exp_at(tree, 1);
    *(int *)mt_table_at(table, sum) = 7;

    calls_AAddExp *made = calls_as_AAddExp(calls_quote_PExp(tree, "9 + $1", sum));
    CHECK(made && !mt_parent(made) && mt_line(made) == 0 && mt_line(made->left) == 0);
    CHECK(made->right != sum && exp_at(tree, 1) == sum && calls_as_AAddExp(made->right));
    CHECK(mt_line(made->right) == 2 && mt_column(made->right) == 2);
    CHECK(*(int *)mt_table_find(table, made->right) == 7);
    check_parents(made);

    calls_PExp *whole = calls_quote_PExp(tree, "($1)", sum);
    CHECK(whole != sum && !mt_parent(whole));

    calls_TName *name = calls_as_AStatement(program_of(tree)->statement.items[2])->label;
    calls_ACallExp *call = calls_as_ACallExp(
        calls_quote_PExp(tree, "$2($1, /* none */ $1, g())", mt_detach(sum), name));
    CHECK(call->arguments.items[0] == sum && mt_column(call->name) == 9);
    CHECK_TEXT(text_of(call), "x 2 3 2 3 g");
    check_parents(call);

    CHECK_TEXT(
        text_of(calls_quote_PStatement(tree, "$1: $9+$8+$7+$6+$5+$4+$3+$2;", name, whole, whole,
                                       whole, whole, whole, whole, whole, made->left)),
        "x 9 2 3 2 3 2 3 2 3 2 3 2 3 2 3");
    CHECK(mt_ok(tree) && !mt_edit_failure(tree));
    mt_free(tree);
}

static void check_refusal(mt_tree *tree, const void *result, const char *message) {
    CHECK(!result);
    CHECK_TEXT(mt_error_at(tree, mt_error_count(tree) - 1)->message, message);
}

static void test_refusals(void) {
    mt_tree *tree = parse("1; 2;", NULL);
    void *statement = program_of(tree)->statement.items[1];
    void *one = mt_detach(exp_at(tree, 0));
    check_refusal(tree, calls_quote_PExp(tree, "$2 + $1", statement, one),
                  "in the quote \"$2 + $1\": $1, of class AStatement, cannot stand there");
    CHECK(!mt_parent(one) && mt_error_at(tree, 0)->range.column == 4);
    check_refusal(tree, calls_quote_PExp(tree, "$1 + $2", one),
                  "in the quote \"$1 + $2\": $2 has no node; write $$ for a dollar");
    check_refusal(tree, calls_quote_PExp(tree, "$2", one, one),
                  "in the quote \"$2\": $1 is missing, though a node is given for it");
    check_refusal(tree, calls_quote_PExp(tree, "f($1)", NULL),
                  "in the quote \"f($1)\": $1 is NULL");
    check_refusal(tree, calls_quote_PExp(tree, "1 +\n+ 2"),
                  "in the quote \"1 +\\n+ 2\": '+' cannot stand there");
    check_refusal(tree, calls_quote_PExp(tree, "f("), "in the quote \"f(\": it ends too early");
    check_refusal(tree, calls_quote_PExp(tree, "$$1 + $1", one),
                  "in the quote \"$$1 + $1\": no token starts at '$1 + '");
    check_refusal(tree, calls_quote_PExp(tree, "1 $1 2", calls_start(tree)->eof),
                  "in the quote \"1 $1 2\": $1, of class EOF, cannot stand there");
    check_refusal(tree, calls_quote_PExp(tree, NULL), "in the quote \"\": the text is NULL");
    check_refusal(tree,
                  calls_quote_PExp(tree, "1", one, one, one, one, one, one, one, one, one, one),
                  "in the quote \"1\": it can take only nine nodes");
    CHECK(!calls_quote_PExp(tree, "\xff"
                                  "1") &&
          !calls_quote_PExp(NULL, "1") && mt_error_count(tree) == 11);
    mt_free(tree);
}

static MT_HOOK(add_one, calls_ACallExp) {
    calls_insert_ACallExp_arguments(node, 0,
                                    calls_quote_PExp(mt_tree_of(node), "$1(1 + 1)", node->name));
}

static void test_during_the_parse(void) {
    static calls_Adapter hooks;
    static mt_options options;
    hooks.outACallExp = add_one;
    options.adapter = &hooks;
    mt_tree *tree = parse("f(g(2));", &options);
    CHECK_TEXT(text_of(exp_at(tree, 0)), "f f 1 1 g g 1 1 2");
    check_parents(calls_start(tree));
    mt_free(tree);
}

int main(void) {
    test_nodes_are_taken_as_constructors_take_them();
    test_refusals();
    test_during_the_parse();
    return 0;
}
