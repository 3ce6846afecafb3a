#include "quote/words.h"

#include "lex/layout.h"
#include "lex/token_names.h"
#include "tree/copying.h"
#include "tree/input.h"
#include "tree/tokens.h"

/* The dollar of each hole becomes an end mark, at which the DFA stops. */
static bool mark_holes(mti_draft_quote *quote) {
    mti_source *source = &quote->draft->source;
    uint8_t *text = (uint8_t *)source->text;
    uint32_t length = 0;
    unsigned used = 0;
    for (uint32_t at = 0; at < source->length; at++) {
        int hole = text[at] == '$' ? text[at + 1] - '0' : 0;
        bool is_hole = hole >= 1 && hole <= MTI_MOST_HOLES;
        if (is_hole && hole > quote->node_count) {
            return mti_blame_hole(quote, hole, " has no node; write $$ for a dollar");
        }
        used |= is_hole ? 1U << hole : 0;
        at += text[at] == '$' && text[at + 1] == '$';
        text[length++] = is_hole ? MTI_END_MARK : text[at];
    }
    memset(text + length, MTI_END_MARK, source->length - length);
    source->length = length;
    for (int hole = 1; hole <= quote->node_count; hole++) {
        if (!(used & 1U << hole)) {
            return mti_blame_hole(quote, hole, " is missing, though a node is given for it");
        }
    }
    return true;
}

/* What Layout sees in the place of a node: any token that it has no special use for. */
static int plain_kind(const mt_language *language) {
    int kind = language->token_count - 1;
    while (kind > 0 && (kind == language->newline ||
                        (language->tokens[kind].flags &
                         (MTI_IS_IGNORED | MTI_OPENS_BRACKET | MTI_CLOSES_BRACKET)))) {
        kind--;
    }
    return kind;
}

typedef struct {
    mti_careful_scanner careful;
    const mti_draft_quote *quote;
} hole_scanner;

/* A token in a hole changes the lexer's state as if it had been written there. Text that is no
 * token ends the quote, with the cursor left before it. */
static int scan_with_holes(mti_token_source *source) {
    mti_scanner *scanner = (mti_scanner *)source;
    int kind = mti_scan_with_tables(source);
    if (kind != MTI_GIVE_UP) {
        return kind;
    }
    const uint8_t *start = scanner->cursor;
    bool is_hole = start < scanner->text_end && *start == MTI_END_MARK;
    const void *node = is_hole ? ((hole_scanner *)source)->quote->nodes[start[1] - '1'] : NULL;
    kind = mt_is_token(node) ? mt_kind(node) : node ? plain_kind(scanner->language) : MTI_EOF;
    if (mt_is_token(node)) {
        mti_change_state(scanner, kind, start, start + 2);
    }
    mti_yield_place(scanner, kind, start, start + (is_hole ? 2 : 0));
    source->token = mti_token_at(scanner->arena->tree, kind, source->start, source->end);
    return kind;
}

static bool add_word(mti_draft_quote *quote, mti_quote_word word) {
    mti_quote_word *room =
        word.token ? mti_push(quote->draft->heap, &quote->words, sizeof word) : NULL;
    if (room) {
        *room = word;
    }
    return room != NULL;
}

static bool add_token(mti_draft_quote *quote, mti_node *token) {
    mt_tree *draft = quote->draft;
    size_t count = quote->words.count;
    mti_quote_word *before = count > 0 ? mti_word_at(quote, count - 1) : NULL;
    bool ends_line = token->mti_kind != MTI_EOF && token->mti_kind == draft->language->newline;
    bool may_be_skipped = ends_line && before && before->hole;
    if (token->mti_kind == MTI_EOF && before && !before->hole) {
        before->may_be_skipped = before->token->mti_kind == draft->language->newline;
    }
    int name = draft->language->tokens[token->mti_kind].soft_for;
    return add_word(quote, (mti_quote_word){token, 0, false, may_be_skipped}) &&
           (name == 0 || add_word(quote, (mti_quote_word){mti_new_token(draft, name, mt_text(token),
                                                                        mt_length(token)),
                                                          0, true, false}));
}

static bool add_hole(mti_draft_quote *quote, int hole) {
    const void *node = quote->nodes[hole - 1];
    mti_node *empty = mt_is_token(node) ? mti_new_token(quote->draft, mt_kind(node), "", 0)
                                        : mti_new_alternative(quote->draft, mt_kind(node));
    return add_word(quote, (mti_quote_word){empty, hole, false, false});
}

static bool add_words(mti_draft_quote *quote, mti_careful_scanner *careful) {
    mti_layout layout = {0};
    for (;;) {
        mti_node *token = quote->draft->language->newline != 0 ? mti_lay_out(&layout, careful)
                                                               : mti_scan_carefully(careful);
        if (!token || !mt_ok(quote->draft)) {
            return false;
        }
        const uint8_t *text = careful->scanner.text + token->mti_start;
        bool is_hole = mti_end_of(token) > token->mti_start && text[0] == MTI_END_MARK;
        if (!(is_hole ? add_hole(quote, text[1] - '0') : add_token(quote, token))) {
            return false;
        }
        if (!is_hole && token->mti_kind == MTI_EOF) {
            return true;
        }
    }
}

static bool is_read_whole(mti_draft_quote *quote, const mti_scanner *scanner) {
    size_t length = 0;
    while (scanner->cursor[length] != MTI_END_MARK) {
        length++;
    }
    if (length > 0) {
        mti_write(&quote->complaint, "no token starts at ");
        mti_word_quoted(&quote->complaint, (const char *)scanner->cursor, length);
    } else if (scanner->left) {
        mti_write(&quote->complaint, "it ends too early");
    }
    return length == 0 && !scanner->left;
}

bool mti_read_words(mti_draft_quote *quote, const char *text) {
    mt_tree *draft = quote->draft;
    bool is_read = mti_take_text(draft, text, strlen(text)) && mark_holes(quote);
    if (is_read) {
        hole_scanner holes = {mti_careful_scanner_of(draft, false), quote};
        mti_scanner *scanner = &holes.careful.scanner;
        scanner->source.next = scan_with_holes;
        scanner->backing_left = SIZE_MAX;
        is_read = add_words(quote, &holes.careful) && is_read_whole(quote, scanner);
        mti_careful_scanner_finish(&holes.careful);
    }
    if (!mt_ok(draft)) {
        mti_write(&quote->complaint, mt_error_at(draft, 0)->message);
    }
    return is_read;
}
