// Executes atoms.
#include <stdlib.h>

#include "passes.h"

static Value fetch(const Value *memory, Operand operand) {
    if (operand.kind == VARIABLE) {
        return value_converted(memory[operand.slot], operand.value.is_float);
    }
    return operand.kind == TEMPORARY ? memory[operand.slot] : operand.value;
}

static bool execute(const Code *code, const size_t *labels, Value *memory) {
    for (size_t at = 0; at < code->atom_count; at++) {
        const Atom *atom = &code->atoms[at];
        Value left = fetch(memory, atom->left);
        Value right = fetch(memory, atom->right);
        if (atom->operation == MOV) {
            memory[atom->result.slot] = left; // A variable converts it when it is fetched.
        } else if (atom->operation == JMP ||
                   (atom->operation == TST && value_compare(atom->comparison, left, right))) {
            at = labels[atom->label];
        } else if (atom->operation <= NEG &&
                   !value_compute(atom->operation, left, right, &memory[atom->result.slot])) {
            mt_report(atom->place, "integer division by zero");
            return false;
        }
    }
    return true;
}

static void print_variables(const decaf_ABlock *block, Symbols symbols, const Value *memory) {
    for (size_t i = 0; i < block->statements.count; i++) {
        const decaf_ADeclareStmt *declaration = decaf_as_ADeclareStmt(block->statements.items[i]);
        for (size_t j = 0; declaration && j < declaration->names.count; j++) {
            const Operand *variable = mt_table_find(symbols.variables, declaration->names.items[j]);
            Value value = fetch(memory, *variable);
            if (value.is_float) {
                printf("%s = %g\n", variable->text, (double)value.real);
            } else {
                printf("%s = %ld\n", variable->text, (long)value.whole);
            }
        }
    }
}

void run(mt_tree *tree, Symbols symbols, const Code *code) {
    Value *memory = need(calloc((size_t)code->slot_count + 1, sizeof *memory));
    size_t *labels = need(calloc((size_t)code->label_count + 1, sizeof *labels));
    for (size_t at = 0; at < code->atom_count; at++) {
        if (code->atoms[at].operation == LBL) {
            labels[code->atoms[at].label] = at;
        }
    }
    if (execute(code, labels, memory)) {
        decaf_AProgram *program = decaf_as_AProgram(decaf_start(tree)->root);
        print_variables(decaf_as_ABlock(program->block), symbols, memory);
    }
    free(labels);
    free(memory);
}
