// Rewrites each `for` as a `while`, so that the translator has only one loop to know.
#include "passes.h"

static decaf_PStmt *statement_of(mt_tree *tree, decaf_PExp *exp) {
    return exp ? decaf_quote_PStmt(tree, "$1;", mt_detach(exp)) : decaf_quote_PStmt(tree, ";");
}

// A node that is detached is moved, and not copied.
static MT_HOOK(lower_for, decaf_AForStmt) {
    mt_tree *tree = mt_tree_of(node);
    decaf_PTest *test = node->test ? mt_detach(node->test) : decaf_quote_PTest(tree, "0 == 0");
    mt_replace(node, decaf_quote_PStmt(tree, "{ $1 while ($2) { $3 $4 } }",
                                       statement_of(tree, node->start), test, mt_detach(node->body),
                                       statement_of(tree, node->step)));
}

void lower(mt_tree *tree) {
    decaf_walk(decaf_start(tree), &(decaf_Adapter){.outAForStmt = lower_for}, NULL);
}
