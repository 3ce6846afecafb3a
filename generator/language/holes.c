// Works out what the parser can do where a quote has a node in the place of text.
#include "language/description.h"
#include "support/interner.h"

// For each symbol, the production whose nodes it can stand for, or -1. One that only adds tokens to
// a node, as ('else' stmt {-> stmt}) does, cannot: those would be missing from the quote.
static int *find_productions(Arena *arena, const Grammar *grammar, const Schema *schema) {
    int *productions = NEW_ARRAY(arena, int, grammar->symbols.count);
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        productions[symbol] = -1;
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int i = 0; i < grammar->rules.count; i++) {
            const Rule *rule = &grammar->rules.items[i];
            if (grammar->symbols.items[rule->left].kind != SYMBOL_PRODUCTION ||
                productions[rule->left] >= 0 || rule->results.count != 1 ||
                rule->right.count == 0) {
                continue;
            }
            const Term *term = rule->results.items[0];
            if (term->kind == TERM_NEW) {
                productions[rule->left] = schema->classes.items[term->node_kind].production;
            } else if (term->kind == TERM_VALUE && rule->right.count == 1) {
                productions[rule->left] = productions[rule->right.items[0]];
            }
            has_changed |= productions[rule->left] >= 0;
        }
    }
    return productions;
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

static void add_hole_move(Arena *arena, IntVector *row, int move, int first_kind, int kind_count) {
    for (int i = 0; i < row->count; i += MTI_HOLE_SIZE) {
        if (row->items[i] == move) {
            return;
        }
    }
    PUSH(arena, *row, move);
    PUSH(arena, *row, first_kind);
    PUSH(arena, *row, first_kind + kind_count - 1);
}

// The last move is tried first, and that is the production written first, which is the outermost.
static IntVector hole_row(Arena *arena, const FrontEnd *front_end, const mt_language *language,
                          const int *productions, int state) {
    const Automaton *automaton = front_end->parser->automaton;
    IntVector row = {0};
    for (int token = 0; token < language->token_count; token++) {
        int action = mti_action(language, state, token);
        if (action < MTI_ACCEPT) {
            add_hole_move(arena, &row, action, 0, language->class_count);
        }
    }
    for (int i = automaton->states.items[state].transitions.count; i-- > 0;) {
        int symbol = automaton->states.items[state].transitions.items[i].symbol;
        if (productions[symbol] >= 0 && enters(language, automaton->sets, state, symbol)) {
            ProductionClass class = front_end->model.schema->productions.items[productions[symbol]];
            add_hole_move(arena, &row, symbol, class.first_kind, class.kind_count);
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
    const int *productions =
        find_productions(scratch, front_end->parser->written, front_end->model.schema);
    int count = front_end->parser->automaton->states.count;
    Interner rows = {.arena = scratch};
    IntVector starts = {0};
    IntVector holes = {0};
    while (holes.count < count) {
        PUSH(arena, holes, 0);
    }
    for (int state = 0; state < count; state++) {
        IntVector row = hole_row(scratch, front_end, language, productions, state);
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
