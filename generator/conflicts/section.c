#include "conflicts/section.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"

static int later(int a, int b) {
    return a > b ? a : b;
}

// Where the last name of Precedence ends, or 0.
static int last_name_end(const Grammar *grammar) {
    int end = 0;
    for (int i = 0; i < grammar->alternatives.count; i++) {
        const Alternative *alternative = &grammar->alternatives.items[i];
        end = alternative->precedence != 0 ? later(end, alternative->precedence_span.end) : end;
    }
    return grammar->preferences.count > 0 ? later(end, LAST(grammar->preferences).span.end) : end;
}

bool section_exists(const Grammar *grammar) {
    return last_name_end(grammar) > 0;
}

static const char *line_end(const Source *source) {
    return strstr(source->text, "\r\n") ? "\r\n" : "\n";
}

// After the next ';', and after a comment that ends its line.
static int end_of_definition(const Source *source, int from) {
    const char *at = source->text + from;
    while (*at && *at != ';') {
        const char *closing = strncmp(at, "/*", 2) == 0 ? strstr(at + 2, "*/") : NULL;
        at = closing ? closing + 2 : at + (strncmp(at, "//", 2) == 0 ? strcspn(at, "\r\n") : 1);
    }
    at += *at == ';';
    bool has_comment = strncmp(at + strspn(at, " \t"), "//", 2) == 0;
    return (int)(at - source->text) + (has_comment ? (int)strcspn(at, "\r\n") : 0);
}

void section_append(Diagnostics *diagnostics, Fix *fix, const Grammar *grammar,
                    StringVector lines) {
    if (lines.count == 0) {
        return;
    }
    const char *newline = line_end(diagnostics->source);
    Text text = {.arena = diagnostics->arena};
    int end = last_name_end(grammar);
    if (end == 0) {
        text_format(&text, "%s%sPrecedence", newline, newline);
        for (int i = 0; i < grammar->alternatives.count; i++) {
            end = later(end, grammar->alternatives.items[i].span.end);
        }
    }
    for (int i = 0; i < lines.count; i++) {
        text_format(&text, "%s  %s", newline, lines.items[i]);
    }
    end = end_of_definition(diagnostics->source, end);
    diagnose_edit(diagnostics, fix, (Span){end, end}, "%s", text_string(&text));
}

void section_insert(Diagnostics *diagnostics, Fix *fix, Span first_name, const char *line) {
    const char *text = diagnostics->source->text;
    int word = first_name.start;
    while (word > 0 && isspace((unsigned char)text[word - 1])) {
        word--;
    }
    while (word > 0 && isalpha((unsigned char)text[word - 1])) {
        word--;
    }
    int margin = word;
    while (margin > 0 && isblank((unsigned char)text[margin - 1])) {
        margin--;
    }
    bool starts_line = margin > 0 && text[margin - 1] == '\n';
    diagnose_edit(diagnostics, fix, (Span){word, word}, "%s%s%.*s", line,
                  starts_line ? line_end(diagnostics->source) : "", word - margin, text + margin);
}
