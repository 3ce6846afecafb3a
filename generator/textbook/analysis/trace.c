// templates/report/stepper.js takes the same steps with the same words, and a test compares them.
#include "textbook/analysis/trace.h"

#include "support/text.h"

// Only a grammar with a cycle or an endless nonterminal takes this many steps on one terminal.
enum { MAX_STEPS_IN_PLACE = 1000 };

enum { MAX_TRIALS = 200 };

typedef struct {
    Trace *trace;
    const Exercise *exercise;
    IntVector symbols, states;
    IntVector steps; // Of the derivation.
    IntVector choices;
    int position, steps_left;
    bool is_trial;      // It keeps no steps.
    const char *remark; // On the next step.
} Machine;

static const char *stack_text(const Machine *machine) {
    Text text = {.arena = machine->exercise->arena};
    text_add(&text, machine->states.count > 0 ? "0" : machine->exercise->habits.end);
    for (int i = 0; i < machine->symbols.count; i++) {
        if (machine->symbols.items[i] >= 0) {
            text_format(&text, " %s",
                        exercise_symbol(machine->exercise, machine->symbols.items[i]));
        }
        if (machine->states.count > 0) {
            text_format(&text, " %d", machine->states.items[i + 1]);
        }
    }
    return text_string(&text);
}

PRINTF_LIKE(2, 3) static void add_step(Machine *machine, const char *format, ...) {
    if (machine->is_trial) {
        return;
    }
    va_list values;
    va_start(values, format);
    const char *action = arena_vformat(machine->exercise->arena, format, values);
    va_end(values);
    PUSH(machine->exercise->arena, machine->trace->steps,
         (TraceStep){stack_text(machine),
                     arena_format(machine->exercise->arena, "%s%s", action, machine->remark),
                     machine->position});
    machine->remark = "";
}

static int next_symbol(const Machine *machine) {
    return machine->trace->sentence.symbols.items[machine->position];
}

static void take_symbol(Machine *machine) {
    PUSH(machine->exercise->arena, machine->steps, leaf_step(next_symbol(machine)));
    machine->position++;
    machine->steps_left = MAX_STEPS_IN_PLACE + machine->symbols.count;
}

// Before a nonterminal, a rule is used if it would be before all that the input can start with.
// Where the nonterminal can be shifted, an empty rule would be a part of it.
static Conflict cell_ahead(const Machine *machine, int row) {
    const Analysis *analysis = machine->trace->analysis;
    const Exercise *exercise = machine->exercise;
    const IntVector *input = &machine->trace->sentence.symbols;
    int next = next_symbol(machine);
    if (grammar_is_terminal(exercise->grammar, next)) {
        return analysis_cell(analysis, row, next);
    }
    Bitset first = bitset_new(exercise->arena, exercise->grammar->terminal_count);
    sets_add_first(exercise->sets, input->items + machine->position,
                   input->count - machine->position, first);
    Conflict cell = {.state = row, .terminal = next};
    cell.shifts = analysis->automaton && automaton_target(analysis->automaton, row, next) >= 0;
    FOR_EACH_MEMBER(terminal, first) {
        Conflict other = analysis_cell(analysis, row, terminal);
        IntVector common = {0};
        for (int i = 0; i < other.rules.count; i++) {
            int rule = other.rules.items[i];
            if ((terminal == bitset_next(first, 0) || cell_has_rule(&cell, rule)) && rule != 0 &&
                (!cell.shifts || exercise->grammar->rules.items[rule].right.count > 0)) {
                PUSH(exercise->arena, common, rule);
            }
        }
        cell.rules = common;
    }
    return cell;
}

static void take_choice(Machine *machine, Conflict *cell) {
    int *choice = &machine->choices.items[machine->trace->choices_taken];
    if (*choice == CHOOSE_SHIFT ? cell->shifts : cell_has_rule(cell, *choice)) {
        cell->shifts = *choice == CHOOSE_SHIFT;
        cell->rules = (IntVector){choice, !cell->shifts, 0};
        machine->trace->choices_taken++;
        machine->remark = ", as chosen";
    }
}

// False, after a step that says why, unless the cell has exactly one action, or one is chosen.
static bool consult(Machine *machine, int row, Conflict *cell) {
    const Analysis *analysis = machine->trace->analysis;
    const Exercise *exercise = machine->exercise;
    *cell = cell_ahead(machine, row);
    if (cell->shifts + cell->rules.count > 1 &&
        machine->trace->choices_taken < machine->choices.count) {
        take_choice(machine, cell);
    }
    if (cell->shifts + cell->rules.count > 1) {
        machine->trace->open_conflict = *cell;
        add_step(machine, "conflict: %s", analysis_explain(analysis, cell));
    } else if (cell->shifts + cell->rules.count == 0) {
        IntVector taken = {0};
        for (int i = 0; i < exercise->terminals.count; i++) {
            Conflict other = analysis_cell(analysis, row, exercise->terminals.items[i]);
            if (other.shifts || other.rules.count > 0) {
                PUSH(exercise->arena, taken, other.terminal);
            }
        }
        add_step(machine, "error: %s has no entry for %s, only for: %s",
                 analysis->automaton ? arena_format(exercise->arena, "state %d", row)
                                     : exercise_symbol(exercise, row),
                 exercise_symbol(exercise, cell->terminal),
                 exercise_symbols(exercise, taken.items, taken.count));
    } else if (machine->steps_left-- == 0) {
        add_step(machine, "error: this goes on for ever without reading");
    } else {
        return true;
    }
    return false;
}

static void use_rule(Machine *machine, const char *verb, int rule) {
    add_step(machine, "%s by %s", verb, exercise_rule(machine->exercise, rule));
    PUSH(machine->exercise->arena, machine->trace->rules, rule);
}

static bool run_lr(Machine *machine) {
    Arena *arena = machine->exercise->arena;
    const Automaton *automaton = machine->trace->analysis->automaton;
    PUSH(arena, machine->states, 0);
    for (Conflict cell; consult(machine, LAST(machine->states), &cell);) {
        int symbol = cell.terminal;
        if (cell.shifts) {
            add_step(machine, "shift %d", automaton_target(automaton, cell.state, symbol));
            take_symbol(machine);
        } else if (cell.rules.items[0] == 0) {
            return true;
        } else {
            const Rule *rule = &machine->exercise->grammar->rules.items[cell.rules.items[0]];
            use_rule(machine, "reduce", cell.rules.items[0]);
            PUSH(arena, machine->steps, cell.rules.items[0]);
            machine->symbols.count -= rule->right.count;
            machine->states.count -= rule->right.count;
            symbol = rule->left;
        }
        PUSH(arena, machine->symbols, symbol);
        PUSH(arena, machine->states, automaton_target(automaton, LAST(machine->states), symbol));
    }
    return false;
}

// Below a rule's symbols lies its negated number, which is not shown, to tell where it ends.
static bool run_ll(Machine *machine) {
    const Exercise *exercise = machine->exercise;
    IntVector *symbols = &machine->symbols;
    PUSH(exercise->arena, *symbols, exercise->grammar->rules.items[0].right.items[0]);
    for (;;) {
        while (symbols->count > 0 && LAST(*symbols) < 0) {
            PUSH(exercise->arena, machine->steps, -POP(*symbols));
        }
        int top = symbols->count > 0 ? LAST(*symbols) : END_OF_FILE;
        Conflict cell;
        if (!grammar_is_terminal(exercise->grammar, top) && top != next_symbol(machine)) {
            if (!consult(machine, top, &cell)) {
                return false;
            }
            use_rule(machine, "expand", cell.rules.items[0]);
            LAST(*symbols) = -cell.rules.items[0];
            const IntVector *right = &exercise->grammar->rules.items[cell.rules.items[0]].right;
            for (int i = right->count - 1; i >= 0; i--) {
                PUSH(exercise->arena, *symbols, right->items[i]);
            }
        } else if (top != next_symbol(machine)) {
            add_step(machine, "error: expected %s, but found %s", exercise_symbol(exercise, top),
                     exercise_symbol(exercise, next_symbol(machine)));
            return false;
        } else if (top == END_OF_FILE) {
            return true;
        } else {
            add_step(machine, "match %s", exercise_symbol(exercise, top));
            symbols->count--;
            take_symbol(machine);
        }
    }
}

// Returns how far it got: past the end, if it accepts.
static int run(Trace *trace, IntVector choices, bool is_trial) {
    const Exercise *exercise = trace->analysis->exercise;
    Machine machine = {.trace = trace,
                       .exercise = exercise,
                       .choices = choices,
                       .steps_left = MAX_STEPS_IN_PLACE,
                       .is_trial = is_trial,
                       .remark = ""};
    trace->is_accepted = trace->analysis->method == LL1 ? run_ll(&machine) : run_lr(&machine);
    if (trace->is_accepted && !is_trial) {
        add_step(&machine, "accept");
        trace->tree =
            derivation_build(exercise->arena, exercise->grammar, exercise->grammar, machine.steps);
    }
    return machine.position + trace->is_accepted;
}

// Where the parse stops, the latest soft keyword with which it gets further as a name becomes one.
static void settle_soft_keywords(Trace start, IntVector choices) {
    const Exercise *exercise = start.analysis->exercise;
    IntVector *symbols = &start.sentence.symbols;
    const Token *tokens = exercise->front_end->model.lexicon->tokens.items;
    Trace trial = start;
    int reach = run(&trial, choices, true);
    for (int at = reach, trials = 0; at >= 0 && at < symbols->count && trials < MAX_TRIALS; at--) {
        int keyword = symbols->items[at];
        if (grammar_is_terminal(exercise->grammar, keyword) && tokens[keyword].soft_for) {
            symbols->items[at] = tokens[keyword].soft_for;
            trial = start;
            trials++;
            int further = run(&trial, choices, true);
            if (further > reach) {
                reach = further;
                at = reach + 1;
            } else {
                symbols->items[at] = keyword;
            }
        }
    }
}

Trace trace_run(const Analysis *analysis, Sentence sentence, IntVector choices) {
    const Exercise *exercise = analysis->exercise;
    Trace trace = {.analysis = analysis, .sentence = sentence};
    if (exercise->front_end) {
        trace.sentence.symbols.items = arena_copy(exercise->arena, sentence.symbols.items,
                                                  (size_t)sentence.symbols.count * sizeof(int));
        settle_soft_keywords(trace, choices);
    }
    run(&trace, choices, false);
    return trace;
}
