// Replaces an operation on numbers with its result. Out hooks work from the leaves up, so a node's
// operands have been folded before it.
#include <math.h>

#include "passes.h"

static MT_HOOK(fold_node, void) {
    Operation operation = operation_of(node);
    if (operation > NEG) {
        return;
    }
    const decaf_ANumberExp *a = decaf_as_ANumberExp(mt_field_at(node, 0).items[0]);
    const decaf_ANumberExp *b =
        decaf_as_ANumberExp(mt_field_at(node, mt_field_count(node) - 1).items[0]);
    Value result;
    // A division by zero is an error only if it is run, and an infinity is no number to write.
    if (!a || !b ||
        !value_compute(operation, value_of_number(mt_text(a->number)),
                       value_of_number(mt_text(b->number)), &result) ||
        !isfinite(result.real)) {
        return;
    }
    char text[32]; // Exact, and a float always has its point.
    snprintf(text, sizeof text, result.is_float ? "%#.9g" : "%.0f",
             result.is_float ? (double)result.real : (double)result.whole);
    mt_tree *tree = mt_tree_of(node);
    mt_replace(node, decaf_new_ANumberExp(tree, decaf_new_TNumber(tree, text)));
}

void fold(mt_tree *tree) {
    decaf_walk(decaf_start(tree), &(decaf_Adapter){.defaultOut = fold_node}, NULL);
}

static MT_HOOK(split_sign, decaf_ANumberExp) {
    if (*mt_text(node->number) == '-') {
        mt_replace(node, decaf_quote_PExp(mt_tree_of(node), mt_text(node->number)));
    }
}

void split_signs(mt_tree *tree) {
    decaf_walk(decaf_start(tree), &(decaf_Adapter){.outANumberExp = split_sign}, NULL);
}
