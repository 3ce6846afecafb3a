#include "lex/layout.h"

#include "tree/tokens.h"

enum { TAB_STOP = 8, USUAL_STEP = 4 };

static mti_indentation indentation_of(const mti_layout *layout, const mti_source *source,
                                      uint32_t token_start) {
    uint32_t at = token_start;
    while (at >= layout->last_line_end + USUAL_STEP &&
           memcmp(source->text + at - USUAL_STEP, "    ", USUAL_STEP) == 0) {
        at -= USUAL_STEP;
    }
    if (at > 0 && mti_ends_line(source, at - 1)) { /* As most are. */
        return (mti_indentation){layout->indentation, token_start - at, token_start - at};
    }
    while (at > layout->last_line_end && !mti_ends_line(source, at - 1)) {
        at--;
    }
    mti_indentation found = {layout->indentation, 0, 0};
    for (; at < token_start; at++) {
        uint8_t byte = source->text[at];
        if (byte == '\f') {
            found.columns = found.characters = 0;
        } else if (byte == ' ' || byte == '\t') {
            found.columns += byte == ' ' ? 1 : TAB_STOP - found.columns % TAB_STOP;
            found.characters++;
        } else {
            break;
        }
    }
    return found;
}

static const mti_indentation *level_or_margin(const mti_indentation *level) {
    static const mti_indentation margin = {NULL, 0, 0};
    return level ? level : &margin;
}

/* A line between two levels joins the inner one, so that the lines below it still fit. */
static const char *go_out_to(mti_layout *layout, mti_indentation found) {
    const mti_indentation *level = layout->indentation;
    while (level && found.columns <= level_or_margin(level->outer)->columns) {
        level = layout->indentation = level->outer;
        layout->dedents_due++;
    }
    return found.columns == level_or_margin(level)->columns
               ? NULL
               : "this line is indented less than the one before, but to no outer level";
}

static void start_line(mti_layout *layout, mti_careful_scanner *careful, const mti_node *first) {
    mti_indentation found = indentation_of(layout, &careful->tree->source, first->mti_start);
    const mti_indentation *level = level_or_margin(layout->indentation);
    bool agrees = found.characters > level->characters;
    const char *complaint = NULL;
    if (found.columns > level->columns) {
        mti_indentation *deeper = mti_data(&careful->tree->arena, sizeof found);
        layout->is_indent_due = deeper != NULL;
        layout->indentation = deeper ? memcpy(deeper, &found, sizeof found) : found.outer;
    } else {
        complaint = go_out_to(layout, found);
        agrees = complaint || found.characters == level_or_margin(layout->indentation)->characters;
    }
    bool is_repeated = complaint && found.columns == layout->odd_columns;
    layout->odd_columns = complaint                             ? found.columns
                          : found.columns > layout->odd_columns ? layout->odd_columns
                                                                : 0;
    if ((complaint && !is_repeated) || !agrees) {
        mti_blame_token(careful, first->mti_start, mti_end_of(first),
                        complaint ? complaint
                                  : "the tabs and spaces before this disagree with those "
                                    "above; indent with only one of the two");
    }
}

static void note_token(mti_layout *layout, mti_careful_scanner *careful, const mti_node *token) {
    const mt_language *language = careful->tree->language;
    if (token->mti_kind == MTI_EOF) {
        layout->is_newline_due = layout->is_in_line;
        go_out_to(layout, *level_or_margin(NULL));
    } else if (!layout->is_in_line && language->indent != 0) {
        start_line(layout, careful, token);
    }
    layout->is_in_line = token->mti_kind != MTI_EOF;
    mti_count_brackets(layout, language->tokens[token->mti_kind].flags);
}

/* What ends a line or a block stands at the end of that, and so adds nothing to its span. */
static mti_node *next_due(mti_layout *layout, mt_tree *tree) {
    mti_node *token = layout->held;
    if (layout->is_newline_due) {
        layout->is_newline_due = false;
        return mti_token_at(tree, tree->language->newline, layout->end, layout->end);
    }
    if (layout->dedents_due > 0) {
        layout->dedents_due--;
        return mti_token_at(tree, tree->language->dedent, layout->end, layout->end);
    }
    if (layout->is_indent_due) {
        layout->is_indent_due = false;
        return mti_token_at(tree, tree->language->indent, token->mti_start, token->mti_start);
    }
    layout->held = NULL;
    layout->end = mti_end_of(token);
    return token;
}

static void note_line_end(const mti_layout *layout, mti_careful_scanner *careful,
                          const mti_node *token) {
    mti_line_end *end =
        careful->feeds_parser && layout->is_in_line && layout->last_line_end < layout->end
            ? mti_push(careful->tree->heap, &careful->line_ends, sizeof *end)
            : NULL;
    if (end) {
        *end = (mti_line_end){layout->end, token->mti_start, careful->scanner.state,
                              careful->scanner.left, layout->indentation};
    }
}

bool mti_lay_out_again(mti_layout *layout, mti_careful_scanner *careful, uint32_t token_end,
                       size_t open_brackets) {
    const mti_line_end *ends = careful->line_ends.items;
    size_t count = careful->line_ends.count;
    while (count > 0 && ends[count - 1].token_end > token_end) {
        count--;
    }
    if (count == 0 || ends[count - 1].token_end != token_end) {
        return false;
    }
    mti_line_end end = ends[careful->line_ends.count = count - 1];
    *layout = (mti_layout){end.indentation, open_brackets, true, .end = token_end};
    careful->scanner.state = end.state;
    careful->scanner.left = end.left;
    mti_scan_again(careful, end.start);
    return true;
}

mti_node *mti_lay_out(mti_layout *layout, mti_careful_scanner *careful) {
    mt_tree *tree = careful->tree;
    while (!layout->held) {
        mti_node *token = layout->scanned ? layout->scanned : mti_scan_carefully(careful);
        layout->scanned = NULL;
        if (!token || (tree->language->tokens[token->mti_kind].flags & MTI_IS_IGNORED)) {
            return token;
        }
        if (token->mti_kind != tree->language->newline) {
            note_token(layout, careful, token);
            layout->held = token;
            break;
        }
        note_line_end(layout, careful, token);
        layout->last_line_end = token->mti_start;
        if (layout->is_in_line && layout->open_brackets == 0) {
            layout->is_in_line = false;
            layout->held = token;
        } else if (tree->options.keep_ignored) {
            mti_keep_ignored(tree, token);
        }
    }
    return next_due(layout, tree);
}
