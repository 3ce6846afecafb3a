// Blanks out comments, and what a yacc file has besides its rules.
#include <ctype.h>
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

#define LINE_SIGNS "// # -- % ;; ``` "
#define BLOCK_SIGNS "/* (* "

typedef struct {
    Sheet *sheet;
    Interner words;   // Those that stand outside anything like a comment.
    Interner settled; // The first bytes of signs that start a comment somewhere for certain.
    bool has_usual_arrow;
} Comments;

static size_t letters_at(const char *at) {
    size_t size = 0;
    while (is_wordlike(at[size])) {
        size++;
    }
    return size;
}

// Past the quoted terminal that starts a word here, or else past one byte.
static const char *step(const char *line, const char *at, const char *end) {
    size_t size = 0;
    bool may_open = at == line || (!is_wordlike(at[-1]) && !strchr("'>", at[-1]));
    const char *close = may_open ? closing_quote(at, end, &size) : NULL;
    return close ? close + size : at + 1;
}

static const char *find_sign(const char *line, const char *at, const char *end) {
    while (at < end && !((at == line || strchr(" \t;", at[-1])) && !arrow_at(at, ARROW_USUAL) &&
                         sign_at(at, LINE_SIGNS BLOCK_SIGNS) && !sign_at(at, "%empty %prec "))) {
        at = step(line, at, end);
    }
    return at;
}

static int count_strange_words(const Comments *comments, const char *at, const char *end) {
    int count = 0;
    for (size_t size = 0; at < end && *at != '|'; at += size ? size : 1) {
        size = letters_at(at);
        const char *word = arena_copy(comments->sheet->arena, at, size);
        count += sign_is(word, "empty nothing epsilon ε λ ") ? 2
                 : size > 1 && !isupper((unsigned char)word[1])
                     ? interner_find(&comments->words, at, size) < 0
                     : 0;
    }
    return count;
}

static bool starts_alternative(const char *line, const char *sign) {
    const char *end = trim_end(line, sign);
    const char *before = end;
    while (before > line && !strchr(" \t", before[-1])) {
        before--;
    }
    return bar_at(before) || arrow_at(before, ARROW_COLON);
}

// Where the comment that starts at a sign ends, or NULL if the sign is a terminal.
static const char *comment_end(Comments *comments, const char *line, const char *sign, bool warns) {
    const char *end = line_end(sign);
    int number = 0;
    bool is_first = sign == skip_rule_number(skip_blanks(line), &number);
    bool is_set_off = !is_first && (sign[-1] == '\t' || (sign - line > 1 && sign[-2] == ' '));
    bool is_settled = interner_find(&comments->settled, sign, 1) >= 0;
    if (sign_at(sign, BLOCK_SIGNS)) {
        const char *close = strstr(sign + 2, *sign == '/' ? "*/" : "*)");
        bool is_sure = is_first || (!comments->has_usual_arrow && (*sign == '/' || close < end));
        int strange = close && close < end ? count_strange_words(comments, sign, close) : 0;
        return close && (is_sure ||
                         strange + is_set_off +
                                 (close + 2 == end && *sign == '/' && is_wordlike(sign[-2])) >
                             1)
                   ? close + 2
                   : NULL;
    }
    int strange = count_strange_words(comments, sign, end);
    bool may_be =
        is_set_off || (*sign == '/' && !memchr(sign, '|', (size_t)(end - sign))) ||
        (strange > 2 && sign[sign_at(sign, LINE_SIGNS)] == ' ' && !starts_alternative(line, sign));
    if (is_first || (may_be && strange + is_set_off + is_settled > 1)) {
        if (!is_first) {
            interner_add(&comments->settled, sign, 1);
        }
        return end;
    }
    if (warns && strange > 0 && *sign == '/') {
        Word word = {.text = "//", .span = plain_span(&comments->sheet->plain, sign, sign + 2)};
        sheet_warn(comments->sheet, word, "a comment", "put two spaces before it");
    }
    return NULL;
}

static void read_declaration(Sheet *sheet, const char *at) {
    if (strncmp(at, "%start", 6) == 0) {
        const char *name = skip_blanks(at + 6);
        size_t size = strcspn(name, " \t\n;");
        PUSH(sheet->arena, sheet->starts,
             (Word){.text = arena_copy(sheet->arena, name, size),
                    .span = plain_span(&sheet->plain, name, name + size)});
    } else if (sign_at(at, "%left %right %nonassoc %precedence ")) {
        diagnose_warn(sheet->diagnostics, WARN_BNF, plain_span(&sheet->plain, at, line_end(at)),
                      "precedence is not applied in a .bnf file, so its conflicts are shown");
    }
}

static void blank_lines(Comments *comments, bool is_for_real) {
    Sheet *sheet = comments->sheet;
    for (const char *line = sheet->plain.text, *end = NULL; *line; line = end + (*end != 0)) {
        end = line_end(line);
        for (const char *at = line; (at = find_sign(line, at, end)) < end; at++) {
            const char *close = comment_end(comments, line, at, is_for_real);
            if (close && is_for_real) {
                read_declaration(sheet, at);
                if (at > skip_blanks(line)) {
                    sheet_note(sheet, "reading '%.*s' as the start of a comment",
                               (int)sign_at(at, LINE_SIGNS BLOCK_SIGNS), at);
                }
                sheet_blank(sheet, at, close);
            }
            at = close ? close - 1 : at;
        }
    }
}

static void blank_actions(Sheet *sheet) {
    const char *text = sheet->plain.text;
    const char *open = NULL;
    int depth = 0;
    for (const char *at = text, *end = text; *at; at = step(text, at, end)) {
        end = at < end ? end : line_end(at);
        if (*at == '{' && depth++ == 0) {
            open = at;
        } else if (*at == '}' && depth > 0 && --depth == 0) {
            sheet_blank(sheet, open, at + 1);
            sheet_note(sheet, "skipping yacc's actions in braces");
        } else if (depth == 0 && strncmp(at, "%prec ", 6) == 0) {
            const char *name = skip_blanks(at + 6);
            sheet_blank(sheet, at, name + strcspn(name, " \t\n;|"));
        }
    }
}

// True if the file has yacc's sections.
static bool blank_other_sections(Sheet *sheet) {
    const char *text = sheet->plain.text;
    int count = 0;
    for (const char *line = text, *end = NULL; *line && count < 2; line = end + (*end != 0)) {
        end = line_end(line);
        const char *at = skip_blanks(line);
        if (strncmp(at, "%%", 2) == 0 && skip_blanks(at + 2) == end && count++ == 0) {
            for (at = text; at < line; at = line_end(at) + 1) {
                read_declaration(sheet, skip_blanks(at));
            }
            sheet_blank(sheet, text, end);
        } else if (count == 2) {
            sheet_blank(sheet, line, line + strlen(line));
        }
    }
    return count > 0;
}

void comments_blank(Sheet *sheet) {
    const char *text = sheet->plain.text;
    bool has_sections = blank_other_sections(sheet);
    Comments comments = {sheet, {.arena = sheet->arena}, {.arena = sheet->arena}, false};
    for (const char *line = text, *end = NULL; *line; line = end + (*end != 0)) {
        end = line_end(line);
        int number = 0;
        const char *arrow = NULL;
        comments.has_usual_arrow |=
            left_side_at(skip_rule_number(skip_blanks(line), &number), ARROW_USUAL, &arrow) > 0;
        const char *sign = find_sign(line, line, end);
        for (const char *at = line; at < sign; at += letters_at(at) + 1) {
            interner_add(&comments.words, at, letters_at(at));
        }
    }
    blank_lines(&comments, false);
    blank_lines(&comments, true);
    if (!comments.has_usual_arrow &&
        (has_sections || strstr(text, "$$ =") || strstr(text, "$$=") || strstr(text, "$1"))) {
        blank_actions(sheet);
    }
}
