#include "spec/definitions.h"

void definitions_start(Reader *reader) {
    reader->first = reader->at;
    reader_check_opening(reader);
}

void definitions_equals(Reader *reader) {
    if (!reader_sees(reader, ':') && !reader_sees(reader, LEXEME_ARROW)) {
        if (!reader_accept(reader, '=')) {
            reader_fail_expecting(reader, "'='");
        }
        return;
    }
    int start = reader_peek(reader, 0)->span.start;
    while (reader_accept(reader, ':') || reader_accept(reader, LEXEME_ARROW) ||
           reader_accept(reader, '=')) {
    }
    Span span = reader_span_from(reader, start);
    diagnose_error(reader->diagnostics, span, "a definition is written with '=', not '%.*s'",
                   span.end - span.start, reader->diagnostics->source->text + span.start);
    Fix *fix = diagnose_fix(reader->diagnostics, "write '='");
    fix->is_implied = true;
    diagnose_edit(reader->diagnostics, fix, span, "=");
}

static bool goes_on(const Reader *reader) {
    return outline_goes_on(&reader->outline, reader->section, reader->first, reader->at + 1);
}

static void explain_early_end(Reader *reader) {
    if (reader_fail(reader, reader_peek(reader, 0)->span,
                    "this ';' ends the definition too early, for what follows starts no new one")) {
        reader_advise_separators(reader);
    }
}

// The '|' may be meant, before an empty alternative.
static void explain_last_bar(Reader *reader) {
    Diagnostics *diagnostics = reader->diagnostics;
    Span bar = reader_previous(reader)->span;
    diagnose_error(diagnostics, bar, "a definition does not end with '|'");
    diagnose_edit(diagnostics, diagnose_fix(diagnostics, "write ';' instead"), bar, ";");
    diagnose_fix(diagnostics, "a ';' is missing");
}

static void skip_definition(Reader *reader) {
    reader->at = reader->resume_at > reader->at ? reader->resume_at : reader->at;
    reader->at = reader->at < reader->lexemes.count ? reader->at : reader->lexemes.count - 1;
    while (!reader_sees_section(reader) && !reader_sees_definition(reader)) {
        bool is_end = reader_peek(reader, 0)->kind == ';' && !goes_on(reader);
        reader->at++;
        if (is_end) {
            break;
        }
    }
    reader->failed = false;
    reader->depth = 0;
}

bool definitions_end(Reader *reader) {
    bool is_over =
        !reader->failed && (reader_sees_definition(reader) || reader_sees_section(reader));
    if (reader_sees(reader, ';') && !goes_on(reader)) {
        return reader_accept(reader, ';');
    }
    if (is_over && reader_previous(reader)->kind != '|') {
        reader_report_missing(reader, ';');
        return true;
    }
    if (is_over) {
        explain_last_bar(reader);
    } else if (reader_sees(reader, ';')) {
        explain_early_end(reader);
    } else {
        reader_fail_expecting(reader, "';'");
    }
    skip_definition(reader);
    return false;
}
