#include "model/lowering.h"

#include "model/shown.h"
#include "model/values.h"
#include "support/text.h"

enum { MAX_MULTIPLIED = 5, MAX_MULTIPLIED_FOR_SPANS = 10, MAX_RULES = 200000 };

typedef struct {
    const Builder *builder;
    Arena *arena;
    Grammar *grammar;
    Interner lists; // Each `x+`, by its separators and its item.
    IntVector list_symbols;
} Lowering;

// Where the elements of an alternative are in one of its rules.
typedef struct {
    const Choice *choice;
    const int *symbols; // By element.
    int first, end;     // The elements that it holds itself; later ones are in its tail.
    int *position;      // By element, and one more: of it, or of the next symbol that is there.
    int length;
    int next_slot; // Among the values of the tail, which are in the order of their uses.
} Layout;

static int add_symbol(Lowering *lowering, Symbol symbol) {
    PUSH(lowering->arena, lowering->grammar->symbols, symbol);
    return lowering->grammar->symbols.count - 1;
}

static Term *value_term(Arena *arena, int position, int slot, bool is_list) {
    Term *term = term_new(arena, TERM_VALUE);
    term->position = position;
    term->slot = slot;
    term->is_list = is_list;
    return term;
}

// `x`, or else `list x` or `list separator x`.
static void add_list_rule(Lowering *lowering, Element element, Rule rule, int item) {
    Arena *arena = lowering->arena;
    element.multiplicity = EXACTLY_ONE;
    PUSH(arena, rule.right, item);
    for (int slot = 0; slot < lowering->grammar->symbols.items[item].width; slot++) {
        Multiplicity multiplicity = values_at(lowering->builder, &element, slot).multiplicity;
        Term *items = term_new(arena, TERM_LIST);
        if (rule.right.count > 1) {
            PUSH(arena, items->arguments, value_term(arena, 0, slot, true));
        }
        PUSH(arena, items->arguments,
             value_term(arena, rule.right.count - 1, slot, multiplicity_is_list(multiplicity)));
        PUSH(arena, rule.results, items);
    }
    PUSH(arena, lowering->grammar->rules, rule);
}

static int add_list(Lowering *lowering, const Element *element, int item, IntVector separators) {
    Arena *arena = lowering->arena;
    Symbol symbol = lowering->grammar->symbols.items[item];
    const char *name = shown_item(lowering->builder, symbol.name, element->separators);
    int list = add_symbol(lowering, (Symbol){arena_format(arena, "%s+", name), SYMBOL_LIST,
                                             element->span, symbol.width});
    add_list_rule(lowering, *element, (Rule){.left = list, .alternative = -1}, item);
    for (int i = 0; i == 0 || i < separators.count; i++) {
        Rule rule = {.left = list, .alternative = -1};
        PUSH(arena, rule.right, list);
        if (separators.count > 0) {
            PUSH(arena, rule.right, separators.items[i]);
        }
        add_list_rule(lowering, *element, rule, item);
    }
    return list;
}

static int item_symbol(const Lowering *lowering, const Element *element) {
    return element->symbol + (element->is_token ? 0 : lowering->grammar->terminal_count + 1);
}

// A list is added when it is first asked for.
static int element_symbol(Lowering *lowering, const Element *element) {
    int item = item_symbol(lowering, element);
    if (!multiplicity_is_list(element->multiplicity)) {
        return item;
    }
    IntVector key = {0};
    for (int i = 0; i < element->separators.count; i++) {
        PUSH(lowering->arena, key, element->separators.items[i]);
    }
    vector_sort_unique(&key);
    PUSH(lowering->arena, key, item);
    int list = interner_add(&lowering->lists, key.items, (size_t)key.count * sizeof(int));
    if (list == lowering->list_symbols.count) {
        key.count--;
        PUSH(lowering->arena, lowering->list_symbols, add_list(lowering, element, item, key));
    }
    return lowering->list_symbols.items[list];
}

static bool uses_nothing_before(const Term *term, int element) {
    bool is_later = term->kind == TERM_VALUE ? term->position >= element
                                             : term->kind != TERM_NEW || term->from >= element;
    for (int i = 0; i < term->arguments.count && is_later; i++) {
        is_later = uses_nothing_before(term->arguments.items[i], element);
    }
    return is_later;
}

static bool is_left_to_tail(const Layout *layout, const Term *term) {
    return layout->end < layout->choice->elements.count &&
           (term->kind == TERM_VALUE || term->kind == TERM_NEW) &&
           uses_nothing_before(term, layout->end);
}

// Whether some node that the tail does not build starts or ends in the middle of it.
static bool has_edge_in_tail(const Layout *layout, const Term *const *terms, int count) {
    for (int i = 0; i < count; i++) {
        const Term *term = terms[i];
        bool has_edge = term->kind == TERM_NEW &&
                        (term->from > layout->end ||
                         (term->to > layout->end && term->to < layout->choice->elements.count));
        if (!is_left_to_tail(layout, term) &&
            (has_edge || has_edge_in_tail(layout, term->arguments.items, term->arguments.count))) {
            return true;
        }
    }
    return false;
}

static void collect_for_tail(Arena *arena, const Layout *layout, const Term *const *terms,
                             int count, Terms *collected) {
    for (int i = 0; i < count; i++) {
        if (is_left_to_tail(layout, terms[i])) {
            PUSH(arena, *collected, terms[i]);
        } else {
            collect_for_tail(arena, layout, terms[i]->arguments.items, terms[i]->arguments.count,
                             collected);
        }
    }
}

static const Term *place_term(Arena *arena, Layout *layout, const Term *term) {
    if (is_left_to_tail(layout, term)) {
        return value_term(arena, layout->length - 1, layout->next_slot++, term->is_list);
    }
    if (term->kind == TERM_VALUE) {
        int element = term->position;
        return layout->position[element] < layout->position[element + 1]
                   ? value_term(arena, layout->position[element], term->slot, term->is_list)
                   : term_new(arena, term->is_list ? TERM_LIST : TERM_NULL);
    }
    Term *placed = term_new(arena, term->kind);
    placed->node_kind = term->node_kind;
    if (term->kind == TERM_NEW) {
        placed->from = layout->position[term->from < layout->end ? term->from : layout->end];
        placed->to = term->to <= layout->end ? layout->position[term->to] : layout->length;
    }
    for (int i = 0; i < term->arguments.count; i++) {
        PUSH(arena, placed->arguments, place_term(arena, layout, term->arguments.items[i]));
    }
    return placed;
}

// `taken` has a bit for each optional element of the layout, and `tail` is a symbol or 0.
static void add_rule(Lowering *lowering, Rule rule, Layout *layout, Terms results, unsigned taken,
                     int tail) {
    for (int i = layout->first; i < layout->end; i++) {
        const Element *element = &layout->choice->elements.items[i];
        layout->position[i] = rule.right.count;
        bool is_optional = multiplicity_is_optional(element->multiplicity);
        if (!is_optional || (taken & 1)) {
            PUSH(lowering->arena, rule.right, layout->symbols[i]);
        }
        taken >>= is_optional;
    }
    layout->position[layout->end] = rule.right.count;
    if (tail != 0) {
        PUSH(lowering->arena, rule.right, tail);
    }
    layout->length = rule.right.count;
    layout->next_slot = 0;
    for (int i = 0; i < results.count; i++) {
        PUSH(lowering->arena, rule.results, place_term(lowering->arena, layout, results.items[i]));
    }
    PUSH(lowering->arena, lowering->grammar->rules, rule);
}

// Adds the symbol for the elements from `layout->end` on.
static int add_tail(Lowering *lowering, const Layout *layout, int width) {
    const Builder *builder = lowering->builder;
    const Elements *elements = &layout->choice->elements;
    Text name = {.arena = lowering->arena};
    for (int i = layout->end; i < elements->count; i++) {
        const Element *element = &elements->items[i];
        text_format(&name, "%s%s", i > layout->end ? " " : "",
                    shown_element(builder, builder->concrete, *element));
    }
    Span span = {elements->items[layout->end].span.start, layout->choice->span.end};
    return add_symbol(lowering, (Symbol){text_string(&name), SYMBOL_TAIL, span, width});
}

static void lower_choice(Lowering *lowering, int left, const Choice *choice) {
    int count = choice->elements.count;
    int *symbols = NEW_ARRAY(lowering->arena, int, count);
    for (int i = 0; i < count; i++) {
        symbols[i] = element_symbol(lowering, &choice->elements.items[i]);
    }
    Layout layout = {choice, symbols, .position = NEW_ARRAY(lowering->arena, int, count + 1)};
    Rule rule = {.left = left, .alternative = lowering->grammar->alternatives.count - 1};
    Terms results = choice->results;
    while (rule.left != 0) {
        int options = 0;
        for (layout.first = layout.end; layout.end < count; layout.end++) {
            bool is_optional =
                multiplicity_is_optional(choice->elements.items[layout.end].multiplicity);
            if (is_optional && options >= MAX_MULTIPLIED &&
                (options == MAX_MULTIPLIED_FOR_SPANS ||
                 !has_edge_in_tail(&layout, results.items, results.count))) {
                break;
            }
            options += is_optional;
        }
        Terms tail_results = {0};
        collect_for_tail(lowering->arena, &layout, results.items, results.count, &tail_results);
        int tail = layout.end < count ? add_tail(lowering, &layout, tail_results.count) : 0;
        for (unsigned taken = 0; taken < 1U << options; taken++) {
            add_rule(lowering, rule, &layout, results, taken, tail);
        }
        rule.left = tail;
        results = tail_results;
    }
}

static void add_named_symbols(Lowering *lowering) {
    const Builder *builder = lowering->builder;
    for (int i = 0; i < builder->lexicon->tokens.count; i++) {
        const Token *token = &builder->lexicon->tokens.items[i];
        add_symbol(lowering,
                   (Symbol){builder->token_names.names.items[i], SYMBOL_TERMINAL, token->span, 1});
    }
    const Production *first = builder->concrete->productions.items[0];
    const char *name = arena_format(lowering->arena, "%s'", first->name);
    Rule start = {.alternative = -1};
    start.left = add_symbol(lowering, (Symbol){name, SYMBOL_START, first->spec->name.span, 0});
    PUSH(lowering->arena, start.right, start.left + 1);
    PUSH(lowering->arena, lowering->grammar->rules, start);
    for (int i = 0; i < builder->concrete->productions.count; i++) {
        const Production *production = builder->concrete->productions.items[i];
        add_symbol(lowering, (Symbol){production->shown, SYMBOL_PRODUCTION,
                                      production->spec->name.span, production->values.count});
    }
}

static void add_elements(Lowering *lowering, const Choice *choice) {
    for (int i = 0; i < choice->elements.count; i++) {
        const Element *element = &choice->elements.items[i];
        PUSH(lowering->arena, LAST(lowering->grammar->alternatives).elements,
             (WrittenElement){item_symbol(lowering, element),
                              *multiplicity_sign(element->multiplicity), element->separators});
    }
}

static void add_declarations(const Builder *builder, Grammar *grammar) {
    for (int i = 0; i < builder->preferences.count; i++) {
        PUSH(builder->arena, grammar->preferences, builder->preferences.items[i]);
    }
    for (int i = 0; i < builder->roots.count; i++) {
        PUSH(builder->arena, grammar->roots, builder->roots.items[i]);
        LAST(grammar->roots).symbol += grammar->terminal_count + 1;
    }
}

const Grammar *lowering_build(const Builder *builder) {
    Arena *arena = builder->arena;
    Grammar *grammar = NEW(arena, Grammar);
    grammar->terminal_count = builder->lexicon->tokens.count;
    Lowering lowering = {
        .builder = builder, .arena = arena, .grammar = grammar, .lists.arena = arena};
    add_named_symbols(&lowering);
    add_declarations(builder, grammar);
    long size = 0;
    for (int i = 0; i < builder->concrete->productions.count; i++) {
        const Production *production = builder->concrete->productions.items[i];
        int left = grammar->terminal_count + 1 + i;
        for (int j = 0; j < production->choices.count; j++) {
            const Choice *choice = &production->choices.items[j];
            PUSH(arena, grammar->alternatives,
                 (Alternative){left,
                               choice->label,
                               shown_choice(arena, production, choice),
                               choice->span,
                               choice->precedence,
                               choice->associativity,
                               {0},
                               choice->precedence_span});
            int rules_before = grammar->rules.count;
            add_elements(&lowering, choice);
            lower_choice(&lowering, left, choice);
            // A long rule counts for several.
            size += (grammar->rules.count - rules_before) * (1L + choice->elements.count / 10);
            if (size > MAX_RULES) {
                diagnose_error(builder->diagnostics, choice->span,
                               "with '%s', the grammar passes the limit of %d plain rules",
                               LAST(grammar->alternatives).name, MAX_RULES);
                return NULL;
            }
        }
    }
    return grammar;
}
