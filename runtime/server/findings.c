#include "server/findings.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_DIAGNOSTICS = 1000 };
enum { SEVERITY_ERROR = 1, SEVERITY_WARNING = 2 };

mti_findings mti_no_findings(mti_client *client, mti_document *document) {
    return (mti_findings){client, document, json_array(), .fixes = json_array()};
}

void mti_findings_finish(mti_findings *findings) {
    json_decref(findings->diagnostics);
    json_decref(findings->fixes);
    mti_vector_free(&findings->client->heap, &findings->occurrences, sizeof(mti_occurrence));
}

static json_t *latest_fault(const mti_findings *findings) {
    return json_array_get(findings->diagnostics, json_array_size(findings->diagnostics) - 1);
}

static void add_line_to_message(mti_findings *findings, const char *head, const char *text) {
    json_t *fault = latest_fault(findings);
    json_t *line = mti_json_text(&findings->client->heap, text);
    json_object_set_new(fault, "message",
                        json_pack("s++", json_string_value(json_object_get(fault, "message")), head,
                                  json_string_value(line)));
    json_decref(line);
}

void mti_find_fault(mti_findings *findings, bool is_error, uint32_t start, uint32_t end,
                    const char *message, const char *code) {
    mti_heap *heap = &findings->client->heap;
    findings->error_count += is_error;
    if (json_array_size(findings->diagnostics) == MOST_DIAGNOSTICS) {
        mti_find_note(findings, MTI_NO_OFFSET, 0, "there are more messages: mend these first");
        findings->is_full = true;
        return;
    }
    bool has_place = start != MTI_NO_OFFSET;
    json_t *range = mti_json_range(findings->document, has_place ? start : 0, has_place ? end : 0);
    mti_json_add(heap, findings->diagnostics,
                 json_pack("{so si ss so ss*}", "range", range, "severity",
                           is_error ? SEVERITY_ERROR : SEVERITY_WARNING, "source", "marten",
                           "message", mti_json_text(heap, message), "code", code));
}

void mti_find_note(mti_findings *findings, uint32_t start, uint32_t end, const char *text) {
    mti_heap *heap = &findings->client->heap;
    json_t *fault = findings->is_full ? NULL : latest_fault(findings);
    if (fault && start == MTI_NO_OFFSET) {
        add_line_to_message(findings, "\nnote: ", text);
    } else if (fault && !mti_client_can(findings->client,
                                        "textDocument.publishDiagnostics.relatedInformation")) {
        char head[32];
        snprintf(head, sizeof head,
                 "\nline %u: ", (unsigned)mti_spot_at(findings->document, start).line + 1);
        add_line_to_message(findings, head, text);
    } else if (fault) {
        if (!json_object_get(fault, "relatedInformation")) {
            json_object_set_new(fault, "relatedInformation", json_array());
        }
        mti_json_add(heap, json_object_get(fault, "relatedInformation"),
                     json_pack("{so so}", "location",
                               mti_json_location(findings->document, start, end), "message",
                               mti_json_text(heap, text)));
    }
}

void mti_find_fix(mti_findings *findings, const char *title, json_t *edits) {
    if (findings->is_full) {
        json_decref(edits);
        return;
    }
    mti_heap *heap = &findings->client->heap;
    mti_json_add(heap, findings->fixes,
                 json_pack("{so ss sb s[O] so}", "title", mti_json_text(heap, title), "kind",
                           "quickfix", "isPreferred", true, "diagnostics", latest_fault(findings),
                           "edit", mti_json_changes(findings->document, edits)));
}

void mti_find_name(mti_findings *findings, mti_occurrence occurrence) {
    mti_occurrence *added =
        mti_push(&findings->client->heap, &findings->occurrences, sizeof *added);
    if (added) {
        *added = occurrence;
    }
}

static int compare_offsets(uint32_t left, uint32_t right) {
    return (left > right) - (left < right);
}

static int by_place(const void *left, const void *right) {
    const mti_occurrence *a = left;
    const mti_occurrence *b = right;
    return a->start != b->start ? compare_offsets(a->start, b->start)
                                : compare_offsets(a->definition_start, b->definition_start);
}

void mti_order_occurrences(mti_findings *findings) {
    mti_occurrence *all = findings->occurrences.items;
    size_t kept = 0;
    if (all) {
        qsort(all, findings->occurrences.count, sizeof *all, by_place);
        for (size_t i = 0; i < findings->occurrences.count; i++) {
            if (kept == 0 || all[i].start >= all[kept - 1].end) {
                all[kept++] = all[i];
            }
        }
    }
    findings->occurrences.count = kept;
}

void mti_publish(const mti_findings *findings, json_t *version) {
    mti_notify(findings->client, "textDocument/publishDiagnostics",
               json_pack("{sO sO* sO}", "uri", findings->document->uri, "version", version,
                         "diagnostics", findings->diagnostics));
}
