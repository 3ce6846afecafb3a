/* Each choice is made once, from left to right, by whether what follows fits (after Oppen, TOPLAS
 * 1980). What does not fit between brackets goes on lines of its own. */
#include "print/lines.h"

#include "print/spacing.h"

enum {
    LINE_WIDTH = 100,
    INDENT_WIDTH = 4,
    MOST_INDENTS = 20, /* So that the output grows no faster than the tree, unless Layout asks. */
    SHORT_ITEM = 12,   /* A list of such, on average, fills its lines. */
    HARD_BREAKS = MTI_NEW_LINE | MTI_FORCED_BREAK,
    SOFT_BREAKS = MTI_MAY_BREAK | MTI_CLAUSE
};

/* What lies ahead of a piece. */
typedef struct {
    size_t column;   /* Where its gap would start if all were one line. */
    uint32_t stop;   /* The next piece that can start a line. */
    uint32_t hard;   /* The next that must. */
    uint32_t reach;  /* The next that can do so as well as this one. */
    uint32_t closer; /* For an opening bracket, as is the rest. */
    uint32_t commas;
    uint32_t loosest; /* Of the gaps directly in it that can break, the least deep. Or 0. */
    int gaps;         /* All the bits of those that are directly in it. */
} piece_outlook;

typedef struct {
    uint32_t opener;
    size_t extra, closer_extra; /* Indents, besides those for blocks. */
    bool is_broken, holds_clauses, spreads_items;
} laid_bracket;

typedef struct {
    const mti_piece *pieces;
    piece_outlook *outlooks;
    mti_spacer spacer;
    laid_bracket *bracket; /* The innermost. The first is the whole text. */
    size_t column, indents;
    uint32_t broken_depth; /* Of the gap at which this line starts, if that was a choice. */
} line_writer;

static size_t columns_after(size_t column, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        column = text[i] == '\n' ? 0 : column + !mti_is_continuation((uint8_t)text[i]);
    }
    return column;
}

static int bracket_of(const line_writer *writer, uint32_t index) {
    return writer->spacer.tree->language->tokens[writer->pieces[index].kind].flags &
           (MTI_OPENS_BRACKET | MTI_CLOSES_BRACKET);
}

/* `stack` has room for all pieces. */
static void match_brackets(line_writer *writer, uint32_t count, uint32_t *stack) {
    const mti_piece *pieces = writer->pieces;
    size_t open = 0;
    for (uint32_t i = 0; i < count; i++) {
        piece_outlook *outlook = &writer->outlooks[i];
        size_t width = 0;
        for (size_t at = 0; at < pieces[i].length && pieces[i].text[at] != '\n'; at++) {
            width += !mti_is_continuation((uint8_t)pieces[i].text[at]);
        }
        outlook[1].column = outlook->column +
                            (pieces[i].gap & MTI_TRAILS ? 0 : width + !(pieces[i].gap & MTI_TIGHT));
        if (open > 0 && pieces[i].level == pieces[stack[open - 1]].level &&
            !(pieces[i].gap & MTI_AFTER_BLOCK)) {
            piece_outlook *outer = &writer->outlooks[stack[open - 1]];
            outer->gaps |= pieces[i].gap;
            outer->commas += (pieces[i].gap & MTI_AFTER_COMMA) != 0;
            if ((pieces[i].gap & SOFT_BREAKS) &&
                (outer->loosest == 0 || pieces[i].depth < pieces[outer->loosest].depth)) {
                outer->loosest = i;
            }
        }
        if (bracket_of(writer, i) == MTI_OPENS_BRACKET) {
            stack[open++] = i;
        } else if (bracket_of(writer, i) == MTI_CLOSES_BRACKET && open > 0) {
            writer->outlooks[stack[--open]].closer = i;
        }
    }
}

static void look_ahead(line_writer *writer, uint32_t count) {
    const mti_piece *pieces = writer->pieces;
    piece_outlook *outlooks = writer->outlooks;
    uint32_t stop = count;
    uint32_t hard = count;
    uint32_t soft = count;
    for (uint32_t i = count; i-- > 0;) {
        outlooks[i].stop = stop;
        outlooks[i].hard = hard;
        int gap = pieces[i].gap;
        if (gap & SOFT_BREAKS) {
            uint32_t reach = soft;
            while (reach < hard && pieces[reach].depth > pieces[i].depth) {
                reach = outlooks[reach].reach;
            }
            outlooks[i].reach = reach < hard ? reach : hard;
            soft = i;
        }
        hard = gap & HARD_BREAKS ? i : hard;
        bool is_first_inside = i > 0 && outlooks[i - 1].closer > i;
        stop = gap & (HARD_BREAKS | SOFT_BREAKS | MTI_LAST_BREAK) || is_first_inside ? i : stop;
    }
}

static bool fits_line(const line_writer *writer, size_t column, uint32_t from, uint32_t to) {
    return column + writer->outlooks[to].column - writer->outlooks[from].column <= LINE_WIDTH;
}

static size_t margin_for(const line_writer *writer, const mti_piece *piece, size_t indents) {
    size_t most = MOST_INDENTS + (writer->spacer.tree->language->indent != 0 ? piece->level : 0);
    return INDENT_WIDTH * (indents < most ? indents : most);
}

/* It has just been written. */
static void enter_bracket(line_writer *writer, uint32_t index) {
    const mti_piece *piece = &writer->pieces[index];
    const piece_outlook *outlook = &writer->outlooks[index];
    uint32_t closer = outlook->closer;
    uint32_t end = writer->outlooks[closer].stop;
    bool is_brace = piece->text[piece->length - 1] == '{';
    bool is_block = (outlook->gaps & MTI_NEW_LINE) && (is_brace || piece[1].gap & MTI_NEW_LINE);
    bool has_lines = outlook->hard <= closer;
    size_t extra = writer->bracket->extra;
    size_t own =
        is_block || writer->indents < piece->level ? extra : writer->indents - piece->level;
    bool is_broken = is_block || (outlook->gaps & MTI_FORCED_BREAK) || (is_brace && has_lines) ||
                     (closer > index + 1 && !fits_line(writer, writer->column, index + 1,
                                                       has_lines ? outlook->hard : end));
    size_t width = writer->outlooks[closer].column - outlook[1].column;
    bool is_long = has_lines || is_brace ||
                   margin_for(writer, piece, piece->level + own + 1) + width > LINE_WIDTH;
    bool holds_clauses = writer->pieces[outlook->loosest].gap & MTI_CLAUSE;
    *++writer->bracket =
        (laid_bracket){index,
                       is_broken ? own + 1 : extra,
                       own,
                       is_broken,
                       holds_clauses,
                       is_broken && !is_block && is_long && !holds_clauses &&
                           (width > SHORT_ITEM * ((size_t)outlook->commas + 1) || has_lines)};
}

/* Whether the line is better broken before a piece where it need not be. */
static bool should_break(const line_writer *writer, uint32_t index, size_t margin) {
    const mti_piece *piece = &writer->pieces[index];
    const piece_outlook *outlook = &writer->outlooks[index];
    if ((piece->gap & MTI_AFTER_COMMA) && writer->bracket->spreads_items &&
        piece->level == writer->pieces[writer->bracket->opener].level) {
        return true;
    }
    if ((piece->gap & (MTI_CLAUSE | MTI_LINE_GOES_ON)) == MTI_CLAUSE &&
        writer->broken_depth >= piece->depth) {
        return true;
    }
    uint32_t end = index + 1;
    if (piece->gap & SOFT_BREAKS) {
        uint32_t closer = writer->outlooks[writer->bracket->opener].closer;
        uint32_t beyond = closer != 0 ? writer->outlooks[closer].stop : UINT32_MAX;
        end = outlook->reach < beyond ? outlook->reach : beyond;
    } else if (piece->gap & MTI_LAST_BREAK) {
        end = outlook->stop;
    } else if (piece->gap & MTI_TIGHT) {
        return false;
    }
    while (end < outlook->stop && writer->pieces[end].gap & MTI_TIGHT) {
        end++;
    }
    return writer->column > margin + INDENT_WIDTH && !fits_line(writer, writer->column, index, end);
}

/* How many line ends the input has just before a place, up to `most`. */
static size_t line_ends_before(const mti_source *source, uint32_t place, size_t most) {
    size_t count = 0;
    for (; place != MTI_NO_OFFSET && place > 0 && source->text[place - 1] <= ' '; place--) {
        count += source->text[place - 1] == '\n';
    }
    return count < 1 ? 1 : count < most ? count : most;
}

static void write_line_piece(line_writer *writer, uint32_t index) {
    const mti_piece *piece = &writer->pieces[index];
    const laid_bracket *bracket = writer->bracket;
    const piece_outlook *opened = &writer->outlooks[bracket->opener];
    bool is_inside = bracket->is_broken && piece->level == writer->pieces[bracket->opener].level;
    bool is_free = !(piece->gap & MTI_NEVER_BREAKS);
    bool breaks = piece->gap & HARD_BREAKS;
    size_t indents = piece->level + bracket->extra;
    bool is_choice = false;
    if (index > 0 && opened->closer == index) {
        breaks |= bracket->is_broken && is_free;
        indents = piece->level + bracket->closer_extra;
        writer->bracket--;
    } else if (is_inside && index == bracket->opener + 1) {
        breaks |= is_free;
    } else if (!(piece->gap & MTI_NEW_LINE) && index > 0) {
        bool is_item = is_inside && !(opened->gaps & MTI_NEW_LINE) && !bracket->holds_clauses &&
                       (piece->gap & MTI_AFTER_COMMA || opened->commas == 0 ||
                        bracket_of(writer, index - 1) == MTI_OPENS_BRACKET ||
                        (piece->gap & MTI_TIGHT && piece->gap & MTI_FORCED_BREAK) ||
                        writer->pieces[bracket->opener + 1].depth == piece->depth);
        bool is_clause =
            (piece->gap & (MTI_CLAUSE | MTI_LINE_GOES_ON)) == MTI_CLAUSE && !bracket->spreads_items;
        indents += !is_item && !is_clause;
        is_choice =
            !breaks && is_free && should_break(writer, index, margin_for(writer, piece, indents));
    }
    indents -= (piece->gap & MTI_OUTDENT) && indents > 0;
    size_t line_ends =
        !breaks ? is_choice
        : piece->kind == MTI_EOF
            ? 1
            : line_ends_before(&writer->spacer.tree->source, piece->place, indents == 0 ? 3 : 2);
    mti_vector *text = &writer->spacer.text;
    size_t start = text->count;
    mti_write_piece(&writer->spacer, piece, line_ends,
                    piece->kind == MTI_EOF ? 0 : margin_for(writer, piece, indents));
    if (text->count > start) {
        writer->column =
            columns_after(writer->column, (char *)text->items + start, text->count - start);
    }
    if (line_ends > 0) {
        writer->indents = indents;
        writer->broken_depth = piece->gap & MTI_NEW_LINE ? 0 : piece->depth;
    } else if ((piece->gap & MTI_AFTER_COMMA) && piece->depth < writer->broken_depth) {
        writer->broken_depth = piece->depth;
    }
    if (writer->outlooks[index].closer != 0) {
        enter_bracket(writer, index);
    }
}

bool mti_write_lines(const mt_tree *tree, const mti_vector *pieces, mti_vector *text) {
    uint32_t count = (uint32_t)pieces->count;
    size_t size = ((size_t)count + 1) * (sizeof(piece_outlook) + sizeof(laid_bracket));
    line_writer writer = {
        pieces->items, mti_allocate_zeros(tree->heap, size, 1), {.tree = tree}, .column = 0};
    if (writer.outlooks) {
        writer.bracket = (laid_bracket *)(void *)(writer.outlooks + count + 1);
        match_brackets(&writer, count, (uint32_t *)(void *)(writer.bracket + 1));
        look_ahead(&writer, count);
        writer.bracket->opener = count - 1;
    }
    for (uint32_t i = 0; writer.outlooks && i < count && !mti_is_out_of_memory(tree); i++) {
        write_line_piece(&writer, i);
    }
    mti_release(tree->heap, writer.outlooks, size);
    mti_vector_free(tree->heap, &writer.spacer.left_states, sizeof(int));
    *text = writer.spacer.text;
    return !mti_is_out_of_memory(tree);
}
