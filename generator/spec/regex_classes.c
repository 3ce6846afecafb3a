#include "spec/regex_classes.h"

#include <ctype.h>
#include <string.h>

#include "spec/fixes.h"
#include "support/text.h"

enum { MOST_PARTS = 12 };

typedef struct {
    const char *set; // NULL if it is not understood.
    int parts, ranges;
} Class;

// One character as Marten writes it, or NULL.
static const char *read_character(Arena *arena, const char **cursor) {
    static const char letters[] = "tnvfr"; // In the order of their codes.
    const char *text = *cursor;
    bool is_escape = *text == '\\';
    text += is_escape;
    if (is_escape && *text == 'u' && strspn(text + 1, "0123456789abcdefABCDEF") >= 4) {
        *cursor = text + 5;
        return arena_format(arena, "0x%.4s", text + 1);
    }
    if (is_escape && isalnum((unsigned char)*text)) {
        const char *letter = strchr(letters, *text);
        *cursor = text + 1;
        return letter ? arena_format(arena, "%d", '\t' + (int)(letter - letters)) : NULL;
    }
    if ((unsigned char)*text < ' ') {
        return NULL;
    }
    *cursor = text;
    text_next_code_point(cursor);
    return arena_format(arena, "'%.*s'", (int)(*cursor - text), text);
}

// JavaCC has quotes around it, and a comma after it.
static const char *read_end(Arena *arena, const char **cursor) {
    char quote = **cursor;
    const char *after = *cursor + 1;
    const char *inner = quote == '\'' || quote == '"' ? read_character(arena, &after) : NULL;
    if (inner && *after == quote && after[-1] != ']') {
        *cursor = after + 1 + strspn(after + 1, ", ");
        return inner;
    }
    return read_character(arena, cursor);
}

static Class read_class(Arena *arena, const char *text) {
    bool is_negated = text[0] == '~' || text[1] == '^';
    Class class = {NULL, 0, 0};
    for (text += 1 + is_negated; *text != ']'; class.parts++) {
        // Letters in a row may be the name of a helper.
        bool is_word = isalpha((unsigned char)text[0]) && isalpha((unsigned char)text[1]);
        const char *part = read_end(arena, &text);
        if (part && text[0] == '-' && text[1] != ']') {
            text++;
            const char *last = read_end(arena, &text);
            part =
                last && strcmp(part, last) < 0 ? arena_format(arena, "[%s..%s]", part, last) : NULL;
            class.ranges++;
        }
        if (!part || is_word || class.parts == MOST_PARTS || strncmp(text, "..", 2) == 0) {
            return (Class){NULL, 0, 0};
        }
        class.set = class.set ? arena_format(arena, "[%s + %s]", class.set, part) : part;
    }
    if (is_negated && class.set) {
        class.set = arena_format(arena, "[[0..0xffff] - %s]", class.set);
    }
    return class;
}

bool regex_class_starts(Arena *arena, const char *text) {
    // With any other sign, or with a blank, it may be a set that is right.
    const char *end = text + 1;
    while (end - text < 4L * MOST_PARTS && *end &&
           (isalnum((unsigned char)*end) || strchr("-_$", *end))) {
        end++;
    }
    Class class = *end == ']' ? read_class(arena, text) : (Class){NULL, 0, 0};
    // [a-b_c] and [a-z0] take one helper from another.
    return class.parts > 1 && class.ranges > 0 &&
           (class.ranges > 1 || end[-1] == '_' || end[-1] == '$' || text[1] == '_');
}

void regex_class_advise(Diagnostics *diagnostics, Span span) {
    const char *set = read_class(diagnostics->arena, diagnostics->source->text + span.start).set;
    if (set) {
        fixes_replace(diagnostics, span, set, "write %s", set);
    } else {
        diagnose_fix(diagnostics, "write sets such as [['a'..'z'] + '_'] or, for every character "
                                  "but some, [[0..0xffff] - 'x']");
    }
}
