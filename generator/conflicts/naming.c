#include "conflicts/naming.h"

#include <string.h>

#include "conflicts/drawing.h"
#include "support/text.h"

const char *naming_symbol(Arena *arena, const Grammar *grammar, int symbol) {
    const Symbol *whole = &grammar->symbols.items[symbol];
    return whole->kind == SYMBOL_LIST || strchr("'(", whole->name[0])
               ? drawing_symbol_name(arena, whole)
               : arena_format(arena, "'%s'", whole->name);
}

static const char *plain_name(Arena *arena, const Grammar *grammar, const Reading *reading,
                              const char *ordinal) {
    const Rule *rule = &grammar->rules.items[reading->rule];
    if (reading_ends_input(grammar, reading)) {
        return "the input";
    }
    const char *named = drawing_rule_name(grammar, reading->named_rule);
    const char *own = drawing_node_name(arena, grammar, &reading->tree, reading->node);
    int production =
        rule->alternative >= 0 ? grammar->alternatives.items[rule->alternative].production : -1;
    return production < 0 ? arena_format(arena, "the %slist %s in '%s'", ordinal, own, named)
           : grammar_is_group(grammar, production)
               ? arena_format(arena, "the %sgroup %s in '%s'", ordinal,
                              naming_symbol(arena, grammar, production), named)
               : arena_format(arena, "'%s'", named);
}

static const char *verb(const Grammar *grammar, const Reading *reading) {
    const Rule *rule = &grammar->rules.items[reading->rule];
    bool is_list = grammar->symbols.items[rule->left].kind == SYMBOL_LIST;
    return !reading->reduces ? "goes on"
           : is_list ? (rule->right.count == 1 ? "takes its first item" : "takes another item")
           : rule->right.count == 0 ? "is empty"
                                    : "ends";
}

const char *naming_reading(Arena *arena, const Grammar *grammar, const Cause *cause, int side) {
    const Reading *own = &cause->readings[side];
    const Reading *other = &cause->readings[!side];
    const char *name = plain_name(arena, grammar, own, "");
    const Rule *rule = &grammar->rules.items[own->rule];
    if (strcmp(name, plain_name(arena, grammar, other, "")) != 0) {
        return name;
    }
    int start = grammar->symbols.items[rule->left].span.start;
    int other_start = grammar->symbols.items[grammar->rules.items[other->rule].left].span.start;
    if (start != other_start && *name == 't') {
        return plain_name(arena, grammar, own, start < other_start ? "first " : "second ");
    }
    if (rule->alternative < 0 || rule->right.count == 0 ||
        strcmp(verb(grammar, own), verb(grammar, other)) != 0) {
        return name;
    }
    if (own->alternative != other->alternative) {
        const char *label = grammar->alternatives.items[own->alternative].label;
        return arena_format(arena, "{%s} of %s", label ? label : "", name);
    }
    // They differ in their options. Where even the symbols are the same, only the order tells.
    Text text = {.arena = arena};
    text_format(&text, "%s with", name);
    for (int i = 0; i < rule->right.count; i++) {
        text_format(&text, " %s", grammar->symbols.items[rule->right.items[i]].name);
    }
    const IntVector *theirs = &grammar->rules.items[other->rule].right;
    if (theirs->count == rule->right.count &&
        memcmp(theirs->items, rule->right.items, (size_t)theirs->count * sizeof(int)) == 0) {
        text_add(&text, own->rule < other->rule ? " as an earlier option" : " as a later option");
    }
    return text_string(&text);
}

const char *naming_action(Arena *arena, const Grammar *grammar, const Cause *cause, int side) {
    return arena_format(arena, "%s %s", naming_reading(arena, grammar, cause, side),
                        verb(grammar, &cause->readings[side]));
}
