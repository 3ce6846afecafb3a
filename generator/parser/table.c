#include "parser/table.h"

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
    cell->verdict = verdict_of(arena, automaton, cell, NULL);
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

static const Reduction *commonest_reduction(const Grammar *grammar, const State *state) {
    const Reduction *best = NULL;
    int most = 0;
    for (int i = 0; i < state->reductions.count; i++) {
        int count = bitset_count(state->reductions.items[i].lookahead);
        if (!grammar_accepts(grammar, state->reductions.items[i].rule) && count > most) {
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
        const Reduction *usual =
            commonest_reduction(automaton->sets->grammar, &automaton->states.items[cell.state]);
        row->default_rule = usual ? usual->rule : 0;
        bitset_unite_except(several, any, usual ? usual->lookahead : several);
        FOR_EACH_MEMBER(terminal, several) {
            cell.terminal = terminal;
            fill_cell(arena, automaton, &cell);
            int verdict = cell.verdict;
            Action action = {terminal, ACTION_REDUCE, verdict};
            if (verdict == VERDICT_SHIFT) {
                action.kind = ACTION_SHIFT;
                action.value = automaton_target(automaton, cell.state, terminal);
            } else if (verdict < 0) {
                action.kind = ACTION_FORBID;
            } else if (grammar_accepts(automaton->sets->grammar, verdict)) {
                action = (Action){terminal, ACTION_ACCEPT, 0};
            }
            if (!usual || verdict != usual->rule) {
                PUSH(arena, row->listed, action);
            }
        }
    }
    return rows;
}
