#include "textbook/draft.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"
#include "textbook/bnf.h"

enum { MAX_DRAFT_SIZE = 30000000, LINE_WIDTH = 80 };

// A list or group of a SableCC grammar gets a name that a .bnf file can have.
static const char *plain_name(Draft *draft, const Symbol *symbol, bool is_bnf) {
    Text name = {.arena = draft->arena};
    for (const char *at = symbol->name; *at; at++) {
        bool is_kept = is_bnf || isalnum((unsigned char)*at) || *at == '_';
        if (is_kept) {
            text_add_char(&name, *at);
        } else if (name.length > 0 && name.bytes[name.length - 1] != '_') {
            text_add_char(&name, '_');
        }
    }
    bool is_made_up = !is_bnf && (symbol->kind != SYMBOL_PRODUCTION || symbol->name[0] == '(');
    text_add(&name, !is_bnf && strcmp(symbol->name, "epsilon") == 0 ? "'" : "");
    text_add(&name, !is_made_up ? "" : symbol->kind == SYMBOL_LIST ? "list" : "part");
    return text_string(&name);
}

static int add_symbol(Draft *draft, const char *name) {
    int count = draft->taken.keys.count;
    while (interner_add_string(&draft->taken, name) < count) {
        name = arena_format(draft->arena, "%s'", name);
    }
    PUSH(draft->arena, draft->names, name);
    PUSH(draft->arena, draft->rules, (Sequences){0});
    return draft->names.count - 1;
}

Draft draft_new(const Subject *subject, bool is_pruned) {
    const Grammar *grammar = subject->grammar;
    Draft draft = {subject->arena, grammar->terminal_count, .taken.arena = subject->arena};
    for (int i = 0; i < grammar->symbols.count; i++) {
        const Symbol *symbol = &grammar->symbols.items[i];
        add_symbol(&draft, i == END_OF_FILE || symbol->kind == SYMBOL_START ? ""
                           : symbol->kind == SYMBOL_TERMINAL
                               ? symbol->name
                               : plain_name(&draft, symbol, !subject->front_end));
        if (i > grammar->terminal_count && (!is_pruned || subject->sets->shortest_rule[i] >= 0)) {
            PUSH(draft.arena, draft.order, i);
        }
    }
    for (int i = 1; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        if (!is_pruned ||
            sets_length(subject->sets, rule->right.items, rule->right.count) != ENDLESS) {
            draft_add_rule(&draft, rule->left, rule->right, (IntVector){0}, 0);
        }
    }
    return draft;
}

int draft_add_nonterminal(Draft *draft, int model) {
    const char *name = draft->names.items[model];
    int symbol = add_symbol(draft, name);
    PUSH(draft->arena, draft->order, symbol);
    size_t stem = strcspn(name, "'");
    int at = draft->order.count - 1;
    for (; at > 0; at--) {
        const char *before = draft->names.items[draft->order.items[at - 1]];
        if (strcspn(before, "'") == stem && strncmp(before, name, stem) == 0) {
            break;
        }
        draft->order.items[at] = draft->order.items[at - 1];
    }
    draft->order.items[at] = symbol;
    draft->size += draft->order.count + (long)strlen(LAST(draft->names)) * 100;
    return symbol;
}

void draft_add_rule(Draft *draft, int left, IntVector first, IntVector second, int skipped) {
    if (draft_is_too_large(draft)) {
        return;
    }
    IntVector rule = {0};
    for (int i = 0; i < first.count + second.count - skipped; i++) {
        PUSH(draft->arena, rule,
             i < first.count ? first.items[i] : second.items[i - first.count + skipped]);
    }
    Sequences *rules = &draft->rules.items[left];
    draft->size +=
        rule.count > MAX_BNF_LENGTH ? MAX_DRAFT_SIZE : 10L * rule.count + 100 + rules->count;
    for (int i = 0; i < rules->count; i++) {
        if (rules->items[i].count == rule.count &&
            (rule.count == 0 ||
             memcmp(rules->items[i].items, rule.items, (size_t)rule.count * sizeof(int)) == 0)) {
            return;
        }
    }
    PUSH(draft->arena, *rules, rule);
    draft->size += ++draft->rule_count > MAX_BNF_RULES ? MAX_DRAFT_SIZE : 0;
}

Sequences draft_take_rules(Draft *draft, int left) {
    Sequences rules = draft->rules.items[left];
    draft->rules.items[left] = (Sequences){0};
    draft->rule_count -= rules.count;
    return rules;
}

bool draft_is_too_large(const Draft *draft) {
    return draft->size > MAX_DRAFT_SIZE;
}

static void add_name(const Draft *draft, Text *text, int symbol, bool quotes_terminals) {
    const char *name = draft->names.items[symbol];
    size_t length = strlen(name);
    bool is_quoted = length > 2 && name[0] == '\'' && strchr(name + 2, '\'') == name + length - 1;
    bool needs_quotes =
        quotes_terminals || strpbrk(name, "| \t\"'") || strcmp(name, "epsilon") == 0;
    text_format(text,
                symbol >= draft->terminal_count || is_quoted || !needs_quotes ? " %s"
                : !strchr(name + 1, '\'')                                     ? " '%s'"
                : !strchr(name + 1, '"')                                      ? " \"%s\""
                                                                              : " “%s”",
                name);
}

static const char *print_rules(const Draft *draft, bool quotes_terminals) {
    Text text = {.arena = draft->arena};
    for (int i = 0; i < draft->order.count; i++) {
        const char *left = draft->names.items[draft->order.items[i]];
        const Sequences *rules = &draft->rules.items[draft->order.items[i]];
        size_t line = text.length;
        for (int j = 0; j < rules->count; j++) {
            if (j > 0 && text.length - line > LINE_WIDTH) {
                text_add(&text, "\n   ");
                line = text.length;
            }
            text_format(&text, j == 0 ? "%s ->" : "%.0s |", left);
            for (int k = 0; k < rules->items[j].count; k++) {
                add_name(draft, &text, rules->items[j].items[k], quotes_terminals);
            }
            text_add(&text, rules->items[j].count == 0 ? " ε" : "");
        }
        text_add(&text, rules->count > 0 ? "\n" : "");
    }
    return text_string(&text);
}

// Terminals go without quotes unless the reader would then split or join any.
const char *draft_text(const Draft *draft) {
    const char *texts[2];
    const Grammar *grammars[2];
    const char *note = NULL;
    for (int quoted = 1; quoted >= 0; quoted--) {
        texts[quoted] = print_rules(draft, quoted);
        Diagnostics diagnostics = {
            .arena = draft->arena,
            .source = source_new(draft->arena, "", texts[quoted], strlen(texts[quoted]))};
        grammars[quoted] = bnf_read(draft->arena, &diagnostics, &note);
    }
    return texts[!grammars[0] || !grammars[1] || note ||
                 grammars[0]->symbols.count != grammars[1]->symbols.count];
}
