#include "print/comments.h"

#include "lex/scanner.h"

/* One can be several ignored tokens, in a lexer state of its own. */
typedef struct {
    void *const *tokens;
    size_t count;
    uint32_t start;
    bool starts_line, ends_line;
} input_comment;

typedef struct {
    const mt_tree *tree;
    const input_comment *next, *end;
    mti_vector merged;
    const input_comment *scanned;          /* Those before it stood before the piece at hand. */
    const input_comment *last_to_end_line; /* Among those. Or NULL. */
} comment_merger;

/* A node that a pass has moved must not draw all comments up to its old place with it. So only the
 * longest rising sequence of places is kept. */
static void keep_rising_places(mti_heap *heap, mti_piece *pieces, size_t count) {
    uint32_t *ends = mti_allocate_zeros(heap, 2 * count, sizeof *ends);
    if (!ends) {
        return;
    }
    uint32_t *ranks = ends + count;
    uint32_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t place = pieces[i].place;
        uint32_t low = longest > 0 && ends[longest - 1] < place ? longest : 0;
        for (uint32_t high = longest; low < high;) {
            uint32_t middle = low + (high - low) / 2;
            *(ends[middle] < place ? &low : &high) = middle + (ends[middle] < place);
        }
        /* Of several with one place, as the nodes of a quote have, the first counts. */
        if (place != MTI_NO_OFFSET && (low == longest || ends[low] != place)) {
            ends[low] = place;
            ranks[i] = low + 1;
            longest += low == longest;
        }
    }
    for (size_t i = count; i-- > 0;) {
        bool is_kept = longest > 0 && ranks[i] == longest;
        longest -= is_kept;
        pieces[i].place = is_kept ? pieces[i].place : MTI_NO_OFFSET;
    }
    mti_release(heap, ends, 2 * count * sizeof *ends);
}

/* A backslash that joins two lines is layout too, as are Unicode's usual spaces. */
static bool is_blank_token(const mti_node *token) {
    const uint8_t *at = (const uint8_t *)mt_text(token);
    const uint8_t *end = at + mt_length(token);
    for (size_t size = 1; at < end && size > 0; at += size) {
        size = at[0] <= ' ' || (at[0] == '\\' && (at[1] == '\n' || at[1] == '\r'))           ? 1
               : at[0] == 0xC2 && at[1] <= 0xA0                                              ? 2
               : at[0] == 0xE2 && at[1] == 0x80 && (at[2] <= 0x8F || (at[2] & 0xF8) == 0xA8) ? 3
                                                                                             : 0;
    }
    return at >= end;
}

/* Whether only blanks lie between an offset and the end of its line, in a direction. */
static bool is_at_margin(const mti_source *source, uint32_t at, int direction) {
    while (at < source->length && (source->text[at] == ' ' || source->text[at] == '\t')) {
        at += (uint32_t)direction;
    }
    return at >= source->length || mti_ends_line(source, at);
}

static bool can_start_in(const mt_language *language, int kind, int lexer_state) {
    int state = language->entries[lexer_state];
    for (const char *at = language->tokens[kind].text; *at && state != 0; at++) {
        state = mti_step(language, state, (uint8_t)*at);
    }
    return language->accepts[state] == kind;
}

/* Whether such a comment can start in a state, and so can something that is not ignored. */
static bool is_between_comments(const mt_language *language, int opener, int lexer_state) {
    int kind = 1;
    while (kind < language->token_count && ((language->tokens[kind].flags & MTI_IS_IGNORED) ||
                                            !can_start_in(language, kind, lexer_state))) {
        kind++;
    }
    return kind < language->token_count && can_start_in(language, opener, lexer_state);
}

/* How many tokens a comment has. */
static size_t size_of_comment(const mt_language *language, mti_node *const *tokens, size_t most) {
    int opener = tokens[0]->mti_kind;
    if (!(language->tokens[opener].flags & MTI_CHANGES_STATE)) {
        return 1;
    }
    int state = 0;
    while (state < language->lexer_state_count && !is_between_comments(language, opener, state)) {
        state++;
    }
    state = state < language->lexer_state_count ? state : 0;
    size_t count = 0;
    int pushes = 0;
    bool goes_on = true;
    while (goes_on && count < most &&
           (count == 0 || tokens[count]->mti_start == mti_end_of(tokens[count - 1]))) {
        int next = mti_next_state(language, tokens[count++]->mti_kind, state);
        bool is_entered = (next & MTI_STATE_MASK) != state;
        pushes += ((next & MTI_PUSHES) != 0) - ((next & MTI_POPS) != 0);
        state = next & MTI_POPS ? state : next & MTI_STATE_MASK;
        goes_on = pushes > 0 ||
                  (!(next & MTI_POPS) &&
                   (is_entered ? !is_between_comments(language, opener, state) : count > 1));
    }
    return count;
}

static void find_comments(const mt_tree *tree, mt_tokens ignored, mti_vector *comments) {
    const mti_source *source = &tree->source;
    for (size_t i = 0, count = 1; i < ignored.count; i += count) {
        mti_node *const *tokens = (mti_node *const *)ignored.items + i;
        input_comment *comment =
            is_blank_token(tokens[0]) ? NULL : mti_push(tree->heap, comments, sizeof *comment);
        count = comment ? size_of_comment(tree->language, tokens, ignored.count - i) : 1;
        if (comment) {
            uint32_t start = tokens[0]->mti_start;
            uint32_t end = mti_end_of(tokens[count - 1]);
            *comment = (input_comment){
                ignored.items + i, count, start, is_at_margin(source, start - 1, -1),
                is_at_margin(source, end, 1) || mti_ends_line(source, end - 1)};
        }
    }
}

static void add_merged(comment_merger *merger, mti_piece piece) {
    mti_piece *added = mti_push(merger->tree->heap, &merger->merged, sizeof piece);
    if (added) {
        *added = piece;
    }
}

static void add_next_comment(comment_merger *merger, const mti_piece *before, int gap,
                             uint32_t level) {
    const input_comment *comment = merger->next++;
    for (size_t i = 0; i < comment->count; i++, gap = MTI_TIGHT | MTI_NEVER_BREAKS) {
        const mti_node *token = comment->tokens[i];
        add_merged(merger,
                   (mti_piece){mt_text(token), token, (uint32_t)mt_length(token), token->mti_start,
                               token->mti_kind, gap, level, .depth = before->depth});
    }
}

/* A token that ends a line takes the comments of that line. */
static void add_before_line_end(comment_merger *merger, mti_piece *piece) {
    bool is_empty_line = piece->gap & MTI_NEW_LINE;
    for (bool has_ended = false; !has_ended && merger->next < merger->scanned &&
                                 (!merger->next->starts_line || (piece->gap & MTI_NEW_LINE));) {
        has_ended = merger->next->ends_line;
        add_next_comment(merger, piece,
                         is_empty_line ? piece->gap & ~MTI_TIGHT : MTI_TRAILS | MTI_NEVER_BREAKS,
                         piece->level);
        piece->gap = MTI_TIGHT | MTI_NEVER_BREAKS;
        is_empty_line = false;
    }
}

/* Comments in the middle of a line lead up to the piece, and take over its gap. */
static void add_within_line(comment_merger *merger, mti_piece *piece, bool is_after_bracket) {
    int gap = is_after_bracket ? piece->gap : piece->gap & ~MTI_TIGHT;
    for (; merger->next < merger->scanned; gap = MTI_NEVER_BREAKS) {
        add_next_comment(merger, piece, gap, piece->level);
        piece->gap = (piece->length == 1 && strchr(")],;", piece->text[0]) ? MTI_TIGHT : 0) |
                     MTI_NEVER_BREAKS | (piece->gap & MTI_LINE_GOES_ON);
    }
}

static size_t indentation_at(const mti_source *source, uint32_t place) {
    uint32_t start = place;
    while (place != MTI_NO_OFFSET && start > 0 && !mti_ends_line(source, start - 1)) {
        start--;
    }
    return place != MTI_NO_OFFSET ? strspn((const char *)source->text + start, " \t") : 0;
}

/* Those before the first line end trail what has gone before. Each later line starts afresh. */
static void add_as_lines(comment_merger *merger, mti_piece *piece, const mti_piece *before,
                         bool can_trail) {
    const mti_source *source = &merger->tree->source;
    const input_comment *last = merger->last_to_end_line;
    last = last && last >= merger->next && piece->kind != MTI_EOF ? last : merger->scanned - 1;
    piece->gap = (piece->gap & ~MTI_TIGHT) | MTI_FORCED_BREAK;
    uint32_t level = piece->level + ((piece->gap & MTI_AFTER_BLOCK) != 0);
    /* Where only indentation ends a block, only that tells whether a comment is still in it. */
    bool ends_block = piece->shifts > 0 && before && before->level > level;
    size_t margin = ends_block ? indentation_at(source, piece->place) : 0;
    for (bool is_at_start = !can_trail; merger->next <= last;) {
        is_at_start |= merger->next->starts_line;
        can_trail &= !is_at_start;
        int gap = is_at_start ? piece->gap & ~MTI_OUTDENT
                              : MTI_NEVER_BREAKS | (can_trail ? MTI_TRAILS : 0);
        is_at_start = merger->next->ends_line;
        bool is_in_block = ends_block && merger->next->starts_line &&
                           indentation_at(source, merger->next->start) > margin;
        add_next_comment(merger, piece, gap, is_in_block ? before->level : level);
    }
}

/* Each choice depends only on what printing leaves as it is, so a second printing makes it too. */
static void add_before(comment_merger *merger, mti_piece *piece, const mti_piece *last) {
    const mt_language *language = merger->tree->language;
    bool has_line_end = merger->last_to_end_line && merger->last_to_end_line >= merger->next;
    bool can_trail = last && !mti_piece_ends_line(language, last);
    bool is_separator = piece->length == 1 && strchr(",;", piece->text[0]) &&
                        (piece->gap & (MTI_TIGHT | MTI_NEW_LINE)) == MTI_TIGHT;
    if (mti_piece_ends_line(language, piece)) {
        add_before_line_end(merger, piece);
        return;
    }
    if (has_line_end && piece->kind != MTI_EOF &&
        (is_separator || (piece->gap & MTI_LINE_GOES_ON))) {
        return; /* They wait for a place where a line can end. */
    }
    if (has_line_end || piece->kind == MTI_EOF ||
        ((piece->gap & MTI_NEW_LINE) && can_trail && !merger->next->starts_line)) {
        add_as_lines(merger, piece, last, can_trail);
    }
    add_within_line(merger, piece,
                    last && (language->tokens[last->kind].flags & MTI_OPENS_BRACKET) &&
                        !has_line_end);
}

static bool has_comments_before(comment_merger *merger, uint32_t place) {
    for (; merger->scanned < merger->end && merger->scanned->start < place; merger->scanned++) {
        const input_comment *comment = merger->scanned;
        merger->last_to_end_line = comment->ends_line ? comment
                                   : comment->starts_line && comment > merger->next
                                       ? comment - 1
                                       : merger->last_to_end_line;
    }
    return merger->next < merger->scanned;
}

bool mti_add_comments(const mt_tree *tree, mt_tokens ignored, mti_vector *pieces) {
    mti_piece *tokens = pieces->items;
    mti_vector comments = {0};
    find_comments(tree, ignored, &comments);
    keep_rising_places(tree->heap, tokens, pieces->count);
    if (comments.count == 0) {
        return !mti_is_out_of_memory(tree);
    }
    const input_comment *first = comments.items;
    comment_merger merger = {tree, first, first + comments.count, .scanned = first};
    for (size_t i = 0, placed = 0; i < pieces->count && !mti_is_out_of_memory(tree); i++) {
        while (placed + 1 < pieces->count &&
               (placed < i || tokens[placed].place == MTI_NO_OFFSET)) {
            placed++;
        }
        if ((placed == i || mti_piece_ends_line(tree->language, &tokens[i])) &&
            has_comments_before(&merger, tokens[placed].place)) {
            add_before(&merger, &tokens[i], i > 0 ? &tokens[i - 1] : NULL);
        }
        add_merged(&merger, tokens[i]);
    }
    mti_vector_free(tree->heap, &comments, sizeof *first);
    mti_vector_free(tree->heap, pieces, sizeof *tokens);
    *pieces = merger.merged;
    return !mti_is_out_of_memory(tree);
}
