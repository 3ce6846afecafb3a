// Takes out a file's own end marker and rule 0, which are added in any case, and keeps its numbers.
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

static int count_uses(const Sheet *sheet, const char *text) {
    int count = 0;
    for (int i = 0; i < sheet->definitions.count; i++) {
        const Definition *rule = &sheet->definitions.items[i];
        for (int j = 0; j < rule->words.count; j++) {
            Word word = rule->words.items[j];
            count += word.kind == WORD_BARE && strcmp(word.text, text) == 0;
        }
    }
    return count;
}

// The first rule, if its left side has no other and is used in none.
static Definition *lone_first_rule(const Sheet *sheet) {
    for (int i = 1; i < sheet->definitions.count; i++) {
        if (sheet->definitions.items[i].left == 0) {
            return NULL;
        }
    }
    return count_uses(sheet, sheet_name(sheet, 0)) == 0 ? &sheet->definitions.items[0] : NULL;
}

static bool is_primed(const Sheet *sheet, int nonterminal) {
    return strchr(sheet_name(sheet, nonterminal), '\'') != NULL;
}

static void read_own_end_marker(Sheet *sheet) {
    Definition *rule = lone_first_rule(sheet);
    if (rule && rule->words.count > 1 &&
        word_is(&rule->words, rule->words.count - 1,
                is_primed(sheet, 0) ? END_MARKERS "EOF eof <EOF> " : END_MARKERS) &&
        sheet_nonterminal(sheet, LAST(rule->words)) < 0 &&
        sheet_nonterminal(sheet, rule->words.items[rule->words.count - 2]) >= 0 &&
        (sheet->start == 0 || is_primed(sheet, 0)) &&
        count_uses(sheet, LAST(rule->words).text) == 1) {
        Word marker = POP(rule->words);
        sheet->habits.end = marker.text;
        if (is_primed(sheet, 0)) {
            sheet_note(sheet, "reading '%s' as the end of the input", marker.text);
        } else {
            diagnose_warn(
                sheet->diagnostics, WARN_BNF, marker.span,
                "'%s' is read as the end of the input; for a terminal, put quotes around it",
                marker.text);
        }
    }
}

static void drop_dollars(Sheet *sheet) {
    for (int i = 0; i < sheet->definitions.count; i++) {
        Definition *rule = &sheet->definitions.items[i];
        for (int j = rule->words.count - 1; j >= 0; j--) {
            if (!word_is(&rule->words, j, "$ ")) {
                continue;
            }
            if ((rule->left == 0 || rule->left == sheet->start) && j == rule->words.count - 1) {
                rule->words.count--;
            } else {
                diagnose_error(sheet->diagnostics, rule->words.items[j].span,
                               "$ stands for the end of the input; for a terminal write '$', and "
                               "for the empty string ε");
            }
        }
    }
}

static void take_rule_zero(Sheet *sheet) {
    const Definition *rule = lone_first_rule(sheet);
    int start =
        rule && rule->words.count == 1 ? sheet_nonterminal(sheet, rule->words.items[0]) : -1;
    if (start < 0 || (sheet->start != 0 && sheet->start != start)) {
        return;
    }
    const char *name = sheet_name(sheet, 0);
    bool is_numbered = sheet->numbers.count > 0 && sheet->numbers.items[0] == 0;
    if (is_numbered || (is_primed(sheet, 0) && *sheet->habits.end != '$') ||
        strcmp(name, arena_format(sheet->arena, "%s'", sheet_name(sheet, start))) == 0) {
        sheet->added_start = name;
        sheet->start = start;
        sheet->definitions.items++;
        sheet->definitions.count--;
        sheet_note(sheet, "reading %s → %s as the rule that augments the grammar", name,
                   sheet_name(sheet, start));
    }
}

static void keep_numbers(Sheet *sheet) {
    int count = sheet->definitions.count;
    const IntVector *numbers = &sheet->numbers;
    bool has_zero = sheet->added_start && numbers->count == count + 1;
    Interner seen = {.arena = sheet->arena};
    for (int i = 0; i < numbers->count; i++) {
        interner_add(&seen, &numbers->items[i], sizeof(int));
    }
    if (numbers->count != count + has_zero || seen.keys.count != numbers->count) {
        if (numbers->count > 0) {
            sheet_note(sheet, "numbering the rules afresh, as each alternative needs a number");
        }
        return;
    }
    const char **labels = NEW_ARRAY(sheet->arena, const char *, count + 1);
    labels[0] = interner_find(&seen, &(int){0}, sizeof(int)) < 0 ? "0" : "-";
    for (int i = 0; i < numbers->count; i++) {
        labels[i + !has_zero] = arena_format(sheet->arena, "%d", numbers->items[i]);
    }
    sheet->habits.numbers = labels;
}

void augmentation_read(Sheet *sheet) {
    read_own_end_marker(sheet);
    drop_dollars(sheet);
    take_rule_zero(sheet);
    keep_numbers(sheet);
}
