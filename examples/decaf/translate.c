// Translates a checked tree to atoms. An expression's out hook leaves its operand on a stack.
// A statement that jumps has a case hook, which puts atoms between its parts.
#include <stdlib.h>
#include <string.h>

#include "passes.h"

typedef struct {
    Symbols symbols;
    Code code;
    Operand *stack;
    size_t height;
    int temporaries, loops;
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

static Operand variable(mt_walker *walker, const decaf_TName *name) {
    return *(Operand *)mt_table_find(((Translator *)mt_context(walker))->symbols.variables, name);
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

static void operate(mt_walker *walker, Operation operation, const void *place) {
    Operand right = operation == NEG ? (Operand){0} : pop(walker);
    Operand left = pop(walker);
    Operand result = new_temporary(walker);
    emit(walker, (Atom){operation, left, right, result, .place = place});
    push(walker, result);
}

static void add(mt_walker *walker, decaf_AAddExp *node) {
    operate(walker, ADD, node);
}

static void subtract(mt_walker *walker, decaf_ASubtractExp *node) {
    operate(walker, SUB, node);
}

static void multiply(mt_walker *walker, decaf_AMultiplyExp *node) {
    operate(walker, MUL, node);
}

static void divide(mt_walker *walker, decaf_ADivideExp *node) {
    operate(walker, DIV, node->slash);
}

static void negate(mt_walker *walker, decaf_ANegateExp *node) {
    operate(walker, NEG, node);
}

static void number(mt_walker *walker, decaf_ANumberExp *node) {
    const char *text = mt_text(node->number);
    push(walker, (Operand){CONSTANT, text, .value = value_of_number(text)});
}

static void read_variable(mt_walker *walker, decaf_AVariableExp *node) {
    push(walker, variable(walker, node->name));
}

static void assign(mt_walker *walker, decaf_AAssignExp *node) {
    Translator *translator = mt_context(walker);
    Operand source = pop(walker);
    Operand target = variable(walker, node->name);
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

static void evaluate(mt_walker *walker, decaf_PExp *exp) {
    if (exp) {
        mt_visit(walker, exp);
        pop(walker);
    }
}

static void assignment_statement(mt_walker *walker, decaf_AAssignStmt *node) {
    evaluate(walker, node->exp);
}

// Memory starts as zeros, so only a declaration that is run again needs an atom.
static void declare(mt_walker *walker, decaf_ADeclareStmt *node) {
    for (size_t i = 0; i < node->names.count && ((Translator *)mt_context(walker))->loops > 0;
         i++) {
        emit(
            walker,
            (Atom){MOV, {CONSTANT, .text = "0"}, .result = variable(walker, node->names.items[i])});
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

static void if_statement(mt_walker *walker, decaf_AIfStmt *node) {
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

static void loop(mt_walker *walker, decaf_PTest *test, decaf_PStmt *body, decaf_PExp *step) {
    Translator *translator = mt_context(walker);
    int top = new_label(walker);
    int end = new_label(walker);
    emit(walker, (Atom){LBL, .label = top});
    if (test) {
        jump_unless(walker, test, end);
    }
    translator->loops++;
    mt_visit(walker, body);
    translator->loops--;
    evaluate(walker, step);
    emit(walker, (Atom){JMP, .label = top});
    emit(walker, (Atom){LBL, .label = end});
}

static void while_statement(mt_walker *walker, decaf_AWhileStmt *node) {
    loop(walker, node->test, node->body, NULL);
}

static void for_statement(mt_walker *walker, decaf_AForStmt *node) {
    evaluate(walker, node->start);
    loop(walker, node->test, node->body, node->step);
}

Code translate(decaf_Start *start, Symbols symbols) {
    static const decaf_Adapter hooks = {
        .outAAddExp = add,
        .outASubtractExp = subtract,
        .outAMultiplyExp = multiply,
        .outADivideExp = divide,
        .outANegateExp = negate,
        .outANumberExp = number,
        .outAVariableExp = read_variable,
        .outAAssignExp = assign,
        .outADeclareStmt = declare,
        .caseAAssignStmt = assignment_statement,
        .caseAIfStmt = if_statement,
        .caseAWhileStmt = while_statement,
        .caseAForStmt = for_statement,
    };
    Translator translator = {symbols, .code.slot_count = symbols.count};
    decaf_walk(start, &hooks, &translator);
    free(translator.stack);
    return translator.code;
}
