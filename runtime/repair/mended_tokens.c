#include "repair/mended_tokens.h"

#include "parse/table_parser.h"
#include "repair/at_syntax_error.h"
#include "repair/open_tokens.h"
#include "repair/syntax_messages.h"

/* Takes note of the errors from reading that lie before `token`, or of all if that is NULL. Returns
 * the first that is about text that makes no token, or NULL. */
static mti_error_record *pass_lexical_errors(mti_mender *mender, const mti_node *token) {
    mti_token_stream *stream = mender->stream;
    const mti_source *source = &mender->tree->source;
    mti_error_record *first = NULL;
    for (; mender->next_lexical < mender->lexical.count; mender->next_lexical++) {
        mti_error_record *record = mti_pointer_at(&mender->lexical, mender->next_lexical);
        if ((token && record->order > token->mti_start && record->order != MTI_NO_OFFSET) ||
            (token && first && record->leaves_line_open)) {
            break;
        }
        if (record->error.kind == MT_ERROR_LEXICAL && record->source == source &&
            !record->needs_no_token &&
            !(stream->lexer.careful.is_stopped && mti_suspicion(source->text, source->length))) {
            mti_add_expectation(&stream->trial, &record->error);
            first = first ? first : record;
        }
        if (record->is_about_nesting) {
            continue; /* The parser can tell better where the partner belongs. */
        }
        bool has_stand_in = token && token->mti_start == record->order &&
                            mti_takes(&stream->trial, token->mti_kind);
        mender->excused = stream->taken + (has_stand_in && !record->needs_no_token);
        /* What is open at the end was reported where it opens, but the parser sees it only there.
         */
        mender->excuses_end |= record->is_at_end;
        /* No more input mends an open string that could not stand there anyway. */
        record->is_at_end &= has_stand_in || !token || token->mti_start != record->order ||
                             !mti_keeps_text(&mender->tree->language->tokens[token->mti_kind]);
    }
    return first;
}

static void mend_one_token(mti_mender *mender) {
    size_t error_count = mender->tree->errors.count;
    mti_node *token = mti_stream_token(mender->stream, mender->stream->taken);
    mti_note_lexical_errors(mender, error_count);
    for (mti_error_record *fault = NULL; (fault = pass_lexical_errors(mender, token)) != NULL;) {
        if (token && (mti_blame_opening(mender, fault) || mti_mend_open_line(mender, fault))) {
            return;
        }
    }
    if (mti_take_next(mender, token)) {
        mender->is_finished = token->mti_kind == MTI_EOF;
    } else {
        /* Precedence can forbid the very tokens that would complete the input. */
        mender->has_failed = !token || (token->mti_kind == MTI_EOF && ++mender->stuck_at_end > 2) ||
                             !mti_recover(mender);
    }
}

/* The lexer misses the partner of a Push or Pop too, but repair has told where it belongs. */
static void withdraw_nestings(mti_mender *mender) {
    size_t left = mender->tree->errors.count - mender->withdrawn;
    for (size_t i = 0; i < mender->lexical.count && mender->nestings > 0; i++) {
        mti_error_record *record = mti_pointer_at(&mender->lexical, i);
        if (record->is_about_nesting && --left > 0) {
            mti_withdraw(mender, record);
            mender->nestings--;
        }
    }
}

static bool has_too_many_errors(const mti_mender *mender) {
    return mender->tree->errors.count - mender->withdrawn >= mti_fatal_error_count(mender->tree);
}

static int pull_mended(mti_token_source *source) {
    mti_mender *mender = (mti_mender *)source;
    while (!mender->is_finished && !mender->has_failed &&
           (mender->handed_over == mender->mended.count || !mender->tree->options.adapter)) {
        /* What the parser has taken cannot be taken back. */
        mender->hooked = mender->handed_over > 0 ? mender->stream->taken : 0;
        mend_one_token(mender);
    }
    return mender->has_failed || mti_is_out_of_memory(mender->tree) ||
                   (mender->is_finished && has_too_many_errors(mender))
               ? MTI_GIVE_UP
               : mti_hand_over(source, mti_pointer_at(&mender->mended, mender->handed_over++));
}

void mti_parse_mended(mti_token_stream *stream) {
    mt_tree *tree = stream->tree;
    mti_mender mender = {.source.next = pull_mended,
                         .stream = stream,
                         .tree = tree,
                         .habits.tree = tree,
                         .excused = SIZE_MAX};
    mti_note_lexical_errors(&mender, 0);
    if (mti_stream_rewind(stream)) {
        mti_build(tree, &mender.source);
    }
    withdraw_nestings(&mender);
    mti_sort_errors(tree);
    size_t fatal = mti_fatal_error_count(tree);
    if (tree->errors.count >= fatal) {
        /* An error that is cut off may be the one that no more input can mend. */
        mti_record_of(mti_pointer_at(&tree->errors, 0))->is_at_end = mt_is_incomplete(tree);
        tree->errors.count = tree->options.no_repair ? 1 : fatal - 1;
        tree->start = NULL;
    }
    mti_habits_finish(&mender.habits);
    mti_vector_free(tree->heap, &mender.writings, sizeof(mti_writing));
    mti_vector_free(tree->heap, &mender.mended, sizeof(void *));
    mti_vector_free(tree->heap, &mender.lexical, sizeof(void *));
    mti_vector_free(tree->heap, &mender.completion, sizeof(int));
}
