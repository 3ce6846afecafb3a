/* What all of the language server shares: the linkage of its functions, and ways to make JSON. */
#ifndef MARTEN_SERVER_VALUES_H
#define MARTEN_SERVER_VALUES_H

#include <jansson.h>

#include "base/vector.h"

/* A generated server makes this `static`, so that one program can hold several. */
#ifndef MTI_LINKAGE
#define MTI_LINKAGE
#endif

typedef enum {
    MTI_PARSE_ERROR = -32700,
    MTI_INVALID_REQUEST = -32600,
    MTI_METHOD_NOT_FOUND = -32601,
    MTI_INVALID_PARAMS = -32602,
    MTI_SERVER_NOT_INITIALIZED = -32002,
    MTI_REQUEST_FAILED = -32803,
    MTI_REQUEST_CANCELLED = -32800
} mti_error_code;

/* Of a message and of a document, in bytes. */
enum { MTI_LARGEST_TEXT = 64 << 20 };

/* A string with U+FFFD for each byte that is not UTF-8, as a pass's message may have. */
MTI_LINKAGE json_t *mti_json_text(mti_heap *heap, const char *text);

/* Hands `item` over to the array. The heap notes a failure, so that no half answer is sent. */
MTI_LINKAGE void mti_json_add(mti_heap *heap, json_t *array, json_t *item);

/* The member at a path such as "textDocument.uri", or NULL. */
MTI_LINKAGE json_t *mti_json_at(const json_t *object, const char *path);

MTI_LINKAGE bool mti_add_bytes(mti_heap *heap, mti_vector *text, const void *bytes, size_t size);

#endif
