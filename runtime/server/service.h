/* What the server knows about one kind of document: grammars, or the programs of a language. */
#ifndef MARTEN_SERVER_SERVICE_H
#define MARTEN_SERVER_SERVICE_H

#include "server/findings.h"

typedef struct mti_service mti_service;

/* A request about an open document. */
typedef struct {
    mti_service *service;
    mti_client *client;
    mti_document *document;
    const json_t *params;
    uint32_t offset;              /* With MTI_NEEDS_POSITION. */
    const mti_findings *findings; /* With MTI_NEEDS_FINDINGS. */
    json_t *failure;
} mti_request;

enum { MTI_NEEDS_POSITION = 1, MTI_NEEDS_FINDINGS = 2 };

typedef struct {
    const char *name;                        /* After "textDocument/". NULL ends a table. */
    json_t *(*answer)(mti_request *request); /* NULL stands for null. */
    int needs;
    const char *capability, *options; /* What announces it, and as which JSON if not `true`. */
} mti_method;

enum { MTI_MOST_TABLES = 2 };

/* It is the first member of what it serves. */
struct mti_service {
    const mti_method *tables[MTI_MOST_TABLES];
    void (*examine)(mti_service *service, mti_findings *findings);

    /* If not NULL, this is called often. True if all documents must be examined again. */
    bool (*has_changed)(mti_service *service, mti_client *client);
};

/* Gives the request an error for its reply. `reason` follows `message`, and may be "". */
static inline json_t *mti_refuse(mti_request *request, mti_error_code code, const char *message,
                                 const char *reason) {
    json_t *valid = mti_json_text(&request->client->heap, reason);
    request->failure =
        json_pack("{si ss+}", "code", code, "message", message, json_string_value(valid));
    json_decref(valid);
    return NULL;
}

#endif
