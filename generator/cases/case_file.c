#include <string.h>

#include "cases/cases.h"
#include "support/text.h"

enum { NARROWEST_MARKER = 3 };

typedef struct {
    int start, end; // Without the line end.
    int next;
} Line;

static Line line_at(const Source *source, int start) {
    int end = start;
    while (end < source->length && source->text[end] != '\n' && source->text[end] != '\r') {
        end++;
    }
    bool is_crlf = source->text[end] == '\r' && source->text[end + 1] == '\n';
    return (Line){start, end, end + (end < source->length) + is_crlf};
}

static const char *trimmed(Arena *arena, const Source *source, int start, int end) {
    while (end > start && (source->text[end - 1] == ' ' || source->text[end - 1] == '\t')) {
        end--;
    }
    return arena_copy(arena, source->text + start, (size_t)(end - start));
}

static int marker_width(const Source *source, Line line, const char *sign) {
    int width = (int)strspn(source->text + line.start, sign);
    return width >= NARROWEST_MARKER ? width : 0;
}

static bool is_separator(const Source *source, Line line, int width) {
    const char *rest = source->text + line.start + width;
    return marker_width(source, line, "-") == width &&
           rest + strspn(rest, " \t") == source->text + line.end;
}

// Returns where the next case starts.
static int read_case(Arena *arena, const Source *source, Line line, TestCase *test) {
    test->title = (Span){line.start, line.end};
    test->width = marker_width(source, line, "=");
    int name = line.start + test->width;
    test->name = trimmed(arena, source, name + (int)strspn(source->text + name, " \t"), line.end);
    Text input = {.arena = arena};
    size_t without_blank_lines = 0;
    test->expectation = (Span){line.next, line.next};
    for (line = line_at(source, line.next); line.start < source->length && !test->has_separator &&
                                            marker_width(source, line, "=") < test->width;
         line = line_at(source, line.next)) {
        test->has_separator = is_separator(source, line, test->width);
        if (!test->has_separator) {
            text_add_bytes(&input, source->text + line.start, (size_t)(line.end - line.start));
            text_add_char(&input, '\n');
        }
        if (line.end > line.start) {
            without_blank_lines = input.length;
            test->expectation = (Span){line.next, line.next};
        }
    }
    test->input = text_string(&input);
    test->input_length = test->has_separator ? input.length : without_blank_lines;
    for (; line.start < source->length && marker_width(source, line, "=") == 0;
         line = line_at(source, line.next)) {
        const char *text = trimmed(arena, source, line.start, line.end);
        if (*text) {
            PUSH(arena, test->expected, text);
            test->expectation.end = line.next;
        }
    }
    return line.start;
}

TestCases cases_read(Arena *arena, Diagnostics *diagnostics) {
    const Source *source = diagnostics->source;
    TestCases cases = {0};
    for (int at = 0; at < source->length;) {
        Line line = line_at(source, at);
        if (marker_width(source, line, "=") == 0) {
            at = line.next;
            continue;
        }
        TestCase test = {0};
        at = read_case(arena, source, line, &test);
        PUSH(arena, cases, test);
        if (!*test.name) {
            diagnose_error(diagnostics, test.title,
                           "this case has no title; write one after the '='");
        }
    }
    if (cases.count == 0) {
        const char *suspicion = source_suspicion(source);
        diagnose_error(diagnostics, (Span){0, 0}, "%s",
                       suspicion ? suspicion
                                 : "there is no case here; one is a line '=== title', its input, a "
                                   "line '---', and its tree or errors");
    }
    return cases;
}

const char *cases_updated(Arena *arena, const Source *source, TestCases cases,
                          const StringVector *outcomes, size_t *length) {
    Line first = line_at(source, 0);
    const char *line_end = first.next > first.end ? arena_copy(arena, source->text + first.end,
                                                               (size_t)(first.next - first.end))
                                                  : "\n";
    Text text = {.arena = arena};
    int copied = 0;
    for (int i = 0; i < cases.count; i++) {
        const TestCase *test = &cases.items[i];
        if (outcomes[i].count == 0) {
            continue;
        }
        text_add_bytes(&text, source->text + copied, (size_t)(test->expectation.start - copied));
        copied = test->expectation.end;
        char last = source->text[test->expectation.start - 1];
        text_add(&text, last == '\n' || last == '\r' ? "" : line_end);
        if (!test->has_separator) {
            text_repeat(&text, "-", test->width);
            text_add(&text, line_end);
        }
        for (int j = 0; j < outcomes[i].count; j++) {
            text_format(&text, "%s%s", outcomes[i].items[j], line_end);
        }
    }
    text_add_bytes(&text, source->text + copied, (size_t)(source->length - copied));
    *length = text.length;
    return text_string(&text);
}
