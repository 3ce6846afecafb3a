#include "parser/parser.h"

#include "parser/checks.h"
#include "parser/inlining.h"
#include "parser/roots.h"
#include "parser/splitting.h"

// A round of inlining costs about the square of its rules. This much takes some 50 ms.
enum { CHEAP_INLINING = 2000000 };

static Conflicts unsettled(Arena *arena, Conflicts crowded, bool only_shifts) {
    Conflicts conflicts = {0};
    for (int i = 0; i < crowded.count; i++) {
        if ((crowded.items[i].shifts || !only_shifts) &&
            crowded.items[i].verdict == VERDICT_CONFLICT) {
            PUSH(arena, conflicts, crowded.items[i]);
        }
    }
    return conflicts;
}

typedef struct {
    Inlining inlining;
    Parser *parser;
    Conflicts crowded; // Of the parser's automaton.
    IsHopeless is_hopeless;
    long cost, cost_when_asked; // Of the rounds of inlining, with the next.
} Attempt;

// Fills in the parser, and returns a grammar that is worth trying next, or NULL. Splitting cannot
// settle a conflict with a shift, so it waits until inlining has done what it can for those.
static const Grammar *try_automaton(Attempt *attempt, Arena *arena, const Automaton *lalr) {
    Parser *parser = attempt->parser;
    parser->grammar = lalr->sets->grammar;
    parser->automaton = lalr;
    attempt->inlining.is_cut = false;
    attempt->crowded = table_crowded_cells(arena, lalr);
    parser->conflicts = unsettled(arena, attempt->crowded, true);
    const Grammar *next =
        inlining_of_productions(&attempt->inlining, lalr->sets, parser->conflicts);
    if (next) {
        return next;
    }
    const Automaton *split = splitting_repair(arena, lalr, attempt->crowded);
    if (split && split != lalr) {
        parser->automaton = split;
        attempt->crowded = table_crowded_cells(arena, split);
    }
    parser->conflicts = unsettled(arena, attempt->crowded, false);
    next = inlining_of_productions(&attempt->inlining, lalr->sets, parser->conflicts);
    return next ? next
                : inlining_of_alternatives(&attempt->inlining, lalr->sets, parser->conflicts);
}

static Deciders new_deciders(Arena *arena, const Grammar *grammar) {
    return (Deciders){NEW_ARRAY(arena, bool, grammar->alternatives.count),
                      NEW_ARRAY(arena, bool, grammar->preferences.count)};
}

static void note_deciders(Arena *scratch, const Attempt *attempt, Deciders deciders) {
    for (int i = 0; i < attempt->crowded.count; i++) {
        // Inlining that has failed leaves many conflicts, and nothing new in them.
        if (attempt->crowded.items[i].verdict != VERDICT_CONFLICT ||
            attempt->parser->grammar == attempt->parser->written) {
            verdict_of(scratch, attempt->parser->automaton, &attempt->crowded.items[i], &deciders);
        }
    }
    for (int i = 0; i < attempt->parser->written->preferences.count; i++) {
        deciders.preferences[i] |= attempt->parser->automaton->cores->has_pruned[i];
    }
}

// `deciders` are those before inlining, which tell more while there are conflicts.
static const Parser *finish(Arena *arena, const Attempt *attempt, Deciders deciders,
                            Diagnostics *diagnostics) {
    Parser *parser = attempt->parser;
    parser->is_inlining_cut = attempt->inlining.is_cut;
    deciders = parser->conflicts.count > 0 ? deciders : new_deciders(arena, parser->written);
    note_deciders(arena, attempt, deciders);
    checks_idle_lines(parser->written, deciders, diagnostics);
    checks_lost_alternatives(parser->written, parser->automaton, attempt->crowded,
                             deciders.preferences, diagnostics);
    if (parser->conflicts.count > 0) {
        return parser;
    }
    if (parser->written->preferences.count > 0 &&
        !checks_loops(arena, parser->automaton, diagnostics)) {
        return NULL;
    }
    parser->actions = table_rows(arena, parser->automaton);
    return parser;
}

static bool gives_up(Attempt *attempt, Arena *arena, const Grammar *next) {
    Parser *parser = attempt->parser;
    attempt->cost += next ? (long)next->rules.count * next->rules.count : 0;
    if (next && attempt->is_hopeless &&
        attempt->cost > CHEAP_INLINING + 4 * attempt->cost_when_asked) {
        attempt->cost_when_asked = attempt->cost;
        parser->conflicts = unsettled(arena, attempt->crowded, false);
        parser->is_given_up = true;
        Arena *scratch = arena_like(arena);
        parser->is_given_up = attempt->is_hopeless(scratch, parser);
        arena_free(scratch);
    }
    return parser->is_given_up;
}

const Parser *parser_build(Arena *arena, const Grammar *grammar, IsHopeless is_hopeless,
                           Diagnostics *diagnostics) {
    if (!checks_empty_trees(arena, grammar, diagnostics)) {
        return NULL;
    }
    grammar = roots_add(arena, grammar);
    Attempt attempt = {inlining_new(arena, grammar), NEW(arena, Parser),
                       .is_hopeless = is_hopeless};
    attempt.parser->written = grammar;
    Deciders deciders = new_deciders(arena, grammar);
    Arena *kept = NULL;
    for (const Grammar *next = grammar; next;) {
        Arena *round = arena_like(arena);
        int culprit = 0;
        const Automaton *lalr =
            automaton_build(round, sets_build(round, next), METHOD_LALR, &culprit);
        if (!lalr) {
            arena_free(round);
            if (kept) {
                attempt.inlining.is_cut = true;
                break;
            }
            const Symbol *symbol = &grammar->symbols.items[grammar->rules.items[culprit].left];
            diagnose_error(diagnostics, symbol->span,
                           "with '%s', the parser passes the limit of %d LR states, or the limit "
                           "on their size",
                           symbol->name, MAX_LR_STATES);
            return NULL;
        }
        next = try_automaton(&attempt, round, lalr);
        if (kept) {
            arena_free(kept);
        } else if (next) {
            note_deciders(round, &attempt, deciders);
        }
        kept = round;
        next = gives_up(&attempt, round, next) ? NULL : next;
    }
    arena_absorb(arena, kept);
    return finish(arena, &attempt, deciders, diagnostics);
}
