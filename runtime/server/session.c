#include "server/session.h"

#include <string.h>

#include "server/requests.h"

/* In milliseconds: how long edits must pause to be examined, and how often a service looks out. */
enum { END_OF_BURST = 20, WATCHING_PERIOD = 250 };

enum { MOST_READ_AHEAD = 64 };

typedef struct {
    mti_workspace workspace;
    enum { UNINITIALIZED, RUNNING, SHUT_DOWN } phase;
    bool has_exited;
    mti_incoming queue[MOST_READ_AHEAD]; /* What was read in search of a cancellation. */
    size_t queued;
} lsp_session;

static bool is_text(const json_t *value, const char *text) {
    return json_is_string(value) && json_string_length(value) == strlen(text) &&
           strcmp(json_string_value(value), text) == 0;
}

static bool is_cancelled(lsp_session *session, const json_t *id) {
    while (session->queued < MOST_READ_AHEAD &&
           mti_receive(session->workspace.client, 0, &session->queue[session->queued])) {
        session->queued++;
    }
    for (size_t i = 0; i < session->queued; i++) {
        const json_t *later = session->queue[i].value;
        if (is_text(json_object_get(later, "method"), "$/cancelRequest") &&
            json_equal(mti_json_at(later, "params.id"), id)) {
            return true;
        }
    }
    return false;
}

static bool next_message(lsp_session *session, int patience, mti_incoming *message) {
    if (session->queued == 0) {
        return mti_receive(session->workspace.client, patience, message);
    }
    *message = session->queue[0];
    memmove(session->queue, session->queue + 1, --session->queued * sizeof *message);
    return true;
}

static void catch_up_with_edits(lsp_session *session) {
    if (session->phase == RUNNING) {
        mti_look_outside(&session->workspace);
        for (mti_open_file *file; (file = mti_stale_file(&session->workspace)) != NULL;) {
            mti_freshen(&session->workspace, file);
        }
    }
}

static json_t *reply_to(lsp_session *session, const json_t *method, const json_t *id,
                        const json_t *params) {
    if (session->phase == UNINITIALIZED && is_text(method, "initialize")) {
        session->phase = RUNNING;
        session->workspace.client->capabilities =
            json_incref(json_object_get(params, "capabilities"));
        return json_pack("{so}", "result", mti_describe_server(session->workspace.service));
    }
    if (session->phase == UNINITIALIZED) {
        return mti_error_reply(MTI_SERVER_NOT_INITIALIZED, "'initialize' must come first");
    }
    if (session->phase == SHUT_DOWN) {
        return mti_error_reply(MTI_INVALID_REQUEST, "the server has been shut down");
    }
    if (is_text(method, "initialize")) {
        return mti_error_reply(MTI_INVALID_REQUEST, "the server is initialized already");
    }
    if (is_text(method, "shutdown")) {
        catch_up_with_edits(session);
        session->phase = SHUT_DOWN;
        return json_pack("{sn}", "result");
    }
    return is_cancelled(session, id)
               ? mti_error_reply(MTI_REQUEST_CANCELLED, "the request was cancelled")
               : mti_answer(&session->workspace, json_string_value(method), params);
}

static void take_notice(lsp_session *session, const json_t *method, const json_t *params) {
    if (is_text(method, "exit")) {
        session->has_exited = true;
    } else if (session->phase != RUNNING) {
        return;
    } else if (is_text(method, "textDocument/didOpen")) {
        mti_open(&session->workspace, params);
    } else if (is_text(method, "textDocument/didChange")) {
        mti_change(&session->workspace, params);
    } else if (is_text(method, "textDocument/didClose")) {
        mti_close(&session->workspace, params);
    }
}

static void send_reply(lsp_session *session, json_t *id, json_t *reply) {
    json_object_set(reply, "id", id ? id : json_null());
    mti_send(session->workspace.client, reply);
}

static void handle_value(lsp_session *session, const json_t *message) {
    const json_t *method = json_object_get(message, "method");
    const json_t *params = json_object_get(message, "params");
    json_t *id = json_object_get(message, "id");
    bool has_id = json_is_integer(id) || json_is_string(id);
    if (!method && (json_object_get(message, "result") || json_object_get(message, "error"))) {
        return; /* The client's reply, on which nothing depends. */
    }
    if (!json_is_string(method) || (id && !has_id) ||
        !is_text(json_object_get(message, "jsonrpc"), "2.0")) {
        send_reply(session, has_id ? id : NULL,
                   mti_error_reply(MTI_INVALID_REQUEST, "this is no message of JSON-RPC 2.0"));
    } else if (has_id) {
        send_reply(session, id, reply_to(session, method, id, params));
    } else {
        take_notice(session, method, params);
    }
}

static void handle_message(lsp_session *session, mti_incoming message) {
    if (message.value) {
        handle_value(session, message.value);
        json_decref(message.value);
    } else if (message.complaint) {
        send_reply(session, NULL, mti_error_reply(message.code, message.complaint));
    }
    if (message.loses_edits && session->phase == RUNNING) {
        mti_give_up_files(&session->workspace);
    }
}

static int patience_of(const lsp_session *session) {
    return session->phase != RUNNING                 ? MTI_FOR_EVER
           : mti_stale_file(&session->workspace)     ? END_OF_BURST
           : session->workspace.service->has_changed ? WATCHING_PERIOD
                                                     : MTI_FOR_EVER;
}

static bool is_broken(const mti_client *client) {
    return client->is_deaf || mti_has_failed(&client->heap);
}

int mti_run_session(mti_client *client, void *service) {
    lsp_session session = {.workspace = {.service = service, .client = client}};
    while (!session.has_exited && !is_broken(client)) {
        mti_incoming message;
        if (next_message(&session, patience_of(&session), &message)) {
            handle_message(&session, message);
        } else {
            catch_up_with_edits(&session);
            session.has_exited = client->has_ended;
        }
    }
    while (session.queued > 0) {
        json_decref(session.queue[--session.queued].value);
    }
    mti_workspace_finish(&session.workspace);
    if (mti_has_failed(&client->heap)) {
        fputs("error: the language server is out of memory\n", stderr);
    }
    return is_broken(client) ? 2 : session.phase == SHUT_DOWN ? 0 : 1;
}
