#include "textbook/output/bnf_text.h"

#include <string.h>

#include "support/text.h"
#include "textbook/reading/bnf.h"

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

static const char *print_rules(const EditableGrammar *editable, bool quotes_terminals) {
    Text text = {.arena = editable->arena};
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
            text_add(&text, rules->items[j].count == 0 ? " ε" : "");
        }
        text_add(&text, rules->count > 0 ? "\n" : "");
    }
    return text_string(&text);
}

// Terminals go without quotes unless the reader would then split or join any.
const char *bnf_text(const EditableGrammar *editable) {
    const char *texts[2];
    const Grammar *grammars[2];
    const char *note = NULL;
    for (int quoted = 1; quoted >= 0; quoted--) {
        texts[quoted] = print_rules(editable, quoted);
        Diagnostics diagnostics = {
            .arena = editable->arena,
            .source = source_new(editable->arena, "", texts[quoted], strlen(texts[quoted]))};
        grammars[quoted] = bnf_read(editable->arena, &diagnostics, &note);
    }
    return texts[!grammars[0] || !grammars[1] || note ||
                 grammars[0]->symbols.count != grammars[1]->symbols.count];
}
