/* The text that an editor holds. The protocol counts lines, which end with LF, CR or CR LF, and
 * UTF-16 units in them. Marten counts bytes of UTF-8, after any byte order mark. */
#ifndef MARTEN_SERVER_DOCUMENT_H
#define MARTEN_SERVER_DOCUMENT_H

#include "server/values.h"

typedef struct {
    mti_heap *heap;
    json_t *uri;      /* As the client spells it. */
    mti_vector name;  /* That decoded: the path of a file, and else the whole URI. */
    mti_vector bytes; /* With the mark, if it has one. */
    mti_vector milestones;
} mti_document;

typedef struct {
    uint32_t offset, line, character;
} mti_spot;

/* Finish it even if this fails. */
MTI_LINKAGE bool mti_document_start(mti_document *document, mti_heap *heap, json_t *uri,
                                    const char *text, size_t size);
MTI_LINKAGE void mti_document_finish(mti_document *document);

/* Whether the URI is the document's, however either is percent-encoded. */
MTI_LINKAGE bool mti_document_is(const mti_document *document, const json_t *uri);

/* The URI of an absolute path. */
MTI_LINKAGE json_t *mti_uri_of(mti_heap *heap, const char *path);

/* Applies an item of didChange's `contentChanges`. False if that cannot be done. */
MTI_LINKAGE bool mti_document_change(mti_document *document, const json_t *change);

/* What offsets count in. It ends with a NUL, and may hold others. */
MTI_LINKAGE const char *mti_document_text(const mti_document *document);
MTI_LINKAGE uint32_t mti_document_length(const mti_document *document);

/* Starts a copy that has `text` in place of the bytes from `start` to `end`. */
MTI_LINKAGE bool mti_document_copy(mti_document *copy, const mti_document *document, uint32_t start,
                                   uint32_t end, const char *text, size_t size);

/* False if it is no position. One past the end of its line, or of the text, stands at that end. */
MTI_LINKAGE bool mti_offset_at(mti_document *document, const json_t *position, uint32_t *offset);

MTI_LINKAGE mti_spot mti_spot_at(mti_document *document, uint32_t offset);

/* The protocol's Range, Location and TextEdit. */
MTI_LINKAGE json_t *mti_json_range(mti_document *document, uint32_t start, uint32_t end);
MTI_LINKAGE json_t *mti_json_location(mti_document *document, uint32_t start, uint32_t end);
MTI_LINKAGE json_t *mti_json_edit(mti_document *document, uint32_t start, uint32_t end,
                                  const char *text, size_t size);

/* A WorkspaceEdit, which takes the array of edits over. */
MTI_LINKAGE json_t *mti_json_changes(const mti_document *document, json_t *edits);

#endif
