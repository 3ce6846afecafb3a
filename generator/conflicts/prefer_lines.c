#include "conflicts/prefer_lines.h"

#include "conflicts/rivals.h"
#include "parser/owners.h"

static bool starts_next_item(const Causes *causes, const Cause *cause, int side) {
    const Grammar *grammar = causes->sets->grammar;
    int node = readings_around_parting(causes->arena, causes->sets, cause, side);
    int number = cause->readings[side].tree.items[node].rule;
    if (number < 0) {
        return false;
    }
    const Rule *rule = &grammar->rules.items[number];
    const int *right = rule->right.items;
    return rule->right.count == 2 && (right[0] == rule->left || right[1] == rule->left) &&
           !grammar_is_terminal(grammar, right[0]) && !grammar_is_terminal(grammar, right[1]);
}

int prefer_lines_longer_side(const Causes *causes, const Cause *cause) {
    if (!cause->readings[1].reduces) {
        return 1;
    }
    bool does_first_stop = starts_next_item(causes, cause, 0);
    return does_first_stop != starts_next_item(causes, cause, 1) ? does_first_stop : -1;
}

int prefer_lines_winner(const Causes *causes, const Cause *cause) {
    const Rule *rules = causes->sets->grammar->rules.items;
    int lengths[2];
    int starts[2]; // Of the node that takes the next token. The later one is the inner one.
    for (int side = 0; side < 2; side++) {
        const Reading *reading = &cause->readings[side];
        lengths[side] = rules[reading->rule].right.count;
        starts[side] =
            reading->tree.items[readings_around_parting(causes->arena, causes->sets, cause, side)]
                .first;
    }
    return lengths[0] != lengths[1] ? lengths[1] > lengths[0] : starts[1] > starts[0];
}

// The alternatives with a name that an item is a part of.
static IntVector named_owners(const Causes *causes, const Conflict *cell, Item item) {
    Part room;
    Gap gap = origin_gap(causes->sets->grammar, item, &room);
    Part part = (gap.ending.count > 0 ? gap.ending : gap.going_on).items[0];
    IntVector owners =
        owners_of(causes->arena, causes->search.automaton, cell->state, cell->terminal, item, part);
    for (int i = 0; i < owners.count; i++) {
        while (sets_outer_alternative(causes->sets, owners.items[i]) >= 0) {
            owners.items[i] = sets_outer_alternative(causes->sets, owners.items[i]);
        }
    }
    return owners;
}

static bool has_pair(const Preference *lines, int count, int a, int b) {
    for (int i = 0; i < count; i++) {
        if ((lines[i].winner == a && lines[i].loser == b) ||
            (lines[i].winner == b && lines[i].loser == a)) {
            return true;
        }
    }
    return false;
}

static void add_lines(const Causes *causes, const Conflict *cell, Item winning, Item losing,
                      PreferLines *lines) {
    const Grammar *grammar = causes->sets->grammar;
    IntVector winners = named_owners(causes, cell, winning);
    IntVector losers = named_owners(causes, cell, losing);
    for (int i = 0; i < winners.count * losers.count && lines->count <= MAX_PREFER_LINES; i++) {
        int winner = winners.items[i / losers.count];
        int loser = losers.items[i % losers.count];
        if (winner != loser && !has_pair(lines->items, lines->count, winner, loser) &&
            !has_pair(grammar->preferences.items, grammar->preferences.count, winner, loser)) {
            PUSH(causes->arena, *lines, (Preference){winner, loser, NO_SPAN});
        }
    }
}

static bool reduces_family(const Grammar *grammar, const Conflict *cell, int family) {
    for (int i = 0; i < cell->rules.count; i++) {
        if (rivals_family(grammar, cell->rules.items[i]) == family) {
            return true;
        }
    }
    return false;
}

void prefer_lines_add(const Causes *causes, const Cause *cause, int side, Conflicts crowded,
                      PreferLines *lines) {
    const Grammar *grammar = causes->sets->grammar;
    int winner = rivals_family(grammar, cause->readings[side].rule);
    int loser = rivals_family(grammar, cause->readings[!side].rule);
    bool shifts = !cause->readings[side].reduces;
    for (int i = 0; i < crowded.count && lines->count <= MAX_PREFER_LINES; i++) {
        const Conflict *cell = &crowded.items[i];
        RivalsList list = reduces_family(grammar, cell, loser)
                              ? rivals_in(causes->arena, causes->search.automaton, cell)
                              : (RivalsList){0};
        // Once the winner is found, so are all that shift with it, since they must agree.
        bool is_found = false;
        for (int j = 0; j < 2 * list.count; j++) {
            Rivals pair = list.items[j % list.count];
            if (!shifts && rivals_family(grammar, pair.ending.rule) != loser) {
                pair = (Rivals){pair.other, pair.ending};
            }
            bool fits = rivals_family(grammar, pair.ending.rule) == loser &&
                        item_next(grammar, pair.ending) < 0 &&
                        (item_next(grammar, pair.other) >= 0) == shifts;
            if (fits &&
                (rivals_family(grammar, pair.other.rule) == winner || (shifts && is_found))) {
                is_found = true;
                add_lines(causes, cell, pair.other, pair.ending, lines);
            }
        }
    }
}
