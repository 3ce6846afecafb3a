// Infix to atoms. Each node's attribute is the temporary that holds its value.
#include "translate.h"

static int take_temporary(mt_walker *walker, const void *node) {
    int temporary = ++*(int *)mt_context(walker);
    mt_set(walker, node, temporary);
    return temporary;
}

static void atom(mt_walker *walker, const char *name, void *node, void *left, void *right) {
    printf("%s T%d T%d ", name, (int)mt_get(walker, left), (int)mt_get(walker, right));
    printf("T%d\n", take_temporary(walker, node));
}

static void number(mt_walker *walker, postfix_ANumberFactor *node) {
    take_temporary(walker, node);
}

static void plus(mt_walker *walker, postfix_APlusExpr *node) {
    atom(walker, "ADD", node, node->expr, node->term);
}

static void minus(mt_walker *walker, postfix_AMinusExpr *node) {
    atom(walker, "SUB", node, node->expr, node->term);
}

static void times(mt_walker *walker, postfix_AMultTerm *node) {
    atom(walker, "MUL", node, node->term, node->factor);
}

static void over(mt_walker *walker, postfix_ADivTerm *node) {
    atom(walker, "DIV", node, node->term, node->factor);
}

static void parentheses(mt_walker *walker, postfix_AParenFactor *node) {
    mt_set(walker, node, mt_get(walker, node->expr));
}

// Every other node has the value of its first child.
static void pass_up(mt_walker *walker, void *node) {
    mt_set(walker, node, mt_get(walker, mt_field_at(node, 0).items[0]));
}

void translate(postfix_Start *start) {
    static const postfix_Adapter hooks = {
        .outANumberFactor = number,
        .outAPlusExpr = plus,
        .outAMinusExpr = minus,
        .outAMultTerm = times,
        .outADivTerm = over,
        .outAParenFactor = parentheses,
        .defaultOut = pass_up,
    };
    int temporaries = 0;
    postfix_walk(start, &hooks, &temporaries);
}
