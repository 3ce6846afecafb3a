#include "lex/careful_scanner.h"

#include "lex/lexical_messages.h"
#include "lex/token_names.h"
#include "tree/errors.h"
#include "tree/tokens.h"

mti_careful_scanner mti_careful_scanner_of(mt_tree *tree, bool gives_ignored) {
    mti_careful_scanner careful = {.scanner = mti_scanner_of(tree), .tree = tree};
    careful.scanner.makes_every_token = true;
    careful.scanner.gives_ignored = gives_ignored;
    careful.scanner.backing_left = 0; /* Backing up may be the sign of a comment left open. */
    return careful;
}

void mti_careful_scanner_finish(mti_careful_scanner *careful) {
    mti_map_free(careful->tree->heap, &careful->memory.failures);
    mti_vector_free(careful->tree->heap, &careful->openings, sizeof(mti_match));
    mti_vector_free(careful->tree->heap, &careful->line_ends, sizeof(mti_line_end));
}

void mti_scan_again(mti_careful_scanner *careful, uint32_t offset) {
    careful->scanner.cursor = careful->scanner.text + offset;
    careful->is_stopped = false;
    const mti_match *openings = careful->openings.items;
    while (careful->openings.count > 0 && openings[careful->openings.count - 1].start >= offset) {
        careful->openings.count--;
    }
    mti_vector *kept = &careful->tree->ignored;
    while (kept->count > 0 &&
           ((mti_node *)mti_pointer_at(kept, kept->count - 1))->mti_start >= offset) {
        kept->count--;
    }
}

static mt_error *add_lexical_error(mti_careful_scanner *careful, uint32_t start, uint32_t end,
                                   const char *message) {
    mt_error *error = mti_add_error(careful->tree, MT_ERROR_LEXICAL, start, end, message);
    careful->is_stopped |= careful->tree->errors.count >= mti_fatal_error_count(careful->tree);
    return error;
}

mt_error *mti_blame_token(mti_careful_scanner *careful, uint32_t start, uint32_t end,
                          const char *message) {
    mt_error *error = add_lexical_error(careful, start, end, message);
    if (error) {
        mti_record_of(error)->needs_no_token = true;
    }
    return error;
}

/* Adds an error at a token, which starts with that token's text. */
static mt_error *blame_nesting(mti_careful_scanner *careful, uint32_t start, uint32_t end,
                               const char *complaint) {
    mti_writer message;
    mti_writer_start(&message, NULL);
    mti_write(&message, "this ");
    mti_word_quoted(&message, (const char *)careful->scanner.text + start, end - start);
    mti_write(&message, complaint);
    mt_error *error = mti_blame_token(careful, start, end, mti_writer_string(&message));
    if (error) {
        mti_record_of(error)->is_about_nesting = true;
    }
    return error;
}

/* NULL for an ignored token that nobody wants. */
static mti_node *take_match(mti_careful_scanner *careful, int kind, uint32_t start, uint32_t end) {
    mti_scanner *scanner = &careful->scanner;
    bool is_ignored = scanner->language->tokens[kind].flags & MTI_IS_IGNORED;
    scanner->cursor = scanner->text + end;
    if (!mti_change_state(scanner, kind, scanner->text + start, scanner->cursor) &&
        !mti_is_out_of_memory(careful->tree)) {
        blame_nesting(careful, start, end, " closes nothing");
        if (is_ignored || !careful->feeds_parser) {
            return NULL;
        }
    }
    return is_ignored && !scanner->gives_ignored ? NULL
                                                 : mti_token_at(careful->tree, kind, start, end);
}

static uint32_t character_start(const mti_source *source, uint32_t offset) {
    while (mti_is_continuation(source->text[offset])) {
        offset--;
    }
    return offset;
}

/* A run of characters that start no token is one error. */
static uint32_t end_of_strays(mti_careful_scanner *careful, uint32_t start) {
    const mti_source *source = &careful->tree->source;
    for (const uint8_t *at = source->text + start;;) {
        mti_decode_utf8(&at);
        uint32_t offset = (uint32_t)(at - source->text);
        if (offset == source->length ||
            character_start(source, mti_longest_match(careful->tree, &careful->memory,
                                                      careful->scanner.state, offset)
                                        .stop) > offset) {
            return offset;
        }
    }
}

/* A string with a fault in it is skipped whole, or its closing quote would open another. */
static uint32_t end_of_broken(const mti_source *source, mti_match match) {
    uint8_t quote = source->text[match.start];
    if (quote == '"' || quote == '\'' || quote == '`') {
        for (uint32_t at = match.stop; !mti_ends_line(source, at); at++) {
            if (source->text[at] == quote) {
                return at + 1;
            }
        }
    }
    return match.stop;
}

static bool starts_token(const mti_careful_scanner *careful, int state, uint32_t offset) {
    const mt_language *language = careful->tree->language;
    return mti_step(language, language->entries[state], careful->scanner.text[offset]) != 0;
}

/* A state that has no token for a line end, such as the inside of a string, was meant to be left
 * before it. Goes on in a state that has one, if there is a way to that. */
static bool leave_state(mti_careful_scanner *careful, uint32_t line_end) {
    mti_scanner *scanner = &careful->scanner;
    const mti_source *source = &careful->tree->source;
    int line = mti_position_at(source, line_end).line;
    int state = scanner->state;
    const mti_left_state *left = scanner->left;
    for (; left && mti_position_at(source, left->start).line == line; left = left->outer) {
        state = left->state;
    }
    for (int kind = 1; scanner->state != 0 && kind < scanner->language->token_count &&
                       !starts_token(careful, state, line_end);
         kind++) {
        state = mti_next_state(scanner->language, kind, scanner->state);
        state = state > MTI_STATE_MASK ? scanner->state : state;
    }
    if (!starts_token(careful, state, line_end)) {
        return false;
    }
    scanner->state = state;
    scanner->left = left;
    return true;
}

/* A file from Windows has a CR on every line, and one error tells of them all. */
static bool is_told_return(const mti_careful_scanner *careful, mti_match match) {
    return careful->stray_return && careful->stray_return->range.start < match.start &&
           match.end == match.start + 1 && careful->scanner.text[match.start] == '\r' &&
           !mt_ok(careful->tree);
}

/* Reports and skips text that is no token. The result is a token to stand for it, or NULL. */
static mti_node *skip_fault(mti_careful_scanner *careful, mti_match match) {
    mt_tree *tree = careful->tree;
    const mti_source *source = &tree->source;
    const char *suspicion =
        tree->errors.count == 0 ? mti_suspicion(source->text, source->length) : NULL;
    match.stop = character_start(source, match.stop);
    bool is_stray = match.stop == match.start;
    if (is_stray && !suspicion && mti_ends_line(source, match.start) &&
        leave_state(careful, match.start)) {
        add_lexical_error(careful, match.start, match.start,
                          "the line ends inside something that is not closed, such as a string");
        return NULL;
    }
    match.end = is_stray ? end_of_strays(careful, match.start) : end_of_broken(source, match);
    careful->scanner.cursor = source->text + match.end;
    if (is_told_return(careful, match)) {
        return NULL;
    }
    mti_writer message;
    mti_writer_start(&message, NULL);
    if (suspicion) {
        mti_write(&message, suspicion);
    } else {
        (is_stray ? mti_word_strays : mti_word_broken_token)(&message, tree, match);
    }
    mt_error *error =
        add_lexical_error(careful, match.start, match.end, mti_writer_string(&message));
    if (error) {
        mti_record_of(error)->is_at_end = !suspicion && match.stop == source->length;
        mti_record_of(error)->leaves_line_open =
            !is_stray && mti_ends_line(source, match.stop) &&
            error->range.line == error->range.end_line &&
            !mti_goes_by_its_text(&tree->language->tokens[match.hope]);
    }
    if (is_stray && !suspicion) {
        careful->stray_return = source->text[match.start] == '\r' ? error : careful->stray_return;
        mti_explain_stray(tree, error, match);
    }
    careful->is_stopped |= suspicion != NULL;
    if (is_stray || !careful->feeds_parser || careful->is_stopped) {
        return NULL;
    }
    mti_node *token = take_match(careful, match.hope, match.start, match.end);
    if (token) {
        token->mti_extent |= MTI_WAS_INSERTED;
    }
    return token;
}

/* Such as a slash that would have begun a comment, had that been closed. */
static void note_opening(mti_careful_scanner *careful, mti_match match) {
    const mt_tree *tree = careful->tree;
    uint32_t least = tree->language->tokens[match.hope].flags & MTI_IS_IGNORED ? 1 : 2;
    const mti_match *openings = careful->openings.items;
    if (match.stop >= match.end + least && mti_ends_line(&tree->source, match.stop) &&
        (careful->openings.count == 0 ||
         openings[careful->openings.count - 1].stop <= match.start)) {
        mti_match *opening = mti_push(tree->heap, &careful->openings, sizeof match);
        if (opening) {
            *opening = match;
        }
    }
}

/* The innermost is named, since the others may be open only because of it. */
static void close_states(mti_careful_scanner *careful) {
    const mti_left_state *left = careful->scanner.left;
    careful->scanner.left = NULL;
    mt_error *error =
        blame_nesting(careful, left->start, left->end, " is still open at the end of the file");
    if (error) {
        mti_record_of(error)->is_at_end = true;
    }
}

mti_node *mti_scan_carefully(mti_careful_scanner *careful) {
    mt_tree *tree = careful->tree;
    mti_token_source *fast = &careful->scanner.source;
    mti_node *token = NULL;
    while (!token && !careful->is_stopped && !mti_is_out_of_memory(tree)) {
        if (mti_may_scan_fast(careful) && fast->next(fast) != MTI_GIVE_UP) {
            return fast->token;
        }
        uint32_t offset = mti_offset_of(careful);
        if (offset == tree->source.length && careful->scanner.left) {
            close_states(careful);
            continue;
        }
        if (offset == tree->source.length) {
            return mti_token_at(tree, MTI_EOF, offset, offset);
        }
        mti_match match = mti_longest_match(tree, &careful->memory, careful->scanner.state, offset);
        if (match.kind == 0) {
            token = skip_fault(careful, match);
            continue;
        }
        if (match.stop > match.end && careful->feeds_parser) {
            note_opening(careful, match);
        }
        token = take_match(careful, match.kind, match.start, match.end);
    }
    return token;
}
