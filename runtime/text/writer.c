#include "text/writer.h"

#include <string.h>

#include "text/encoding.h"

void mti_writer_start(mti_writer *writer, FILE *stream) {
    writer->stream = stream;
    writer->used = 0;
}

bool mti_writer_flush(mti_writer *writer) {
    size_t size = writer->used;
    writer->used = 0;
    return fwrite(writer->buffer, 1, size, writer->stream) == size && !ferror(writer->stream);
}

const char *mti_writer_string(mti_writer *writer) {
    writer->buffer[writer->used] = '\0';
    return writer->buffer;
}

void mti_write_bytes(mti_writer *writer, const void *bytes, size_t size) {
    if (size > MTI_WRITER_SIZE - writer->used) {
        if (!writer->stream) {
            return;
        }
        mti_writer_flush(writer);
        if (size > MTI_WRITER_SIZE) {
            fwrite(bytes, 1, size, writer->stream);
            return;
        }
    }
    memcpy(writer->buffer + writer->used, bytes, size);
    writer->used += size;
}

void mti_write(mti_writer *writer, const char *string) {
    mti_write_bytes(writer, string, strlen(string));
}

void mti_write_number(mti_writer *writer, size_t number) {
    char digits[24];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    mti_write_bytes(writer, digits + first, sizeof digits - first);
}

static void write_control(mti_writer *writer, uint32_t code_point, mti_escaping escaping) {
    char hex[16];
    snprintf(hex, sizeof hex, "u%04x", (unsigned)code_point);
    mti_write(writer, escaping == MTI_FOR_DOT ? "\\\\" : "\\");
    mti_write(writer, code_point == '\n'   ? "n"
                      : code_point == '\r' ? "r"
                      : code_point == '\t' ? "t"
                                           : hex);
}

static void write_character(mti_writer *writer, const uint8_t **cursor, mti_escaping escaping) {
    const uint8_t *start = *cursor;
    uint32_t code_point = mti_decode_utf8(cursor);
    bool ends_a_line = code_point == 0x2028 || code_point == 0x2029;
    if (code_point < ' ' || (code_point >= 0x7F && code_point < 0xA0) || ends_a_line) {
        write_control(writer, code_point, escaping);
    } else if (code_point == '&' && escaping == MTI_FOR_DOT) {
        mti_write(writer, "&amp;");
    } else {
        if ((code_point == '"' || code_point == '\\') && escaping != MTI_FOR_PEOPLE) {
            mti_write(writer, "\\");
        }
        mti_write_bytes(writer, start, (size_t)(*cursor - start));
    }
}

void mti_write_escaped(mti_writer *writer, const char *text, size_t length, mti_escaping escaping) {
    const uint8_t *cursor = (const uint8_t *)text;
    const uint8_t *end = cursor + length;
    while (cursor < end) {
        const uint8_t *valid_end = cursor + mti_valid_utf8_length(cursor, (size_t)(end - cursor));
        while (cursor < valid_end) {
            write_character(writer, &cursor, escaping);
        }
        /* Tokens are always UTF-8, but the name of a file need not be. */
        if (cursor < end) {
            mti_write(writer, "\xEF\xBF\xBD");
            cursor++;
        }
    }
}

void mti_write_json_string(mti_writer *writer, const char *string) {
    mti_write(writer, "\"");
    mti_write_escaped(writer, string, strlen(string), MTI_FOR_JSON);
    mti_write(writer, "\"");
}
