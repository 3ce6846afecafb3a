#include "text/message.h"

#include <string.h>

#include "text/encoding.h"
#include "text/widths.h"
#include "text/writer.h"

/* A long line is cut to this many code points on each side of the caret. */
enum { EXCERPT_REACH = 100 };

typedef struct {
    const uint8_t *first, *last; /* The part of the line that is shown. */
    bool cut_before, cut_after;
} line_excerpt;

static bool is_line_end(uint8_t byte) {
    return byte == '\n' || byte == '\r';
}

static line_excerpt excerpt_around(const mti_source *source, uint32_t offset) {
    const uint8_t *text = source->text;
    const uint8_t *end = text + source->length;
    const uint8_t *at = text + offset;
    if (at > text && at < end && at[-1] == '\r' && at[0] == '\n') {
        at--;
    }
    line_excerpt excerpt = {at, at, false, false};
    for (int count = 0; excerpt.first > text && !is_line_end(excerpt.first[-1]);) {
        if (count == EXCERPT_REACH) {
            excerpt.cut_before = true;
            break;
        }
        count += !mti_is_continuation(*--excerpt.first);
    }
    for (int count = 0; excerpt.last < end && !is_line_end(*excerpt.last); count++) {
        if (count == EXCERPT_REACH) {
            excerpt.cut_after = true;
            break;
        }
        mti_decode_utf8(&excerpt.last);
    }
    return excerpt;
}

static void write_repeated(mti_writer *writer, const char *string, int times) {
    for (int i = 0; i < times; i++) {
        mti_write(writer, string);
    }
}

/* Writes part of a line from `cell` on, and returns the cell after it. */
static int write_cells(mti_writer *writer, const uint8_t *from, const uint8_t *to, int cell) {
    while (from < to) {
        const uint8_t *start = from;
        uint32_t code_point = mti_decode_utf8(&from);
        int count = code_point == '\t' ? 8 - cell % 8 : mti_width_of(code_point);
        if (code_point == '\t') {
            write_repeated(writer, " ", count);
        } else if (code_point < ' ' || (code_point >= 0x7F && code_point < 0xA0)) {
            mti_write(writer, "\xEF\xBF\xBD"); /* A terminal would obey the character itself. */
        } else {
            mti_write_bytes(writer, start, (size_t)(from - start));
        }
        cell += count;
    }
    return cell;
}

static void write_excerpt(mti_writer *writer, const mti_source *source, mti_message message,
                          int line, const char *paint) {
    line_excerpt excerpt = excerpt_around(source, message.start);
    const uint8_t *start = source->text + message.start;
    const uint8_t *end = source->text + message.end;
    start = start < excerpt.last ? start : excerpt.last;
    end = end < start ? start : end < excerpt.last ? end : excerpt.last;

    char margin[24];
    int margin_width = snprintf(margin, sizeof margin, "%5d", line);
    mti_write(writer, margin);
    mti_write(writer, excerpt.cut_before ? " | ..." : " | ");
    int caret = write_cells(writer, excerpt.first, start, excerpt.cut_before ? 3 : 0);
    int after = write_cells(writer, start, end, caret);
    write_cells(writer, end, excerpt.last, after);
    mti_write(writer, excerpt.cut_after ? "...\n" : "\n");

    write_repeated(writer, " ", margin_width);
    mti_write(writer, " | ");
    write_repeated(writer, " ", caret);
    mti_write(writer, paint);
    mti_write(writer, "^");
    write_repeated(writer, "~", after - caret - 1);
    mti_write(writer, *paint ? "\033[0m\n" : "\n");
}

void mti_print_message(FILE *stream, bool color, const mti_source *source, mti_message message) {
    static const char *const labels[] = {"error: ", "warning: ", "note: "};
    static const char *const paints[] = {"\033[1;31m", "\033[1;35m", "\033[1;36m"};
    const char *paint = color ? paints[message.severity] : "";
    mti_position position = mti_position_at(source, message.start);
    mti_writer writer;
    mti_writer_start(&writer, stream);

    mti_write(&writer, color ? "\033[1m" : "");
    if (position.line > 0 || message.severity != MTI_NOTE) {
        mti_write_escaped(&writer, source->name, strlen(source->name), MTI_FOR_PEOPLE);
        if (position.line > 0) {
            char place[32];
            snprintf(place, sizeof place, ":%d:%d", position.line, position.column);
            mti_write(&writer, place);
        }
        mti_write(&writer, ": ");
    }
    mti_write(&writer, paint);
    mti_write(&writer, labels[message.severity]);
    mti_write(&writer, color ? "\033[0m" : "");

    const char *rest = message.text + strcspn(message.text, "\n");
    mti_write_bytes(&writer, message.text, (size_t)(rest - message.text));
    mti_write(&writer, "\n");
    if (position.line > 0) {
        write_excerpt(&writer, source, message, position.line, paint);
    }
    if (rest[0] != '\0' && rest[1] != '\0') {
        mti_write(&writer, rest + 1);
        mti_write(&writer, rest[strlen(rest) - 1] == '\n' ? "" : "\n");
    }
    mti_writer_flush(&writer);
}

void mti_print_encoding_note(FILE *stream, bool color, const mti_source *source) {
    if (source->first_invalid != MTI_NO_OFFSET) {
        mti_message note = {
            MTI_NOTE, source->first_invalid, source->first_invalid,
            source->encoding == MT_WINDOWS_1252
                ? "this is not valid UTF-8, so the file was read as Windows-1252"
                : "this is only half a character of UTF-16, so it was read as U+FFFD"};
        mti_print_message(stream, color, source, note);
    }
}
