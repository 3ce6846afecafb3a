/* Finds the method for a request about a document, and gives it what it needs. */
#ifndef MARTEN_SERVER_REQUESTS_H
#define MARTEN_SERVER_REQUESTS_H

#include "server/workspace.h"

/* The result of `initialize`. */
MTI_LINKAGE json_t *mti_describe_server(const mti_service *service);

/* A reply with its `result` or its `error`, but with no id yet. */
MTI_LINKAGE json_t *mti_answer(mti_workspace *workspace, const char *method, const json_t *params);

MTI_LINKAGE json_t *mti_error_reply(mti_error_code code, const char *message);

#endif
