#include "server/requests.h"

#include <string.h>

static bool wants_quick_fixes(const json_t *params) {
    const json_t *kinds = mti_json_at(params, "context.only");
    for (size_t i = 0; i < json_array_size(kinds); i++) {
        const char *kind = json_string_value(json_array_get(kinds, i));
        if (kind && (!*kind || strcmp(kind, "quickfix") == 0)) {
            return true;
        }
    }
    return json_array_size(kinds) == 0;
}

static json_int_t line_at(const json_t *object, const char *path) {
    return json_integer_value(mti_json_at(object, path));
}

/* Whole lines count, since a cursor seldom stands on the very place of a missing sign. */
static json_t *answer_code_action(mti_request *request) {
    json_t *actions = json_array();
    const json_t *fixes = wants_quick_fixes(request->params) ? request->findings->fixes : NULL;
    for (size_t i = 0; i < json_array_size(fixes); i++) {
        json_t *fix = json_array_get(fixes, i);
        const json_t *fault = json_array_get(json_object_get(fix, "diagnostics"), 0);
        if (line_at(fault, "range.start.line") <= line_at(request->params, "range.end.line") &&
            line_at(fault, "range.end.line") >= line_at(request->params, "range.start.line")) {
            mti_json_add(&request->client->heap, actions, json_incref(fix));
        }
    }
    return actions;
}

static const mti_method common_methods[] = {
    {"codeAction", answer_code_action, MTI_NEEDS_FINDINGS, "codeActionProvider", NULL}, {0}};

/* Number 0 has what every service does. */
static const mti_method *method_table(const mti_service *service, int number) {
    return number == 0 ? common_methods : service->tables[number - 1];
}

json_t *mti_describe_server(const mti_service *service) {
    enum { INCREMENTAL = 2 };
    json_t *capabilities = json_pack("{ss s{sb si}}", "positionEncoding", "utf-16",
                                     "textDocumentSync", "openClose", true, "change", INCREMENTAL);
    for (int i = 0; i <= MTI_MOST_TABLES; i++) {
        for (const mti_method *method = method_table(service, i); method && method->name;
             method++) {
            json_object_set_new(capabilities, method->capability,
                                method->options ? json_loads(method->options, 0, NULL)
                                                : json_true());
        }
    }
    return json_pack("{so s{ss ss}}", "capabilities", capabilities, "serverInfo", "name", "marten",
                     "version", MARTEN_VERSION);
}

static const mti_method *method_named(const mti_service *service, const char *name) {
    static const char family[] = "textDocument/";
    for (int i = 0; i <= MTI_MOST_TABLES && strncmp(name, family, strlen(family)) == 0; i++) {
        for (const mti_method *method = method_table(service, i); method && method->name;
             method++) {
            if (strcmp(method->name, name + strlen(family)) == 0) {
                return method;
            }
        }
    }
    return NULL;
}

json_t *mti_error_reply(mti_error_code code, const char *message) {
    return json_pack("{s{si ss}}", "error", "code", code, "message", message);
}

json_t *mti_answer(mti_workspace *workspace, const char *method, const json_t *params) {
    const mti_method *found = method_named(workspace->service, method);
    mti_open_file *file = mti_file_named(workspace, params);
    if (!found) {
        return mti_error_reply(MTI_METHOD_NOT_FOUND, "this server has no such method");
    }
    if (!file) {
        return mti_error_reply(MTI_INVALID_PARAMS, "that is no open document");
    }
    mti_request request = {workspace->service, workspace->client, &file->document,
                           .params = params};
    if ((found->needs & MTI_NEEDS_POSITION) &&
        !mti_offset_at(&file->document, json_object_get(params, "position"), &request.offset)) {
        return mti_error_reply(MTI_INVALID_PARAMS, "there is no valid position");
    }
    mti_look_outside(workspace);
    if (found->needs & MTI_NEEDS_FINDINGS) {
        mti_freshen(workspace, file);
        request.findings = &file->findings;
    }
    json_t *result = found->answer(&request);
    if (request.failure) {
        json_decref(result);
        return json_pack("{so}", "error", request.failure);
    }
    return json_pack("{so?}", "result", result);
}
