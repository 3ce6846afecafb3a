#include "server/workspace.h"

static void forget_file(mti_workspace *workspace, mti_open_file *file) {
    void **files = workspace->files.items;
    size_t index = 0;
    while (files[index] != file) {
        index++;
    }
    files[index] = files[--workspace->files.count];
    mti_findings_finish(&file->findings);
    mti_document_finish(&file->document);
    json_decref(file->version);
    mti_release(&workspace->client->heap, file, sizeof *file);
}

static void forget_findings(mti_workspace *workspace, mti_open_file *file) {
    mti_findings_finish(&file->findings);
    file->findings = mti_no_findings(workspace->client, &file->document);
}

static void close_file(mti_workspace *workspace, mti_open_file *file) {
    forget_findings(workspace, file);
    mti_publish(&file->findings, NULL);
    forget_file(workspace, file);
}

static void give_up_file(mti_workspace *workspace, mti_open_file *file) {
    json_t *text = json_pack("s++", "Marten could not follow an edit. Close ",
                             json_string_value(file->document.uri), " and open it again.");
    mti_tell_user(workspace->client, text ? json_string_value(text) : "");
    json_decref(text);
    close_file(workspace, file);
}

void mti_give_up_files(mti_workspace *workspace) {
    while (workspace->files.count > 0) {
        give_up_file(workspace, mti_pointer_at(&workspace->files, 0));
    }
}

void mti_workspace_finish(mti_workspace *workspace) {
    while (workspace->files.count > 0) {
        forget_file(workspace, mti_pointer_at(&workspace->files, 0));
    }
    mti_vector_free(&workspace->client->heap, &workspace->files, sizeof(void *));
}

mti_open_file *mti_file_named(const mti_workspace *workspace, const json_t *params) {
    const json_t *uri = mti_json_at(params, "textDocument.uri");
    for (size_t i = 0; json_is_string(uri) && i < workspace->files.count; i++) {
        mti_open_file *file = mti_pointer_at(&workspace->files, i);
        if (mti_document_is(&file->document, uri)) {
            return file;
        }
    }
    return NULL;
}

static void take_version(mti_open_file *file, const json_t *params) {
    json_t *version = mti_json_at(params, "textDocument.version");
    json_decref(file->version);
    file->version = json_is_integer(version) ? json_incref(version) : NULL;
    file->is_stale = true;
}

void mti_open(mti_workspace *workspace, const json_t *params) {
    mti_heap *heap = &workspace->client->heap;
    json_t *uri = mti_json_at(params, "textDocument.uri");
    const json_t *text = mti_json_at(params, "textDocument.text");
    if (!json_is_string(uri) || !json_is_string(text)) {
        mti_tell_user(workspace->client, "Marten was asked to open a file with no URI or no text.");
        return;
    }
    mti_open_file *file = mti_file_named(workspace, params);
    if (file) {
        forget_file(workspace, file);
    }
    file = mti_reserve(heap, &workspace->files, 1, sizeof file)
               ? mti_allocate_zeros(heap, 1, sizeof *file)
               : NULL;
    if (file) {
        mti_push_pointer(heap, &workspace->files, file);
        file->findings = mti_no_findings(workspace->client, &file->document);
        take_version(file, params);
        if (!mti_document_start(&file->document, heap, uri, json_string_value(text),
                                json_string_length(text))) {
            forget_file(workspace, file);
        }
    }
}

void mti_change(mti_workspace *workspace, const json_t *params) {
    mti_open_file *file = mti_file_named(workspace, params);
    const json_t *changes = json_object_get(params, "contentChanges");
    bool is_followed = json_is_array(changes);
    for (size_t i = 0; file && is_followed && i < json_array_size(changes); i++) {
        is_followed = mti_document_change(&file->document, json_array_get(changes, i));
    }
    if (file && is_followed) {
        take_version(file, params);
    } else if (file) {
        give_up_file(workspace, file);
    }
}

void mti_close(mti_workspace *workspace, const json_t *params) {
    mti_open_file *file = mti_file_named(workspace, params);
    if (file) {
        close_file(workspace, file);
    }
}

void mti_look_outside(mti_workspace *workspace) {
    mti_service *service = workspace->service;
    if (!service->has_changed || !service->has_changed(service, workspace->client)) {
        return;
    }
    for (size_t i = 0; i < workspace->files.count; i++) {
        ((mti_open_file *)mti_pointer_at(&workspace->files, i))->is_stale = true;
    }
    if (workspace->files.count > 0 &&
        mti_client_can(workspace->client, "workspace.semanticTokens.refreshSupport")) {
        mti_send(workspace->client, json_pack("{sI ss}", "id", ++workspace->request_count, "method",
                                              "workspace/semanticTokens/refresh"));
    }
}

mti_open_file *mti_stale_file(const mti_workspace *workspace) {
    for (size_t i = 0; i < workspace->files.count; i++) {
        mti_open_file *file = mti_pointer_at(&workspace->files, i);
        if (file->is_stale) {
            return file;
        }
    }
    return NULL;
}

void mti_freshen(mti_workspace *workspace, mti_open_file *file) {
    if (file->is_stale) {
        file->is_stale = false;
        forget_findings(workspace, file);
        workspace->service->examine(workspace->service, &file->findings);
        mti_publish(&file->findings, file->version);
        mti_order_occurrences(&file->findings);
    }
}
