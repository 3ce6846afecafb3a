#include "parser/inlining.h"

#include "parser/origin.h"
#include "parser/preferences.h"
#include "parser/substitution.h"

// These bound one rule, and with it the depth of its terms.
enum { MAX_INLINED_STEPS = 2000, MAX_GROWTH = 5000 };

// What takes the place of a symbol: some of its rules and, if it keeps others, itself.
typedef struct {
    int symbol;
    VECTOR(Rule) rules;
    bool stays;
} Replacement;

// Replaces the symbol wherever it stands before `end`.
static void add_expansions(Arena *arena, Grammar *grammar, const Rule *rule, int end,
                           const Replacement *with) {
    while (end > 0 && rule->right.items[end - 1] != with->symbol) {
        end--;
    }
    if (end == 0) {
        PUSH(arena, grammar->rules, *rule);
        return;
    }
    if (with->stays) {
        add_expansions(arena, grammar, rule, end - 1, with);
    }
    for (int i = 0; i < with->rules.count; i++) {
        Rule expanded = substitute(arena, rule, end - 1, &with->rules.items[i]);
        add_expansions(arena, grammar, &expanded, end - 1, with);
    }
}

static int count_uses(const Rule *rule, int symbol) {
    int uses = 0;
    for (int i = 0; i < rule->right.count; i++) {
        uses += rule->right.items[i] == symbol;
    }
    return uses;
}

// How many rules inlining would add; more than MAX_GROWTH if it is too much in any way.
static long measure_growth(const Grammar *grammar, const Replacement *with) {
    int longest = 0;
    for (int i = 0; i < with->rules.count; i++) {
        int steps = with->rules.items[i].origin->steps.count;
        longest = steps > longest ? steps : longest;
    }
    long growth = 0;
    for (int i = 0; i < grammar->rules.count && growth <= MAX_GROWTH; i++) {
        const Rule *rule = &grammar->rules.items[i];
        int uses = count_uses(rule, with->symbol);
        int steps = rule->origin->steps.count + uses * longest;
        long copies = 1;
        for (int use = 0; use < uses && copies <= MAX_GROWTH; use++) {
            copies *= with->rules.count + with->stays;
        }
        // A long rule counts for several.
        growth += uses == 0                   ? 0
                  : steps > MAX_INLINED_STEPS ? MAX_GROWTH + 1
                                              : copies * (1 + steps / 50) - 1;
    }
    return growth;
}

// A rule that has had its own production inlined is recursive too. To inline that would unroll it
// round after round.
static bool is_recursive(const Rule *rule) {
    int count = count_uses(rule, rule->left);
    for (int dot = 0; rule->origin && dot <= rule->right.count; dot++) {
        Parts ending = rule->origin->gaps[dot].ending;
        for (int i = 0; i < ending.count - (dot == rule->right.count); i++) {
            count += ending.items[i].left == rule->left;
        }
    }
    return count > 0;
}

// `chosen` holds rules as they were written. If it has no words, all are chosen.
static bool is_chosen(const Rule *rule, int symbol, Bitset chosen) {
    return rule->left == symbol &&
           (!chosen.words ||
            (bitset_has(chosen, LAST(rule->origin->steps)) && !is_recursive(rule)));
}

// False if the rules have become recursive, or would add too much.
static bool inline_symbol(Inlining *inlining, Grammar *grammar, int symbol, Bitset chosen) {
    Replacement with = {.symbol = symbol};
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        if (!is_chosen(rule, symbol, chosen)) {
            with.stays |= rule->left == symbol;
        } else if (count_uses(rule, symbol) > 0) {
            return false;
        } else {
            PUSH(inlining->arena, with.rules, *rule);
        }
    }
    long growth = measure_growth(grammar, &with);
    bool is_too_much = growth > MAX_GROWTH || growth > inlining->rules_left;
    inlining->is_cut |= is_too_much;
    if (is_too_much || with.rules.count == 0) {
        return false;
    }
    inlining->rules_left -= (int)growth + 1;
    Arena *scratch = arena_like(inlining->arena);
    int count = grammar->rules.count;
    const Rule *old = arena_copy(scratch, grammar->rules.items, (size_t)count * sizeof(Rule));
    grammar->rules.count = 0;
    for (int i = 0; i < count; i++) {
        if (!is_chosen(&old[i], symbol, chosen)) {
            add_expansions(inlining->arena, grammar, &old[i], old[i].right.count, &with);
        }
    }
    arena_free(scratch);
    return true;
}

static const Grammar *inline_symbols(Inlining *inlining, const Grammar *old, Bitset symbols,
                                     Bitset chosen, int rounds) {
    if (bitset_count(symbols) == 0) {
        return NULL;
    }
    if (inlining->rounds_left < rounds) {
        inlining->is_cut = true;
        return NULL;
    }
    Grammar *grammar = NEW(inlining->arena, Grammar);
    *grammar = (Grammar){old->terminal_count, old->symbols, .alternatives = old->alternatives,
                         .preferences = old->preferences, .roots = old->roots};
    for (int i = 0; i < old->rules.count; i++) {
        Rule rule = old->rules.items[i];
        rule.origin = rule.origin ? rule.origin : origin_plain(inlining->arena, old, i);
        PUSH(inlining->arena, grammar->rules, rule);
    }
    bool has_changed = false;
    FOR_EACH_MEMBER(symbol, symbols) {
        has_changed |= inline_symbol(inlining, grammar, symbol, chosen);
    }
    inlining->rounds_left -= has_changed ? rounds : 0;
    return has_changed ? grammar : NULL;
}

// The parser ends by reducing a start, and ranks decide where a rule of their own ends.
static bool must_stay(const Grammar *grammar, const Rule *rule) {
    return grammar->symbols.items[rule->left].kind == SYMBOL_START ||
           rule->left == grammar->rules.items[0].right.items[0] ||
           (rule->alternative >= 0 && grammar->alternatives.items[rule->alternative].precedence);
}

static bool are_twins(const Rule *a, const Rule *b) {
    return a->left == b->left && a->right.count == b->right.count;
}

// Each reduction of a conflict must go. Two rules that are the same stay so wherever they are put.
static bool has_hope(const Grammar *grammar, const Conflict *conflict, Bitset staying) {
    const Rule *previous = NULL;
    for (int i = 0; i < conflict->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[conflict->rules.items[i]];
        if (bitset_has(staying, rule->left) || (previous && are_twins(previous, rule))) {
            return false;
        }
        previous = rule;
    }
    return true;
}

const Grammar *inlining_of_productions(Inlining *inlining, const Sets *sets, Conflicts conflicts) {
    if (conflicts.count > inlining->most_conflicts) {
        inlining->rounds_left = 0;
    }
    const Grammar *grammar = sets->grammar;
    Bitset staying = bitset_new(inlining->arena, grammar->symbols.count);
    Bitset symbols = bitset_new(inlining->arena, grammar->symbols.count);
    for (int i = 0; i < grammar->rules.count && conflicts.count > 0; i++) {
        const Rule *rule = &grammar->rules.items[i];
        if (must_stay(grammar, rule) || count_uses(rule, rule->left) > 0 ||
            preferences_name(sets, rule->alternative)) {
            bitset_add(staying, rule->left);
        }
    }
    for (int i = 0; i < conflicts.count; i++) {
        const IntVector *rules = &conflicts.items[i].rules;
        bool is_hopeful = has_hope(grammar, &conflicts.items[i], staying);
        for (int j = 0; j < rules->count && is_hopeful; j++) {
            bitset_add(symbols, grammar->rules.items[rules->items[j]].left);
        }
    }
    return inline_symbols(inlining, grammar, symbols, (Bitset){0}, 1);
}

// A list counts for an alternative that Prefer names only while it is a symbol of its own.
static bool is_list_of_named(const Sets *sets, const Rule *rule) {
    const Grammar *grammar = sets->grammar;
    for (int i = 0;
         i < grammar->rules.count && rule->alternative < 0 && grammar->preferences.count > 0; i++) {
        const Rule *user = &grammar->rules.items[i];
        if (count_uses(user, rule->left) > 0 && preferences_name(sets, user->alternative)) {
            return true;
        }
    }
    return false;
}

// A rule that Prefer names waits for the others: once they are inlined, the line may apply.
static void choose_rules(const Sets *sets, const Conflict *conflict, Bitset symbols,
                         Bitset chosen) {
    const Grammar *grammar = sets->grammar;
    int named_count = 0;
    for (int i = 0; i < conflict->rules.count; i++) {
        named_count +=
            preferences_name(sets, grammar->rules.items[conflict->rules.items[i]].alternative);
    }
    for (int is_taken = 0; is_taken <= 1; is_taken++) {
        for (int i = 0; i < conflict->rules.count; i++) {
            int number = conflict->rules.items[i];
            const Rule *rule = &grammar->rules.items[number];
            if (named_count < conflict->rules.count && preferences_name(sets, rule->alternative)) {
                continue;
            }
            if (must_stay(grammar, rule) || is_recursive(rule) || is_list_of_named(sets, rule) ||
                (i > 0 && are_twins(rule, &grammar->rules.items[conflict->rules.items[i - 1]]))) {
                return;
            }
            if (is_taken) {
                bitset_add(symbols, rule->left);
                bitset_add(chosen, rule->origin ? LAST(rule->origin->steps) : number);
            }
        }
    }
}

const Grammar *inlining_of_alternatives(Inlining *inlining, const Sets *sets, Conflicts conflicts) {
    Bitset symbols = bitset_new(inlining->arena, sets->grammar->symbols.count);
    Bitset chosen = bitset_new(inlining->arena, inlining->written_count);
    for (int i = 0; i < conflicts.count && !inlining->is_cut; i++) {
        choose_rules(sets, &conflicts.items[i], symbols, chosen);
    }
    // Most that get this far are ambiguous, and their author is waiting to be told so.
    int most = MAX_RULES_FOR_ALTERNATIVES + inlining->written_count;
    inlining->rules_left = inlining->rules_left < most ? inlining->rules_left : most;
    if (inlining->most_conflicts == INT_MAX) {
        inlining->most_conflicts = CONFLICT_GROWTH * (conflicts.count + CONFLICT_GROWTH);
    }
    return inline_symbols(inlining, sets->grammar, symbols, chosen, ROUNDS_FOR_ALTERNATIVES);
}
