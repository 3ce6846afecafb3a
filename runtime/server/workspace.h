/* The documents that are open, with what was last found in each. */
#ifndef MARTEN_SERVER_WORKSPACE_H
#define MARTEN_SERVER_WORKSPACE_H

#include "server/service.h"

typedef struct {
    mti_document document;
    json_t *version;
    mti_findings findings;
    bool is_stale;
} mti_open_file;

typedef struct {
    mti_service *service;
    mti_client *client;
    mti_vector files;         /* Of pointers. */
    json_int_t request_count; /* Of those that the server has sent. */
} mti_workspace;

MTI_LINKAGE void mti_workspace_finish(mti_workspace *workspace);

/* The one that the `textDocument` of these params names, or NULL. */
MTI_LINKAGE mti_open_file *mti_file_named(const mti_workspace *workspace, const json_t *params);

/* These take the params of didOpen, didChange and didClose. */
MTI_LINKAGE void mti_open(mti_workspace *workspace, const json_t *params);
MTI_LINKAGE void mti_change(mti_workspace *workspace, const json_t *params);
MTI_LINKAGE void mti_close(mti_workspace *workspace, const json_t *params);

/* After an edit was lost: an answer from the old text could damage the new. */
MTI_LINKAGE void mti_give_up_files(mti_workspace *workspace);

/* Asks the service whether anything outside the documents has changed. */
MTI_LINKAGE void mti_look_outside(mti_workspace *workspace);

MTI_LINKAGE mti_open_file *mti_stale_file(const mti_workspace *workspace);

/* Examines a file and publishes its diagnostics, if it is stale. */
MTI_LINKAGE void mti_freshen(mti_workspace *workspace, mti_open_file *file);

#endif
