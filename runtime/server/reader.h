/* Cuts the bytes that a client sends into messages. After a bad header it looks for the next good
 * one, which no JSON string can hold, since a header ends with a raw line end. */
#ifndef MARTEN_SERVER_READER_H
#define MARTEN_SERVER_READER_H

#include "server/values.h"

/* Start one as `{.heap = heap}`, and add to `input` whatever arrives. */
typedef struct {
    mti_heap *heap;
    mti_vector input;
    size_t taken;

    enum { MTI_BETWEEN_MESSAGES, MTI_IN_HEADER, MTI_BEFORE_CONTENT, MTI_ADRIFT } state;
    size_t content_length;
    bool has_length, has_other_charset;
} mti_reader;

typedef struct {
    json_t *value; /* NULL if it could not be read; then `code` and `complaint` say why. */
    mti_error_code code;
    const char *complaint;
    bool loses_edits; /* What could not be read may have changed a document. */
} mti_incoming;

/* False if it needs more input. With `loses_edits` there may be neither value nor complaint. */
MTI_LINKAGE bool mti_read_message(mti_reader *reader, mti_incoming *message);

#endif
