// Works out what the parser can do where a quote has a node in the place of text.
#include "language/description.h"
#include "support/interner.h"

// The nodes that a symbol can stand for.
typedef struct {
    int production; // Or -1. One that only adds tokens to a node, as ('else' stmt {-> stmt}) does,
                    // stands for none: those tokens would be missing from the quote.
    Bitset kinds;   // Those that its text can make, with brackets if need be.
} Yield;

// Returns whether it has learnt anything.
static bool learn_from(const Rule *rule, const Schema *schema, Yield *yields) {
    const Term *term = rule->results.items[0];
    Yield *yield = &yields[rule->left];
    int production = yield->production;
    bool has_grown = false;
    if (term->kind == TERM_NEW) {
        production = schema->classes.items[term->node_kind].production;
        has_grown = !bitset_has(yield->kinds, term->node_kind);
        bitset_add(yield->kinds, term->node_kind);
    } else if (term->kind == TERM_VALUE) {
        Yield inner = yields[rule->right.items[term->position]];
        production = rule->right.count == 1 && production < 0 ? inner.production : production;
        has_grown = bitset_unite(yield->kinds, inner.kinds);
    }
    has_grown |= production != yield->production;
    yield->production = production;
    return has_grown;
}

static const Yield *find_yields(Arena *arena, const Grammar *grammar, const Schema *schema) {
    Yield *yields = NEW_ARRAY(arena, Yield, grammar->symbols.count);
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        yields[symbol] = (Yield){-1, bitset_new(arena, schema->classes.count)};
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int i = grammar->rules.count; i-- > 0;) {
            const Rule *rule = &grammar->rules.items[i];
            if (grammar->symbols.items[rule->left].kind == SYMBOL_PRODUCTION &&
                rule->results.count == 1 && rule->right.count > 0) {
                has_changed |= learn_from(rule, schema, yields);
            }
        }
    }
    return yields;
}

// Whether the state can go on into a symbol's text, which Precedence may have ruled out.
static bool enters(const mt_language *language, const Sets *sets, int state, int symbol) {
    for (int token = 0; token < language->token_count; token++) {
        int action = mti_action(language, state, token);
        if (bitset_has(sets->first[symbol], token) &&
            (action > 0 || (action < MTI_ACCEPT && language->rules[-1 - action].length == 0))) {
            return true;
        }
    }
    return false;
}

static void add_hole_move(Arena *arena, IntVector *row, int move, int first_kind, int last_kind) {
    for (int i = 0; i < row->count; i += MTI_HOLE_SIZE) {
        int *known = &row->items[i];
        if (known[MTI_HOLE_MOVE] == move && known[MTI_HOLE_FIRST_KIND] == first_kind &&
            known[MTI_HOLE_LAST_KIND] == last_kind) {
            return;
        }
    }
    PUSH(arena, *row, move);
    PUSH(arena, *row, first_kind);
    PUSH(arena, *row, last_kind);
}

// Adds a move for each run of kinds that a symbol can make or, if not `can_make`, cannot.
static void add_shifts(Arena *arena, IntVector *row, int symbol, Bitset kinds,
                       ProductionClass class, bool can_make) {
    int end = class.first_kind + class.kind_count;
    for (int kind = class.first_kind, first = kind; kind < end; kind++) {
        if (bitset_has(kinds, kind) != can_make) {
            first = kind + 1;
        } else if (kind + 1 == end || bitset_has(kinds, kind + 1) != can_make) {
            add_hole_move(arena, row, symbol, first, kind);
        }
    }
}

// The last move is tried first. So a node stands for a symbol that can make it, before one that
// only shares its production, and among those for the one written first, which is the outermost.
static IntVector hole_row(Arena *arena, const FrontEnd *front_end, const mt_language *language,
                          const Yield *yields, int state) {
    const Automaton *automaton = front_end->parser->automaton;
    IntVector row = {0};
    for (int token = 0; token < language->token_count; token++) {
        int action = mti_action(language, state, token);
        if (action < MTI_ACCEPT) {
            add_hole_move(arena, &row, action, 0, language->class_count - 1);
        }
    }
    for (int can_make = 0; can_make <= 1; can_make++) {
        for (int i = automaton->states.items[state].transitions.count; i-- > 0;) {
            int symbol = automaton->states.items[state].transitions.items[i].symbol;
            Yield yield = yields[symbol];
            if (yield.production >= 0 && enters(language, automaton->sets, state, symbol)) {
                add_shifts(arena, &row, symbol, yield.kinds,
                           front_end->model.schema->productions.items[yield.production], can_make);
            }
        }
    }
    PUSH(arena, row, 0);
    return row;
}

void describe_holes(Arena *arena, FrontEnd *front_end, mt_language *language) {
    if (language->root_count == 1) {
        return;
    }
    Arena *scratch = arena_like(arena);
    const Yield *yields = find_yields(scratch, front_end->parser->written, front_end->model.schema);
    int count = front_end->parser->automaton->states.count;
    Interner rows = {.arena = scratch};
    IntVector starts = {0};
    IntVector holes = {0};
    while (holes.count < count) {
        PUSH(arena, holes, 0);
    }
    for (int state = 0; state < count; state++) {
        IntVector row = hole_row(scratch, front_end, language, yields, state);
        int number = interner_add(&rows, row.items, (size_t)row.count * sizeof(int));
        if (number == starts.count) {
            PUSH(scratch, starts, holes.count);
            for (int i = 0; i < row.count; i++) {
                PUSH(arena, holes, row.items[i]);
            }
        }
        holes.items[state] = starts.items[number];
    }
    language->holes = holes.items;
    front_end->sizes.holes = holes.count;
    arena_free(scratch);
}
