#include "textbook/reading/plain_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/text.h"
#include "textbook/reading/latex_signs.h"
#include "textbook/reading/signs.h"

typedef struct {
    Text out;
    IntVector braces;  // For each that is open: whether it is markup.
    bool has_argument; // A brace here would hold the argument of a command.
    bool is_in_math;
} Copier;

static void add_character(Copier *copier, uint32_t code) {
    bool is_space =
        code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000;
    if (code != 0x200B && code != 0xFEFF) {
        text_add_code_point(&copier->out, is_space ? ' ' : code == '\r' ? '\n' : code);
    }
}

static const char *take_command(Copier *copier, const char *name) {
    const char *end = name;
    while (isalpha((unsigned char)*end)) {
        end++;
    }
    if (end == name) {
        uint32_t code = *end ? text_next_code_point(&end) : ' ';
        bool is_markup = code < 0x80 && strchr(",;:! []()", (int)code);
        add_character(copier, code == '\\' ? '\n' : is_markup ? ' ' : code);
        return end;
    }
    const char *word = arena_copy(copier->out.arena, name, (size_t)(end - name));
    uint32_t code = latex_character_of(name, (size_t)(end - name));
    if (sign_is(word, "begin end documentclass usepackage renewcommand setlength ")) {
        return *end == '{' || *end == '[' ? line_end(end) : end;
    }
    if (strcmp(word, "char") == 0 && isdigit((unsigned char)*end)) {
        char *after = NULL;
        long number = strtol(end, &after, 10);
        add_character(copier, number > ' ' && number < 0x7F ? (uint32_t)number : '?');
        return after;
    }
    copier->has_argument = !code && *end == '{';
    if (code) {
        add_character(copier, code == 0x3F5 ? 0x3B5 : code);
    } else if (sign_is(word, "quad qquad ")) {
        text_add(&copier->out, "  ");
    } else if (*end != '{' && !sign_is(word, "hline endhead left right par bf tt it rm ")) {
        text_format(&copier->out, "\\%s", word);
    }
    return code == 0x27E8 ? skip_blanks(end) : end;
}

// Takes one piece of markup, or nothing. A brace or a dollar that LaTeX would not need is text.
static const char *take_markup(Copier *copier, const char *at) {
    bool has_argument = copier->has_argument;
    copier->has_argument = false;
    if (strncmp(at, "{U+", 3) == 0 && isxdigit((unsigned char)at[3])) {
        char *after = NULL;
        long code = strtol(at + 3, &after, 16);
        if (*after == '}' && code > ' ' && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF)) {
            add_character(copier, (uint32_t)code);
            return after + 1;
        }
    }
    switch (*at) {
    case '\\':
        return take_command(copier, at + 1);
    case '&':
        text_add(&copier->out, "\t");
        return at + 1;
    case '^':
    case '_':
        copier->has_argument = at[1] == '{';
        return at + (at[1] == '{' || isdigit((unsigned char)at[1]) || at[1] == '\\');
    case '$':
        if (copier->is_in_math || at[1 + strcspn(at + 1, "$\n")] == '$') {
            copier->is_in_math = !copier->is_in_math;
            return at + 1;
        }
        return at;
    case '{':
        PUSH(copier->out.arena, copier->braces,
             has_argument || at[1] == '\\' || (at[1] && at[2] == '}'));
        return at + LAST(copier->braces);
    case '}':
        return at + (copier->braces.count > 0 && POP(copier->braces));
    default:
        return at;
    }
}

PlainText plain_text(Diagnostics *diagnostics, bool is_latex) {
    const Source *source = diagnostics->source;
    PlainText plain = {0};
    for (int at = 0; at < source->length; at++) {
        if ((unsigned char)source->text[at] < ' ' &&
            (!source->text[at] || !strchr("\t\r\n", source->text[at]))) {
            const char *suspicion = source_suspicion(source);
            diagnose_error(diagnostics, (Span){at, at + 1}, "%s",
                           suspicion ? suspicion : "stray control character");
            return plain;
        }
    }
    Copier copier = {.out.arena = diagnostics->arena};
    for (const char *at = source->text, *next = NULL; *at; at = next) {
        next = at[0] == '\r' && at[1] == '\n' ? at + 1 : is_latex ? take_markup(&copier, at) : at;
        if (next == at) {
            add_character(&copier, text_next_code_point(&next));
        }
        while (plain.origins.count < (int)copier.out.length) {
            PUSH(diagnostics->arena, plain.origins, (int)(at - source->text));
        }
    }
    PUSH(diagnostics->arena, plain.origins, source->length);
    plain.text = arena_copy(diagnostics->arena, text_string(&copier.out), copier.out.length);
    return plain;
}

Span plain_span(const PlainText *plain, const char *start, const char *end) {
    return (Span){plain->origins.items[start - plain->text],
                  plain->origins.items[end - plain->text]};
}
