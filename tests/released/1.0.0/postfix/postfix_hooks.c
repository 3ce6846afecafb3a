// Infix to postfix: print each number when it is met, and each operator after its operands.
#include "translate.h"

static void put(mt_walker *walker, const void *token) {
    int *words = mt_context(walker);
    printf("%s%s", (*words)++ > 0 ? " " : "", mt_text(token));
}

static void number(mt_walker *walker, postfix_TNumber *token) {
    put(walker, token);
}

static void plus(mt_walker *walker, postfix_APlusExpr *node) {
    put(walker, node->plus);
}

static void minus(mt_walker *walker, postfix_AMinusExpr *node) {
    put(walker, node->minus);
}

static void times(mt_walker *walker, postfix_AMultTerm *node) {
    put(walker, node->mult);
}

static void over(mt_walker *walker, postfix_ADivTerm *node) {
    put(walker, node->div);
}

void translate(postfix_Start *start) {
    static const postfix_Adapter hooks = {
        .caseTNumber = number,
        .outAPlusExpr = plus,
        .outAMinusExpr = minus,
        .outAMultTerm = times,
        .outADivTerm = over,
    };
    int words = 0;
    postfix_walk(start, &hooks, &words);
    printf("\n");
}
