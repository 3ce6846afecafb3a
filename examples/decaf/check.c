// Finds the declaration of each name, block by block.
#include <stdlib.h>
#include <string.h>

#include "passes.h"

typedef struct {
    Symbols symbols;
    decaf_TName **visible; // The declarations in scope, the innermost last.
    size_t visible_count;
    size_t block_start; // The first of them in the block at hand.
    const char **names; // Of all the variables so far, by slot.
} Checker;

// The place of the innermost declaration of a name, from 1; or 0.
static size_t look_up(const Checker *checker, const decaf_TName *name) {
    size_t place = checker->visible_count;
    while (place > 0 && strcmp(mt_text(checker->visible[place - 1]), mt_text(name)) != 0) {
        place--;
    }
    return place;
}

static Operand *variable_of(Checker *checker, const decaf_TName *name) {
    return need(mt_table_at(checker->symbols.variables, name));
}

// Notes a variable's name, and returns how many had it before.
static int count_namesakes(Checker *checker, const char *name) {
    size_t count = (size_t)checker->symbols.count;
    int namesakes = 0;
    for (size_t i = 0; i < count; i++) {
        namesakes += strcmp(checker->names[i], name) == 0;
    }
    checker->names = make_room(checker->names, count, sizeof name);
    checker->names[count] = name;
    return namesakes;
}

static void enter_block(mt_walker *walker, decaf_ABlock *node) {
    Checker *checker = mt_context(walker);
    mt_set(walker, node, (intptr_t)checker->block_start);
    checker->block_start = checker->visible_count;
}

static void leave_block(mt_walker *walker, decaf_ABlock *node) {
    Checker *checker = mt_context(walker);
    checker->visible_count = checker->block_start;
    checker->block_start = (size_t)mt_get(walker, node);
}

static void declare(mt_walker *walker, decaf_ADeclareStmt *node) {
    Checker *checker = mt_context(walker);
    for (size_t i = 0; i < node->names.count; i++) {
        decaf_TName *name = node->names.items[i];
        size_t place = look_up(checker, name);
        if (place > checker->block_start) {
            mt_report(name, "'%s' is already declared in this block", mt_text(name));
            mt_note(checker->visible[place - 1], "it is first declared here");
            continue;
        }
        int namesakes = count_namesakes(checker, mt_text(name));
        *variable_of(checker, name) =
            (Operand){VARIABLE,
                      mt_text(name),
                      namesakes,
                      checker->symbols.count++,
                      {.is_float = decaf_as_AFloatType(node->type) != NULL}};
        checker->visible = make_room(checker->visible, checker->visible_count, sizeof name);
        checker->visible[checker->visible_count++] = name;
    }
}

static void use(Checker *checker, const decaf_TName *name) {
    size_t place = look_up(checker, name);
    if (place == 0) {
        mt_report(name, "'%s' is not declared", mt_text(name));
    } else {
        *variable_of(checker, name) = *variable_of(checker, checker->visible[place - 1]);
    }
}

static void read_variable(mt_walker *walker, decaf_AVariableExp *node) {
    use(mt_context(walker), node->name);
}

static void write_variable(mt_walker *walker, decaf_AAssignExp *node) {
    use(mt_context(walker), node->name);
}

// The statement that another ends with, unless that is a block.
static const decaf_PStmt *last_statement(const decaf_PStmt *statement) {
    for (;;) {
        if (decaf_as_AWhileStmt(statement)) {
            statement = decaf_as_AWhileStmt(statement)->body;
        } else if (decaf_as_AForStmt(statement)) {
            statement = decaf_as_AForStmt(statement)->body;
        } else if (decaf_as_AIfStmt(statement)) {
            statement = decaf_as_AIfStmt(statement)->otherwise;
        } else {
            return statement;
        }
    }
}

// Decaf forbids this. A pass says it better than a second set of productions would.
static void check_before_else(mt_walker *walker, decaf_AIfStmt *node) {
    (void)walker;
    const decaf_PStmt *last = node->otherwise ? last_statement(node->then) : NULL;
    if (decaf_as_ADeclareStmt(last)) {
        mt_report(last, "a declaration cannot stand just before 'else'; put it in a block");
    }
}

Symbols check(decaf_Start *start) {
    static const decaf_Adapter hooks = {
        .inABlock = enter_block,
        .outABlock = leave_block,
        .inADeclareStmt = declare,
        .inAIfStmt = check_before_else,
        .inAVariableExp = read_variable,
        .inAAssignExp = write_variable,
    };
    Checker checker = {.symbols.variables = need(mt_table_new(mt_tree_of(start), sizeof(Operand)))};
    decaf_walk(start, &hooks, &checker);
    free(checker.visible);
    free(checker.names);
    return checker.symbols;
}
