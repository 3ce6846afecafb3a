/* Buffered output in many small pieces, and the escapes that keep a user's text from being read
 * as anything but text. */
#ifndef MARTEN_TEXT_WRITER_H
#define MARTEN_TEXT_WRITER_H

#include "base/api.h"

enum { MTI_WRITER_SIZE = 2048 };

/* Without a stream it builds a short string, and drops what does not fit. */
typedef struct {
    FILE *stream;
    size_t used;
    char buffer[MTI_WRITER_SIZE + 1];
} mti_writer;

typedef enum {
    MTI_FOR_PEOPLE, /* \n, \t and \u001b, so that a terminal shows them. */
    MTI_FOR_JSON,   /* As the inside of a JSON string. */
    MTI_FOR_DOT     /* As the inside of a Graphviz label, which then shows MTI_FOR_PEOPLE. */
} mti_escaping;

void mti_writer_start(mti_writer *writer, FILE *stream);
void mti_write(mti_writer *writer, const char *string);
void mti_write_bytes(mti_writer *writer, const void *bytes, size_t size);
void mti_write_number(mti_writer *writer, size_t number);
void mti_write_escaped(mti_writer *writer, const char *text, size_t length, mti_escaping escaping);

/* A NUL-terminated string as JSON, with its quotes. */
void mti_write_json_string(mti_writer *writer, const char *string);

/* False if the stream has had an error. */
bool mti_writer_flush(mti_writer *writer);

/* What a writer without a stream has built. */
const char *mti_writer_string(mti_writer *writer);

#endif
