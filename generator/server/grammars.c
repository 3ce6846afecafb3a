#include "server/grammars.h"

#include <ctype.h>
#include <string.h>

#include "server/completion.h"
#include "server/hover.h"
#include "server/names.h"
#include "server/sections.h"
#include "textbook/reading/exercise.h"

static void report_fix(Arena *arena, const Fix *fix, mti_findings *findings) {
    json_t *edits = json_array();
    for (int i = 0; i < fix->edits.count; i++) {
        Edit edit = fix->edits.items[i];
        json_array_append_new(edits,
                              mti_json_edit(findings->document, (uint32_t)edit.span.start,
                                            (uint32_t)edit.span.end, edit.text, strlen(edit.text)));
    }
    char *title = arena_copy(arena, fix->title, strlen(fix->title));
    title[0] = (char)toupper((unsigned char)title[0]);
    mti_find_fix(findings, title, edits);
}

void grammars_report(Diagnostics *diagnostics, const bool *is_silenced, mti_findings *findings) {
    diagnostics_sort(diagnostics);
    for (int i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *found = &diagnostics->list.items[i];
        if (is_silenced[found->warning]) {
            continue;
        }
        mti_find_fault(findings, found->is_error, (uint32_t)found->span.start,
                       (uint32_t)found->span.end, found->message,
                       found->warning == NO_WARNING ? NULL : warning_names[found->warning]);
        for (int j = 0; j < found->notes.count; j++) {
            Note note = found->notes.items[j];
            mti_find_note(findings, (uint32_t)note.span.start, (uint32_t)note.span.end, note.text);
        }
        if (found->fix) {
            report_fix(diagnostics->arena, found->fix, findings);
        }
    }
}

static bool is_bnf(const mti_document *document) {
    const char *ending = strrchr(document->name.items, '.');
    return ending && strcmp(ending, ".bnf") == 0;
}

static const Source *source_of(Arena *arena, const mti_document *document) {
    return source_new(arena, document->name.items, document->bytes.items, document->bytes.count);
}

static void report_names(const Index *index, mti_findings *findings) {
    findings->has_gaps = index->spec->has_errors;
    for (int i = 0; i < index->mentions.count; i++) {
        Span span = index->mentions.items[i].span;
        const Entry *entry = &index->entries.items[index->mentions.items[i].entry];
        mti_find_name(findings,
                      (mti_occurrence){(uint32_t)span.start, (uint32_t)span.end,
                                       (uint32_t)entry->name.span.start,
                                       (uint32_t)entry->name.span.end, (uintptr_t)entry->meaning});
    }
}

static void examine(mti_service *service, mti_findings *findings) {
    const GrammarService *grammars = (const GrammarService *)service;
    Arena *arena = arena_like(grammars->arena);
    Diagnostics diagnostics = {.arena = arena, .source = source_of(arena, findings->document)};
    if (is_bnf(findings->document)) {
        exercise_read(arena, &diagnostics);
    } else {
        front_end_build(arena, &diagnostics);
        report_names(index_build(arena, diagnostics.source), findings);
    }
    grammars_report(&diagnostics, grammars->is_silenced, findings);
    arena_free(arena);
}

static json_t *with_index(mti_request *request, json_t *(*answer)(const Index *, mti_request *)) {
    if (is_bnf(request->document)) {
        return NULL;
    }
    Arena *arena = arena_like(((const GrammarService *)request->service)->arena);
    json_t *result = answer(index_build(arena, source_of(arena, request->document)), request);
    arena_free(arena);
    return result;
}

static json_t *hover(const Index *index, mti_request *request) {
    const json_t *formats =
        mti_json_at(request->client->capabilities, "textDocument.hover.contentFormat");
    const char *preferred = json_string_value(json_array_get(formats, 0));
    return hover_at(index, (int)request->offset, preferred && strcmp(preferred, "markdown") == 0);
}

static json_t *complete(const Index *index, mti_request *request) {
    return completion_at(index, (int)request->offset);
}

static json_t *outline(const Index *index, mti_request *request) {
    static const char nesting[] = "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport";
    return sections_outline(index, request->document, !mti_client_can(request->client, nesting));
}

static json_t *answer_hover(mti_request *request) {
    return with_index(request, hover);
}

static json_t *answer_completion(mti_request *request) {
    return with_index(request, complete);
}

static json_t *answer_outline(mti_request *request) {
    return with_index(request, outline);
}

GrammarService grammars_service(const Arena *arena, const bool *is_silenced) {
    static const mti_method methods[] = {
        {"hover", answer_hover, MTI_NEEDS_POSITION, "hoverProvider", NULL},
        {"completion", answer_completion, MTI_NEEDS_POSITION, "completionProvider",
         "{\"triggerCharacters\": [\".\"]}"},
        {"documentSymbol", answer_outline, 0, "documentSymbolProvider", NULL},
        {0}};
    return (GrammarService){
        {{methods, mti_name_methods()}, .examine = examine}, arena, is_silenced};
}
