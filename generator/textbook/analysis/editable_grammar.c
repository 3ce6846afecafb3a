#include "textbook/analysis/editable_grammar.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"
#include "textbook/reading/bnf/bnf.h"

enum { MAX_EDITED_SIZE = 30000000 };

// A list or group of a SableCC grammar gets a name that a .bnf file can have.
static const char *plain_name(EditableGrammar *editable, const Symbol *symbol, bool is_bnf) {
    Text name = {.arena = editable->arena};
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

static int add_symbol(EditableGrammar *editable, const char *name) {
    int count = editable->taken.keys.count;
    while (interner_add_string(&editable->taken, name) < count) {
        name = arena_format(editable->arena, "%s'", name);
    }
    PUSH(editable->arena, editable->names, name);
    PUSH(editable->arena, editable->rules, (Sequences){0});
    return editable->names.count - 1;
}

EditableGrammar editable_new(const Exercise *exercise, bool is_pruned) {
    const Grammar *grammar = exercise->grammar;
    EditableGrammar editable = {exercise->arena, grammar->terminal_count,
                                .taken.arena = exercise->arena};
    for (int i = 0; i < grammar->symbols.count; i++) {
        const Symbol *symbol = &grammar->symbols.items[i];
        add_symbol(&editable, i == END_OF_FILE || symbol->kind == SYMBOL_START ? ""
                              : symbol->kind == SYMBOL_TERMINAL
                                  ? symbol->name
                                  : plain_name(&editable, symbol, !exercise->front_end));
        if (i > grammar->terminal_count && (!is_pruned || exercise->sets->shortest_rule[i] >= 0)) {
            PUSH(editable.arena, editable.order, i);
        }
    }
    for (int i = 1; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        if (!is_pruned ||
            sets_length(exercise->sets, rule->right.items, rule->right.count) != ENDLESS) {
            editable_add_rule(&editable, rule->left, rule->right, (IntVector){0}, 0);
        }
    }
    return editable;
}

int editable_add_nonterminal(EditableGrammar *editable, int model) {
    const char *name = editable->names.items[model];
    int symbol = add_symbol(editable, name);
    PUSH(editable->arena, editable->order, symbol);
    size_t stem = strcspn(name, "'");
    int at = editable->order.count - 1;
    for (; at > 0; at--) {
        const char *before = editable->names.items[editable->order.items[at - 1]];
        if (strcspn(before, "'") == stem && strncmp(before, name, stem) == 0) {
            break;
        }
        editable->order.items[at] = editable->order.items[at - 1];
    }
    editable->order.items[at] = symbol;
    editable->size += editable->order.count + (long)strlen(LAST(editable->names)) * 100;
    return symbol;
}

void editable_add_rule(EditableGrammar *editable, int left, IntVector first, IntVector second,
                       int skipped) {
    if (editable_is_too_large(editable)) {
        return;
    }
    IntVector rule = {0};
    for (int i = 0; i < first.count + second.count - skipped; i++) {
        PUSH(editable->arena, rule,
             i < first.count ? first.items[i] : second.items[i - first.count + skipped]);
    }
    Sequences *rules = &editable->rules.items[left];
    editable->size +=
        rule.count > MAX_BNF_LENGTH ? MAX_EDITED_SIZE : 10L * rule.count + 100 + rules->count;
    for (int i = 0; i < rules->count; i++) {
        if (rules->items[i].count == rule.count &&
            (rule.count == 0 ||
             memcmp(rules->items[i].items, rule.items, (size_t)rule.count * sizeof(int)) == 0)) {
            return;
        }
    }
    PUSH(editable->arena, *rules, rule);
    editable->size += ++editable->rule_count > MAX_BNF_RULES ? MAX_EDITED_SIZE : 0;
}

Sequences editable_take_rules(EditableGrammar *editable, int left) {
    Sequences rules = editable->rules.items[left];
    editable->rules.items[left] = (Sequences){0};
    editable->rule_count -= rules.count;
    return rules;
}

bool editable_is_too_large(const EditableGrammar *editable) {
    return editable->size > MAX_EDITED_SIZE;
}
