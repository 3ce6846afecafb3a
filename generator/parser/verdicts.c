#include "parser/verdicts.h"

#include "parser/owners.h"
#include "parser/preferences.h"

typedef struct {
    Contest contest;
    const Sets *sets;
    bool *has_decided; // By alternative, or NULL.
} Judge;

bool verdict_item_shifts(const Sets *sets, Item item, int terminal) {
    int next = item_next(sets->grammar, item);
    return next >= 0 && bitset_has(sets->first[next], terminal);
}

bool verdict_rule_starts_with(const Sets *sets, int rule, int terminal) {
    Item start = {rule, 0};
    return item_next(sets->grammar, start) != sets->grammar->rules.items[rule].left &&
           verdict_item_shifts(sets, start, terminal);
}

static int agree(int verdict, int own) {
    return verdict == VERDICT_NOTHING || verdict == own ? own : VERDICT_CONFLICT;
}

// What the lines Left, Right and None say of a rule that ends and an alternative that goes on.
static int compare_ranks(const Judge *judge, int rule, int going_on) {
    const Alternative *all = judge->sets->grammar->alternatives.items;
    int ending = judge->sets->grammar->rules.items[rule].alternative;
    while (going_on >= 0 && all[going_on].precedence == 0) {
        going_on = sets_outer_alternative(judge->sets, going_on);
    }
    if (going_on < 0 || all[ending].production != all[going_on].production) {
        return VERDICT_CONFLICT;
    }
    if (judge->has_decided) {
        judge->has_decided[ending] = judge->has_decided[going_on] = true;
    }
    if (all[ending].precedence != all[going_on].precedence) {
        return all[ending].precedence < all[going_on].precedence ? rule : VERDICT_SHIFT;
    }
    return all[ending].associativity == ASSOCIATE_LEFT    ? rule
           : all[ending].associativity == ASSOCIATE_RIGHT ? VERDICT_SHIFT
                                                          : VERDICT_FORBID;
}

// An empty alternative competes with those of its production that would start with the terminal.
static int stay_empty_or_start(const Judge *judge, int rule) {
    const Rule *rules = judge->sets->grammar->rules.items;
    const IntVector *rivals = &judge->sets->rules_of[rules[rule].left];
    int verdict = VERDICT_NOTHING;
    for (int i = 0; i < rivals->count; i++) {
        if (verdict_rule_starts_with(judge->sets, rivals->items[i], judge->contest.terminal)) {
            verdict =
                agree(verdict, compare_ranks(judge, rule, rules[rivals->items[i]].alternative));
        }
    }
    return verdict;
}

// The first part from `at` on that has read something as a production with a name.
static int next_named(const Grammar *grammar, Parts parts, int at) {
    while (at < parts.count && (parts.items[at].is_empty || parts.items[at].alternative < 0 ||
                                grammar_is_group(grammar, parts.items[at].left))) {
        at++;
    }
    return at;
}

// Whether `a` ends all that `b` does. Otherwise they part before the ranked alternative ends, and
// ranks must not hide that conflict.
static bool ends_as_much(const Grammar *grammar, Parts a, Parts b) {
    int i = next_named(grammar, a, 0);
    int j = next_named(grammar, b, 0);
    while (i < a.count && j < b.count && a.items[i].rule == b.items[j].rule) {
        i = next_named(grammar, a, i + 1);
        j = next_named(grammar, b, j + 1);
    }
    return j == b.count;
}

static int rank(const Judge *judge, Item ending, Item going_on) {
    const Grammar *grammar = judge->sets->grammar;
    const Rule *rule = &grammar->rules.items[ending.rule];
    if (rule->alternative < 0 || grammar->alternatives.items[rule->alternative].precedence == 0) {
        return VERDICT_CONFLICT;
    }
    if (rule->right.count == 0 && item_next(grammar, going_on) == rule->left) {
        return stay_empty_or_start(judge, ending.rule);
    }
    Part rooms[2];
    Parts inner = origin_gap(grammar, ending, &rooms[0]).ending;
    Gap gap = origin_gap(grammar, going_on, &rooms[1]);
    inner.count--;
    if (!ends_as_much(grammar, inner, gap.ending)) {
        return VERDICT_CONFLICT;
    }
    const Contest *contest = &judge->contest;
    Part part = gap.going_on.items[0];
    if (part.alternative >= 0) {
        return compare_ranks(judge, ending.rule, part.alternative);
    }
    IntVector owners = owners_of(contest->scratch, contest->automaton, contest->state,
                                 contest->terminal, going_on, part);
    int verdict = VERDICT_NOTHING;
    for (int i = 0; i < owners.count; i++) {
        verdict = agree(verdict, compare_ranks(judge, ending.rule, owners.items[i]));
    }
    return verdict;
}

static Item end_of(const Judge *judge, int rule) {
    return (Item){rule, judge->sets->grammar->rules.items[rule].right.count};
}

// Prefer comes before ranks, being more exact.
static int item_or_reduce(const Judge *judge, int rule, Item item) {
    Favour favour = preferences_favour(&judge->contest, end_of(judge, rule), item);
    int verdict = favour == FAVOURS_FIRST    ? rule
                  : favour == FAVOURS_SECOND ? VERDICT_SHIFT
                                             : rank(judge, end_of(judge, rule), item);
    return verdict == VERDICT_NOTHING ? VERDICT_CONFLICT : verdict;
}

int verdict_against_item(Arena *scratch, const Automaton *automaton, const Conflict *cell, int rule,
                         Item item) {
    Judge judge = {{scratch, automaton, cell->state, cell->terminal, NULL}, automaton->sets, NULL};
    return item_or_reduce(&judge, rule, item);
}

// All the items that shift must agree.
static int shift_or_reduce(const Judge *judge, int rule) {
    const State *state = &judge->contest.automaton->states.items[judge->contest.state];
    int verdict = VERDICT_NOTHING;
    for (int i = 0; i < state->kernel.count && (verdict != VERDICT_CONFLICT || judge->has_decided);
         i++) {
        if (verdict_item_shifts(judge->sets, state->kernel.items[i], judge->contest.terminal)) {
            verdict = agree(verdict, item_or_reduce(judge, rule, state->kernel.items[i]));
        }
    }
    return verdict == VERDICT_NOTHING ? VERDICT_CONFLICT : verdict;
}

static bool beats_other_rules(const Judge *judge, IntVector rules, int index) {
    bool beats = judge->sets->grammar->preferences.count > 0 || rules.count == 1;
    for (int i = 0; i < rules.count && (beats || judge->contest.is_used); i++) {
        beats &=
            i == index || preferences_favour(&judge->contest, end_of(judge, rules.items[index]),
                                             end_of(judge, rules.items[i])) == FAVOURS_FIRST;
    }
    return beats;
}

int verdict_of(Arena *scratch, const Automaton *automaton, const Conflict *cell,
               const Deciders *deciders) {
    // Prefer allocates much, for cells that may be many.
    bool needs_room = automaton->sets->grammar->preferences.count > 0;
    scratch = needs_room ? arena_like(scratch) : scratch;
    Judge judge = {
        {scratch, automaton, cell->state, cell->terminal, deciders ? deciders->preferences : NULL},
        automaton->sets,
        deciders ? deciders->ranks : NULL};
    int verdict = cell->rules.count == 0 ? VERDICT_NOTHING : VERDICT_CONFLICT;
    bool does_shift_win = cell->shifts;
    for (int i = 0; i < cell->rules.count; i++) {
        int rule = cell->rules.items[i];
        int own = cell->shifts ? shift_or_reduce(&judge, rule) : rule;
        does_shift_win &= own == VERDICT_SHIFT;
        if (beats_other_rules(&judge, cell->rules, i) && own != VERDICT_SHIFT) {
            verdict = own;
        }
    }
    if (needs_room) {
        arena_free(scratch);
    }
    return does_shift_win ? VERDICT_SHIFT : verdict;
}
