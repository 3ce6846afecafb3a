#include "parser/checks.h"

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
