#include "textbook/output/bnf_text.h"

#include <string.h>

#include "support/text.h"
#include "textbook/reading/bnf/bnf.h"

enum { LINE_WIDTH = 80 };

static void add_name(const EditableGrammar *editable, Text *text, int symbol,
                     bool quotes_terminals) {
    const char *name = editable->names.items[symbol];
    size_t length = strlen(name);
    bool is_quoted = length > 2 && name[0] == '\'' && strchr(name + 2, '\'') == name + length - 1;
    bool needs_quotes =
        quotes_terminals || strpbrk(name, "| \t\"'") || strcmp(name, "epsilon") == 0;
    text_format(text,
                symbol >= editable->terminal_count || is_quoted || !needs_quotes ? " %s"
                : !strchr(name + 1, '\'')                                        ? " '%s'"
                : !strchr(name + 1, '"')                                         ? " \"%s\""
                                                                                 : " “%s”",
                name);
}

static const char *print_rules(const EditableGrammar *editable, bool quotes_terminals,
                               Habits habits) {
    Text text = {.arena = editable->arena};
    if (strcmp(habits.end, "$") != 0) {
        const char *start = editable->names.items[editable->order.items[0]];
        const char *name = start;
        while (interner_find_string(&editable->taken, name) >= 0) {
            name = arena_format(editable->arena, "%s'", name);
        }
        text_format(&text, "%s -> %s %s\n", name, start, habits.end);
    }
    for (int i = 0; i < editable->order.count; i++) {
        const char *left = editable->names.items[editable->order.items[i]];
        const Sequences *rules = &editable->rules.items[editable->order.items[i]];
        size_t line = text.length;
        for (int j = 0; j < rules->count; j++) {
            if (j > 0 && text.length - line > LINE_WIDTH) {
                text_add(&text, "\n   ");
                line = text.length;
            }
            text_format(&text, j == 0 ? "%s ->" : "%.0s |", left);
            for (int k = 0; k < rules->items[j].count; k++) {
                add_name(editable, &text, rules->items[j].items[k], quotes_terminals);
            }
            text_format(&text, rules->items[j].count == 0 ? " %s" : "%.0s", habits.empty);
        }
        text_add(&text, rules->count > 0 ? "\n" : "");
    }
    return text_string(&text);
}

static bool reads_back(const EditableGrammar *editable, const char *text) {
    Diagnostics diagnostics = {.arena = editable->arena,
                               .source = source_new(editable->arena, "", text, strlen(text))};
    const Grammar *grammar = bnf_read(editable->arena, &diagnostics).grammar;
    if (!grammar || grammar->rules.count != editable->rule_count + 1) {
        return false;
    }
    const Rule *read = &grammar->rules.items[1];
    for (int i = 0; i < editable->order.count; i++) {
        const Sequences *rules = &editable->rules.items[editable->order.items[i]];
        for (int j = 0; j < rules->count; j++) {
            if (read++->right.count != rules->items[j].count) {
                return false;
            }
        }
    }
    return true;
}

// Terminals go without quotes, and the file's habits are kept, unless the reader would then err.
const char *bnf_text(const EditableGrammar *editable, Habits habits) {
    for (int quoted = 0; quoted < 2; quoted++) {
        const char *text = print_rules(editable, quoted, habits);
        if (reads_back(editable, text)) {
            return text;
        }
    }
    return print_rules(editable, true, USUAL_HABITS);
}
