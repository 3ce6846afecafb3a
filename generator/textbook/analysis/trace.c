// templates/report/stepper.js takes the same steps with the same words, and a test compares them.
#include "textbook/analysis/trace.h"

#include "support/text.h"

// Only a grammar with a cycle or an endless nonterminal takes this many steps on one terminal.
enum { MAX_STEPS_IN_PLACE = 1000 };

typedef struct {
    Trace *trace;
    const Exercise *exercise;
    IntVector symbols, states;
    IntVector steps; // Of the derivation.
    int position, steps_left;
} Machine;

static const char *stack_text(const Machine *machine) {
    Text text = {.arena = machine->exercise->arena};
    text_add(&text, machine->states.count > 0 ? "0" : "$");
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
    va_list values;
    va_start(values, format);
    const char *action = arena_vformat(machine->exercise->arena, format, values);
    va_end(values);
    PUSH(machine->exercise->arena, machine->trace->steps,
         (TraceStep){stack_text(machine), action, machine->position});
}

static int next_terminal(const Machine *machine) {
    return machine->trace->sentence.terminals.items[machine->position];
}

static void take_terminal(Machine *machine) {
    PUSH(machine->exercise->arena, machine->steps, leaf_step(next_terminal(machine)));
    machine->position++;
    machine->steps_left = MAX_STEPS_IN_PLACE + machine->symbols.count;
}

// False, after a step that says why, unless the cell has exactly one action.
static bool consult(Machine *machine, int row, Conflict *cell) {
    const Analysis *analysis = machine->trace->analysis;
    const Exercise *exercise = machine->exercise;
    *cell = analysis_cell(analysis, row, next_terminal(machine));
    if (cell->shifts + cell->rules.count > 1) {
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
    add_step(machine, "%s by %d (%s)", verb, rule, exercise_item(machine->exercise, rule, -1));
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
            take_terminal(machine);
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
        if (!grammar_is_terminal(exercise->grammar, top)) {
            if (!consult(machine, top, &cell)) {
                return false;
            }
            use_rule(machine, "expand", cell.rules.items[0]);
            LAST(*symbols) = -cell.rules.items[0];
            const IntVector *right = &exercise->grammar->rules.items[cell.rules.items[0]].right;
            for (int i = right->count - 1; i >= 0; i--) {
                PUSH(exercise->arena, *symbols, right->items[i]);
            }
        } else if (top != next_terminal(machine)) {
            add_step(machine, "error: expected %s, but found %s", exercise_symbol(exercise, top),
                     exercise_symbol(exercise, next_terminal(machine)));
            return false;
        } else if (top == END_OF_FILE) {
            return true;
        } else {
            add_step(machine, "match %s", exercise_symbol(exercise, top));
            symbols->count--;
            take_terminal(machine);
        }
    }
}

Trace trace_run(const Analysis *analysis, Sentence sentence) {
    const Exercise *exercise = analysis->exercise;
    Trace trace = {.analysis = analysis, .sentence = sentence};
    Machine machine = {.trace = &trace, .exercise = exercise, .steps_left = MAX_STEPS_IN_PLACE};
    trace.is_accepted = analysis->method == LL1 ? run_ll(&machine) : run_lr(&machine);
    if (trace.is_accepted) {
        add_step(&machine, "accept");
        trace.tree =
            derivation_build(exercise->arena, exercise->grammar, exercise->grammar, machine.steps);
    }
    return trace;
}
