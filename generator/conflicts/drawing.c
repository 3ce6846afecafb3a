#include "conflicts/drawing.h"

#include <string.h>

#include "support/text.h"

enum { MAX_DRAWN_DEPTH = 20, MAX_CHAIN = 3, LONGEST_GROUP = 60 };

char *drawing_symbol_name(Arena *arena, const Symbol *symbol) {
    const char *name = symbol->name;
    int kept = *name == '(' && strlen(name) > LONGEST_GROUP ? LONGEST_GROUP - 10 : 0;
    while (kept > 0 && name[kept] != ' ') {
        kept--;
    }
    return kept == 0 ? arena_format(arena, "%s", name)
                     : arena_format(arena, "%.*s ...)%s", kept, name,
                                    symbol->kind == SYMBOL_LIST ? "+" : "");
}

const char *drawing_rule_name(const Grammar *grammar, int rule) {
    const Rule *whole = &grammar->rules.items[rule];
    return whole->alternative >= 0 ? grammar->alternatives.items[whole->alternative].name
                                   : grammar->symbols.items[whole->left].name;
}

static bool shows(const char *text) {
    for (const char *at = text; *at; at++) {
        if ((unsigned char)*at < ' ' || *at == 0x7F) {
            return false;
        }
    }
    return text[strspn(text, " ")] != '\0';
}

const char *drawing_sentence(const Drawing *drawing, IntVector tokens) {
    const Grammar *grammar = drawing->sets->grammar;
    Text text = {.arena = drawing->arena};
    for (int i = 0; i < tokens.count; i++) {
        int symbol = tokens.items[i];
        text_add(&text, i > 0 ? " " : "");
        if (grammar_is_terminal(grammar, symbol) && shows(drawing->texts[symbol])) {
            text_add(&text, drawing->texts[symbol]);
        } else {
            text_format(&text, "<%s>", grammar->symbols.items[symbol].name);
        }
    }
    return text_string(&text);
}

// A tail, and the shorter list inside a list, are no nodes of the user's tree.
static IntVector visible_children(const Drawing *drawing, const Derivation *tree, int node) {
    const Symbol *symbols = drawing->sets->grammar->symbols.items;
    IntVector visible = {0};
    IntVector pending = {0};
    PUSH(drawing->arena, pending, node);
    while (pending.count > 0) {
        int at = POP(pending);
        const DerivationNode *child = &tree->items[at];
        SymbolKind kind = symbols[child->symbol].kind;
        bool is_part = kind == SYMBOL_TAIL ||
                       (kind == SYMBOL_LIST && child->symbol == tree->items[node].symbol);
        if (at != node && (child->rule < 0 || !is_part)) {
            PUSH(drawing->arena, visible, at);
            continue;
        }
        IntVector inner = derivation_children(drawing->arena, tree, at);
        while (inner.count > 0) {
            PUSH(drawing->arena, pending, POP(inner));
        }
    }
    return visible;
}

static int item_of(const Grammar *grammar, int list) {
    const Rule *rule = grammar->rules.items;
    while (rule->left != list) {
        rule++;
    }
    return LAST(rule->right);
}

const char *drawing_node_name(Arena *arena, const Grammar *grammar, const Derivation *tree,
                              int node) {
    const DerivationNode *nodes = tree->items;
    const Symbol *symbol = &grammar->symbols.items[nodes[node].symbol];
    if (symbol->kind != SYMBOL_LIST) {
        return nodes[node].rule >= 0 && !grammar_is_group(grammar, nodes[node].symbol)
                   ? drawing_rule_name(grammar, nodes[node].rule)
                   : drawing_symbol_name(arena, symbol);
    }
    while (nodes[nodes[node].parent].symbol == nodes[node].symbol) {
        node = nodes[node].parent;
    }
    // One symbol serves both x+ and x*, so the alternative around it tells which was written.
    const Rule *around = &grammar->rules.items[nodes[nodes[node].parent].rule];
    const Alternative *alternative = &grammar->alternatives.items[around->alternative];
    int item = item_of(grammar, nodes[node].symbol);
    char *name = drawing_symbol_name(arena, symbol);
    for (int i = 0; i < alternative->elements.count; i++) {
        WrittenElement element = alternative->elements.items[i];
        if (element.symbol == item && (element.repeat == '*' || element.repeat == '+')) {
            name[strlen(name) - 1] = element.repeat;
            break;
        }
    }
    return name;
}

// A chain of only children takes one line, and a long one is cut. Returns its last node.
static int add_chain(const Drawing *drawing, Text *text, const Derivation *tree, int node) {
    StringVector names = {0};
    for (;;) {
        IntVector children = visible_children(drawing, tree, node);
        bool is_last = children.count != 1 || tree->items[children.items[0]].rule < 0;
        if (is_last ||
            drawing->sets->grammar->symbols.items[tree->items[node].symbol].kind != SYMBOL_START) {
            PUSH(drawing->arena, names,
                 drawing_node_name(drawing->arena, drawing->sets->grammar, tree, node));
        }
        if (is_last) {
            break;
        }
        node = children.items[0];
    }
    for (int i = 0; i < names.count; i++) {
        if (i < MAX_CHAIN || i >= names.count - MAX_CHAIN) {
            text_format(text, "%s%s", i > 0 ? " > " : "", names.items[i]);
        } else if (i == MAX_CHAIN) {
            text_add(text, " > ...");
        }
    }
    return node;
}

static void add_subtree(const Drawing *drawing, Text *text, const Derivation *tree, int node,
                        const char *margin, int depth) {
    bool is_token = grammar_is_terminal(drawing->sets->grammar, tree->items[node].symbol);
    node = is_token ? node : add_chain(drawing, text, tree, node);
    IntVector children = visible_children(drawing, tree, node);
    bool is_flat = true;
    for (int i = 0; i < children.count && depth < MAX_DRAWN_DEPTH; i++) {
        is_flat = is_flat && tree->items[children.items[i]].rule < 0;
    }
    if (is_flat) {
        IntVector tokens = derivation_tokens(drawing->arena, drawing->sets, tree,
                                             tree->items[node].first, node + 1);
        text_format(text, "%s%s", is_token ? "" : ": ",
                    tokens.count > 0 ? drawing_sentence(drawing, tokens) : "(nothing)");
        return;
    }
    for (int i = 0; i < children.count; i++) {
        bool is_last = i == children.count - 1;
        text_format(text, "\n%s%s", margin, is_last ? "└─ " : "├─ ");
        add_subtree(drawing, text, tree, children.items[i],
                    arena_format(drawing->arena, "%s%s", margin, is_last ? "   " : "│  "),
                    depth + 1);
    }
}

const char *drawing_tree(const Drawing *drawing, const Derivation *tree, int root) {
    Text text = {.arena = drawing->arena};
    text_add(&text, "\n    ");
    add_subtree(drawing, &text, tree, root, "    ", 0);
    return text_string(&text);
}
