#include "server/names.h"

static const mti_occurrence *occurrence_at(const mti_findings *findings, size_t index) {
    return (const mti_occurrence *)findings->occurrences.items + index;
}

/* A cursor just after a name is on it, unless another starts there. */
static const mti_occurrence *under_cursor(const mti_request *request) {
    const mti_occurrence *found = NULL;
    for (size_t i = 0; i < request->findings->occurrences.count; i++) {
        const mti_occurrence *name = occurrence_at(request->findings, i);
        found = name->start <= request->offset && request->offset <= name->end ? name : found;
    }
    return found;
}

static json_t *answer_definition(mti_request *request) {
    const mti_occurrence *name = under_cursor(request);
    return name && name->definition_start != MTI_NO_OFFSET
               ? mti_json_location(request->document, name->definition_start, name->definition_end)
               : NULL;
}

static json_t *answer_references(mti_request *request) {
    const mti_occurrence *name = under_cursor(request);
    bool with_definitions =
        json_is_true(mti_json_at(request->params, "context.includeDeclaration"));
    json_t *locations = json_array();
    for (size_t i = 0; name && i < request->findings->occurrences.count; i++) {
        const mti_occurrence *other = occurrence_at(request->findings, i);
        if (other->meaning == name->meaning &&
            (with_definitions || other->start != other->definition_start)) {
            mti_json_add(&request->client->heap, locations,
                         mti_json_location(request->document, other->start, other->end));
        }
    }
    return locations;
}

/* A grammar can also mention a token by its text in quotes, which no name changes. */
static bool is_quotation(const mti_document *document, const mti_occurrence *name) {
    return mti_document_text(document)[name->start] == '\'';
}

static bool is_renamed(const mti_request *request, const mti_occurrence *name,
                       const mti_occurrence *other) {
    return other->meaning == name->meaning &&
           is_quotation(request->document, other) == is_quotation(request->document, name);
}

/* Whether names that belonged together still do, and no others have joined them. */
static bool binds_alike(const mti_request *request, const mti_occurrence *name,
                        const mti_findings *after, size_t length) {
    const mti_findings *before = request->findings;
    if (after->occurrences.count != before->occurrences.count) {
        return false;
    }
    uintptr_t meaning = occurrence_at(after, (size_t)(name - occurrence_at(before, 0)))->meaning;
    for (size_t i = 0; i < before->occurrences.count; i++) {
        const mti_occurrence *old = occurrence_at(before, i);
        const mti_occurrence *now = occurrence_at(after, i);
        if ((old->meaning == name->meaning) != (now->meaning == meaning) ||
            (is_renamed(request, name, old) && now->end - now->start != length)) {
            return false;
        }
    }
    return true;
}

/* The first error that was not there before, or else "". */
static const char *new_error_of(const mti_findings *before, const mti_findings *after) {
    for (size_t i = 0; i < json_array_size(after->diagnostics); i++) {
        const json_t *now = json_array_get(after->diagnostics, i);
        const json_t *old = json_array_get(before->diagnostics, i);
        if (json_integer_value(json_object_get(now, "severity")) == 1 &&
            !json_equal(json_object_get(now, "message"), json_object_get(old, "message"))) {
            return json_string_value(json_object_get(now, "message"));
        }
    }
    return "";
}

/* Examines the renamed text, and refuses the request if that means something else. */
static void try_renamed(mti_request *request, const mti_occurrence *name, const mti_vector *text,
                        uint32_t end, size_t length) {
    mti_document copy;
    if (mti_document_copy(&copy, request->document, 0, end, text->items, text->count)) {
        mti_findings after = mti_no_findings(request->client, &copy);
        request->service->examine(request->service, &after);
        mti_order_occurrences(&after);
        if (after.error_count > request->findings->error_count) {
            mti_refuse(request, MTI_REQUEST_FAILED,
                       "that name would cause an error: ", new_error_of(request->findings, &after));
        } else if (!binds_alike(request, name, &after, length)) {
            mti_refuse(request, MTI_REQUEST_FAILED, "that name would change what names refer to",
                       "");
        }
        mti_findings_finish(&after);
    } else {
        mti_refuse(request, MTI_REQUEST_FAILED, "the text would be too long", "");
    }
    mti_document_finish(&copy);
}

static const char *obstacle_to_renaming(const mti_request *request, const mti_occurrence *name) {
    return request->findings->has_gaps               ? "mend the syntax errors first"
           : !name                                   ? "there is no name here that can be renamed"
           : name->definition_start == MTI_NO_OFFSET ? "this name is not declared in this file"
                                                     : NULL;
}

static json_t *answer_rename(mti_request *request) {
    const json_t *new_name = json_object_get(request->params, "newName");
    const mti_occurrence *name = under_cursor(request);
    size_t length = json_string_length(new_name);
    if (length == 0) {
        return mti_refuse(request, MTI_INVALID_PARAMS, "there is no newName", "");
    }
    if (!name || obstacle_to_renaming(request, name)) {
        return mti_refuse(request, MTI_REQUEST_FAILED, obstacle_to_renaming(request, name), "");
    }
    mti_heap *heap = &request->client->heap;
    const char *old_text = mti_document_text(request->document);
    json_t *edits = json_array();
    mti_vector text = {0};
    uint32_t end = 0;
    for (size_t i = 0; i < request->findings->occurrences.count && text.count <= MTI_LARGEST_TEXT;
         i++) {
        const mti_occurrence *other = occurrence_at(request->findings, i);
        if (is_renamed(request, name, other)) {
            mti_json_add(heap, edits,
                         mti_json_edit(request->document, other->start, other->end,
                                       json_string_value(new_name), length));
            mti_add_bytes(heap, &text, old_text + end, other->start - end);
            mti_add_bytes(heap, &text, json_string_value(new_name), length);
            end = other->end;
        }
    }
    if (text.items) {
        try_renamed(request, name, &text, end, length);
    }
    mti_vector_free(heap, &text, 1);
    return mti_json_changes(request->document, edits);
}

const mti_method *mti_name_methods(void) {
    enum { BOTH = MTI_NEEDS_POSITION | MTI_NEEDS_FINDINGS };
    static const mti_method methods[] = {
        {"definition", answer_definition, BOTH, "definitionProvider", NULL},
        {"references", answer_references, BOTH, "referencesProvider", NULL},
        {"rename", answer_rename, BOTH, "renameProvider", NULL},
        {0}};
    return methods;
}
