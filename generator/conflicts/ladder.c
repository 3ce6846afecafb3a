#include "conflicts/ladder.h"

#include <string.h>

// The production that a rule consists of, or -1.
static int next_level(const Grammar *grammar, int rule) {
    const IntVector *right = &grammar->rules.items[rule].right;
    return right->count == 1 && grammar->symbols.items[right->items[0]].kind == SYMBOL_PRODUCTION &&
                   !grammar_is_group(grammar, right->items[0])
               ? right->items[0]
               : -1;
}

static bool has_operators(const Sets *sets, int symbol) {
    for (int i = 0; i < sets->rules_of[symbol].count; i++) {
        const IntVector *right = &sets->grammar->rules.items[sets->rules_of[symbol].items[i]].right;
        if (right->count > 2 && (right->items[0] == symbol || LAST(*right) == symbol)) {
            return true;
        }
    }
    return false;
}

// A level can also be just its operand.
static bool is_level(const Sets *sets, int symbol) {
    for (int i = 0; i < sets->rules_of[symbol].count; i++) {
        if (sets->grammar->rules.items[sets->rules_of[symbol].items[i]].right.count == 1) {
            return true;
        }
    }
    return false;
}

// Whether the ladder leads from `operand` down to `level`, through one that has operators.
static bool is_looser(Arena *arena, const Sets *sets, int operand, int level) {
    Bitset seen = bitset_new(arena, 2 * sets->grammar->symbols.count);
    IntVector pending = {0}; // Twice a symbol, and one more once operators have been passed.
    PUSH(arena, pending, 2 * operand);
    while (pending.count > 0 && operand != level) {
        int at = POP(pending);
        bool has_passed = at % 2 == 1 || has_operators(sets, at / 2);
        for (int i = 0; i < sets->rules_of[at / 2].count && at / 2 != level; i++) {
            int next = 2 * next_level(sets->grammar, sets->rules_of[at / 2].items[i]) + has_passed;
            if (next >= 0 && !bitset_has(seen, next)) {
                bitset_add(seen, next);
                PUSH(arena, pending, next);
            }
        }
    }
    return bitset_has(seen, 2 * level + 1);
}

static LooseOperand suspect_in(const Causes *causes, int number) {
    const Grammar *grammar = causes->sets->grammar;
    const Rule *rule = &grammar->rules.items[number];
    const IntVector *right = &rule->right;
    if (right->count < 2 || rule->alternative < 0 || !is_level(causes->sets, rule->left)) {
        return (LooseOperand){-1, false};
    }
    if (is_looser(causes->arena, causes->sets, right->items[0], rule->left)) {
        return (LooseOperand){number, false};
    }
    // One that starts with a keyword, such as an `if`, may well end with the loosest level.
    bool is_operator = right->count == 2 || !grammar_is_terminal(grammar, right->items[0]);
    return (LooseOperand){
        is_operator && is_looser(causes->arena, causes->sets, LAST(*right), rule->left) ? number
                                                                                        : -1,
        true};
}

LooseOperand ladder_suspect(const Causes *causes, const Cause *cause) {
    LooseOperand suspect = {-1, false};
    for (int side = 0; side < 2 && cause->is_ambiguous; side++) {
        const DerivationNode *nodes = cause->readings[side].tree.items;
        int root = cause_root(causes, cause, side);
        for (int at = nodes[root].first; at <= root && suspect.rule < 0; at++) {
            suspect = nodes[at].rule >= 0 ? suspect_in(causes, nodes[at].rule) : suspect;
        }
    }
    return suspect;
}

static const char *skip_past(const char *at, char opening, char closing) {
    at += strspn(at, " \t\r\n");
    at = *at == opening && strchr(at, closing) ? strchr(at, closing) + 1 : at;
    return at + strspn(at, " \t\r\n");
}

// Where the name of the first or the last element stands, or NO_SPAN.
static Span find_operand(const Source *source, Span alternative, const char *name, bool is_last) {
    int length = (int)strlen(name);
    const char *first = skip_past(skip_past(source->text + alternative.start, '{', '}'), '[', ':');
    int start = is_last ? alternative.end - length : (int)(first - source->text);
    return start >= 0 && strncmp(source->text + start, name, (size_t)length) == 0
               ? (Span){start, start + length}
               : NO_SPAN;
}

const char *ladder_words(const Diagnostics *diagnostics, const Causes *causes,
                         LooseOperand operand) {
    const Grammar *grammar = causes->sets->grammar;
    const Rule *rule = &grammar->rules.items[operand.rule];
    const Alternative *alternative = &grammar->alternatives.items[rule->alternative];
    return arena_format(
        diagnostics->arena, "'%s' (line %d) %s with '%s', which is a looser level than its own",
        alternative->name, source_position(diagnostics->source, alternative->span.start).line,
        operand.is_last ? "ends" : "starts",
        grammar->symbols.items[operand.is_last ? LAST(rule->right) : rule->right.items[0]].name);
}

void ladder_propose(Diagnostics *diagnostics, const Causes *causes, LooseOperand operand,
                    StringVector cures) {
    const Grammar *grammar = causes->sets->grammar;
    const Rule *rule = &grammar->rules.items[operand.rule];
    const Alternative *alternative = &grammar->alternatives.items[rule->alternative];
    const char *loose =
        grammar->symbols.items[operand.is_last ? LAST(rule->right) : rule->right.items[0]].name;
    Span span = find_operand(diagnostics->source, alternative->span, loose, operand.is_last);
    IntVector levels = {0};
    // Between two operands of its own level, an operator would be ambiguous again.
    if (!operand.is_last || rule->right.items[0] != rule->left) {
        PUSH(causes->arena, levels, rule->left);
    }
    for (int i = 0; i < causes->sets->rules_of[rule->left].count && levels.count < 2; i++) {
        int next = next_level(grammar, causes->sets->rules_of[rule->left].items[i]);
        if (next >= 0) {
            PUSH(causes->arena, levels, next);
        }
    }
    // If a transformation uses the element's name, or another element has the new one, it stays.
    for (int i = 0; i < 2 * levels.count && span.start >= 0; i++) {
        const char *level = grammar->symbols.items[levels.items[i / 2]].name;
        const char *text =
            i % 2 == 0 ? level : arena_format(causes->arena, "[%s]:%s", loose, level);
        Fix *fix = diagnose_fix(diagnostics, "write '%s' for '%s' in '%s'", text, loose,
                                alternative->name);
        fix->note = arena_format(diagnostics->arena, "%s; write '%s' there",
                                 ladder_words(diagnostics, causes, operand), text);
        fix->cures = cures;
        diagnose_edit(diagnostics, fix, span, "%s", text);
    }
}
