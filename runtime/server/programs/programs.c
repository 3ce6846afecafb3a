#include "server/programs/programs.h"

#include "server/names.h"
#include "server/programs/colors.h"
#include "server/programs/formatting.h"
#include "server/programs/keywords.h"
#include "server/programs/ranges.h"
#include "tree/errors.h"
#include "tree/scopes.h"

/* MTI_NO_OFFSET if it has no place in this text. A filter can bring in errors of other files. */
static uint32_t own_start(const mt_tree *tree, const mt_error *error) {
    mt_range range = mti_shown_range(error);
    bool is_own = range.line > 0 && error->file == tree->source.name;
    return is_own ? (uint32_t)range.start : MTI_NO_OFFSET;
}

static void find_error(mti_findings *findings, const mt_tree *tree, const mt_error *error,
                       bool is_error) {
    mt_range range = mti_shown_range(error);
    uint32_t start = own_start(tree, error);
    mti_find_fault(findings, is_error, start, (uint32_t)range.end, error->message, NULL);
    if (start == MTI_NO_OFFSET && range.line > 0) {
        char place[512];
        snprintf(place, sizeof place, "this is at %s:%d:%d", error->file, range.line, range.column);
        mti_find_note(findings, MTI_NO_OFFSET, 0, place);
    }
    for (const mt_error *note = error->note; note; note = note->note) {
        mti_find_note(findings, own_start(tree, note), (uint32_t)mti_shown_range(note).end,
                      note->message);
    }
    bool is_record = error != &tree->too_deep && error != &tree->no_memory;
    const mti_fix *fix = is_record ? &mti_record_of((mt_error *)error)->fix : NULL;
    if (fix && fix->title && start != MTI_NO_OFFSET) {
        json_t *edit =
            mti_json_edit(findings->document, fix->start, fix->end, fix->text, strlen(fix->text));
        mti_find_fix(findings, fix->title, json_pack("[o]", edit));
    }
}

/* Whether the text has this very token. One that a pass made may have borrowed its place. */
static bool stands_in_text(const mt_tree *tree, const mti_node *token) {
    uint32_t start = token->mti_start;
    size_t length = mt_length(token);
    return mt_tree_of(token) == tree && start != MTI_NO_OFFSET && length > 0 &&
           mti_end_of(token) - start == length &&
           memcmp(tree->source.text + start, mt_text(token), length) == 0;
}

/* The meaning of a name is the place of its declaration, so copies of that are one. */
static void find_names(mti_findings *findings, const mt_tree *tree) {
    for (const mti_mention *mention = tree->names ? tree->names->mentions : NULL; mention;
         mention = mention->earlier) {
        const mti_node *token = mention->token;
        const mti_node *declared = mt_declaration(token);
        declared = declared ? declared : mention->is_declaration ? token : NULL;
        if (declared && stands_in_text(tree, token)) {
            bool is_here = stands_in_text(tree, declared);
            mti_find_name(findings,
                          (mti_occurrence){token->mti_start, mti_end_of(token),
                                           is_here ? declared->mti_start : MTI_NO_OFFSET,
                                           mti_end_of(declared),
                                           is_here ? declared->mti_start : ~(uintptr_t)declared});
        }
    }
}

static void examine_program(mti_service *service, mti_findings *findings) {
    const mti_programs *programs = (const mti_programs *)service;
    mti_reading reading = {.programs = programs};
    mti_read_program(&reading, findings->document);
    mt_tree *tree = reading.tree;
    if (!tree) {
        mti_find_fault(findings, false, MTI_NO_OFFSET, 0,
                       programs->language ? "out of memory"
                                          : "this file is not checked until its grammar is mended",
                       NULL);
        return;
    }
    if (programs->check && tree->start) {
        programs->check(tree, programs->context);
        fflush(stdout);
    }
    for (size_t i = 0; i < mt_error_count(tree); i++) {
        const mt_error *error = mt_error_at(tree, i);
        findings->has_gaps |= error->kind != MT_ERROR_REPORTED;
        find_error(findings, tree, error, true);
    }
    for (size_t i = 0; i < tree->warnings.count; i++) {
        find_error(findings, tree, mti_pointer_at(&tree->warnings, i), false);
    }
    find_names(findings, tree);
    mti_reading_finish(&reading);
}

void mti_start_programs(mti_programs *programs) {
    static const mti_method methods[] = {
        {"completion", mti_complete_keywords, MTI_NEEDS_POSITION, "completionProvider", "{}"},
        {"semanticTokens/full", mti_color_tokens, 0, "semanticTokensProvider", MTI_COLOR_OPTIONS},
        {"foldingRange", mti_find_folds, 0, "foldingRangeProvider", NULL},
        {"selectionRange", mti_find_selections, 0, "selectionRangeProvider", NULL},
        {"formatting", mti_format_document, 0, "documentFormattingProvider", NULL},
        {0}};
    programs->service = (mti_service){{methods, programs->check ? mti_name_methods() : NULL},
                                      .examine = examine_program};
}
