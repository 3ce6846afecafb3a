// Packs the rows of actions and of gotos into one array, each row in the gaps of the others.
#include "language/description.h"
#include "support/interner.h"

// A row that fits nowhere near the first gap is tried this far from the end, to stay linear.
enum { MAX_TRIES = 400, LOOK_BACK = 300, FREE = -1 };

typedef struct {
    Arena *arena, *scratch;
    VECTOR(mti_cell) cells;
    Interner rows, bases;
    IntVector base_of_row;
    int first_free;
} Packing;

static bool is_free(const Packing *packing, int cell) {
    return cell >= packing->cells.count || packing->cells.items[cell].symbol == FREE;
}

static bool fits(const Packing *packing, IntVector row, int base) {
    for (int i = 0; i < row.count; i += 2) {
        if (!is_free(packing, base + row.items[i])) {
            return false;
        }
    }
    return interner_find(&packing->bases, &base, sizeof base) < 0;
}

static void extend(Packing *packing, int cell_count) {
    while (packing->cells.count < cell_count) {
        PUSH(packing->arena, packing->cells, (mti_cell){FREE, 0});
    }
}

// A row holds a symbol and a value for each cell. Looking up any symbol from `least` up to, but
// not including, `end` must stay inside the array.
static int pack(Packing *packing, IntVector row, int least, int end) {
    PUSH(packing->scratch, row, least);
    int number = interner_add(&packing->rows, row.items, (size_t)row.count-- * sizeof(int));
    if (number < packing->base_of_row.count) {
        return packing->base_of_row.items[number];
    }
    int first = row.count > 0 ? row.items[0] : least;
    int base = packing->first_free - first > -least ? packing->first_free - first : -least;
    for (int tries = 0; !fits(packing, row, base); tries++) {
        int near_end = packing->cells.count - end - LOOK_BACK;
        base = tries == MAX_TRIES && near_end > base ? near_end : base + 1;
    }
    extend(packing, base + end);
    for (int i = 0; i < row.count; i += 2) {
        packing->cells.items[base + row.items[i]] = (mti_cell){row.items[i], row.items[i + 1]};
    }
    while (!is_free(packing, packing->first_free)) {
        packing->first_free++;
    }
    interner_add(&packing->bases, &base, sizeof base);
    PUSH(packing->scratch, packing->base_of_row, base);
    return base;
}

static IntVector action_row(Arena *arena, const ActionRow *actions) {
    IntVector row = {0};
    for (int i = 0; i < actions->listed.count; i++) {
        Action action = actions->listed.items[i];
        PUSH(arena, row, action.terminal);
        PUSH(arena, row,
             action.kind == ACTION_SHIFT    ? action.value
             : action.kind == ACTION_FORBID ? MTI_NO_ACTION
                                            : -1 - action.value);
    }
    return row;
}

// Only one symbol leads to a state, so counting by state counts for each symbol.
static int *find_default_gotos(Arena *arena, const Automaton *automaton) {
    int *defaults = NEW_ARRAY(arena, int, automaton->sets->grammar->symbols.count);
    int *counts = NEW_ARRAY(arena, int, automaton->states.count);
    for (int state = 0; state < automaton->states.count; state++) {
        for (int i = 0; i < automaton->states.items[state].transitions.count; i++) {
            Transition step = automaton->states.items[state].transitions.items[i];
            if (!grammar_is_terminal(automaton->sets->grammar, step.symbol) &&
                ++counts[step.target] > counts[defaults[step.symbol]]) {
                defaults[step.symbol] = step.target;
            }
        }
    }
    return defaults;
}

static IntVector goto_row(Arena *arena, const Grammar *grammar, const State *state,
                          const int *defaults) {
    IntVector row = {0};
    for (int i = 0; i < state->transitions.count; i++) {
        Transition step = state->transitions.items[i];
        if (!grammar_is_terminal(grammar, step.symbol) && step.target != defaults[step.symbol]) {
            PUSH(arena, row, step.symbol);
            PUSH(arena, row, step.target);
        }
    }
    return row;
}

static int unit_of(const mti_rule *rule) {
    const mti_mould *mould = &rule->mould;
    if (rule->popped != 1 || mould->words[0] != 0) {
        return MTI_NO_UNIT;
    }
    return mould->form == MTI_PASSES_ON                              ? MTI_BARE_UNIT
           : mould->form == MTI_MAKES_NODE && mould->word_count == 1 ? mould->kind
                                                                     : MTI_NO_UNIT;
}

static void describe_usual_gotos(Arena *arena, const int *defaults, int count,
                                 mt_language *language) {
    mti_usual_goto *gotos = NEW_ARRAY(arena, mti_usual_goto, count);
    for (int symbol = 0; symbol < count; symbol++) {
        mti_state state = language->states[defaults[symbol]];
        const mti_rule *rule =
            state.default_action < MTI_ACCEPT ? &language->rules[-1 - state.default_action] : NULL;
        gotos[symbol] = (mti_usual_goto){defaults[symbol], state.action_base,
                                         rule ? unit_of(rule) : MTI_NO_UNIT, rule ? rule->left : 0};
    }
    language->usual_gotos = gotos;
}

static mti_root describe_root(const FrontEnd *front_end, int symbol, int type, int state) {
    ProductionClass class = front_end->model.schema->productions.items[type];
    return (mti_root){front_end->model.grammar->symbols.items[symbol].name, state, class.first_kind,
                      class.first_kind + class.kind_count - 1};
}

static void describe_roots(Arena *arena, const FrontEnd *front_end, mt_language *language) {
    const Grammar *grammar = front_end->model.grammar;
    mti_root *roots = NEW_ARRAY(arena, mti_root, 1 + grammar->roots.count);
    roots[0] = describe_root(front_end, grammar->rules.items[0].right.items[0],
                             LAST(front_end->model.schema->classes).fields.items[0].type, 0);
    for (int i = 0; i < grammar->roots.count; i++) {
        Root root = grammar->roots.items[i];
        roots[1 + i] = describe_root(front_end, root.symbol, root.type, parser_root_state(i));
    }
    language->root_count = 1 + grammar->roots.count;
    language->roots = roots;
}

void describe_parser(Arena *arena, FrontEnd *front_end, mt_language *language) {
    const Parser *parser = front_end->parser;
    const Grammar *grammar = parser->grammar;
    int count = parser->automaton->states.count;
    Arena *scratch = arena_like(arena);
    Packing packing = {arena, scratch, .rows.arena = scratch, .bases.arena = scratch};
    mti_state *states = NEW_ARRAY(arena, mti_state, count);
    const int *defaults = find_default_gotos(arena, parser->automaton);
    for (int state = 0; state < count; state++) {
        const ActionRow *actions = &parser->actions[state];
        states[state].action_base =
            pack(&packing, action_row(scratch, actions), 0, grammar->terminal_count);
        states[state].default_action =
            actions->default_rule ? -1 - actions->default_rule : MTI_NO_ACTION;
        IntVector gotos =
            goto_row(scratch, grammar, &parser->automaton->states.items[state], defaults);
        states[state].goto_base =
            pack(&packing, gotos, grammar->terminal_count, grammar->symbols.count);
    }
    describe_roots(arena, front_end, language);
    language->empty_base = pack(&packing, (IntVector){0}, 0, grammar->terminal_count);
    language->states = states;
    language->cells = packing.cells.items;
    front_end->sizes.cells = packing.cells.count;
    describe_usual_gotos(arena, defaults, grammar->symbols.count, language);
    arena_free(scratch);
}
