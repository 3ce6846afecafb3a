#include "model/escapes.h"

#include <string.h>

#include "spec/fixes.h"
#include "support/interner.h"
#include "support/text.h"

// What the texts and characters of a pattern are.
enum {
    HAS_BLANK = 1,        // A real one.
    HAS_BLANK_ESCAPE = 2, // '\n', '\r', '\t', '\f' or '\v'.
    HAS_OTHER_ESCAPE = 4, // '\"', '\\', '\0' and the like.
    HAS_BACKSLASH = 8,    // One that is no part of an escape.
    HAS_OTHER = 16,
};

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Interner helpers;
    IntVector contents;   // By helper.
    bool *is_suspect;     // By helper: it is a part of white space or of a comment.
    bool knows_backslash; // The grammar writes a single one somewhere.
} Survey;

static const char blank_letters[] = "nrtfv";

static const char *text_of(const Survey *survey, const Pattern *string) {
    return arena_copy(survey->arena, survey->diagnostics->source->text + string->span.start + 1,
                      (size_t)(string->span.end - string->span.start - 2));
}

static bool is_blank_escape(const char *text) {
    return text[0] == '\\' && text[1] && strchr(blank_letters, text[1]);
}

static int content_of_text(const char *text) {
    int content = 0;
    for (; *text; text++) {
        if (text[0] == '\\' && text[1] && strchr("nrtfvab0\"\\", text[1])) {
            content |= is_blank_escape(text++) ? HAS_BLANK_ESCAPE : HAS_OTHER_ESCAPE;
        } else {
            content |= *text == '\\' ? HAS_BACKSLASH : strchr(" \t", *text) ? HAS_BLANK : HAS_OTHER;
        }
    }
    return content;
}

static int content_of(const Survey *survey, const Pattern *pattern) {
    if (pattern->kind == PATTERN_HELPER) {
        int helper = interner_find_string(&survey->helpers, pattern->helper.text);
        return helper >= 0 && helper < survey->contents.count ? survey->contents.items[helper]
                                                              : HAS_OTHER;
    }
    if (pattern->kind == PATTERN_STRING) {
        return content_of_text(text_of(survey, pattern));
    }
    if (pattern->kind == PATTERN_CHARACTER) {
        bool is_blank = pattern->code == ' ' || (pattern->code >= '\t' && pattern->code <= '\r');
        return is_blank ? HAS_BLANK : pattern->code == '\\' ? HAS_BACKSLASH : HAS_OTHER;
    }
    int content =
        pattern->kind == PATTERN_RANGE || pattern->kind == PATTERN_UNICODE ? HAS_OTHER : 0;
    for (int i = 0; i < pattern->parts.count; i++) {
        content |= content_of(survey, pattern->parts.items[i]);
    }
    return content;
}

static void warn_of_string(const Survey *survey, const Pattern *string) {
    static const char *const meanings[] = {"a line feed", "a carriage return", "a tab",
                                           "a form feed", "a vertical tab"};
    static const int codes[] = {'\n', '\r', '\t', '\f', '\v'};
    const char *text = text_of(survey, string);
    const char *escape = NULL;
    Text meant = {.arena = survey->arena};
    int parts = 0;
    for (const char *at = text; *at; parts++) {
        text_add(&meant, parts > 0 ? " " : "");
        if (is_blank_escape(at)) {
            text_format(&meant, "%d", codes[strchr(blank_letters, at[1]) - blank_letters]);
            escape = escape ? escape : at;
            at += 2;
        } else {
            int length = 1 + (int)strcspn(at + 1, "\\");
            text_format(&meant, "'%.*s'", length, at);
            at += length;
        }
    }
    if (!escape) {
        return;
    }
    const char *pattern = text_string(&meant);
    diagnose_warn(survey->diagnostics, WARN_ESCAPE, string->span,
                  "there are no escapes in quotes, so '%.2s' matches a backslash and a letter",
                  escape);
    if (parts == 1) {
        fixes_replace(survey->diagnostics, string->span, pattern, "for %s write %s",
                      meanings[strchr(blank_letters, escape[1]) - blank_letters], pattern);
    } else {
        fixes_replace(survey->diagnostics, string->span,
                      arena_format(survey->arena, "(%s)", pattern), "write %s", pattern);
    }
}

static void warn_of_pattern(Survey *survey, const Pattern *pattern, bool is_suspect) {
    int helper = pattern->kind == PATTERN_HELPER
                     ? interner_find_string(&survey->helpers, pattern->helper.text)
                     : -1;
    if (helper >= 0) {
        survey->is_suspect[helper] |= is_suspect;
    } else if (pattern->kind == PATTERN_STRING && is_suspect) {
        warn_of_string(survey, pattern);
    }
    if (pattern->kind == PATTERN_CHOICE && (content_of(survey, pattern) & HAS_OTHER_ESCAPE)) {
        is_suspect = false;
    }
    for (int i = 0; i < pattern->parts.count; i++) {
        const Pattern *part = pattern->parts.items[i];
        // Before something else, it is meant as the start of an escape.
        if (pattern->kind == PATTERN_SEQUENCE && i + 1 < pattern->parts.count &&
            !survey->knows_backslash && part->kind == PATTERN_STRING &&
            strcmp(text_of(survey, part), "\\\\") == 0) {
            diagnose_warn(survey->diagnostics, WARN_ESCAPE, part->span,
                          "there are no escapes in quotes, so this matches two backslashes");
            fixes_replace(survey->diagnostics, part->span, "'\\'", "for one write '\\'");
        }
        warn_of_pattern(survey, part, is_suspect);
    }
}

static bool is_named_for_blanks(const char *name) {
    static const char *const words[] = {"line", "eol",   "lf",    "cr", "nl",
                                        "tab",  "space", "blank", "ws"};
    bool is_so = false;
    for (int i = 0; i < COUNT_OF(words); i++) {
        is_so = is_so || strstr(name, words[i]);
    }
    return is_so && !strstr(name, "esc");
}

// Whether a token is skipped, or else is all white space if its escapes are read as in C.
static bool is_suspect_token(const Survey *survey, const Interner *skipped,
                             const TokenSpec *token) {
    int content = content_of(survey, token->pattern);
    if (interner_find_string(skipped, token->name.text) >= 0) {
        return true;
    }
    // The inside of a string may have a state of its own, with a token for each escape.
    return content == (HAS_BLANK | HAS_BLANK_ESCAPE) ||
           (content == HAS_BLANK_ESCAPE && token->states.count == 0 &&
            is_named_for_blanks(token->name.text));
}

// exp '\n', as yacc has it. A grammar with other backslashes in its productions may mean it.
static void warn_of_line_end(const Spec *spec, Diagnostics *diagnostics) {
    const Name *line_end = NULL;
    for (int i = spec->quoted.count - 1; i >= 0; i--) {
        const Name *quoted = &spec->quoted.items[i];
        if (strcmp(quoted->text, "'\\n'") == 0 || strcmp(quoted->text, "'\\r\\n'") == 0) {
            line_end = quoted;
        } else if (strchr(quoted->text, '\\') && strcmp(quoted->text, "'\\'") != 0) {
            return;
        }
    }
    if (line_end) {
        diagnose_warn(diagnostics, WARN_ESCAPE, line_end->span,
                      "there are no escapes in quotes, so '\\n' matches a backslash and a letter; "
                      "for a line end write 'Layout newline;' before Productions, and name that "
                      "token here");
    }
}

void escapes_warn(Arena *arena, const Spec *spec, Diagnostics *diagnostics) {
    Survey survey = {arena, diagnostics, .helpers.arena = arena,
                     .is_suspect = NEW_ARRAY(arena, bool, spec->helpers.count)};
    VECTOR(const Pattern *) patterns = {0}; // By helper.
    for (int i = 0; i < spec->helpers.count; i++) {
        const TokenSpec *helper = &spec->helpers.items[i];
        if (helper->pattern &&
            interner_add_string(&survey.helpers, helper->name.text) == patterns.count) {
            PUSH(arena, patterns, helper->pattern);
            PUSH(arena, survey.contents, content_of(&survey, helper->pattern));
            survey.knows_backslash |= (LAST(survey.contents) & HAS_BACKSLASH) != 0;
        }
    }
    Interner skipped = {.arena = arena};
    for (int i = 0; i < spec->ignored.count; i++) {
        interner_add_string(&skipped, spec->ignored.items[i].text);
    }
    for (int i = 0; i < spec->tokens.count; i++) {
        const Pattern *pattern = spec->tokens.items[i].pattern;
        survey.knows_backslash |= pattern && (content_of(&survey, pattern) & HAS_BACKSLASH);
    }
    for (int i = 0; i < spec->tokens.count; i++) {
        const TokenSpec *token = &spec->tokens.items[i];
        if (token->pattern) {
            warn_of_pattern(&survey, token->pattern, is_suspect_token(&survey, &skipped, token));
        }
    }
    // A helper's users come after it.
    for (int i = patterns.count - 1; i >= 0; i--) {
        warn_of_pattern(&survey, patterns.items[i], survey.is_suspect[i]);
    }
    warn_of_line_end(spec, diagnostics);
}
