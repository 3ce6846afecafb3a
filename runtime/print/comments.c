#include "print/comments.h"

typedef struct {
    const mt_tree *tree;
    mt_tokens ignored;
    size_t next;
    mti_vector merged;
    bool has_ended_line; /* The last piece is a comment after which nothing may follow. */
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

/* A backslash that joins two lines is layout too. */
static bool is_blank_token(const mti_node *token) {
    const char *text = mt_text(token);
    size_t skipped = text[0] == '\\' && (text[1] == '\n' || text[1] == '\r');
    return skipped + strspn(text + skipped, " \t\n\v\f\r") == mt_length(token);
}

/* Whether only blanks lie between an offset and the end of its line, in a direction. */
static bool is_at_margin(const mti_source *source, uint32_t at, int direction) {
    while (at < source->length && (source->text[at] == ' ' || source->text[at] == '\t')) {
        at += (uint32_t)direction;
    }
    return at >= source->length || mti_ends_line(source, at);
}

/* A comment can be several tokens, in a lexer state of its own. Returns the index after them. */
static size_t end_of_comment(const comment_merger *merger) {
    size_t index = merger->next;
    const mti_node *token = NULL;
    int state = 0;
    int pushes = 0;
    do {
        token = merger->ignored.items[index++];
        int next = mti_next_state(merger->tree->language, token->mti_kind, state);
        pushes += ((next & MTI_PUSHES) != 0) - ((next & MTI_POPS) != 0);
        state = (next & MTI_POPS) && pushes <= 0 ? 0 : next & MTI_STATE_MASK;
    } while (state != 0 && index < merger->ignored.count &&
             ((const mti_node *)merger->ignored.items[index])->mti_start == mti_end_of(token));
    return index;
}

static void add_merged(comment_merger *merger, mti_piece piece) {
    mti_piece *added = mti_push(merger->tree->heap, &merger->merged, sizeof piece);
    if (added) {
        *added = piece;
        added->gap |= merger->has_ended_line ? MTI_FORCED_BREAK : 0;
    }
    merger->has_ended_line = false;
}

/* Adds the next comment before `piece`, unless it has to wait. */
static bool add_comment(comment_merger *merger, mti_piece *piece, const mti_piece *last) {
    const mt_language *language = merger->tree->language;
    const mti_source *source = &merger->tree->source;
    const mti_node *first = merger->ignored.items[merger->next];
    size_t beyond = end_of_comment(merger);
    uint32_t end = mti_end_of(merger->ignored.items[beyond - 1]);
    bool starts_line = is_at_margin(source, first->mti_start - 1, -1);
    bool ends_line = is_at_margin(source, end, 1) || mti_ends_line(source, end - 1);
    bool is_line_end = piece->kind != MTI_EOF && language->phrases[piece->kind] & MTI_ENDS_LINE;
    bool is_inside = piece->gap & MTI_LINE_GOES_ON;
    if (is_line_end
            ? merger->has_ended_line || (starts_line && last && !(piece->gap & MTI_NEW_LINE))
            : ends_line && is_inside && piece->kind != MTI_EOF) {
        return false;
    }
    mti_piece comment = *piece;
    comment.shifts = 0;
    comment.level = last && (piece->gap & MTI_AFTER_BLOCK) ? last->level : piece->level;
    bool is_opened = last && language->tokens[last->kind].flags & MTI_OPENS_BRACKET;
    if (!starts_line && last && !merger->has_ended_line &&
        (ends_line || (piece->gap & MTI_NEW_LINE))) {
        comment.gap = MTI_TRAILS | MTI_NEVER_BREAKS;
    } else if (ends_line) {
        comment.gap = (piece->gap & ~(MTI_TIGHT | MTI_OUTDENT)) | MTI_FORCED_BREAK;
    } else {
        comment.gap &= is_opened && piece->gap & MTI_TIGHT ? 0xFFFF : ~MTI_TIGHT;
        comment.level = piece->level;
        piece->gap = (strchr(")],;", piece->text[0]) ? MTI_TIGHT : 0) | MTI_NEVER_BREAKS |
                     (piece->gap & MTI_LINE_GOES_ON);
    }
    for (; merger->next < beyond; comment.gap = MTI_TIGHT | MTI_NEVER_BREAKS) {
        comment.node = merger->ignored.items[merger->next++];
        comment.text = mt_text(comment.node);
        comment.length = (uint32_t)mt_length(comment.node);
        comment.kind = comment.node->mti_kind;
        comment.place = comment.node->mti_start;
        add_merged(merger, comment);
    }
    merger->has_ended_line = ends_line;
    return true;
}

bool mti_add_comments(const mt_tree *tree, mt_tokens ignored, mti_vector *pieces) {
    mti_piece *tokens = pieces->items;
    comment_merger merger = {tree, ignored, .next = 0};
    keep_rising_places(tree->heap, tokens, pieces->count);
    for (size_t i = 0, placed = 0; i < pieces->count && !mti_is_out_of_memory(tree); i++) {
        mti_piece *piece = &tokens[i];
        bool is_line_end =
            piece->kind != MTI_EOF && tree->language->phrases[piece->kind] & MTI_ENDS_LINE;
        while (placed + 1 < pieces->count &&
               (placed < i || tokens[placed].place == MTI_NO_OFFSET)) {
            placed++;
        }
        while ((placed == i || is_line_end) && merger.next < ignored.count) {
            const mti_node *token = ignored.items[merger.next];
            if (is_blank_token(token)) {
                merger.next++;
            } else if (token->mti_start >= tokens[placed].place ||
                       !add_comment(&merger, piece, i > 0 ? piece - 1 : NULL)) {
                break;
            }
        }
        merger.has_ended_line &= !is_line_end;
        add_merged(&merger, *piece);
    }
    mti_vector_free(tree->heap, pieces, sizeof *tokens);
    *pieces = merger.merged;
    return !mti_is_out_of_memory(tree);
}
