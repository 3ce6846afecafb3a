#include "parser/parser.h"

#include "parser/inlining.h"
#include "parser/splitting.h"

enum { MAX_EMPTY_TREE = 100000 };

static Conflicts unsettled(Arena *arena, const Automaton *automaton, Conflicts crowded,
                           bool only_shifts) {
    Conflicts conflicts = {0};
    for (int i = 0; i < crowded.count; i++) {
        if ((crowded.items[i].shifts || !only_shifts) &&
            table_verdict(automaton, &crowded.items[i]) == VERDICT_CONFLICT) {
            PUSH(arena, conflicts, crowded.items[i]);
        }
    }
    return conflicts;
}

typedef struct {
    Arena *arena; // For the inlined grammars, which share their rules.
    int rounds_left, allowance;
    Parser *parser;
} Attempt;

static const Grammar *inline_for(Attempt *attempt, Conflicts conflicts) {
    Parser *parser = attempt->parser;
    if (attempt->rounds_left == 0) {
        parser->is_inlining_cut = true;
        return NULL;
    }
    return inlining_round(attempt->arena, parser->automaton->sets, conflicts, &attempt->allowance,
                          &parser->is_inlining_cut);
}

// Fills in the parser, and returns a grammar that is worth trying next, or NULL. Splitting cannot
// settle a conflict with a shift, so it waits until inlining has done what it can for those.
static const Grammar *try_automaton(Attempt *attempt, Arena *arena, const Automaton *lalr) {
    Parser *parser = attempt->parser;
    *parser = (Parser){.grammar = lalr->sets->grammar, .automaton = lalr};
    Conflicts crowded = table_crowded_cells(arena, lalr);
    parser->conflicts = unsettled(arena, lalr, crowded, true);
    const Grammar *next = inline_for(attempt, parser->conflicts);
    if (next) {
        return next;
    }
    const Automaton *split = splitting_repair(arena, lalr, crowded);
    if (split && split != lalr) {
        parser->automaton = split;
        crowded = table_crowded_cells(arena, split);
    }
    parser->conflicts = unsettled(arena, parser->automaton, crowded, false);
    return inline_for(attempt, parser->conflicts);
}

// Empty productions that each double the last would make a huge tree out of no input at all.
static bool check_empty_trees(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics) {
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

const Parser *parser_build(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics) {
    if (!check_empty_trees(arena, grammar, diagnostics)) {
        return NULL;
    }
    Attempt attempt = {arena, MAX_INLINING_ROUNDS, MAX_INLINED_RULES, NEW(arena, Parser)};
    Arena *kept = NULL;
    for (const Grammar *next = grammar; next; attempt.rounds_left--) {
        Arena *round = arena_like(arena);
        int culprit = 0;
        const Automaton *lalr =
            automaton_build(round, sets_build(round, next), METHOD_LALR, &culprit);
        if (!lalr) {
            arena_free(round);
            if (kept) {
                attempt.parser->is_inlining_cut = true;
                break;
            }
            const Symbol *symbol = &grammar->symbols.items[grammar->rules.items[culprit].left];
            diagnose_error(diagnostics, symbol->span,
                           "with '%s', the parser passes the limit of %d LR states, or the limit "
                           "on their size",
                           symbol->name, MAX_LR_STATES);
            return NULL;
        }
        if (kept) {
            arena_free(kept);
        }
        kept = round;
        next = try_automaton(&attempt, round, lalr);
    }
    arena_absorb(arena, kept);
    if (attempt.parser->conflicts.count == 0) {
        attempt.parser->actions = table_rows(arena, attempt.parser->automaton);
    }
    return attempt.parser;
}
