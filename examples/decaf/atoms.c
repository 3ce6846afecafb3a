#include "atoms.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *need(void *memory) {
    if (!memory) {
        fputs("decaf: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

// The array doubles whenever its count is a power of two.
void *make_room(void *items, size_t count, size_t item_size) {
    return (count & (count - 1)) == 0 ? need(realloc(items, (2 * count + 1) * item_size)) : items;
}

static bool looks_like_temporary(const char *name) {
    return name[0] == 'T' && name[1] != '\0' && name[1 + strspn(name + 1, "0123456789")] == '\0';
}

static void print_operand(Operand operand) {
    if (operand.kind == TEMPORARY) {
        printf(" T%d", operand.number);
    } else if (operand.kind == VARIABLE &&
               (operand.number > 0 || looks_like_temporary(operand.text))) {
        printf(" %s.%d", operand.text, operand.number + 1);
    } else if (operand.kind != NO_OPERAND) {
        printf(" %s", operand.text);
    }
}

void print_atoms(const Code *code) {
    static const char *const names[] = {"ADD", "SUB", "MUL", "DIV", "NEG",
                                        "MOV", "LBL", "JMP", "TST"};
    for (size_t i = 0; i < code->atom_count; i++) {
        const Atom *atom = &code->atoms[i];
        printf("%s", names[atom->operation]);
        print_operand(atom->left);
        print_operand(atom->right);
        print_operand(atom->result);
        if (atom->operation == TST) {
            printf(" %d", atom->comparison);
        }
        if (atom->label > 0) {
            printf(" L%d", atom->label);
        }
        printf("\n");
    }
}
