#include "textbook/analysis/set_rounds.h"

#include "support/text.h"

typedef struct {
    const Exercise *exercise;
    Rounds rounds;
    bool *nullable;
    Bitset known, fresh; // The first is by symbol.
} Worker;

static void offer(Worker *worker, Gain gain, Bitset members) {
    Bitset known = bitset_at(worker->known, gain.symbol);
    bitset_clear(worker->fresh);
    if (bitset_unite_except(worker->fresh, members, known)) {
        bitset_unite(known, members);
        gain.members = bitset_copy(worker->exercise->arena, worker->fresh);
        PUSH(worker->exercise->arena, worker->rounds.gains, gain);
    }
}

static void work_nullable(Worker *worker, const Rule *rule, Gain gain) {
    while (gain.at < rule->right.count && worker->nullable[rule->right.items[gain.at]]) {
        gain.at++;
    }
    if (gain.at == rule->right.count && !worker->nullable[rule->left]) {
        worker->nullable[rule->left] = true;
        PUSH(worker->exercise->arena, worker->rounds.gains, gain);
    }
}

// Offers FIRST of each symbol up to one that is not nullable. Returns whether there was none.
static bool offer_firsts(Worker *worker, const Rule *rule, Gain gain) {
    const Exercise *exercise = worker->exercise;
    for (gain.at = gain.from; gain.at < rule->right.count; gain.at++) {
        int symbol = rule->right.items[gain.at];
        bool is_finished =
            worker->rounds.kind == SET_FOLLOW || grammar_is_terminal(exercise->grammar, symbol);
        offer(worker, gain,
              is_finished ? exercise->sets->first[symbol] : bitset_at(worker->known, symbol));
        if (!exercise->sets->nullable[symbol]) {
            return false;
        }
    }
    return true;
}

static void work_follow(Worker *worker, const Rule *rule, Gain gain) {
    for (gain.from = 1, gain.at = rule->right.count; gain.from <= rule->right.count; gain.from++) {
        gain.symbol = rule->right.items[gain.from - 1];
        if (!grammar_is_terminal(worker->exercise->grammar, gain.symbol) &&
            offer_firsts(worker, rule, gain)) {
            offer(worker, gain, bitset_at(worker->known, rule->left));
        }
    }
}

Rounds rounds_work(const Exercise *exercise, SetKind kind) {
    const Grammar *grammar = exercise->grammar;
    Worker worker = {exercise,
                     {.kind = kind},
                     NEW_ARRAY(exercise->arena, bool, grammar->symbols.count),
                     bitset_array(exercise->arena, grammar->symbols.count, grammar->terminal_count),
                     bitset_new(exercise->arena, grammar->terminal_count)};
    if (kind == SET_FOLLOW) {
        offer(&worker, (Gain){.symbol = grammar->rules.items[0].right.items[0]},
              exercise->sets->follow[grammar->terminal_count]);
    }
    for (int before = -1; before < worker.rounds.gains.count;) {
        before = worker.rounds.gains.count;
        worker.rounds.count++;
        for (int i = 1; i < grammar->rules.count; i++) {
            const Rule *rule = &grammar->rules.items[i];
            Gain gain = {.round = worker.rounds.count, .symbol = rule->left, .rule = i};
            if (kind == SET_NULLABLE) {
                work_nullable(&worker, rule, gain);
            } else if (kind == SET_FIRST) {
                offer_firsts(&worker, rule, gain);
            } else {
                work_follow(&worker, rule, gain);
            }
        }
    }
    return worker.rounds;
}

const char *rounds_set_name(const Exercise *exercise, SetKind kind, int symbol) {
    static const char *const names[] = {"nullable", "FIRST", "FOLLOW"};
    return arena_format(exercise->arena, "%s(%s)", names[kind], exercise_symbol(exercise, symbol));
}

const char *rounds_reason(const Exercise *exercise, SetKind kind, const Gain *gain) {
    const Rule *rule = &exercise->grammar->rules.items[gain->rule];
    const IntVector *right = &rule->right;
    if (gain->round == 0) {
        return "the input ends after the start symbol";
    }
    const char *skipped =
        gain->at == gain->from
            ? NULL
            : exercise_symbols(exercise, right->items + gain->from, gain->at - gain->from);
    if (kind == SET_NULLABLE) {
        return skipped ? arena_format(exercise->arena, "all of %s is nullable", skipped)
                       : "the right side is empty";
    }
    Text text = {.arena = exercise->arena};
    const char *name = exercise_symbol(exercise, gain->symbol);
    if (skipped) {
        text_format(&text, "%s is nullable, so ", skipped);
    }
    if (gain->at == right->count) {
        text_format(&text, "%s %s the rule, and gets %s", name, skipped ? "can end" : "ends",
                    rounds_set_name(exercise, SET_FOLLOW, rule->left));
        return text_string(&text);
    }
    int source = right->items[gain->at];
    text_format(&text, "%s %s %s", name,
                kind == SET_FIRST ? "can start with" : "can be followed by",
                exercise_symbol(exercise, source));
    if (!grammar_is_terminal(exercise->grammar, source)) {
        text_format(&text, ", and gets %s", rounds_set_name(exercise, SET_FIRST, source));
    }
    return text_string(&text);
}

const char *prediction_reason(const Exercise *exercise, int rule, int terminal) {
    Arena *arena = exercise->arena;
    const Rule *whole = &exercise->grammar->rules.items[rule];
    Bitset first = bitset_new(arena, exercise->grammar->terminal_count);
    bool is_nullable =
        sets_add_first(exercise->sets, whole->right.items, whole->right.count, first);
    const char *name = exercise_symbol(exercise, terminal);
    const char *right = exercise_symbols(exercise, whole->right.items, whole->right.count);
    const char *follow = rounds_set_name(exercise, SET_FOLLOW, whole->left);
    if (bitset_has(first, terminal)) {
        return arena_format(arena, "%s is in FIRST(%s)", name, right);
    }
    if (!is_nullable) {
        return arena_format(arena, "%s is not in FIRST(%s), and %s is not nullable", name, right,
                            right);
    }
    if (bitset_has(exercise->sets->follow[whole->left], terminal)) {
        return arena_format(arena, "the right side is %s, and %s is in %s",
                            *right ? "nullable" : "empty", name, follow);
    }
    return *right ? arena_format(arena, "%s is in neither FIRST(%s) nor %s", name, right, follow)
                  : arena_format(arena, "%s is not in %s", name, follow);
}
