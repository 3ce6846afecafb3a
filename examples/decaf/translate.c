// Translates a checked and lowered tree to atoms. An expression's out hook leaves its operand on a
// stack. A statement that jumps has a case hook, which puts atoms between its parts.
#include <stdlib.h>
#include <string.h>

#include "passes.h"

typedef struct {
    Symbols symbols;
    Code code;
    Operand *stack;
    size_t height;
    int temporaries;
} Translator;

static void emit(mt_walker *walker, Atom atom) {
    Code *code = &((Translator *)mt_context(walker))->code;
    code->atoms = make_room(code->atoms, code->atom_count, sizeof atom);
    code->atoms[code->atom_count++] = atom;
}

static void push(mt_walker *walker, Operand operand) {
    Translator *translator = mt_context(walker);
    translator->stack = make_room(translator->stack, translator->height, sizeof operand);
    translator->stack[translator->height++] = operand;
}

static Operand pop(mt_walker *walker) {
    Translator *translator = mt_context(walker);
    // It is empty only after the walk has ended with an error.
    return translator->height > 0 ? translator->stack[--translator->height] : (Operand){0};
}

static Operand variable(mt_walker *walker, const decaf_TName *declared) {
    return *(Operand *)mt_table_find(((Translator *)mt_context(walker))->symbols.variables,
                                     declared);
}

static Operand new_temporary(mt_walker *walker) {
    Translator *translator = mt_context(walker);
    return (Operand){TEMPORARY, .number = ++translator->temporaries,
                     .slot = translator->code.slot_count++};
}

static int new_label(mt_walker *walker) {
    return ++((Translator *)mt_context(walker))->code.label_count;
}

// ---- Expressions ----

static MT_HOOK(operate, void) {
    Operation operation = operation_of(node);
    if (operation <= NEG) {
        Operand right = operation == NEG ? (Operand){0} : pop(walker);
        Operand result = new_temporary(walker);
        const void *place = operation == DIV ? decaf_as_ADivideExp(node)->slash : node;
        emit(walker, (Atom){operation, pop(walker), right, result, .place = place});
        push(walker, result);
    }
}

static MT_HOOK(number, decaf_ANumberExp) {
    const char *text = mt_text(node->number);
    push(walker, (Operand){CONSTANT, text, .value = value_of_number(text)});
}

static MT_HOOK(read_variable, decaf_AVariableExp) {
    push(walker, variable(walker, mt_declaration(node->name)));
}

static MT_HOOK(assign, decaf_AAssignExp) {
    Translator *translator = mt_context(walker);
    Operand source = pop(walker);
    Operand target = variable(walker, mt_declaration(node->name));
    // In `a + (a = 1)` the first `a` is still waiting, and must keep its old value.
    for (size_t i = 0; i < translator->height; i++) {
        if (translator->stack[i].kind == VARIABLE && translator->stack[i].slot == target.slot) {
            translator->stack[i] = new_temporary(walker);
            emit(walker, (Atom){MOV, target, .result = translator->stack[i]});
        }
    }
    emit(walker, (Atom){MOV, source, .result = target});
    push(walker, target);
}

// ---- Statements ----

static MT_HOOK(drop_value, decaf_AAssignStmt) {
    pop(walker);
}

// Memory starts as zeros, so only a declaration that is run again needs an atom.
static MT_HOOK(declare, decaf_ADeclareStmt) {
    size_t count = decaf_enclosing_AWhileStmt(node) ? node->names.count : 0;
    for (size_t i = 0; i < count; i++) {
        Operand target = variable(walker, node->names.items[i]);
        emit(walker, (Atom){MOV, {CONSTANT, .text = "0"}, .result = target});
    }
}

static void jump_unless(mt_walker *walker, decaf_PTest *condition, int label) {
    static const char *const signs[] = {"", "==", "<", ">", "<=", ">=", "!="};
    const decaf_ATest *test = decaf_as_ATest(condition);
    Comparison comparison = EQUAL;
    while (strcmp(signs[comparison], mt_text(test->comparison)) != 0) {
        comparison++;
    }
    mt_visit(walker, condition);
    Operand right = pop(walker);
    emit(walker, (Atom){TST, pop(walker), right, .comparison = 7 - comparison, .label = label});
}

static MT_HOOK(if_statement, decaf_AIfStmt) {
    int otherwise = new_label(walker);
    int end = node->otherwise ? new_label(walker) : otherwise;
    jump_unless(walker, node->test, otherwise);
    mt_visit(walker, node->then);
    if (node->otherwise) {
        emit(walker, (Atom){JMP, .label = end});
        emit(walker, (Atom){LBL, .label = otherwise});
        mt_visit(walker, node->otherwise);
    }
    emit(walker, (Atom){LBL, .label = end});
}

static MT_HOOK(while_statement, decaf_AWhileStmt) {
    int top = new_label(walker);
    int end = new_label(walker);
    emit(walker, (Atom){LBL, .label = top});
    if (mt_line(node->test) > 0) { // One with no place stands for the missing test of a `for`.
        jump_unless(walker, node->test, end);
    }
    mt_visit(walker, node->body);
    emit(walker, (Atom){JMP, .label = top});
    emit(walker, (Atom){LBL, .label = end});
}

Code translate(mt_tree *tree, Symbols symbols) {
    static const decaf_Adapter hooks = {
        .defaultOut = operate,
        .outANumberExp = number,
        .outAVariableExp = read_variable,
        .outAAssignExp = assign,
        .outADeclareStmt = declare,
        .outAAssignStmt = drop_value,
        .caseAIfStmt = if_statement,
        .caseAWhileStmt = while_statement,
    };
    Translator translator = {symbols, .code.slot_count = symbols.count};
    decaf_walk(decaf_start(tree), &hooks, &translator);
    free(translator.stack);
    return translator.code;
}
