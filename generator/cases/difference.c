// Compares two lists of lines by their longest common subsequence.
#include <string.h>

#include "cases/cases.h"
#include "support/text.h"

enum { CONTEXT_LINES = 3, MAX_COMPARISONS = 4000000 };

// An expected error may leave out its message.
static bool case_line_matches(const char *expected, const char *found) {
    size_t length = strlen(expected);
    size_t ending = strlen(": error");
    bool is_bare_error = length > ending && strcmp(expected + length - ending, ": error") == 0;
    return is_bare_error ? strncmp(expected, found, length) == 0 : strcmp(expected, found) == 0;
}

StringVector case_without_wording(Arena *arena, StringVector expected) {
    StringVector lines = {0};
    for (int i = 0; i < expected.count; i++) {
        const char *line = expected.items[i];
        size_t place = strspn(line, "0123456789:");
        bool is_cut =
            place > 0 && strstr(line, " error: ") == line + place && strstr(line, "; expected ");
        PUSH(arena, lines, is_cut ? arena_copy(arena, line, place + strlen(" error")) : line);
    }
    return lines;
}

// By the rest of each list: how many lines they have in common. NULL if that is too much work.
static const int *common_lengths(Arena *arena, StringVector a, StringVector b) {
    if ((long long)(a.count + 1) * (b.count + 1) > MAX_COMPARISONS) {
        return NULL;
    }
    int width = b.count + 1;
    int *lengths = NEW_ARRAY(arena, int, (a.count + 1) * width);
    for (int i = a.count - 1; i >= 0; i--) {
        for (int j = b.count - 1; j >= 0; j--) {
            int *at = &lengths[i * width + j];
            *at = case_line_matches(a.items[i], b.items[j]) ? at[width + 1] + 1
                  : at[width] > at[1]                       ? at[width]
                                                            : at[1];
        }
    }
    return lengths;
}

static StringVector mark_lines(Arena *arena, StringVector a, StringVector b) {
    const int *lengths = common_lengths(arena, a, b);
    StringVector marked = {0};
    for (int i = 0, j = 0; i < a.count || j < b.count;) {
        bool has_both = i < a.count && j < b.count;
        const int *at = lengths && has_both ? &lengths[i * (b.count + 1) + j] : NULL;
        if (has_both && case_line_matches(a.items[i], b.items[j])) {
            PUSH(arena, marked, arena_format(arena, "  %s", b.items[j++]));
            i++;
        } else if (at ? at[b.count + 1] >= at[1] : j == b.count || (i < a.count && i <= j)) {
            PUSH(arena, marked, arena_format(arena, "- %s", a.items[i++]));
        } else {
            PUSH(arena, marked, arena_format(arena, "+ %s", b.items[j++]));
        }
    }
    return marked;
}

const char *case_difference(Arena *arena, StringVector expected, StringVector found) {
    int same = 0;
    while (same < expected.count && same < found.count &&
           case_line_matches(expected.items[same], found.items[same])) {
        same++;
    }
    if (same == expected.count && same == found.count) {
        return NULL;
    }
    StringVector marked = mark_lines(arena, expected, found);
    Text text = {.arena = arena};
    bool was_shown = true;
    for (int i = 0; i < marked.count; i++) {
        bool is_shown = false;
        for (int near = i - CONTEXT_LINES; near <= i + CONTEXT_LINES; near++) {
            is_shown |= near >= 0 && near < marked.count && marked.items[near][0] != ' ';
        }
        if (is_shown || was_shown) {
            text_format(&text, "\n  %s", is_shown ? marked.items[i] : "  ...");
        }
        was_shown = is_shown;
    }
    return text_string(&text);
}
