// Finds the declaration of each name, block by block.
#include "passes.h"

typedef struct {
    Symbols symbols;
    mt_scope *scope;
    mt_scope *namesakes; // Counts the variables of each name, in all blocks.
} Checker;

static MT_HOOK(enter_block, decaf_ABlock) {
    Checker *checker = mt_context(walker);
    checker->scope = need(mt_scope_new(mt_tree_of(node), checker->scope, 0));
}

static MT_HOOK(leave_block, decaf_ABlock) {
    Checker *checker = mt_context(walker);
    checker->scope = mt_scope_outer(checker->scope);
}

// Decaf forbids this. A pass says it better than a second set of productions would.
static void check_before_else(const decaf_ADeclareStmt *node) {
    for (const void *last = node; decaf_as_PStmt(last); last = mt_parent(last)) {
        const decaf_AIfStmt *around = decaf_as_AIfStmt(mt_parent(last));
        if (around && around->then == last && around->otherwise) {
            mt_report(node, "a declaration cannot stand just before 'else'; put it in a block");
            return;
        }
    }
}

static MT_HOOK(declare, decaf_ADeclareStmt) {
    Checker *checker = mt_context(walker);
    check_before_else(node);
    for (size_t i = 0; i < node->names.count; i++) {
        const decaf_TName *name = node->names.items[i];
        if (mt_declare(checker->scope, name)) {
            int *count = mt_lookup(checker->namesakes, mt_text(name));
            count = count ? count : need(mt_declare(checker->namesakes, name));
            *(Operand *)need(mt_table_at(checker->symbols.variables, name)) =
                (Operand){VARIABLE, mt_text(name), (*count)++, checker->symbols.count++,
                          .value.is_float = decaf_as_AFloatType(node->type) != NULL};
        }
    }
}

// A name in an expression is a variable that is read or assigned to.
static MT_HOOK(use, decaf_TName) {
    Checker *checker = mt_context(walker);
    if (decaf_as_PExp(mt_parent(node)) && mt_resolve(checker->scope, node)) {
        ((Operand *)mt_table_find(checker->symbols.variables, mt_declaration(node)))->is_used =
            true;
    }
}

static MT_HOOK(warn_if_unused, decaf_TName) {
    const Operand *variable = mt_table_find(mt_context(walker), node);
    if (variable && !variable->is_used && !mt_is_inserted(node)) {
        mt_warn(node, "'%s' is never used", mt_text(node));
    }
}

Symbols check(mt_tree *tree) {
    static const decaf_Adapter hooks = {.inABlock = enter_block,
                                        .outABlock = leave_block,
                                        .inADeclareStmt = declare,
                                        .caseTName = use};
    mt_table *variables = need(mt_table_new(tree, sizeof(Operand)));
    Checker checker = {{variables, 0}, NULL, need(mt_scope_new(tree, NULL, sizeof(int)))};
    decaf_walk(decaf_start(tree), &hooks, &checker);
    decaf_walk(decaf_start(tree), &(decaf_Adapter){.caseTName = warn_if_unused}, variables);
    return checker.symbols;
}
