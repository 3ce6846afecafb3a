#include "support/diagnostics.h"

#include <stdlib.h>

PRINTF_LIKE(4, 0)
static void add(Diagnostics *diagnostics, Warning warning, Span span, const char *format,
                va_list values) {
    bool is_error = warning == NO_WARNING;
    diagnostics->error_count += is_error;
    if (diagnostics->error_count > MAX_KEPT_ERRORS) {
        return;
    }
    Diagnostic diagnostic = {.is_error = is_error,
                             .warning = warning,
                             .span = span,
                             .message = arena_vformat(diagnostics->arena, format, values),
                             .number = diagnostics->list.count};
    PUSH(diagnostics->arena, diagnostics->list, diagnostic);
}

void diagnose_error(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add(diagnostics, NO_WARNING, span, format, values);
    va_end(values);
}

void diagnose_warn(Diagnostics *diagnostics, Warning warning, Span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add(diagnostics, warning, span, format, values);
    va_end(values);
}

void diagnose_note(Diagnostics *diagnostics, Span span, const char *format, ...) {
    if (diagnostics->error_count > MAX_KEPT_ERRORS) {
        return;
    }
    va_list values;
    va_start(values, format);
    Note note = {span, arena_vformat(diagnostics->arena, format, values)};
    va_end(values);
    PUSH(diagnostics->arena, LAST(diagnostics->list).notes, note);
}

Fix *diagnose_fix(Diagnostics *diagnostics, const char *format, ...) {
    Fix *fix = NEW(diagnostics->arena, Fix);
    va_list values;
    va_start(values, format);
    fix->title = arena_vformat(diagnostics->arena, format, values);
    va_end(values);
    if (diagnostics->error_count <= MAX_KEPT_ERRORS) {
        fix->notes_before = LAST(diagnostics->list).notes.count;
        PUSH(diagnostics->arena, LAST(diagnostics->list).proposals, fix);
    }
    return fix;
}

void diagnose_edit(Diagnostics *diagnostics, Fix *fix, Span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    Edit edit = {span, arena_vformat(diagnostics->arena, format, values)};
    va_end(values);
    PUSH(diagnostics->arena, fix->edits, edit);
    for (Edit *at = &LAST(fix->edits); at > fix->edits.items && at[-1].span.start > span.start;
         at--) {
        at[0] = at[-1];
        at[-1] = edit;
    }
}

static int compare_places(const void *left, const void *right) {
    const Diagnostic *a = left;
    const Diagnostic *b = right;
    // As unsigned numbers, those with no place come last.
    unsigned a_start = (unsigned)a->span.start;
    unsigned b_start = (unsigned)b->span.start;
    return a_start == b_start ? a->number - b->number : a_start < b_start ? -1 : 1;
}

void diagnostics_sort(Diagnostics *diagnostics) {
    if (diagnostics->list.count > 1) {
        qsort(diagnostics->list.items, (size_t)diagnostics->list.count, sizeof(Diagnostic),
              compare_places);
    }
}
