#include "lex/borrowed_errors.h"

#include "tree/errors.h"

typedef struct {
    mti_source source;
    size_t errors, warnings; /* How many have been copied. */
} loan;

static void *lasting_copy(mt_tree *tree, const void *bytes, size_t size) {
    void *room = mti_data(&tree->arena, size);
    return room ? memcpy(room, bytes, size) : NULL;
}

static loan *new_loan(mt_tree *tree, const mti_source *source) {
    loan *made = mti_value(&tree->arena, sizeof *made);
    if (made) {
        made->source.name = lasting_copy(tree, source->name, strlen(source->name) + 1);
        made->source.text = lasting_copy(tree, source->text, (size_t)source->length + 1);
        made->source.length = source->length;
        made->source.index = mti_data(&tree->arena, mti_index_size(source->length));
    }
    return mti_is_out_of_memory(tree) ? NULL : made;
}

/* Either tree may lie where a freed one did, so each must know of the other. */
static loan *loan_from(mt_tree *tree, mt_tree *lender) {
    tree->loans = tree->loans ? tree->loans : mti_lasting_map(tree);
    mti_word *known = tree->loans ? mti_map_add(tree->heap, tree->loans, (uintptr_t)lender) : NULL;
    if (known && (!known->pointer || lender->borrower != tree)) {
        known->pointer = new_loan(tree, &lender->source);
        lender->borrower = tree;
    }
    return known ? known->pointer : NULL;
}

static mt_error *copy_error(mt_tree *tree, const loan *from, const mt_error *error,
                            uint32_t offset) {
    mti_error_record copy = {.error = *error, .source = &from->source, .order = offset};
    copy.error.file = from->source.name;
    copy.error.message = lasting_copy(tree, error->message, strlen(error->message) + 1);
    copy.error.note = NULL;
    copy.error.expected = NULL;
    copy.error.expected_count = 0;
    return copy.error.message ? lasting_copy(tree, &copy, sizeof copy) : NULL;
}

static void borrow_one(mt_tree *tree, const loan *from, mti_vector *list, const mt_error *error,
                       uint32_t offset) {
    mt_error *copy = copy_error(tree, from, error, offset);
    mti_list_error(tree, list, copy);
    for (; copy && error->note; copy = (mt_error *)copy->note) {
        error = error->note;
        copy->note = copy_error(tree, from, error, offset);
    }
}

void mti_borrow_errors(mt_tree *tree, mt_tree *lender, uint32_t offset) {
    if (mti_is_out_of_memory(lender)) {
        mti_fail(tree->heap);
    }
    loan *from = lender->errors.count + lender->warnings.count > 0 ? loan_from(tree, lender) : NULL;
    while (from && from->errors < lender->errors.count) {
        borrow_one(tree, from, &tree->errors, mti_pointer_at(&lender->errors, from->errors++),
                   offset);
    }
    while (from && from->warnings < lender->warnings.count) {
        borrow_one(tree, from, &tree->warnings, mti_pointer_at(&lender->warnings, from->warnings++),
                   offset);
    }
}
