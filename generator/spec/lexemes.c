#include "spec/lexemes.h"

#include <string.h>

#include "support/text.h"

bool lexemes_start_line(const Source *source, const Lexemes *lexemes, int at) {
    if (at == 0) {
        return true;
    }
    int from = lexemes_at(lexemes, at - 1)->span.end;
    size_t length = (size_t)(lexemes_at(lexemes, at)->span.start - from);
    return memchr(source->text + from, '\n', length) || memchr(source->text + from, '\r', length);
}

// The text between a first and a last character of any width.
static const char *inside(Arena *arena, const char *text) {
    text_next_code_point(&text);
    size_t length = strlen(text);
    while (length > 0 && (text[--length] & 0xC0) == 0x80) {
    }
    return arena_copy(arena, text, length);
}

static void explain_stray(Diagnostics *diagnostics, const Lexeme *lexeme) {
    const char *cursor = diagnostics->source->text + lexeme->span.start;
    uint32_t code = text_next_code_point(&cursor);
    if (code < ' ' || (code >= 0x7F && code < 0xA0)) {
        diagnose_error(diagnostics, lexeme->span, "stray control character U+%04X", code);
    } else if (code == 0x2192) {
        diagnose_error(diagnostics, lexeme->span,
                       "stray '%s': a definition takes '=', and a transformation '->'",
                       lexeme->text);
    } else if (code == 0x2013 || code == 0x2014 || code == 0x2212) {
        diagnose_error(diagnostics, lexeme->span, "stray '%s': write a plain '-'", lexeme->text);
    } else if (code == 0x2026) {
        diagnose_error(diagnostics, lexeme->span, "stray '%s': write '..'", lexeme->text);
    } else if (code == '\\') {
        diagnose_error(diagnostics, lexeme->span,
                       "stray '\\': there are no escapes; a quote is written ''', a backslash "
                       "'\\', and a line feed 10");
    } else if (code == '^') {
        diagnose_error(diagnostics, lexeme->span,
                       "stray '^': for every character but one, write [[0..0xffff] - 'x']");
    } else {
        diagnose_error(diagnostics, lexeme->span,
                       "stray %s: a character to be matched stands in quotes in a token, as '%s'",
                       lexeme->text, lexeme->text);
    }
}

static void explain_open_quote(Diagnostics *diagnostics, const Lexeme *lexeme) {
    diagnose_error(diagnostics, lexeme->span, "this quote is not closed on its line");
    const char *line = diagnostics->source->text + lexeme->span.start;
    while (line > diagnostics->source->text && line[-1] != '\n' && line[-1] != '\r' &&
           strncmp(line, "'\\''", 4) != 0) {
        line--;
    }
    if (strncmp(line, "'\\''", 4) == 0) {
        diagnose_note(diagnostics, NO_SPAN, "there are no escapes: a quote is written '''");
    }
}

// Returns the kind to go on with, or LEXEME_END to drop the lexeme.
static int explain(Arena *arena, Diagnostics *diagnostics, const Lexeme *lexeme) {
    Span span = lexeme->span;
    switch (lexeme->kind) {
    case LEXEME_CURLY_QUOTED:
        diagnose_error(diagnostics, span, "these quotes are curly; write straight ones: '%s'",
                       inside(arena, lexeme->text));
        return LEXEME_FAULTY;
    case LEXEME_DOUBLE_QUOTED:
        diagnose_error(diagnostics, span, "text stands in single quotes; write '%s'",
                       inside(arena, lexeme->text));
        return LEXEME_FAULTY;
    case LEXEME_EMPTY_QUOTES:
        diagnose_error(diagnostics, span,
                       "these quotes hold nothing; write ''' for a quote, and () for no text");
        return LEXEME_FAULTY;
    case LEXEME_OPEN_QUOTE:
        explain_open_quote(diagnostics, lexeme);
        return LEXEME_FAULTY;
    case LEXEME_OPEN_COMMENT:
        diagnose_error(diagnostics, (Span){span.start, span.start + 2},
                       "this comment is never closed with '*/'");
        return LEXEME_FAULTY;
    case LEXEME_HASH_COMMENT:
        diagnose_error(diagnostics, (Span){span.start, span.start + 1},
                       "a comment starts with '//', not with '#'");
        return LEXEME_END;
    case LEXEME_ODD_SPACE:
        diagnose_error(diagnostics, span,
                       "this only looks like a space, as in text pasted from a page; retype it");
        return LEXEME_END;
    case LEXEME_STRAY:
        explain_stray(diagnostics, lexeme);
        return LEXEME_FAULTY;
    default:
        return lexeme->kind;
    }
}

Lexemes lexemes_read(Arena *arena, Diagnostics *diagnostics) {
    Lexemes scanned = scanner_scan(arena, diagnostics->source);
    const char *suspicion = source_suspicion(diagnostics->source);
    Lexemes lexemes = {0};
    bool is_too_large =
        scanned.count > 1 && scanned.items[scanned.count - 2].kind == LEXEME_PAST_LIMIT;
    if (is_too_large) {
        diagnose_error(diagnostics, scanned.items[scanned.count - 2].span,
                       "here the grammar passes the limit of %d words, signs and quoted characters",
                       MAX_GRAMMAR_SIZE);
    }
    for (int i = 0; i < scanned.count - 1 && !is_too_large; i++) {
        Lexeme lexeme = scanned.items[i];
        if (suspicion && lexeme.kind == LEXEME_STRAY) {
            diagnose_error(diagnostics, lexeme.span, "%s", suspicion);
            lexemes.count = 0;
            break;
        }
        bool goes_on = lexeme.kind == LEXEME_STRAY && lexemes.count > 0 &&
                       LAST(lexemes).kind == LEXEME_FAULTY &&
                       LAST(lexemes).span.end == lexeme.span.start;
        lexeme.kind = goes_on ? LEXEME_FAULTY : explain(arena, diagnostics, &lexeme);
        if (lexeme.kind != LEXEME_END) {
            PUSH(arena, lexemes, lexeme);
        }
    }
    PUSH(arena, lexemes, LAST(scanned));
    return lexemes;
}
