#include "repair/syntax_messages.h"

#include "lex/lexical_messages.h"
#include "lex/token_names.h"
#include "repair/expectations.h"
#include "tree/errors.h"

/* Each kind is tried in earnest, so neither merged states nor default reductions add any. */
static void find_expected(mti_trial_parser *trial, mt_error *error) {
    mt_tree *tree = trial->tree;
    mti_vector kinds = {0};
    int count = tree->language->token_count;
    for (int i = 1; i <= count; i++) {
        int *kind = mti_takes(trial, i % count) ? mti_push(tree->heap, &kinds, sizeof *kind) : NULL;
        if (kind) {
            *kind = i % count;
        }
    }
    int *expected = kinds.count > 0 ? mti_data(&tree->arena, kinds.count * sizeof *expected) : NULL;
    if (expected) {
        error->expected = memcpy(expected, kinds.items, kinds.count * sizeof *expected);
        error->expected_count = kinds.count;
    }
    mti_vector_free(tree->heap, &kinds, sizeof(int));
}

const char *mti_lasting_text(mt_tree *tree, mti_writer *text) {
    char *copy = mti_data(&tree->arena, text->used + 1);
    return copy ? memcpy(copy, mti_writer_string(text), text->used + 1) : "";
}

void mti_blame(mt_tree *tree, mt_error *error, uint32_t start, uint32_t end) {
    error->mistake =
        mti_range_of(&tree->source, start == error->range.start ? MTI_NO_OFFSET : start, end);
}

void mti_add_expectation(mti_trial_parser *trial, mt_error *error) {
    find_expected(trial, error);
    /* Of a string that is broken, or a character that has a note, this would tell nothing. */
    if (error->note || strncmp(error->message, "this ", strlen("this ")) == 0) {
        return;
    }
    mti_writer message;
    mti_writer_start(&message, NULL);
    mti_write(&message, error->message);
    mti_word_expected(&message, trial->tree->language, error->expected, error->expected_count);
    error->message = mti_lasting_text(trial->tree, &message);
}

bool mti_is_at_end(const mti_problem *problem) {
    const mt_language *language = problem->trial->tree->language;
    size_t at = problem->error;
    while (at + 1 < problem->count && mti_is_empty(problem->tokens[at]) &&
           (problem->tokens[at]->mti_kind == language->newline ||
            problem->tokens[at]->mti_kind == language->dedent)) {
        at++;
    }
    return problem->tokens[at]->mti_kind == MTI_EOF;
}

bool mti_tell_of_chain(const mti_problem *problem, mt_error *error) {
    mt_tree *tree = problem->trial->tree;
    if (mti_takes(problem->trial, error->found) || !problem->trial->was_forbidden) {
        return false;
    }
    mti_writer message;
    mti_writer_start(&message, NULL);
    mti_word_token(&message, problem->tokens[problem->error]);
    mti_write(
        &message,
        " cannot be chained to the operator before it; put parentheses around one of the two");
    error->message = mti_lasting_text(tree, &message);
    return true;
}

/* The end of the file is shown after its last token, and not on an empty line. */
static void blame_last_token(const mti_problem *problem, mt_error *error) {
    mt_tree *tree = problem->trial->tree;
    size_t at = problem->error;
    while (at > 0 && (mti_is_empty(problem->tokens[at - 1]) ||
                      problem->tokens[at - 1]->mti_kind == tree->language->newline)) {
        at--;
    }
    uint32_t end = mti_end_before(problem->tokens, at);
    mti_blame(tree, error, end, end);
}

static const char *indentation_message(const mti_problem *problem, const mt_error *error) {
    int indent = problem->trial->tree->language->indent;
    bool needs_indent = error->expected_count == 1 && error->expected[0] == indent &&
                        !mti_is_empty(problem->tokens[problem->error]);
    return indent == 0              ? NULL
           : needs_indent           ? "this line must be indented, as it starts a block"
           : error->found == indent ? "this line is indented, but no block starts here"
                                    : NULL;
}

mt_error *mti_add_syntax_error(const mti_problem *problem) {
    mt_tree *tree = problem->trial->tree;
    const mti_node *found = problem->tokens[problem->error];
    mt_error *error = mti_add_error(tree, MT_ERROR_SYNTAX, found->mti_start, mti_end_of(found), "");
    if (!error) {
        return NULL;
    }
    mti_record_of(error)->is_at_end = mti_is_at_end(problem);
    error->found = found->mti_kind;
    find_expected(problem->trial, error);
    mti_writer message;
    mti_writer_start(&message, NULL);
    mti_word_unexpected(&message, found);
    mti_word_expected(&message, tree->language, error->expected, error->expected_count);
    const char *about_indentation = indentation_message(problem, error);
    error->message = about_indentation ? about_indentation : mti_lasting_text(tree, &message);
    if (mti_record_of(error)->is_at_end || found->mti_kind == tree->language->dedent) {
        blame_last_token(problem, error);
    }
    return error;
}

void mti_tell_of_opening(mt_tree *tree, mt_error *error, const mti_match *opening) {
    mti_writer message;
    mti_writer_start(&message, NULL);
    bool is_runaway = opening->kind == 0; /* It does end, but with the quote that opens another. */
    if (is_runaway) {
        mti_write(&message, "this ");
        mti_word_kind(&message, tree->language, opening->hope);
        mti_write(&message, " seems to run too far: the quotes from here on do not pair up");
    } else {
        mti_word_broken_token(&message, tree, *opening);
    }
    error->kind = MT_ERROR_LEXICAL;
    error->message = mti_lasting_text(tree, &message);
    error->note = NULL;
    mti_record_of(error)->is_at_end = !is_runaway && opening->stop == tree->source.length;
    mti_blame(tree, error, opening->start, opening->end);
}
