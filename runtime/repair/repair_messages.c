#include "repair/repair_messages.h"

#include "lex/token_names.h"
#include "repair/edit_costs.h"
#include "repair/syntax_messages.h"
#include "tree/errors.h"

/* Every other repair must be this much dearer. */
enum { SURE_MARGIN = 24 };

/* One edit as it is told. */
typedef struct {
    mt_tree *tree;
    const mti_problem *problem;
    mti_edit edit;
    const mti_node *token, *before, *opener;
    const mti_token *meant;
} told_edit;

/* Tokens that have one text need their names only if one is to replace the other. */
static void word_briefly(mti_writer *text, const told_edit *told, int kind) {
    const mti_token *token = &told->tree->language->tokens[kind];
    if (mti_goes_by_its_text(token) && !(told->edit.removes && told->edit.inserted != MTI_EOF)) {
        mti_word_quoted(text, token->text, strlen(token->text));
    } else {
        mti_word_kind(text, told->tree->language, kind);
    }
}

/* %t is the token at the edit, %b the one before it, %m the one that is meant, %o the one that this
 * closes, and %l the line of that. */
static const char *worded(const told_edit *told, const char *pattern) {
    mti_writer text;
    mti_writer_start(&text, NULL);
    for (; *pattern; pattern++) {
        if (*pattern != '%') {
            mti_write_bytes(&text, pattern, 1);
        } else if (*++pattern == 'm') {
            word_briefly(&text, told, told->edit.inserted);
        } else if (*pattern == 'l') {
            mti_write_number(&text, (size_t)mt_line(told->opener));
        } else {
            const mti_node *token = *pattern == 't'   ? told->token
                                    : *pattern == 'b' ? told->before
                                                      : told->opener;
            if (mti_goes_by_its_name(told->tree->language, token->mti_kind)) {
                mti_word_text(&text, token);
            } else {
                word_briefly(&text, told, token->mti_kind);
            }
        }
    }
    return mti_lasting_text(told->tree, &text);
}

static bool is_layout(const mt_language *language, int kind) {
    return kind != MTI_EOF &&
           (kind == language->newline || kind == language->indent || kind == language->dedent);
}

static bool belongs_to_next(const told_edit *told) {
    return !told->before || is_layout(told->tree->language, told->before->mti_kind) ||
           (told->edit.gap_before > told->edit.gap_after &&
            !is_layout(told->tree->language, told->token->mti_kind) &&
            told->token->mti_kind != MTI_EOF);
}

/* A line end, and the blanks at the start of a token's line. */
static void write_new_line(mti_writer *text, const mti_source *source, const mti_node *token) {
    uint32_t start = token->mti_start;
    while (start > 0 && token->mti_start - start < MTI_DEEPEST &&
           !mti_ends_line(source, start - 1)) {
        start--;
    }
    mti_write(text, memchr(source->text, '\r',
                           source->length < MTI_DEEPEST ? source->length : MTI_DEEPEST)
                        ? "\r\n"
                        : "\n");
    for (; source->text[start] == ' ' || source->text[start] == '\t'; start++) {
        mti_write_bytes(text, source->text + start, 1);
    }
}

static mti_fix insertion_of(const told_edit *told) {
    mti_edit edit = told->edit;
    bool is_word = mti_is_word(told->meant);
    bool goes_after = !belongs_to_next(told);
    uint32_t place = goes_after ? mti_end_of(told->before) : told->token->mti_start;
    mti_writer text;
    mti_writer_start(&text, NULL);
    if (goes_after && edit.gap_before == MTI_LINE_END) {
        write_new_line(&text, &told->tree->source, told->opener ? told->opener : told->before);
    } else {
        mti_write(&text, goes_after && (is_word || edit.gap_before != MTI_NO_GAP) ? " " : "");
    }
    mti_write(&text, told->meant->text);
    mti_write(&text, place == told->token->mti_start && (is_word || edit.gap_after == MTI_SPACE)
                         ? " "
                         : "");
    return (mti_fix){worded(told, "Insert %m"), place, place, mti_lasting_text(told->tree, &text)};
}

/* Nobody can know which operand or operator is missing, however usual one of them is. */
static bool can_be_known(const told_edit *told, const mt_error *error) {
    bool is_expected = false;
    bool expects_name = false;
    for (size_t i = 0; i < error->expected_count; i++) {
        const mti_token *token = &told->tree->language->tokens[error->expected[i]];
        is_expected |= token == told->meant && told->edit.at == told->problem->error;
        expects_name |= mti_is_word(token) && !mti_is_keyword(token);
    }
    return (told->meant->flags & (MTI_IS_PAIRED | MTI_ENDS_PAIR)) ||
           mti_is_sign(told->meant, ",;:") ||
           (is_expected &&
            (error->expected_count == 1 || (mti_is_keyword(told->meant) && !expects_name &&
                                            !(told->meant->flags & MTI_IS_OPERATOR))));
}

/* These patterns are NULL if nothing can be said for sure. */
static const char *insertion_pattern(const told_edit *told, const mt_error *error) {
    if (!mti_goes_by_its_text(told->meant) || !can_be_known(told, error)) {
        return NULL;
    }
    if (told->opener && mt_line(told->opener) < mt_line(told->before)) {
        return belongs_to_next(told) ? "missing %m before %t, for the %o of line %l"
                                     : "missing %m after %b, for the %o of line %l";
    }
    return belongs_to_next(told) ? "missing %m before %t" : "missing %m after %b";
}

static const char *replacement_pattern(const told_edit *told) {
    int flags = mti_shape_at(told->problem, told->edit.at)->flags;
    if (told->edit.inserted == MTI_EOF) {
        const mti_writing *writing = &told->problem->writings[told->edit.at];
        return writing->hash == writing[-1].hash || (flags & MTI_ENDS_PAIR)
                   ? "one %t too many; remove it"
               : flags & MTI_OPENS_BRACKET ? "this %t has no partner; remove it"
                                           : NULL;
    }
    return mti_is_misspelt(told->problem, told->edit) ||
                   (flags & told->meant->flags & MTI_CLOSES_BRACKET)
               ? "unexpected %t; did you mean %m?"
               : NULL;
}

/* The error stays as it is, unless the mistake is surely on an earlier line. */
static void add_hint(const told_edit *told, mt_error *error, bool knows_line) {
    mt_tree *tree = told->tree;
    const mti_node *token = mti_token_beside(told->problem, told->edit);
    const mti_node *opener = told->opener && !mt_is_inserted(told->opener) ? told->opener : NULL;
    mt_range shown = mti_shown_range(error);
    bool is_earlier = mt_line(token) < shown.line && !mti_is_empty(token);
    if (is_earlier && knows_line) {
        bool is_open_here = opener && mt_line(opener) == mt_line(token);
        token = is_open_here ? opener : token;
        mti_add_note(tree, error, (uint32_t)shown.start, (uint32_t)shown.end, error->message);
        error->message = worded(
            told, is_open_here ? "this %o is not closed"
                  : opener     ? "the %o of line %l is not closed, and seems to end on this line"
                  : told->edit.removes ? "this line seems to have a mistake, which shows only later"
                                       : "something seems to be missing here");
        mti_blame(tree, error, token->mti_start, mti_end_of(token));
    } else if (opener) {
        mti_add_note(tree, error, opener->mti_start, mti_end_of(opener),
                     worded(told, "this %o may lack its %m"));
    } else if (is_earlier) {
        mti_add_note(tree, error, token->mti_start, mti_end_of(token),
                     "the mistake may be earlier, such as here");
    }
}

void mti_advise(const mti_problem *problem, mt_error *error, const mti_repair *repair,
                const mti_node *opener) {
    mt_tree *tree = problem->trial->tree;
    mti_edit edit = repair->edits[0];
    told_edit told = {tree,
                      problem,
                      edit,
                      problem->tokens[edit.at],
                      edit.at > 0 ? problem->tokens[edit.at - 1] : NULL,
                      opener,
                      &tree->language->tokens[edit.inserted]};
    /* That a line is wrongly indented has been said, and no other words say it better. */
    if (!error || (edit.inserted == MTI_EOF && is_layout(tree->language, told.token->mti_kind)) ||
        (edit.inserted != MTI_EOF && edit.inserted == tree->language->indent)) {
        return;
    }
    bool is_single = repair->count == 1 && repair->margins.edit > 0;
    mti_fix fix = {NULL, told.token->mti_start, mti_end_of(told.token), told.meant->text};
    const char *pattern = NULL;
    /* The token after it takes its place, which keeps the line's indentation. */
    while (edit.inserted == MTI_EOF && problem->writings[edit.at].gap != MTI_NO_GAP &&
           tree->source.text[fix.end] == ' ') {
        fix.end++;
    }
    if (is_single && edit.removes && mti_is_reserved(problem, edit)) {
        pattern = "%t is a keyword, so it cannot be used as a name";
    } else if (is_single && repair->margins.edit >= SURE_MARGIN) {
        pattern = edit.removes ? replacement_pattern(&told) : insertion_pattern(&told, error);
        fix.title =
            !pattern || !edit.removes
                ? NULL
                : worded(&told, edit.inserted == MTI_EOF ? "Remove %t" : "Replace %t with %m");
        fix = pattern && !edit.removes ? insertion_of(&told) : fix;
    }
    if (!pattern) {
        add_hint(&told, error, repair->margins.line >= SURE_MARGIN);
        return;
    }
    error->message = worded(&told, pattern);
    mti_record_of(error)->fix = fix;
    mti_blame(tree, error, fix.start, edit.removes ? mti_end_of(told.token) : fix.end);
    if (edit.at < problem->error && error->range.line > mti_shown_range(error).line + 1 &&
        !mti_record_of(error)->is_at_end) {
        mti_add_note(tree, error, (uint32_t)error->range.start, (uint32_t)error->range.end,
                     "without that change, the program stops making sense here");
    }
}
