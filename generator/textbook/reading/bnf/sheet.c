#include "textbook/reading/bnf/sheet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// The private codes are what the bullets of the Symbol and Wingdings fonts are pasted as.
#define BULLETS "- * – • ◦ ▪ ■ ● ○ ‣ · ➢ ► \uF0B7 \uF0A7 \uF0D8 \uF06E "

enum { MAX_NOTES = 20, MAX_DIGITS = 6 };

void sheet_blank(Sheet *sheet, const char *start, const char *end) {
    for (char *at = sheet->plain.text + (start - sheet->plain.text); at < end; at++) {
        *at = *at == '\n' ? '\n' : ' ';
    }
}

void sheet_note(Sheet *sheet, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *note = arena_vformat(sheet->arena, format, values);
    va_end(values);
    note = sheet->notes.count < MAX_NOTES ? note : "and so on";
    for (int i = 0; i < sheet->notes.count; i++) {
        if (strcmp(sheet->notes.items[i], note) == 0) {
            return;
        }
    }
    PUSH(sheet->arena, sheet->notes, note);
}

void sheet_warn(Sheet *sheet, Word sign, const char *other_reading, const char *how) {
    int count = sheet->warned.keys.count;
    if (count < MAX_NOTES && !sheet_lists(sheet, sign.text) &&
        interner_add_string(&sheet->warned, sign.text) == count) {
        diagnose_warn(sheet->diagnostics, WARN_BNF, sign.span,
                      "'%s' is read as a terminal, and quotes would say so; for %s, %s", sign.text,
                      other_reading, how);
    }
}

int sheet_add_nonterminal(Sheet *sheet, const char *name, Span span) {
    int nonterminal = interner_add_string(&sheet->nonterminals, name);
    if (nonterminal == sheet->places.count) {
        PUSH(sheet->arena, sheet->places, span);
    }
    return nonterminal;
}

const char *sheet_name(const Sheet *sheet, int nonterminal) {
    return sheet->nonterminals.keys.items[nonterminal].bytes;
}

int sheet_nonterminal(const Sheet *sheet, Word word) {
    return word.kind == WORD_BARE ? interner_find_string(&sheet->nonterminals, word.text) : -1;
}

bool sheet_lists(const Sheet *sheet, const char *text) {
    return interner_find_string(&sheet->terminals, text) >= 0;
}

bool sheet_omits(const Sheet *sheet, const char *text) {
    return sheet->terminals.keys.count > 0 && !sheet_lists(sheet, text);
}

bool sheet_mentions(const Sheet *sheet, const Definition *definition, int nonterminal) {
    const char *name = sheet_name(sheet, nonterminal);
    for (int i = 0; i < definition->words.count; i++) {
        Word word = definition->words.items[i];
        const char *found = word.kind == WORD_BARE ? strstr(word.text, name) : NULL;
        int known = found ? sheet_nonterminal(sheet, word) : -1;
        if (known >= 0 ? known == nonterminal
                       : found && text_width(name) <= 2 && !islower((unsigned char)*name)) {
            return true;
        }
    }
    return false;
}

bool word_is(const Words *words, int at, const char *spellings) {
    return at >= 0 && at < words->count && words->items[at].kind == WORD_BARE &&
           sign_is(words->items[at].text, spellings);
}

bool word_is_edge(const Words *words, int at) {
    return at < 0 || at >= words->count || words->items[at].kind == WORD_BAR;
}

const char *skip_rule_number(const char *at, int *number) {
    *number = -1;
    if (strncmp(at, "①", 2) == 0 && (unsigned char)at[2] >= 0xA0 && (unsigned char)at[2] < 0xB4) {
        *number = (unsigned char)at[2] - 0xA0 + 1;
        return skip_blanks(at + 3);
    }
    const char *arrow = NULL;
    const char *item = skip_blanks(at + sign_at(at, BULLETS));
    if (item > at && left_side_at(item, ARROW_DRAWN, &arrow)) {
        return item;
    }
    const char *letter = at + sign_at(at, "( [ （ ");
    const char *digits = letter + sign_at(letter, "r R p P ");
    const char *after = digits + strspn(digits, "0123456789");
    size_t close = sign_at(after, "). ): . ) : ] ） 、 ");
    const char *rest = skip_blanks(after + close);
    if (after == digits || rest == after || arrow_at(after, ARROW_EQUALS) ||
        (digits > letter && (!close || !left_side_at(rest, ARROW_DRAWN, &arrow)))) {
        return at;
    }
    *number = after - digits <= MAX_DIGITS ? (int)strtol(digits, NULL, 10) : 0;
    return rest;
}

static bool starts_name(const char *at) {
    at += angled_name_at(at, line_end(at)) ? sign_at(at, "⟨ \u2329 \u3008 ‹ ") : 0;
    at += *at == '<';
    uint32_t code = text_next_code_point(&at);
    return code < 0x80 ? isalpha((int)code) || code == '_'
                       : code >= 0xC0 && (code < 0x2000 || code >= 0x3040) &&
                             (code < 0xE000 || code > 0xF8FF);
}

size_t left_side_at(const char *at, ArrowKind kind, const char **arrow) {
    // The usual arrows go first, so that a name may hold any other sign.
    for (ArrowKind tried = ARROW_USUAL; starts_name(at); tried = kind) {
        const char *end = at + angled_name_at(at, line_end(at));
        while (!strchr(" \t\n|", *end) && !arrow_at(end, tried)) {
            end++;
        }
        *arrow = end + strspn(end, " \t\n");
        if (end > at && arrow_at(*arrow, kind)) {
            return (size_t)(end - at);
        }
        if (tried == kind) {
            break;
        }
    }
    return 0;
}
