// Replaces an operation on numbers with its result. Out hooks work from the leaves up, so a node's
// operands have been folded before it.
#include <math.h>

#include "passes.h"

static void fold_operation(void *node, Operation operation, decaf_PExp *left, decaf_PExp *right) {
    const decaf_ANumberExp *a = decaf_as_ANumberExp(left);
    const decaf_ANumberExp *b = decaf_as_ANumberExp(right);
    Value result;
    // A division by zero is an error only if it is run, and an infinity is no number to write.
    if (!a || !b ||
        !value_compute(operation, value_of_number(mt_text(a->number)),
                       value_of_number(mt_text(b->number)), &result) ||
        !isfinite(result.real)) {
        return;
    }
    char text[32];
    if (result.is_float) {
        snprintf(text, sizeof text, "%#.9g",
                 (double)result.real); // Exact, and always with a point.
    } else {
        snprintf(text, sizeof text, "%ld", (long)result.whole);
    }
    mt_tree *tree = mt_tree_of(node);
    mt_replace(node, decaf_new_ANumberExp(tree, decaf_new_TNumber(tree, text)));
}

static void add(mt_walker *walker, decaf_AAddExp *node) {
    (void)walker;
    fold_operation(node, ADD, node->left, node->right);
}

static void subtract(mt_walker *walker, decaf_ASubtractExp *node) {
    (void)walker;
    fold_operation(node, SUB, node->left, node->right);
}

static void multiply(mt_walker *walker, decaf_AMultiplyExp *node) {
    (void)walker;
    fold_operation(node, MUL, node->left, node->right);
}

static void divide(mt_walker *walker, decaf_ADivideExp *node) {
    (void)walker;
    fold_operation(node, DIV, node->left, node->right);
}

static void negate(mt_walker *walker, decaf_ANegateExp *node) {
    (void)walker;
    fold_operation(node, NEG, node->exp, node->exp);
}

void fold(decaf_Start *start) {
    static const decaf_Adapter hooks = {
        .outAAddExp = add,
        .outASubtractExp = subtract,
        .outAMultiplyExp = multiply,
        .outADivideExp = divide,
        .outANegateExp = negate,
    };
    decaf_walk(start, &hooks, NULL);
}
