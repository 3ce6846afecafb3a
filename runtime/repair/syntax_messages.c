#include "repair/syntax_messages.h"

#include "lex/lexical_messages.h"
#include "lex/token_names.h"
#include "tree/errors.h"

enum { MOST_NAMED = 6, FURTHEST_BRACKET = 500 };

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

static void set_message(mt_tree *tree, mt_error *error, mti_writer *message) {
    char *text = mti_data(&tree->arena, message->used + 1);
    if (text) {
        error->message = memcpy(text, mti_writer_string(message), message->used + 1);
    }
}

void mti_add_expectation(mti_trial_parser *trial, mt_error *error) {
    find_expected(trial, error);
    mti_writer message;
    mti_writer_start(&message, NULL);
    mti_write(&message, error->message);
    mti_word_expected(&message, trial->tree->language, error->expected, error->expected_count);
    set_message(trial->tree, error, &message);
}

static void word_edit(mti_writer *message, const mti_problem *problem, mti_edit edit, bool is_it) {
    const mti_node *token = problem->tokens[edit.at];
    const mt_language *language = mt_tree_of(token)->language;
    mti_write(message, !edit.removes              ? "insert "
                       : edit.inserted == MTI_EOF ? "remove "
                                                  : "replace ");
    if (!edit.removes) {
        mti_word_kind(message, language, edit.inserted);
        mti_write(message, " before ");
    }
    if (is_it) {
        mti_write(message, "it");
    } else {
        mti_word_token(message, token);
    }
    if (edit.removes && edit.inserted != MTI_EOF) {
        mti_write(message, " with ");
        mti_word_kind(message, language, edit.inserted);
    }
}

static void word_kinds(mti_writer *message, const mt_language *language, const int *kinds,
                       size_t count) {
    for (size_t i = 0; i < count && i < MOST_NAMED; i++) {
        mti_write(message, i > 0 ? " " : "");
        mti_word_kind(message, language, kinds[i]);
    }
    mti_write(message, count > MOST_NAMED ? " and more" : "");
}

static void word_remedy(mti_writer *message, const mti_problem *problem, const mti_remedy *remedy) {
    const mti_repair *repair = &remedy->repair;
    for (int i = 0; i < repair->count; i++) {
        mti_write(message, i == 0 ? "; " : i + 1 < repair->count ? ", " : " and ");
        word_edit(message, problem, repair->edits[i],
                  repair->count == 1 && repair->edits[i].at == problem->error);
    }
    if (remedy->skipped > 0) {
        mti_write(message, "; skipped ");
        mti_write_number(message, remedy->skipped);
        mti_write(message, remedy->skipped == 1 ? " token" : " tokens");
    }
    if (remedy->completion_count > 0) {
        mti_write(message, " and inserted ");
        word_kinds(message, mt_tree_of(problem->tokens[0])->language, remedy->completion,
                   remedy->completion_count);
    }
}

/* Fills `kinds` if the remedy only inserts tokens just before the error, and returns how many. */
static size_t find_missing(const mti_problem *problem, const mti_remedy *remedy,
                           int kinds[MOST_NAMED + 1]) {
    size_t count = 0;
    for (int i = 0; i < remedy->repair.count; i++) {
        mti_edit edit = remedy->repair.edits[i];
        if (edit.removes || edit.at != problem->error) {
            return 0;
        }
        kinds[count++] = edit.inserted;
    }
    for (; remedy->skipped == 0 && count < remedy->completion_count && count <= MOST_NAMED;
         count++) {
        kinds[count] = remedy->completion[count];
    }
    return count;
}

static bool is_sign(const mt_language *language, int kind, char sign) {
    const mti_token *token = &language->tokens[kind];
    return (token->flags & MTI_IS_LITERAL) && token->text[0] == sign && token->text[1] == '\0';
}

/* The bracket that a missing token would close, or NULL. The search is bounded where errors can be
 * many, to keep the time linear. */
static const mti_node *open_bracket(const mt_language *language, const mti_problem *problem,
                                    int missing) {
    size_t reach = problem->error + 1 == problem->count ? problem->error : FURTHEST_BRACKET;
    for (const char *pair = "()[]{}"; *pair; pair += 2) {
        size_t depth = is_sign(language, missing, pair[1]);
        for (size_t back = 1; depth > 0 && back <= problem->error && back <= reach; back++) {
            const mti_node *token = problem->tokens[problem->error - back];
            depth += is_sign(language, token->mti_kind, pair[1]);
            if (is_sign(language, token->mti_kind, pair[0]) && --depth == 0) {
                return token;
            }
        }
    }
    return NULL;
}

static bool is_word(const mti_token *token) {
    return (token->text[0] | ' ') >= 'a' && (token->text[0] | ' ') <= 'z';
}

static bool takes_keyword_for_name(const mt_language *language, const mti_problem *problem,
                                   const mti_repair *repair) {
    const mti_token *found = &language->tokens[problem->tokens[problem->error]->mti_kind];
    const mti_token *meant = &language->tokens[repair->edits[0].inserted];
    return repair->count == 1 && repair->edits[0].removes && is_word(found) && is_word(meant) &&
           (found->flags & MTI_IS_LITERAL) && !(meant->flags & MTI_IS_LITERAL);
}

/* `missing` is the first token that is only missing, or MTI_EOF. */
static void add_notes(mt_tree *tree, mt_error *error, const mti_problem *problem,
                      const mti_remedy *remedy, int missing) {
    const mti_node *before = problem->error > 0 ? problem->tokens[problem->error - 1] : NULL;
    if (remedy->opening && remedy->opening->start != error->range.start) {
        mti_add_note(tree, error, remedy->opening->start, remedy->opening->end, "it opens here");
    } else if (remedy->repair.count > 0 && remedy->repair.edits[0].at < problem->error) {
        const mti_node *token = problem->tokens[remedy->repair.edits[0].at];
        mti_add_note(tree, error, token->mti_start, mti_end_of(token),
                     "the likely mistake is here");
    } else if (missing != MTI_EOF && before && mt_span(before).end_line < error->range.line) {
        mti_add_note(tree, error, mti_end_of(before), mti_end_of(before), "it may belong here");
    } else if (takes_keyword_for_name(tree->language, problem, &remedy->repair)) {
        mti_add_note(tree, error, MTI_NO_OFFSET, 0, "a keyword cannot serve as a name");
    }
    const mti_node *bracket = open_bracket(tree->language, problem, missing);
    if (bracket && mt_line(bracket) < mt_line(before)) {
        mti_add_note(tree, error, bracket->mti_start, mti_end_of(bracket), "this is still open");
    }
}

mt_error *mti_add_syntax_error(mti_trial_parser *trial, const mti_problem *problem,
                               const mti_remedy *remedy) {
    mt_tree *tree = trial->tree;
    const mti_node *found = problem->tokens[problem->error];
    mt_error *error = mti_add_error(tree, remedy->opening ? MT_ERROR_LEXICAL : MT_ERROR_SYNTAX,
                                    found->mti_start, mti_end_of(found), "");
    if (!error) {
        return NULL;
    }
    error->found = found->mti_kind;
    find_expected(trial, error);
    int missing[MOST_NAMED + 1];
    size_t missing_count = find_missing(problem, remedy, missing);
    mti_writer message;
    mti_writer_start(&message, NULL);
    if (remedy->opening) {
        mti_word_broken_token(&message, tree, *remedy->opening);
    } else if (missing_count > 0) {
        mti_write(&message, "missing ");
        word_kinds(&message, tree->language, missing, missing_count);
        mti_write(&message, " before ");
        mti_word_token(&message, found);
        mti_word_expected(&message, tree->language, error->expected, error->expected_count);
    } else {
        mti_write(&message,
                  found->mti_kind == MTI_EOF ? "unexpected end of the file" : "unexpected ");
        if (found->mti_kind != MTI_EOF) {
            mti_word_token(&message, found);
        }
        mti_word_expected(&message, tree->language, error->expected, error->expected_count);
        word_remedy(&message, problem, remedy);
    }
    set_message(tree, error, &message);
    add_notes(tree, error, problem, remedy, missing_count > 0 ? missing[0] : MTI_EOF);
    return error;
}
