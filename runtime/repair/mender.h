/* What the stage of repair knows, and its moves along the tokens. */
#ifndef MARTEN_REPAIR_MENDER_H
#define MARTEN_REPAIR_MENDER_H

#include "parse/token_stream.h"
#include "repair/problem.h"
#include "tree/errors.h"

typedef struct {
    mti_token_source source;
    mti_token_stream *stream; /* Its trial parser stands after the last of `mended`. */
    mt_tree *tree;
    mti_vector mended; /* Of tokens. The trial parser knows them by their numbers here. */
    size_t handed_over;
    bool is_finished, has_failed;

    mti_vector writings; /* Of the stream's tokens, after MTI_CONTEXT blank ones. */
    mti_habits habits;
    size_t lines_seen, lines, indented_lines, odd_lines; /* Whether indentation means anything. */
    int odd_indentation;
    uint32_t last_odd_line, settled_odd_line; /* Offsets: the latest, and that before a repair. */

    size_t settled;       /* The tokens of the stream before this one are not repaired again. */
    size_t hooked;        /* Nor are those before this one, which hooks may have seen. */
    size_t excused;       /* An error at this token is only the echo of a lexical one. */
    const mt_error *told; /* The latest syntax error, which going back must not repeat. */
    bool excuses_end;
    bool has_skipped_rest;
    size_t owed_dedents; /* Repairs of dedents that only follow from those of indents. */
    size_t nestings;     /* Repairs of tokens that change the lexer's state. */
    size_t stuck_at_end;
    mti_vector lexical; /* The errors from reading tokens, in order. */
    size_t next_lexical, next_opening, withdrawn;
    mti_vector completion;
    int64_t spent; /* Steps of searching. */
} mti_mender;

static inline mti_node *mti_token_number(const mti_mender *mender, size_t index) {
    return mti_pointer_at(&mender->stream->tokens, index);
}

/* Whether the tokens depend on the parse, so that those far past an error would come out wrong. */
static inline bool mti_follows_parse(const mti_mender *mender) {
    return mender->tree->options.adapter || mender->stream->has_been_asked;
}

/* The first lexical error that lies ahead, or NULL. */
static inline mti_error_record *mti_next_fault(const mti_mender *mender) {
    return mender->next_lexical < mender->lexical.count
               ? mti_pointer_at(&mender->lexical, mender->next_lexical)
               : NULL;
}

/* Keeps the tree's errors from `first` on as lexical ones. */
void mti_note_lexical_errors(mti_mender *mender, size_t first);
void mti_withdraw(mti_mender *mender, mti_error_record *record);

/* Makes `problem` hold the tokens up to just before `end`, where the input has them. */
void mti_read_up_to(mti_mender *mender, mti_problem *problem, size_t end);

/* The problem at the token that is next, with some more tokens read, and its share of steps. */
mti_problem mti_next_problem(mti_mender *mender);

/* Takes the stream's next token, which is `token`. These are false if the parser gets stuck. */
bool mti_take_next(mti_mender *mender, mti_node *token);
bool mti_take_up_to(mti_mender *mender, size_t end);
bool mti_insert_token(mti_mender *mender, int kind, int indentation);

/* `first` must not lie before `settled`, nor more than MTI_MEMORY_SPAN back. */
void mti_go_back_to(mti_mender *mender, size_t first);

/* The first token that a repair may change, no more than `reach` before the next. */
size_t mti_earliest(const mti_mender *mender, size_t reach);

#endif
