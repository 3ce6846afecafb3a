/* What one look at a document has found: its diagnostics, their fixes, and its names. */
#ifndef MARTEN_SERVER_FINDINGS_H
#define MARTEN_SERVER_FINDINGS_H

#include "server/client.h"
#include "server/document.h"
#include "text/encoding.h"

/* A place where a name stands. */
typedef struct {
    uint32_t start, end;
    uint32_t definition_start, definition_end; /* MTI_NO_OFFSET if that is not in the text. */
    uintptr_t meaning; /* The same for all that are found, and renamed, together. */
} mti_occurrence;

typedef struct {
    mti_client *client;
    mti_document *document;
    json_t *diagnostics;
    json_t *fixes;          /* Of CodeActions. */
    mti_vector occurrences; /* The order of the text, once mti_order_occurrences has run. */
    size_t error_count;
    bool has_gaps; /* Syntax errors may hide some occurrences. */
    bool is_full;  /* The latest diagnostic was one too many, and was dropped. */
} mti_findings;

MTI_LINKAGE mti_findings mti_no_findings(mti_client *client, mti_document *document);
MTI_LINKAGE void mti_findings_finish(mti_findings *findings);

/* `start` is MTI_NO_OFFSET for one with no place, and `code` may be NULL. */
MTI_LINKAGE void mti_find_fault(mti_findings *findings, bool is_error, uint32_t start, uint32_t end,
                                const char *message, const char *code);

/* These two add to the latest fault. The fix takes its array of edits over. */
MTI_LINKAGE void mti_find_note(mti_findings *findings, uint32_t start, uint32_t end,
                               const char *text);
MTI_LINKAGE void mti_find_fix(mti_findings *findings, const char *title, json_t *edits);

MTI_LINKAGE void mti_find_name(mti_findings *findings, mti_occurrence occurrence);

/* Sorts them, and keeps one at each place. */
MTI_LINKAGE void mti_order_occurrences(mti_findings *findings);

/* `version` may be NULL. */
MTI_LINKAGE void mti_publish(const mti_findings *findings, json_t *version);

#endif
