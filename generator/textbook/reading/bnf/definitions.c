// Finds each left side and the text after its arrow: over several lines, or several on a line.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

typedef struct {
    const char *name, *arrow;
    size_t size;
    const char *start, *end; // Of the right side.
    int indent;
} Head;

typedef struct {
    Sheet *sheet;
    VECTOR(Head) heads; // Those that start a line.
    Interner names;
    VECTOR(const char *) numbered; // Where each of the sheet's numbers stood.
    bool has_bars;
} Finder;

static void take_number(Finder *finder, const char *start, const char *end, int number) {
    if (number >= 0) {
        Sheet *sheet = finder->sheet;
        PUSH(sheet->arena, finder->numbered, start);
        PUSH(sheet->arena, sheet->numbers, number);
        int i = sheet->numbers.count - 1;
        for (; i > 0 && finder->numbered.items[i - 1] > start; i--) {
            finder->numbered.items[i] = finder->numbered.items[i - 1];
            sheet->numbers.items[i] = sheet->numbers.items[i - 1];
        }
        finder->numbered.items[i] = start;
        sheet->numbers.items[i] = number;
        sheet_blank(sheet, start, end);
    }
}

// As equations have them, `S -> a S   (1)`, if each of several lines has the next.
static void take_closing_numbers(Finder *finder) {
    const char *text = finder->sheet->plain.text;
    for (int pass = 0, count = 0; pass < 2 && (pass == 0 || count > 1); pass++) {
        long expected = -1;
        for (const char *at = text; *(at += strspn(at, " \t\n")); at = line_end(at)) {
            const char *end = trim_end(at, line_end(at));
            const char *open = end - 1;
            while (open > at && isdigit((unsigned char)open[-1])) {
                open--;
            }
            long number = end - open < 6 ? strtol(open, NULL, 10) : -2;
            if (!strchr(")]", end[-1]) || open - at < 2 || open == end - 1 ||
                !strchr("([", open[-1]) || !strchr(" \t", open[-2]) ||
                (expected < 0 ? number > 1 : number != expected)) {
                if (end[-1] == ':') {
                    continue;
                }
                return;
            }
            expected = number + 1;
            count++;
            take_number(finder, open - 1, end, pass ? (int)number : -1);
        }
    }
}

static bool holds_arrow(const char *at, const char *end) {
    while (at < end && !arrow_at(at, ARROW_DRAWN)) {
        at++;
    }
    return at < end;
}

// A line that starts no rule. False if it has no other use either.
static bool go_on(Finder *finder, const char *line, const char *at, const char *end) {
    Sheet *sheet = finder->sheet;
    Head *head = &LAST(finder->heads);
    const char *before = trim_end(head->start, head->end);
    char *own = sheet->plain.text + (at - sheet->plain.text);
    size_t arrow = arrow_at(at, sheet->arrow);
    bool is_plain = bar_at(at) || (strchr(";./", *at) && (*at == '/' || end == at + 1)) ||
                    (before > head->start && before[-1] == '|' && !holds_arrow(at, end));
    if (arrow && !is_plain) {
        sheet_blank(sheet, at, at + arrow);
        *own = '|';
    } else if (*at == '/' && is_plain) {
        *own = '|';
    } else if (!is_plain && sheet->arrow == ARROW_DRAWN &&
               (holds_arrow(at, end) || (at - line <= head->indent && before > head->start))) {
        return false;
    } else if (!is_plain && before > head->start && *skip_blanks(head->start) == '\n' &&
               !finder->has_bars) {
        own[-1] = '|';
        sheet_note(sheet, "reading each line below a left side as an alternative");
    } else if (!is_plain && before > head->start && sheet->arrow == ARROW_DRAWN) {
        diagnose_warn(sheet->diagnostics, WARN_BNF, plain_span(&sheet->plain, at, end),
                      "this line is read as more of the alternative above; for another "
                      "alternative, start it with '|'");
    }
    head->end = end;
    return true;
}

// As the question below a grammar is: `Show that it is LL(1).`
static bool is_prose(const char *at, const char *end) {
    int blanks = 0;
    for (const char *inside = at; inside < end; inside++) {
        blanks += *inside == ' ';
    }
    return blanks > 1 && strchr(".?:", end[-1]) && end[-2] != ' ';
}

static void skip_line(Finder *finder, const char *at, const char *end) {
    Sheet *sheet = finder->sheet;
    Span span = plain_span(&sheet->plain, at, end);
    if (bar_at(at) || arrow_at(at, ARROW_DRAWN)) {
        diagnose_error(sheet->diagnostics, span,
                       "there is no rule yet for this line to go on with");
    } else if (holds_arrow(at, end)) {
        diagnose_error(sheet->diagnostics, span,
                       "the left side of a rule is one nonterminal, such as E, E' or <if stmt>");
    } else if ((finder->heads.count > 0 && !is_prose(at, end)) ||
               memchr(at, '|', (size_t)(end - at))) {
        diagnose_error(sheet->diagnostics, span,
                       "this is no rule: write one as 'A -> a B', or go on with the last by '|'");
    } else if (end[-1] != ':' && !(end - at > 3 && sign_at(end - 3, "： "))) {
        diagnose_warn(sheet->diagnostics, WARN_BNF, span,
                      "this line has no arrow, so it is skipped; a title ends with ':'");
    }
    sheet_blank(sheet, at, end);
}

static void find_heads(Finder *finder) {
    Sheet *sheet = finder->sheet;
    for (const char *line = sheet->plain.text, *end = NULL; *line; line = end + (*end != 0)) {
        int number = 0;
        const char *first = skip_blanks(line);
        const char *at = skip_rule_number(first, &number);
        Head head = {.name = at, .indent = (int)(first - line)};
        head.size = left_side_at(at, sheet->arrow < ARROW_EQUALS ? ARROW_EQUALS : sheet->arrow,
                                 &head.arrow);
        end = line_end(head.size ? head.arrow : at);
        if (head.size || at == end || bar_at(at) || arrow_at(at, ARROW_DRAWN)) {
            take_number(finder, first, at, at < end ? number : -1);
            sheet_blank(sheet, first, at);
            first = at;
        }
        if (head.size) {
            head.start = head.arrow + arrow_at(head.arrow, ARROW_COLON);
            head.end = end;
            PUSH(sheet->arena, finder->heads, head);
            interner_add(&finder->names, at, head.size);
        } else if (at < end &&
                   (finder->heads.count == 0 || !go_on(finder, line, first, trim_end(at, end)))) {
            skip_line(finder, first, trim_end(at, end));
        }
    }
}

// The name that ends before an arrow in the middle of a line.
static Head head_before(const Finder *finder, const char *start, const char *arrow) {
    const char *end = trim_end(start, arrow);
    const char *name = end;
    while (name > start && (is_wordlike(name[-1]) || name[-1] == '\'')) {
        name--;
    }
    for (const char *at = end - 1; at >= start && end - at < 80 && *at != '|'; at--) {
        name = angled_name_at(at, end) == (size_t)(end - at) ? at : name;
    }
    int number = 0;
    name = *name & 0x80 ? skip_rule_number(name, &number) : name;
    Head head = {.name = name};
    head.size = name < end ? left_side_at(name, finder->sheet->arrow, &head.arrow) : 0;
    head.size = head.arrow == arrow ? head.size : 0;
    head.start = arrow + arrow_at(arrow, ARROW_COLON);
    return head;
}

static bool is_used_before(const Finder *finder, Head head) {
    const char *name = arena_copy(finder->sheet->arena, head.name, head.size);
    return strstr(finder->heads.items[0].start, name) < head.name;
}

// Whether its shape is that of a nonterminal: `A`, `Term`, `stmt'` or `<stmt>`, but not `ID`.
static bool looks_like_nonterminal(Head head) {
    const char *end = head.name + head.size;
    return !islower((unsigned char)*head.name)
               ? head.size < 3 || !isupper((unsigned char)head.name[1])
               : end[-1] == '\'' || (head.size > 3 && prime_at(end - 3));
}

// Where the rule `last` ends if `next` starts another, or NULL if its arrow is a terminal.
static const char *parting(Finder *finder, Head last, Head next, bool has_parted) {
    Sheet *sheet = finder->sheet;
    const char *end = trim_end(last.start, next.name);
    for (const char *at = end - 1; at >= last.start && end - at < 8; at--) {
        int number = 0;
        if ((at == last.start || strchr(" \t,;", at[-1])) && !strchr(" \t", *at) &&
            skip_rule_number(at, &number) == next.name && sheet->numbers.count > 0) {
            take_number(finder, at, next.name, number);
            return trim_end(last.start, at);
        }
    }
    // Rules in columns leave a wide gap after an empty alternative.
    bool is_in_column = has_parted && (next.name - end > 2 || *end == '\t');
    if (((end == last.start || end[-1] == '|') && !is_in_column) ||
        (end == next.name && !strchr(",;.", end[-1]))) {
        return NULL;
    }
    if (sheet->arrow > ARROW_DRAWN) {
        return strchr(";.", end[-1]) && end[-1] == trim_end(last.start, last.end)[-1] ? end : NULL;
    }
    bool is_known = interner_find(&finder->names, next.name, next.size) >= 0;
    bool is_repeated =
        end - last.start > (long)next.size && strncmp(end - next.size, next.name, next.size) == 0;
    bool is_new =
        !is_known && (looks_like_nonterminal(next) || is_repeated) && is_used_before(finder, next);
    bool is_set_off = strchr(",;", end[-1]) || next.name - end > 1 || *end == '\t' ||
                      (end[-1] == '.' && end[-2] != ' ');
    if (is_new || ((is_set_off || has_parted) && (is_known || looks_like_nonterminal(next) ||
                                                  (is_set_off && is_used_before(finder, next))))) {
        return end;
    }
    Word arrow = {.text = arena_copy(sheet->arena, next.arrow, (size_t)(next.start - next.arrow)),
                  .span = plain_span(&sheet->plain, next.arrow, next.start)};
    sheet_warn(sheet, arrow, "another rule", "start a new line");
    return NULL;
}

static void add_definition(Sheet *sheet, Head head, const char *end, char separator) {
    Text name = {.arena = sheet->arena};
    for (const char *at = head.name; at < head.name + head.size;) {
        text_add_char(&name, (char)(prime_at(at) ? '\'' : *at));
        at += prime_at(at) ? prime_at(at) : 1;
    }
    Span span = plain_span(&sheet->plain, head.name, head.name + head.size);
    if (sign_is(text_string(&name), "ε ϵ λ epsilon ")) {
        diagnose_error(sheet->diagnostics, span,
                       "the left side of a rule is one nonterminal, such as E, E' or <if stmt>");
    }
    int left = sheet_add_nonterminal(sheet, text_string(&name), span);
    PUSH(sheet->arena, sheet->definitions,
         (Definition){left, span, head.start, end, .separator = separator});
}

static void part_rules(Finder *finder, Head head) {
    size_t size = (size_t)(head.start - head.arrow);
    bool has_parted = false;
    for (const char *at = head.start; at < head.end; at++) {
        Head next =
            strncmp(at, head.arrow, size) == 0 ? head_before(finder, head.start, at) : (Head){0};
        const char *end = next.size ? parting(finder, head, next, has_parted) : NULL;
        if (end) {
            // A `;` or `.` before a number or a wide gap may be a terminal.
            bool has_separator = end > head.start &&
                                 (end[-1] == ',' || (strchr(";.", end[-1]) && next.name - end < 2));
            add_definition(finder->sheet, head, end - has_separator,
                           (char)(has_separator ? end[-1] : 0));
            sheet_note(finder->sheet, "reading several rules from one line");
            next.end = head.end;
            head = next;
            at = head.start - 1;
            has_parted = true;
        }
    }
    add_definition(finder->sheet, head, head.end, 0);
}

void definitions_find(Sheet *sheet) {
    Finder finder = {sheet, .names.arena = sheet->arena,
                     .has_bars = strchr(sheet->plain.text, '|') != NULL};
    take_closing_numbers(&finder);
    find_heads(&finder);
    for (int i = 0; i < finder.heads.count; i++) {
        part_rules(&finder, finder.heads.items[i]);
    }
    if (finder.heads.count == 0 && sheet->diagnostics->error_count == 0) {
        diagnose_error(sheet->diagnostics, (Span){0, 0},
                       "there is no rule; write one such as 'S -> a S | b'");
    }
}
