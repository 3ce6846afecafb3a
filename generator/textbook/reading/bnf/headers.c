// Reads what stands around the rules: `V_T = {a, b}`, `S = S`, `P: { }`, `G = (N, T, P, S)`.
#include <ctype.h>
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

enum { LONGEST_LABEL = 40 };

static bool has_arrow(const char *line, const char *end) {
    for (const char *at = line; at < end; at++) {
        if (arrow_at(at, ARROW_DRAWN) &&
            (at == line || !strchr("'\"", at[-1]) || at[arrow_at(at, ARROW_DRAWN)] != at[-1])) {
            return true;
        }
    }
    return false;
}

static ArrowKind find_arrow_kind(const char *text) {
    int counts[ARROW_COLON + 1] = {0};
    for (const char *line = text, *end = NULL; *line; line = end + (*end != 0)) {
        end = line_end(line);
        int number = 0;
        const char *at = skip_rule_number(skip_blanks(line), &number);
        const char *arrow = NULL;
        ArrowKind kind = ARROW_DRAWN;
        while (kind <= ARROW_COLON && !left_side_at(at, kind, &arrow)) {
            kind++;
        }
        // As in `P: S -> a`, but not in `type : type -> type`.
        bool is_label = !bar_at(at) && (kind > ARROW_COLON || isupper((unsigned char)*at));
        if (kind == ARROW_DRAWN || (is_label && has_arrow(at, end))) {
            return ARROW_DRAWN;
        }
        if (kind <= ARROW_COLON) {
            counts[kind]++;
        }
    }
    return counts[ARROW_COLON] > counts[ARROW_EQUALS] ? ARROW_COLON : ARROW_EQUALS;
}

// `{a, b}`, or the rest of the line. A comma or a brace may be a member: `{ {, }, , }`.
static const char *read_list(Sheet *sheet, const char *at, StringVector *members) {
    bool has_braces = *at == '{';
    const char *blanks = has_braces ? " \t\n" : " \t";
    for (at += has_braces;; at += *at == ',') {
        at += strspn(at, blanks);
        if (strchr("\n", *at) ||
            (has_braces && *at == '}' && !sign_at(skip_blanks(at + 1), ", } "))) {
            return at + (*at == '}');
        }
        size_t size = 0;
        const char *close = closing_quote(at, line_end(at), &size);
        const char *end =
            close ? close : at + 1 + strcspn(at + 1, has_braces ? " \t\n,}" : " \t\n,");
        at += close ? size : 0;
        PUSH(sheet->arena, *members, arena_copy(sheet->arena, at, (size_t)(end - at)));
        at = close ? close + size : end;
        at += strspn(at, blanks);
        if (has_braces && *at == '}') {
            return at + 1;
        }
    }
}

static const char *read_set(Sheet *sheet, const char *at, bool may_be_terminals) {
    StringVector members = {0};
    at = read_list(sheet, at, &members);
    if (may_be_terminals) {
        PUSH(sheet->arena, sheet->listed, members);
    }
    return at;
}

static const char *read_start(Sheet *sheet, const char *at) {
    at += *at == '{';
    size_t size = angled_name_at(at, line_end(at));
    size += strcspn(at + size, " \t\n,;.)]}");
    PUSH(sheet->arena, sheet->starts,
         (Word){.text = arena_copy(sheet->arena, at, size),
                .span = plain_span(&sheet->plain, at, at + size)});
    return at + size + (at[size] == '}');
}

// Blanks the braces around the rules, and returns what follows them.
static const char *open_rules(Sheet *sheet, const char *brace) {
    const char *close = strrchr(brace, '}');
    sheet_blank(sheet, brace, brace + 1);
    if (close) {
        sheet_blank(sheet, close, close + 1 + (close[1] == '.'));
    }
    return close ? close + 1 : brace + strlen(brace);
}

static bool starts_rule(const Sheet *sheet, const char *at) {
    int number = 0;
    const char *arrow = NULL;
    at = skip_rule_number(at + strspn(at, " \t\n"), &number);
    size_t size = left_side_at(at, sheet->arrow, &arrow);
    return size > 0 && !memchr(at, '}', size);
}

// It blanks its own parts, since the rules may stand among them.
static void read_tuple(Sheet *sheet, const char *at) {
    for (const char *from = at++;; from = at) {
        at += strspn(at, " \t,");
        if (*at == '{' && starts_rule(sheet, at + 1)) {
            sheet_blank(sheet, from, at);
            at = open_rules(sheet, at);
            continue;
        }
        const char *end = strchr("\n)>]", *at) ? at
                          : *at == '{'         ? read_set(sheet, at, true)
                                               : read_start(sheet, at);
        sheet_blank(sheet, from, end > at ? end : at + (*at && *at != '\n'));
        if (end == at) {
            return;
        }
        at = end;
    }
}

// In small letters, and without spaces and marks: "vt" for `V_T`.
static const char *label_key(Sheet *sheet, const char *at, const char *end) {
    Text key = {.arena = sheet->arena};
    for (; at < end; at++) {
        if (is_wordlike(*at) && *at != '_') {
            text_add_char(&key, (char)tolower((unsigned char)*at));
        }
    }
    const char *text = text_string(&key);
    return strncmp(text, "where", 5) == 0 ? text + 5 : text;
}

// Returns its end, or `at` if there is none.
static const char *read_header(Sheet *sheet, const char *at) {
    const char *sign = at;
    while (sign - at < LONGEST_LABEL && !strchr("\n|", *sign) && !sign_at(sign, "= : ： ") &&
           !arrow_at(sign, ARROW_DRAWN)) {
        sign++;
    }
    size_t size = arrow_at(sign, ARROW_DRAWN) ? 0 : sign_at(sign, "= : ： ");
    const char *key = size ? label_key(sheet, at, sign) : "";
    const char *value = skip_blanks(sign + size);
    // Where rules have `=` or `:` themselves, only the plainest headers are told from them.
    if (!*key || (sheet->arrow != ARROW_DRAWN && !sign_is(key, "vt vn Σ ") &&
                  !(sheet->listed.count > 0 && sign_is(key, "s p ") &&
                    (*key == 'p' || sheet->starts.count == 0)))) {
        return at;
    }
    if (sign_is(key, "vt t Σ ∑ sigma vₜ terminals terminalsymbols tokens alphabet ")) {
        return read_set(sheet, value, true);
    }
    if (sign_is(key, "vn n v nt vₙ nonterminals nonterminalsymbols variables ")) {
        return read_set(sheet, value, false);
    }
    if (sign_is(key, "s start startsymbol startvariable axiom goal ")) {
        const char *end = read_start(sheet, value);
        bool is_header = strchr("\n,;.", *skip_blanks(end));
        sheet->starts.count -= !is_header;
        return is_header ? end : at;
    }
    if (*key == 'g' && *sign == '=' && strchr("(<", *value) && *value) {
        read_tuple(sheet, value);
        return value;
    }
    const char *bracket = at + strcspn(at, "[(\n");
    if (*at == 'G' && bracket < sign && isalpha((unsigned char)bracket[1])) {
        read_start(sheet, bracket + 1);
    } else if (!sign_is(key, "p r g productions productionrules rules grammar ") &&
               !(*sign != '=' && value > sign + size && *value != '\n' &&
                 starts_rule(sheet, value))) {
        return at;
    }
    const char *brace = value + strspn(value, " \t\n");
    if (*brace == '{') {
        open_rules(sheet, brace);
    }
    return value;
}

void headers_read(Sheet *sheet) {
    sheet->arrow = find_arrow_kind(sheet->plain.text);
    bool has_rules = false;
    for (const char *at = sheet->plain.text; *(at += strspn(at, " \t\n"));) {
        int number = 0;
        const char *rule = skip_rule_number(at, &number);
        if (*at == '{' && !has_rules && starts_rule(sheet, at + 1)) {
            open_rules(sheet, at);
            continue;
        }
        const char *arrow = NULL;
        size_t size = left_side_at(rule, ARROW_DRAWN, &arrow);
        bool is_rule = number >= 0 || (size > 0 && strcspn(rule, ":=") >= size);
        const char *end = is_rule ? at : read_header(sheet, at);
        if (end == at) {
            has_rules |= starts_rule(sheet, at) && *trim_end(at, line_end(at) - 1) != ':';
            at = line_end(at);
            continue;
        }
        end += strspn(end, " \t,;.");
        sheet_blank(sheet, at, end);
        at = end;
    }
}

void headers_resolve(Sheet *sheet) {
    for (int i = 0; i < sheet->listed.count; i++) {
        const StringVector *members = &sheet->listed.items[i];
        bool has_nonterminal = false;
        for (int j = 0; j < members->count; j++) {
            has_nonterminal |= interner_find_string(&sheet->nonterminals, members->items[j]) >= 0;
        }
        for (int j = 0; j < members->count && !has_nonterminal; j++) {
            interner_add_string(&sheet->terminals, members->items[j]);
        }
    }
    int start = -1;
    for (int i = sheet->starts.count - 1; i >= 0 && start < 0; i--) {
        start = sheet_nonterminal(sheet, sheet->starts.items[i]);
    }
    sheet->start = start < 0 ? 0 : start;
    if (start < 0 && sheet->starts.count > 0 && sheet->places.count > 0) {
        diagnose_warn(sheet->diagnostics, WARN_BNF, LAST(sheet->starts).span,
                      "'%s' has no rule, so the start is '%s'", LAST(sheet->starts).text,
                      sheet_name(sheet, 0));
    }
}
