#include "print/tree_formats.h"

#include "print/source.h"
#include "tree/cursor.h"

/* Deeper lines show only their last levels, so that the output grows no faster than the tree. */
enum { MAX_INDENTATION = 60 };

/* Graphviz refuses a very wide node, and a long string unless it is joined from pieces. */
enum { DOT_LINE_BYTES = 200 };

static void write_quoted_text(mti_writer *writer, const void *token, mti_escaping escaping) {
    const char *quote = escaping == MTI_FOR_DOT ? "\\\"" : "\"";
    mti_write(writer, quote);
    const char *text = mt_text(token);
    size_t left = mt_length(token);
    while (escaping == MTI_FOR_DOT && left > DOT_LINE_BYTES) {
        size_t size = DOT_LINE_BYTES;
        while (size < left && (text[size] & 0xC0) == 0x80) {
            size++;
        }
        mti_write_escaped(writer, text, size, escaping);
        mti_write(writer, "\\n\" +\n    \"");
        text += size;
        left -= size;
    }
    mti_write_escaped(writer, text, left, escaping);
    mti_write(writer, quote);
}

static void write_field_label(mti_writer *writer, const mti_level *level, bool has_child) {
    mti_write(writer, level->field->name);
    mti_write(writer, level->field->flags & MTI_NAME_IS_RESERVED ? "_" : "");
    if (has_child && (level->field->flags & MTI_IS_LIST)) {
        mti_write(writer, "[");
        mti_write_number(writer, level->next - 2);
        mti_write(writer, "]");
    }
}

static bool is_at_last_line(const mti_level *level) {
    return level->field + 1 == level->fields_end &&
           level->next > mti_children(level->node, level->field).count;
}

/* The start of the line for a child of `levels[depth - 1]`. */
static void write_branch(mti_writer *writer, const mti_level *levels, size_t depth,
                         bool has_child) {
    size_t first = depth > MAX_INDENTATION ? (depth - 1) / (MAX_INDENTATION / 2) - 1 : 0;
    first *= MAX_INDENTATION / 2;
    if (first > 0) {
        mti_write(writer, "+");
        mti_write_number(writer, first);
        mti_write(writer, " ");
    }
    for (size_t i = first; i + 1 < depth; i++) {
        mti_write(writer, is_at_last_line(&levels[i]) ? "   " : "\342\224\202  ");
    }
    mti_write(writer, is_at_last_line(&levels[depth - 1]) ? "\342\224\224\342\224\200 "
                                                          : "\342\224\234\342\224\200 ");
    write_field_label(writer, &levels[depth - 1], has_child);
    mti_write(writer, ": ");
}

static void write_outline_event(mti_writer *writer, const mti_cursor *cursor) {
    const mti_level *level = mti_cursor_level(cursor);
    if (cursor->event == MTI_ENTER) {
        if (cursor->levels.count > 1) {
            write_branch(writer, cursor->levels.items, cursor->levels.count - 1, true);
        }
        mti_write(writer, mt_name(level->node));
        if (mt_is_token(level->node)) {
            mti_write(writer, " ");
            write_quoted_text(writer, level->node, MTI_FOR_PEOPLE);
        }
        mti_write(writer, mt_is_inserted(level->node) ? " (inserted)\n" : "\n");
    } else if (cursor->event == MTI_ENTER_FIELD &&
               mti_children(level->node, level->field).count == 0) {
        write_branch(writer, cursor->levels.items, cursor->levels.count, false);
        mti_write(writer, level->field->flags & MTI_IS_LIST ? "[]\n" : "NULL\n");
    }
}

static void write_json_start(mti_writer *writer, const mti_node *node) {
    mti_write(writer, "{\"node\": \"");
    mti_write(writer, mt_name(node));
    if (!mt_is_token(node)) {
        mti_write(writer, "\", \"fields\": {");
        return;
    }
    mti_position position = mti_position_at(&mt_tree_of(node)->source, node->mti_start);
    mti_write(writer, "\", \"text\": ");
    write_quoted_text(writer, node, MTI_FOR_JSON);
    mti_write(writer, ", \"line\": ");
    mti_write_number(writer, (size_t)position.line);
    mti_write(writer, ", \"column\": ");
    mti_write_number(writer, (size_t)position.column);
    mti_write(writer, mt_is_inserted(node) ? ", \"inserted\": true" : "");
}

static void write_json_event(mti_writer *writer, const mti_cursor *cursor) {
    const mti_level *level = mti_cursor_level(cursor);
    if (cursor->event == MTI_ENTER) {
        mti_write(writer, cursor->levels.count > 1 && level[-1].next > 2 ? ", " : "");
        write_json_start(writer, level->node);
    } else if (cursor->event == MTI_LEAVE) {
        mti_write(writer, mt_is_token(level->node) ? "}" : "}}");
    } else if (cursor->event == MTI_ENTER_FIELD) {
        mti_write(writer, level->field->word > 0 ? ", \"" : "\"");
        mti_write(writer, level->field->name);
        mti_write(writer, level->field->flags & MTI_IS_LIST ? "\": [" : "\": ");
    } else {
        mti_write(writer, level->field->flags & MTI_IS_LIST ? "]" : level->next == 2 ? "null" : "");
    }
}

static void write_dot_node(mti_writer *writer, const mti_cursor *cursor, size_t number) {
    mti_level *level = mti_cursor_level(cursor);
    level->own.number = number;
    mti_write(writer, "  n");
    mti_write_number(writer, number);
    mti_write(writer, " [label=\"");
    mti_write(writer, mt_name(level->node));
    if (mt_is_token(level->node)) {
        mti_write(writer, "\\n");
        write_quoted_text(writer, level->node, MTI_FOR_DOT);
        mti_write(writer,
                  mt_is_inserted(level->node) ? "\", style=\"dashed" : "\", style=\"filled");
    }
    mti_write(writer, "\"];\n");
    if (cursor->levels.count > 1) {
        mti_write(writer, "  n");
        mti_write_number(writer, level[-1].own.number);
        mti_write(writer, " -> n");
        mti_write_number(writer, number);
        mti_write(writer, " [label=\" ");
        write_field_label(writer, &level[-1], true);
        mti_write(writer, "\"];\n");
    }
}

bool mti_write_tree(mti_writer *writer, const void *node, mt_format format) {
    if (format == MT_SOURCE) {
        return !node || mti_write_source(writer, node);
    }
    if (format == MT_DOT) {
        mti_write(writer, "digraph tree {\n"
                          "  ordering=out;\n"
                          "  node [shape=box, style=rounded, fillcolor=\"#fdf0d5\", "
                          "fontname=\"Helvetica\"];\n"
                          "  edge [arrowhead=none, fontname=\"Helvetica\", fontsize=10];\n");
    } else if (!node) {
        mti_write(writer, format == MT_JSON ? "null" : "NULL\n");
    }
    mti_cursor cursor = mti_cursor_at(node);
    size_t count = 0;
    while (mti_cursor_step(&cursor) != MTI_DONE) {
        if (format == MT_JSON) {
            write_json_event(writer, &cursor);
        } else if (format != MT_DOT) {
            write_outline_event(writer, &cursor);
        } else if (cursor.event == MTI_ENTER) {
            write_dot_node(writer, &cursor, count++);
        }
    }
    mti_write(writer, format == MT_DOT ? "}\n" : "");
    mti_cursor_free(&cursor);
    return !cursor.has_failed;
}

bool mt_print(const void *node, mt_format format, FILE *stream) {
    mti_writer writer;
    mti_writer_start(&writer, stream);
    bool is_whole = mti_write_tree(&writer, node, format);
    mti_write(&writer, format == MT_JSON ? "\n" : "");
    return mti_writer_flush(&writer) && is_whole;
}

static size_t add_to_string(char *buffer, size_t size, size_t used, const char *text,
                            size_t length) {
    if (used + 1 < size) {
        memcpy(buffer + used, text, length < size - 1 - used ? length : size - 1 - used);
    }
    return used + length;
}

size_t mt_to_string(const void *node, char *buffer, size_t size) {
    mti_cursor cursor = mti_cursor_at(node);
    size_t used = 0;
    while (mti_cursor_step(&cursor) != MTI_DONE) {
        const void *token = mti_cursor_level(&cursor)->node;
        if (cursor.event == MTI_ENTER && mt_length(token) > 0) {
            used = add_to_string(buffer, size, used, " ", used > 0);
            used = add_to_string(buffer, size, used, mt_text(token), mt_length(token));
        }
    }
    mti_cursor_free(&cursor);
    if (size > 0) {
        buffer[used < size ? used : size - 1] = '\0';
    }
    return used;
}
