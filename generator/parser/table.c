#include "parser/table.h"

// The alternative that Precedence sees in an item, or NULL. It does not look into inlined parts.
static const Alternative *ranked_alternative(const Grammar *grammar, Item item) {
    const Rule *rule = &grammar->rules.items[item.rule];
    if (rule->alternative < 0 ||
        (rule->origin && item.dot > 0 && !rule->origin->is_own[item.dot - 1])) {
        return NULL;
    }
    const Alternative *alternative = &grammar->alternatives.items[rule->alternative];
    return alternative->precedence != 0 ? alternative : NULL;
}

bool table_item_shifts(const Sets *sets, Item item, int terminal) {
    int next = item_next(sets->grammar, item);
    return next >= 0 && bitset_has(sets->first[next], terminal);
}

static int compare(const Alternative *reduced, const Alternative *shifted, int rule) {
    if (!reduced || !shifted || reduced->production != shifted->production) {
        return VERDICT_CONFLICT;
    }
    if (reduced->precedence != shifted->precedence) {
        return reduced->precedence < shifted->precedence ? rule : VERDICT_SHIFT;
    }
    return reduced->associativity == ASSOCIATE_LEFT    ? rule
           : reduced->associativity == ASSOCIATE_RIGHT ? VERDICT_SHIFT
                                                       : VERDICT_FORBID;
}

static int agree(int verdict, int own) {
    return verdict == VERDICT_NOTHING || verdict == own ? own : VERDICT_CONFLICT;
}

bool table_rule_starts_with(const Sets *sets, int rule, int terminal) {
    Item start = {rule, 0};
    return item_next(sets->grammar, start) != sets->grammar->rules.items[rule].left &&
           table_item_shifts(sets, start, terminal);
}

// An empty alternative competes with those of its production that would start with the terminal.
static int stay_empty_or_start(const Sets *sets, const Alternative *empty, int rule, int terminal) {
    const IntVector *rivals = &sets->rules_of[sets->grammar->rules.items[rule].left];
    int verdict = VERDICT_NOTHING;
    for (int i = 0; i < rivals->count; i++) {
        if (table_rule_starts_with(sets, rivals->items[i], terminal)) {
            const Alternative *rival =
                ranked_alternative(sets->grammar, (Item){rivals->items[i], 0});
            verdict = agree(verdict, compare(empty, rival, rule));
        }
    }
    return verdict == VERDICT_NOTHING ? VERDICT_CONFLICT : verdict;
}

// All the items that shift must agree.
static int shift_or_reduce(const Automaton *automaton, const Conflict *cell, int rule) {
    const Grammar *grammar = automaton->sets->grammar;
    const State *state = &automaton->states.items[cell->state];
    const Rule *whole = &grammar->rules.items[rule];
    const Alternative *reduced = ranked_alternative(grammar, (Item){rule, whole->right.count});
    int verdict = VERDICT_NOTHING;
    for (int i = 0; i < state->kernel.count && reduced; i++) {
        Item item = state->kernel.items[i];
        if (table_item_shifts(automaton->sets, item, cell->terminal)) {
            bool is_at_start = whole->right.count == 0 && item_next(grammar, item) == whole->left;
            verdict = agree(
                verdict, is_at_start
                             ? stay_empty_or_start(automaton->sets, reduced, rule, cell->terminal)
                             : compare(reduced, ranked_alternative(grammar, item), rule));
        }
    }
    return verdict == VERDICT_NOTHING ? VERDICT_CONFLICT : verdict;
}

int table_verdict(const Automaton *automaton, const Conflict *cell) {
    if (!cell->shifts) {
        return cell->rules.count == 0   ? VERDICT_NOTHING
               : cell->rules.count == 1 ? cell->rules.items[0]
                                        : VERDICT_CONFLICT;
    }
    for (int i = 0; i < cell->rules.count; i++) {
        int verdict = shift_or_reduce(automaton, cell, cell->rules.items[i]);
        if (verdict != VERDICT_SHIFT) {
            return cell->rules.count == 1 ? verdict : VERDICT_CONFLICT;
        }
    }
    return VERDICT_SHIFT;
}

// Fills `any` with the terminals that have an action, and `several` with those that have more.
static void survey(const Automaton *automaton, const State *state, Bitset any, Bitset several) {
    bitset_clear(any);
    bitset_clear(several);
    for (int i = 0; i < state->transitions.count; i++) {
        if (grammar_is_terminal(automaton->sets->grammar, state->transitions.items[i].symbol)) {
            bitset_add(any, state->transitions.items[i].symbol);
        }
    }
    for (int i = 0; i < state->reductions.count; i++) {
        Bitset lookahead = state->reductions.items[i].lookahead;
        for (int word = 0; word < any.word_count; word++) {
            several.words[word] |= any.words[word] & lookahead.words[word];
        }
        bitset_unite(any, lookahead);
    }
}

static void fill_cell(Arena *arena, const Automaton *automaton, Conflict *cell) {
    const State *state = &automaton->states.items[cell->state];
    cell->shifts = automaton_target(automaton, cell->state, cell->terminal) >= 0;
    cell->rules.count = 0;
    for (int i = 0; i < state->reductions.count; i++) {
        if (bitset_has(state->reductions.items[i].lookahead, cell->terminal)) {
            PUSH(arena, cell->rules, state->reductions.items[i].rule);
        }
    }
}

Conflict table_cell(Arena *arena, const Automaton *automaton, int state, int terminal) {
    Conflict cell = {.state = state, .terminal = terminal};
    fill_cell(arena, automaton, &cell);
    return cell;
}

Conflicts table_crowded_cells(Arena *arena, const Automaton *automaton) {
    Bitset any = bitset_new(arena, automaton->sets->grammar->terminal_count);
    Bitset several = bitset_copy(arena, any);
    Conflicts cells = {0};
    for (int state = 0; state < automaton->states.count; state++) {
        survey(automaton, &automaton->states.items[state], any, several);
        FOR_EACH_MEMBER(terminal, several) {
            PUSH(arena, cells, table_cell(arena, automaton, state, terminal));
        }
    }
    return cells;
}

static const Reduction *commonest_reduction(const State *state) {
    const Reduction *best = NULL;
    int most = 0;
    for (int i = 0; i < state->reductions.count; i++) {
        int count = bitset_count(state->reductions.items[i].lookahead);
        if (state->reductions.items[i].rule != 0 && count > most) {
            best = &state->reductions.items[i];
            most = count;
        }
    }
    return best;
}

const ActionRow *table_rows(Arena *arena, const Automaton *automaton) {
    Bitset any = bitset_new(arena, automaton->sets->grammar->terminal_count);
    Bitset several = bitset_copy(arena, any);
    ActionRow *rows = NEW_ARRAY(arena, ActionRow, automaton->states.count);
    Conflict cell = {0};
    for (cell.state = 0; cell.state < automaton->states.count; cell.state++) {
        survey(automaton, &automaton->states.items[cell.state], any, several);
        ActionRow *row = &rows[cell.state];
        const Reduction *usual = commonest_reduction(&automaton->states.items[cell.state]);
        row->default_rule = usual ? usual->rule : 0;
        bitset_unite_except(several, any, usual ? usual->lookahead : several);
        FOR_EACH_MEMBER(terminal, several) {
            cell.terminal = terminal;
            fill_cell(arena, automaton, &cell);
            int verdict = table_verdict(automaton, &cell);
            Action action = {terminal, verdict == 0 ? ACTION_ACCEPT : ACTION_REDUCE, verdict};
            if (verdict == VERDICT_SHIFT) {
                action.kind = ACTION_SHIFT;
                action.value = automaton_target(automaton, cell.state, terminal);
            } else if (verdict < 0) {
                action.kind = ACTION_FORBID;
            }
            if (!usual || verdict != usual->rule) {
                PUSH(arena, row->listed, action);
            }
        }
    }
    return rows;
}
