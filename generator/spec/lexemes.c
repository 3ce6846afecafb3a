#include "spec/lexemes.h"

#include <string.h>

#include "spec/fixes.h"
#include "spec/habits.h"
#include "spec/regex_classes.h"
#include "support/text.h"

enum { MARKER_LENGTH = 7 };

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
    } else if (code == '^' && lexeme->span.start > 0 && cursor[-2] == '[') {
        diagnose_error(diagnostics, lexeme->span,
                       "stray '^': for every character but one, write [[0..0xffff] - 'x']");
    } else {
        diagnose_error(diagnostics, lexeme->span,
                       "stray %s: a character to be matched stands in quotes, as '%s'",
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

// `# Add` after an alternative, as in ANTLR.
static bool is_label(const Source *source, const Lexeme *comment) {
    const char *word = comment->text + 1 + strspn(comment->text + 1, " ");
    const char *before = source->text + comment->span.start;
    while (before > source->text && (before[-1] == ' ' || before[-1] == '\t')) {
        before--;
    }
    const char *rest = word + strcspn(word, " ;");
    return *word && rest[strspn(rest, " ;")] == '\0' && before > source->text &&
           !strchr(";\r\n", before[-1]);
}

// Returns the kind to go on with, or LEXEME_END to drop the lexeme.
static int explain(Arena *arena, Diagnostics *diagnostics, const Lexeme *lexeme) {
    Span span = lexeme->span;
    switch (lexeme->kind) {
    case LEXEME_CURLY_QUOTED:
    case LEXEME_DOUBLE_QUOTED: {
        const char *text = arena_format(arena, "'%s'", inside(arena, lexeme->text));
        bool is_curly = lexeme->kind == LEXEME_CURLY_QUOTED;
        diagnose_error(diagnostics, span, "%s",
                       is_curly ? "these quotes are curly" : "text stands in single quotes");
        fixes_replace(diagnostics, span, text, "write %s%s", is_curly ? "straight ones: " : "",
                      text);
        return LEXEME_FAULTY;
    }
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
                       "a comment starts with '//', not with '#'%s",
                       is_label(diagnostics->source, lexeme)
                           ? "; a label stands in braces at the start of its alternative, as {add}"
                           : "");
        return LEXEME_END;
    case LEXEME_REGEX_CLASS:
        diagnose_error(diagnostics, span, REGEX_CLASS_MESSAGE);
        regex_class_advise(diagnostics, span);
        return LEXEME_FAULTY;
    case LEXEME_FENCE:
        diagnose_error(diagnostics, span, "this line belongs to the Markdown around the grammar");
        fixes_replace(diagnostics, span, "", "remove it");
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

// A line that version control leaves where a merge has failed.
static bool is_merge_marker(const Source *source, const Lexeme *lexeme) {
    const char *text = source->text + lexeme->span.start;
    bool starts_line = text == source->text || text[-1] == '\n' || text[-1] == '\r';
    return starts_line && (strncmp(text, "<<<<<<<", MARKER_LENGTH) == 0 ||
                           strncmp(text, "=======", MARKER_LENGTH) == 0 ||
                           strncmp(text, ">>>>>>>", MARKER_LENGTH) == 0);
}

// Reports what makes it useless to read the file at all.
static bool is_unreadable(Diagnostics *diagnostics, const Lexemes *scanned) {
    if (scanned->count > 1 && scanned->items[scanned->count - 2].kind == LEXEME_PAST_LIMIT) {
        diagnose_error(diagnostics, scanned->items[scanned->count - 2].span,
                       "here the grammar passes the limit of %d words, signs and quoted characters",
                       MAX_GRAMMAR_SIZE);
        return true;
    }
    const char *suspicion = source_suspicion(diagnostics->source);
    bool has_marker = false;
    bool is_inside = false; // Of the lines between <<<<<<< and >>>>>>>.
    for (const Lexeme *lexeme = scanned->items; lexeme->kind != LEXEME_END; lexeme++) {
        if (suspicion && lexeme->kind == LEXEME_STRAY) {
            diagnose_error(diagnostics, lexeme->span, "%s", suspicion);
            return true;
        }
        if (is_merge_marker(diagnostics->source, lexeme)) {
            if (!is_inside) {
                diagnose_error(diagnostics,
                               (Span){lexeme->span.start, lexeme->span.start + MARKER_LENGTH},
                               "this marker is left from a failed merge; keep one version of the "
                               "lines, and remove the markers");
            }
            has_marker = true;
            is_inside = lexeme->text[0] != '>';
        }
    }
    return has_marker;
}

Lexemes lexemes_read(Arena *arena, Diagnostics *diagnostics) {
    Lexemes scanned = scanner_scan(arena, diagnostics->source);
    Lexemes lexemes = {0};
    int count = is_unreadable(diagnostics, &scanned) ? 0 : scanned.count - 1;
    int explained_end = -1; // Strays up to here belong to a mistake that has been reported.
    for (int i = 0; i < count; i++) {
        Lexeme lexeme = scanned.items[i];
        const char *text = diagnostics->source->text + lexeme.span.start;
        const char *habit = lexeme.kind == LEXEME_STRAY || lexeme.kind == LEXEME_HASH_COMMENT
                                ? habit_at(text)
                            : lexeme.kind == LEXEME_REGEX_CLASS ? habit_at(text + 1)
                                                                : NULL;
        if (lexeme.kind == LEXEME_STRAY && lexeme.span.start <= explained_end) {
            lexeme.kind = LEXEME_FAULTY;
        } else if (habit) {
            diagnose_error(diagnostics, lexeme.span, "%s", habit);
            explained_end = lexeme.span.start + (int)strcspn(text, "\r\n");
            lexeme.kind = LEXEME_FAULTY;
        } else {
            lexeme.kind = explain(arena, diagnostics, &lexeme);
        }
        if (lexeme.kind == LEXEME_FAULTY && lexeme.span.end > explained_end) {
            explained_end = lexeme.span.end;
        }
        if (lexeme.kind != LEXEME_END) {
            PUSH(arena, lexemes, lexeme);
        }
    }
    PUSH(arena, lexemes, LAST(scanned));
    return lexemes;
}
