// An action stands for the alternative that it ends or goes on with, and for the one that has that
// as a group or a list. A shift also stands for those that the terminal starts.
#include "parser/preferences.h"

bool preferences_name(const Sets *sets, int alternative) {
    for (; alternative >= 0; alternative = sets_outer_alternative(sets, alternative)) {
        for (int i = 0; i < sets->grammar->preferences.count; i++) {
            const Preference *line = &sets->grammar->preferences.items[i];
            if (line->winner == alternative || line->loser == alternative) {
                return true;
            }
        }
    }
    return false;
}

static bool is_within(const Sets *sets, int alternative, int named) {
    while (alternative >= 0 && alternative != named) {
        alternative = sets_outer_alternative(sets, alternative);
    }
    return alternative >= 0;
}

static Favour favour_alternatives(const Contest *contest, int first, int second) {
    const Sets *sets = contest->automaton->sets;
    for (int i = 0; i < sets->grammar->preferences.count; i++) {
        const Preference *line = &sets->grammar->preferences.items[i];
        bool wins = is_within(sets, first, line->winner) && is_within(sets, second, line->loser);
        bool loses = is_within(sets, first, line->loser) && is_within(sets, second, line->winner);
        if (wins != loses) {
            if (contest->is_used) {
                contest->is_used[i] = true;
            }
            return wins ? FAVOURS_FIRST : FAVOURS_SECOND;
        }
    }
    return FAVOURS_NEITHER;
}

// Gathers what several cases say, which counts only if they all say the same.
typedef struct {
    int count;
    Favour favour;
} Consensus;

static void hear(Consensus *consensus, Favour favour) {
    consensus->favour =
        consensus->count++ == 0 || consensus->favour == favour ? favour : FAVOURS_NEITHER;
}

// Something that one side does at a gap, and the other does not.
typedef struct {
    IntVector alternatives;
    bool ends;
} Deed;

typedef VECTOR(Deed) Deeds;

static bool has_part(Parts parts, Part part) {
    for (int i = 0; i < parts.count; i++) {
        if (parts.items[i].left == part.left && parts.items[i].alternative == part.alternative) {
            return true;
        }
    }
    return false;
}

static Deeds deeds_at(const Contest *contest, Item item, Gap own, Gap other) {
    Deeds deeds = {0};
    for (int i = 0; i < own.ending.count + own.going_on.count; i++) {
        bool ends = i < own.ending.count;
        Part part = ends ? own.ending.items[i] : own.going_on.items[i - own.ending.count];
        if (!has_part(ends ? other.ending : other.going_on, part)) {
            IntVector owners = owners_of(contest->scratch, contest->automaton, contest->state,
                                         contest->terminal, item, part);
            PUSH(contest->scratch, deeds, (Deed){owners, ends});
        }
    }
    return deeds;
}

// Two that both go on are in no conflict.
static Favour favour_deeds(const Contest *contest, Deeds first, Deeds second) {
    Favour favour = FAVOURS_NEITHER;
    for (int i = 0; i < first.count * second.count && favour == FAVOURS_NEITHER; i++) {
        Deed a = first.items[i / second.count];
        Deed b = second.items[i % second.count];
        int pairs = a.ends || b.ends ? a.alternatives.count * b.alternatives.count : 0;
        Consensus consensus = {0};
        for (int j = 0; j < pairs; j++) {
            hear(&consensus,
                 favour_alternatives(contest, a.alternatives.items[j / b.alternatives.count],
                                     b.alternatives.items[j % b.alternatives.count]));
        }
        favour = consensus.favour;
    }
    return favour;
}

// Follows each way in which `symbol` starts with the terminal, until a line names a rule on it.
static Favour favour_starts(const Contest *contest, Deeds ending, int symbol) {
    const Sets *sets = contest->automaton->sets;
    Bitset seen = bitset_new(contest->scratch, sets->grammar->symbols.count);
    IntVector pending = {0};
    Consensus consensus = {0};
    PUSH(contest->scratch, pending, symbol);
    bitset_add(seen, symbol);
    while (pending.count > 0 && (consensus.count == 0 || consensus.favour != FAVOURS_NEITHER)) {
        IntVector rules = sets->rules_of[POP(pending)];
        for (int i = 0; i < rules.count; i++) {
            Item start = {rules.items[i], 0};
            int next = item_next(sets->grammar, start);
            if (next < 0 || !bitset_has(sets->first[next], contest->terminal)) {
                continue;
            }
            Part room;
            Gap gap = {.going_on = origin_gap(sets->grammar, start, &room).going_on};
            Favour favour = favour_deeds(contest, ending, deeds_at(contest, start, gap, (Gap){0}));
            if (favour != FAVOURS_NEITHER || next == contest->terminal) {
                hear(&consensus, favour);
            } else if (!bitset_has(seen, next)) {
                bitset_add(seen, next);
                PUSH(contest->scratch, pending, next);
            }
        }
    }
    return consensus.favour;
}

static Favour favour_items(const Contest *contest, Item first, Item second) {
    const Grammar *grammar = contest->automaton->sets->grammar;
    // Inlining puts a choice off, so it may lie at any gap that is inside both items.
    int shared = first.dot < second.dot ? first.dot : second.dot;
    Deeds ending = {0};
    for (int back = shared > 0 ? shared - 1 : 0; back >= 0; back--) {
        Part rooms[2];
        Gap a = origin_gap(grammar, (Item){first.rule, first.dot - back}, &rooms[0]);
        Gap b = origin_gap(grammar, (Item){second.rule, second.dot - back}, &rooms[1]);
        if (a.ending.count + b.ending.count == 0) {
            continue;
        }
        ending = deeds_at(contest, first, a, b);
        Favour favour = favour_deeds(contest, ending, deeds_at(contest, second, b, a));
        if (favour != FAVOURS_NEITHER) {
            return favour;
        }
    }
    int next = item_next(grammar, second);
    return next >= grammar->terminal_count && contest->terminal != ANY_TERMINAL
               ? favour_starts(contest, ending, next)
               : FAVOURS_NEITHER;
}

// Whether a line may name something that ends or goes on in the item, or that its list is in.
static bool may_be_named(const Sets *sets, Item item, int shared) {
    for (int back = 0; back == 0 || back < shared; back++) {
        Part room;
        Gap gap = origin_gap(sets->grammar, (Item){item.rule, item.dot - back}, &room);
        for (int i = 0; i < gap.ending.count + gap.going_on.count; i++) {
            Part part = i < gap.ending.count ? gap.ending.items[i]
                                             : gap.going_on.items[i - gap.ending.count];
            if (part.alternative < 0 ||
                grammar_is_group(sets->grammar,
                                 sets->grammar->alternatives.items[part.alternative].production) ||
                preferences_name(sets, part.alternative)) {
                return true;
            }
        }
    }
    return false;
}

Favour preferences_favour(const Contest *contest, Item first, Item second) {
    const Sets *sets = contest->automaton->sets;
    int shared = second.dot < first.dot ? second.dot : first.dot;
    bool starts_more = item_next(sets->grammar, second) >= sets->grammar->terminal_count;
    if (sets->grammar->preferences.count == 0 || !may_be_named(sets, first, shared) ||
        (!starts_more && !may_be_named(sets, second, shared))) {
        return FAVOURS_NEITHER;
    }
    return favour_items(contest, first, second);
}
