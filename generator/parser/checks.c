#include "parser/checks.h"

#include "parser/origin.h"

enum { MAX_EMPTY_TREE = 100000 };

bool checks_empty_trees(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics) {
    Arena *scratch = arena_like(arena);
    int culprit = sets_find_large_empty(scratch, sets_build(scratch, grammar), MAX_EMPTY_TREE);
    arena_free(scratch);
    if (culprit >= 0) {
        const Symbol *symbol = &grammar->symbols.items[culprit];
        diagnose_error(diagnostics, symbol->span,
                       "where '%s' is empty, its tree passes the limit of %d nodes for no text",
                       symbol->name, MAX_EMPTY_TREE);
    }
    return culprit < 0;
}

// A production can start with `symbol`, after nothing or after what can be empty.
typedef struct {
    int symbol;
    bool is_hidden; // Something that can be empty comes before it.
    bool is_all;    // All that comes after it can be empty.
} Corner;

typedef VECTOR(Corner) Corners;

static const Corners *find_corners(Arena *arena, const Sets *sets) {
    const Grammar *grammar = sets->grammar;
    Corners *corners = NEW_ARRAY(arena, Corners, grammar->symbols.count);
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        const int *right = rule->right.items;
        for (int at = 0; at < rule->right.count && (at == 0 || sets->nullable[right[at - 1]]);
             at++) {
            bool is_all = sets_length(sets, right + at + 1, rule->right.count - at - 1) == 0;
            if (!grammar_is_terminal(grammar, right[at])) {
                PUSH(arena, corners[rule->left], (Corner){right[at], at > 0, is_all});
            }
        }
    }
    return corners;
}

// Plain left recursion reads a token on each round, so a loop is hidden or reads nothing at all.
static bool loops(Arena *arena, const Corners *corners, int symbol, Bitset seen) {
    IntVector pending = {0};
    for (int is_hidden = 0; is_hidden <= 1; is_hidden++) {
        bitset_clear(seen);
        for (int at = symbol; at >= 0; at = pending.count > 0 ? POP(pending) : -1) {
            for (int i = 0; i < corners[at].count; i++) {
                Corner corner = corners[at].items[i];
                bool counts = is_hidden ? corner.is_hidden || at != symbol : corner.is_all;
                if (counts && corner.symbol == symbol) {
                    return true;
                }
                if (counts && !bitset_has(seen, corner.symbol)) {
                    bitset_add(seen, corner.symbol);
                    PUSH(arena, pending, corner.symbol);
                }
            }
        }
    }
    return false;
}

bool checks_loops(Arena *arena, const Automaton *automaton, Diagnostics *diagnostics) {
    const Grammar *grammar = automaton->sets->grammar;
    Arena *scratch = arena_like(arena);
    const Corners *corners = find_corners(scratch, automaton->sets);
    Bitset seen = bitset_new(scratch, grammar->symbols.count);
    Bitset reached = bitset_new(scratch, grammar->symbols.count);
    for (int state = 0; state < automaton->states.count; state++) {
        for (int i = 0; i < automaton->states.items[state].transitions.count; i++) {
            bitset_add(reached, automaton->states.items[state].transitions.items[i].symbol);
        }
    }
    int culprit = bitset_next(reached, 0);
    while (culprit >= 0 && !loops(scratch, corners, culprit, seen)) {
        culprit = bitset_next(reached, culprit + 1);
    }
    arena_free(scratch);
    if (culprit >= 0) {
        const Symbol *symbol = &grammar->symbols.items[culprit];
        diagnose_error(
            diagnostics, symbol->span,
            "conflict: '%s' can hold itself with no token read, so with Prefer the parser "
            "might never stop; make what can be empty in it need a token",
            symbol->name);
    }
    return culprit < 0;
}

static void warn_of_rank(const Grammar *grammar, int line, Diagnostics *diagnostics) {
    const Alternative *first = NULL;
    bool is_mixed = false;
    for (int i = 0; i < grammar->alternatives.count; i++) {
        const Alternative *named = &grammar->alternatives.items[i];
        if (named->precedence == line) {
            is_mixed |= first && first->production != named->production;
            first = first && first->precedence_span.start < named->precedence_span.start ? first
                                                                                         : named;
        }
    }
    if (first) {
        diagnose_warn(
            diagnostics, WARN_UNUSED_PRECEDENCE, first->precedence_span,
            "this line settles nothing: '%s' is in no conflict with a ranked alternative of '%s'%s",
            first->name, grammar->symbols.items[first->production].name,
            is_mixed ? ", and ranks count only within one production" : "");
    }
}

void checks_idle_lines(const Grammar *grammar, Deciders deciders, Diagnostics *diagnostics) {
    const Alternative *all = grammar->alternatives.items;
    Arena *scratch = arena_like(diagnostics->arena);
    int line_count = 0;
    for (int i = 0; i < grammar->alternatives.count; i++) {
        line_count = all[i].precedence > line_count ? all[i].precedence : line_count;
    }
    bool *is_used = NEW_ARRAY(scratch, bool, line_count + 1);
    for (int i = 0; i < grammar->alternatives.count; i++) {
        is_used[all[i].precedence] |= deciders.ranks[i];
    }
    for (int line = 1; line <= line_count; line++) {
        if (!is_used[line]) {
            warn_of_rank(grammar, line, diagnostics);
        }
    }
    arena_free(scratch);
    for (int i = 0; i < grammar->preferences.count; i++) {
        const Preference *line = &grammar->preferences.items[i];
        if (!deciders.preferences[i]) {
            diagnose_warn(
                diagnostics, WARN_UNUSED_PRECEDENCE, line->span,
                "this line settles nothing: '%s' and '%s' are in no conflict with each other",
                all[line->winner].name, all[line->loser].name);
        }
    }
}

// `cells` are the crowded ones of a state, and `action` is a verdict.
static bool can_win(Conflicts cells, int terminal, int action) {
    for (int i = 0; i < cells.count; i++) {
        if (cells.items[i].terminal == terminal) {
            return cells.items[i].verdict == action || cells.items[i].verdict == VERDICT_CONFLICT;
        }
    }
    return true;
}

// The rules as they were written that end in some state which the verdicts let the parser reach.
static void find_ended(Arena *arena, const Automaton *automaton, Conflicts crowded, Bitset ended) {
    Conflicts *cells = NEW_ARRAY(arena, Conflicts, automaton->states.count);
    for (int i = 0; i < crowded.count; i++) {
        PUSH(arena, cells[crowded.items[i].state], crowded.items[i]);
    }
    Bitset reached = bitset_new(arena, automaton->states.count);
    IntVector pending = {0};
    while (pending.count < automaton_start_count(automaton)) {
        PUSH(arena, pending, pending.count);
    }
    while (pending.count > 0) {
        int number = POP(pending);
        const State *state = &automaton->states.items[number];
        for (int i = 0; i < state->transitions.count; i++) {
            Transition way = state->transitions.items[i];
            if (!bitset_has(reached, way.target) &&
                can_win(cells[number], way.symbol, VERDICT_SHIFT)) {
                bitset_add(reached, way.target);
                PUSH(arena, pending, way.target);
            }
        }
        for (int i = 0; i < state->reductions.count; i++) {
            Reduction reduction = state->reductions.items[i];
            int terminal = bitset_next(reduction.lookahead, 0);
            while (terminal >= 0 && !can_win(cells[number], terminal, reduction.rule)) {
                terminal = bitset_next(reduction.lookahead, terminal + 1);
            }
            const Origin *origin = automaton->sets->grammar->rules.items[reduction.rule].origin;
            IntVector steps = origin ? origin->steps : (IntVector){&reduction.rule, 1, 1};
            for (int j = 0; j < steps.count && terminal >= 0; j++) {
                if (steps.items[j] >= 0) {
                    bitset_add(ended, steps.items[j]);
                }
            }
        }
    }
}

void checks_lost_alternatives(const Grammar *written, const Automaton *automaton, Conflicts crowded,
                              const bool *has_decided, Diagnostics *diagnostics) {
    if (written->preferences.count == 0) {
        return;
    }
    Arena *scratch = arena_like(diagnostics->arena);
    Bitset ended = bitset_new(scratch, written->rules.count);
    find_ended(scratch, automaton, crowded, ended);
    for (int i = 0; i < written->preferences.count; i++) {
        const Preference *line = &written->preferences.items[i];
        bool is_lost = !has_decided || has_decided[i];
        for (int rule = 0; rule < written->rules.count && is_lost; rule++) {
            is_lost =
                written->rules.items[rule].alternative != line->loser || !bitset_has(ended, rule);
        }
        if (is_lost) {
            diagnose_warn(diagnostics, WARN_UNUSED_PRODUCTION, line->span,
                          "'%s' loses wherever it could stand, so it is in no tree; remove it, or "
                          "give it a token that tells it apart",
                          written->alternatives.items[line->loser].name);
        }
    }
    arena_free(scratch);
}
