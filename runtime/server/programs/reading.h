/* Parses a document. No tree is kept: a pass may have changed it, and parsing again is quick. */
#ifndef MARTEN_SERVER_PROGRAMS_READING_H
#define MARTEN_SERVER_PROGRAMS_READING_H

#include "server/service.h"
#include "tree/tree.h"

/* The service for the programs of one language. */
typedef struct {
    mti_service service;
    const mt_language *language; /* NULL while its grammar has errors. */

    /* The user's own, or NULL. */
    void (*check)(mt_tree *tree, void *context);
    void (*prepare)(mt_options *options, void *context);
    void *context;
} mti_programs;

typedef struct {
    int kind;
    uint32_t start, end;
} mti_seen_token;

/* Set `programs` and any of the first three options, and leave the rest zero. */
typedef struct {
    const mti_programs *programs;
    bool keeps_ignored, lists_tokens;

    /* If not NULL, the parser gets this token in place of the one at its start, and then no more.
     */
    const mti_seen_token *probe;
    enum { MTI_PROBE_IS_AHEAD, MTI_PROBE_IS_GIVEN, MTI_PROBE_IS_HIDDEN } probing;

    mt_tree *tree;     /* NULL if there is no language, or no memory. */
    mti_vector tokens; /* In order, ignored ones too, but none that is empty or only blanks. */

    mti_document *document;
    mt_options own_options;
    mt_lexer *lexer; /* For a grammar with no productions. */
} mti_reading;

MTI_LINKAGE void mti_read_program(mti_reading *reading, mti_document *document);
MTI_LINKAGE void mti_reading_finish(mti_reading *reading);

/* How many of the tokens start before this offset. */
MTI_LINKAGE size_t mti_tokens_before(const mti_reading *reading, uint32_t offset);

static inline mti_seen_token *mti_seen_at(const mti_reading *reading, size_t index) {
    return (mti_seen_token *)reading->tokens.items + index;
}

static inline const mti_programs *mti_programs_of(const mti_request *request) {
    return (const mti_programs *)request->service;
}

#endif
