#include "spec/fixes.h"

#include <string.h>

void fixes_replace(Diagnostics *diagnostics, Span span, const char *text, const char *title, ...) {
    va_list values;
    va_start(values, title);
    const char *words = arena_vformat(diagnostics->arena, title, values);
    va_end(values);
    diagnose_edit(diagnostics, diagnose_fix(diagnostics, "%s", words), span, "%s", text);
    diagnose_fix(diagnostics, "%s", words);
}

bool fixes_respell(Diagnostics *diagnostics, Span span, const char *nearest) {
    if (nearest) {
        fixes_replace(diagnostics, span, nearest, "did you mean %s?",
                      name_in_quotes(diagnostics->arena, nearest));
    }
    return nearest != NULL;
}

// Where the line starts if only blanks come before `offset` on it; else -1.
static int line_start(const char *text, int offset) {
    while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t')) {
        offset--;
    }
    return offset > 0 && text[offset - 1] == '\n' ? offset : -1;
}

void fixes_move(Diagnostics *diagnostics, Fix *fix, Span moved, Span other) {
    const char *text = diagnostics->source->text;
    const char *rest = text + moved.end + strspn(text + moved.end, " \t");
    const char *line_end =
        rest + (strncmp(rest, "//", 2) == 0 ? strcspn(rest, "\n") : strspn(rest, "\r"));
    int place = line_start(text, other.start);
    const char *gap = "";
    if (*line_end == '\n' && place >= 0 && line_start(text, moved.start) >= 0) {
        moved = (Span){line_start(text, moved.start), (int)(line_end + 1 - text)};
    } else {
        place = other.start;
        gap = "  ";
    }
    diagnose_edit(diagnostics, fix, (Span){place, place}, "%.*s%s", moved.end - moved.start,
                  text + moved.start, gap);
    diagnose_edit(diagnostics, fix, moved, "%s", "");
}

const char *name_in_quotes(Arena *arena, const char *name) {
    return *name == '\'' ? name : arena_format(arena, "'%s'", name);
}
