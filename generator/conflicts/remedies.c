#include "conflicts/remedies.h"

#include <string.h>

#include "conflicts/customs.h"
#include "conflicts/ladder.h"
#include "conflicts/prefer_lines.h"
#include "conflicts/ranking.h"
#include "conflicts/rivals.h"
#include "conflicts/section.h"
#include "conflicts/words.h"
#include "support/text.h"

static const Rule *rule_of(const Remedies *remedies, const Cause *cause, int side) {
    return &remedies->causes->sets->grammar->rules.items[cause->readings[side].rule];
}

// Whether both sides end, with the same symbols.
static bool end_alike(const Remedies *remedies, const Cause *cause) {
    const IntVector *a = &rule_of(remedies, cause, 0)->right;
    const IntVector *b = &rule_of(remedies, cause, 1)->right;
    return cause->readings[1].reduces && a->count == b->count &&
           (a->count == 0 || memcmp(a->items, b->items, (size_t)a->count * sizeof(int)) == 0);
}

static bool are_twins(const Remedies *remedies, const Cause *cause) {
    return end_alike(remedies, cause) &&
           rule_of(remedies, cause, 0)->left == rule_of(remedies, cause, 1)->left;
}

// The side whose operator no one rank suits, or -1.
static int mixed_side(const Remedies *remedies, const Cause *cause) {
    for (int side = 0; side < 2 && !cause->readings[1].reduces && cause->is_ambiguous; side++) {
        if (rule_of(remedies, cause, 0)->left == rule_of(remedies, cause, 1)->left &&
            customs_mixed_operator(remedies->causes->sets, rule_of(remedies, cause, side),
                                   remedies->texts) >= 0) {
            return side;
        }
    }
    return -1;
}

// Whether two productions match the same text, so that one could serve for both.
static bool are_doubles(const Remedies *remedies, const Cause *cause) {
    const Rule *first = rule_of(remedies, cause, 0);
    const Rule *second = rule_of(remedies, cause, 1);
    return end_alike(remedies, cause) && first->left != second->left && first->right.count > 0 &&
           first->alternative >= 0 && second->alternative >= 0;
}

// The operand, if the sides are operators on it that stand in two productions; or -1.
static int scattered_operand(const Remedies *remedies, const Cause *cause) {
    const Rule *ending = rule_of(remedies, cause, 0);
    const Rule *infix = rule_of(remedies, cause, 1);
    bool fits = cause->is_ambiguous && !cause->readings[1].reduces && ending->left != infix->left &&
                ending->right.count > 1 && ending->right.count < 4 && infix->right.count == 3 &&
                ending->alternative >= 0 && infix->alternative >= 0 &&
                !grammar_is_terminal(remedies->causes->sets->grammar, LAST(infix->right));
    return fits && LAST(ending->right) == LAST(infix->right) &&
                   infix->right.items[0] == LAST(infix->right)
               ? LAST(infix->right)
               : -1;
}

// The node of each reading, and the one around it.
enum { NEAR_NODES = 4 };

static DerivationNode near_node(const Cause *cause, int number) {
    const Reading *reading = &cause->readings[number / 2];
    DerivationNode node = reading->tree.items[reading->node];
    return number % 2 == 1 && node.parent >= 0 ? reading->tree.items[node.parent] : node;
}

// The item, if a side is in a list whose items can be empty and have nothing between them; or -1.
static int hollow_item(const Remedies *remedies, const Cause *cause) {
    const Sets *sets = remedies->causes->sets;
    for (int i = 0; i < NEAR_NODES && cause->is_ambiguous; i++) {
        int list = near_node(cause, i).symbol;
        if (sets->grammar->symbols.items[list].kind == SYMBOL_LIST && sets->nullable[list]) {
            IntVector longer = sets->grammar->rules.items[LAST(sets->rules_of[list])].right;
            return longer.count == 2 ? LAST(longer) : -1;
        }
    }
    return -1;
}

// The rule, if a side is in an application whose argument can start with an operator; or NULL.
static const Rule *doubtful_application(const Remedies *remedies, const Cause *cause) {
    const Sets *sets = remedies->causes->sets;
    for (int i = 0; i < NEAR_NODES && cause->is_ambiguous; i++) {
        const Rule *rule = &sets->grammar->rules.items[near_node(cause, i).rule];
        if (customs_doubtful_operator(sets, rule) >= 0) {
            return rule;
        }
    }
    return NULL;
}

// The first of the productions that are its doubles, or theirs.
static int first_double(const Remedies *remedies, int symbol) {
    while (remedies->doubles[symbol] != 0) {
        symbol = remedies->doubles[symbol];
    }
    return symbol;
}

Remedies remedies_new(Diagnostics *diagnostics, const Causes *causes, const char *const *texts) {
    Remedies remedies = {diagnostics, causes, texts,
                         .doubles =
                             NEW_ARRAY(causes->arena, int, causes->sets->grammar->symbols.count)};
    for (int i = 0; i < causes->list.count; i++) {
        const Cause *cause = &causes->list.items[i];
        int a = first_double(&remedies, rule_of(&remedies, cause, 0)->left);
        int b = first_double(&remedies, rule_of(&remedies, cause, 1)->left);
        if (a != b && are_doubles(&remedies, cause)) {
            remedies.doubles[a > b ? a : b] = a > b ? b : a;
        }
    }
    return remedies;
}

// Words, for a cause that no line of Precedence should settle; or NULL.
static const char *words_for_rewriting(const Remedies *remedies, const Cause *cause,
                                       const char **key) {
    Arena *arena = remedies->causes->arena;
    Drawing drawing = {arena, remedies->causes->sets, remedies->texts};
    int mixed = mixed_side(remedies, cause);
    int item = hollow_item(remedies, cause);
    int operand = scattered_operand(remedies, cause);
    const Rule *application = doubtful_application(remedies, cause);
    *key = NULL;
    if (are_twins(remedies, cause)) {
        return words_for_twins(&drawing, cause);
    }
    if (mixed >= 0) {
        *key = arena_format(arena, "operator %d", rule_of(remedies, cause, mixed)->alternative);
        return words_for_operator(&drawing, rule_of(remedies, cause, mixed));
    }
    if (item >= 0) {
        *key = arena_format(arena, "hollow %d", item);
        return words_for_hollow(&drawing, item);
    }
    if (application) {
        *key = arena_format(arena, "application %d", application->alternative);
        return words_for_application(&drawing, application);
    }
    if (operand >= 0) {
        *key = arena_format(arena, "scattered %d", operand);
        return words_for_scattered(&drawing, cause, operand);
    }
    return NULL;
}

const char *remedies_key(const Remedies *remedies, const Cause *cause) {
    const Causes *causes = remedies->causes;
    const Rule *first = rule_of(remedies, cause, 0);
    const Rule *second = rule_of(remedies, cause, 1);
    const char *key = NULL;
    if (words_for_rewriting(remedies, cause, &key)) {
        return key;
    }
    if (ranking_can_settle(causes, cause, remedies->texts)) {
        return arena_format(causes->arena, "%s %d", RANKS_KEY, first->left);
    }
    LooseOperand operand = ladder_suspect(causes, cause);
    if (operand.rule >= 0) {
        return arena_format(causes->arena, "ladder %d", operand.rule);
    }
    if (are_doubles(remedies, cause)) {
        return cause->is_ambiguous
                   ? arena_format(causes->arena, "same %d %d", first->left, second->left)
                   : arena_format(causes->arena, "doubles %d", first_double(remedies, first->left));
    }
    if (cause->readings[1].reduces) {
        return NULL;
    }
    int ending = rivals_family(causes->sets->grammar, cause->readings[0].rule);
    // An alternative and its list may each go on, with the same token.
    return cause->is_ambiguous
               ? arena_format(causes->arena, "prefer %d", ending)
               : arena_format(causes->arena, "later %d %d %d", ending,
                              cause->readings[1].alternative, cause->clash.terminal);
}

// An input that only the tree `side` fits, in quotes; or NULL.
static const char *needs_side(const Remedies *remedies, const Cause *cause, int side) {
    const Causes *causes = remedies->causes;
    Cause located = *cause;
    readings_locate(causes->arena, causes->search.automaton, &located);
    IntVector tokens = lookahead_only_for(causes->arena, causes->search.automaton, located.clash,
                                          located.path, side);
    Drawing drawing = {causes->arena, causes->sets, remedies->texts};
    return tokens.count > 0 ? words_for_input(&drawing, cause, tokens) : NULL;
}

// `lost` is an input that the fix turns away, or NULL.
static void set_note(Remedies *remedies, Fix *fix, const char *note, const char *lost) {
    fix->note = lost ? arena_format(remedies->diagnostics->arena,
                                    "%s\n      // But %s is then a syntax error.", note, lost)
                     : note;
}

// `side` is the one that wins in the first cause.
static void propose_preferences(Remedies *remedies, IntVector group, int side, const char *words,
                                StringVector cures, const char *lost) {
    const Causes *causes = remedies->causes;
    const Grammar *grammar = causes->sets->grammar;
    if (remedies->crowded.count == 0) {
        remedies->crowded = table_crowded_cells(causes->arena, causes->search.automaton);
    }
    PreferLines pairs = {0};
    for (int i = 0; i < group.count && pairs.count <= MAX_PREFER_LINES; i++) {
        const Cause *cause = &causes->list.items[group.items[i]];
        prefer_lines_add(causes, cause, cause->readings[1].reduces ? side : 1, remedies->crowded,
                         &pairs);
    }
    if (pairs.count == 0 || pairs.count > MAX_PREFER_LINES) {
        return;
    }
    bool has_section = section_exists(grammar);
    Text note = {.arena = remedies->diagnostics->arena};
    text_format(&note, "%s. Or, to take the %s tree wherever the next token fits both, add %s",
                words, side == 0 ? "first" : "second",
                has_section ? "to Precedence:" : "a section after Productions:\n    Precedence");
    StringVector lines = {0};
    for (int i = 0; i < pairs.count; i++) {
        PUSH(causes->arena, lines,
             arena_format(causes->arena, "Prefer %s Over %s;",
                          grammar->alternatives.items[pairs.items[i].winner].name,
                          grammar->alternatives.items[pairs.items[i].loser].name));
        text_format(&note, "\n      %s", LAST(lines));
    }
    Fix *fix = diagnose_fix(remedies->diagnostics, "add '%s'%s", lines.items[0],
                            lines.count > 1 ? " and more" : "");
    set_note(remedies, fix, text_string(&note), lost);
    fix->cures = cures;
    section_append(remedies->diagnostics, fix, grammar, lines);
}

// Languages take the longest match even if that turns some input away. Elsewhere Prefer is right
// only if the loser has no input of its own. Returns the words, with more if each side has.
static const char *propose_winners(Remedies *remedies, IntVector group, const char *words,
                                   StringVector cures) {
    const Cause *cause = &remedies->causes->list.items[group.items[0]];
    int longer = prefer_lines_longer_side(remedies->causes, cause);
    if (longer >= 0) {
        propose_preferences(remedies, group, longer, words, cures,
                            needs_side(remedies, cause, !longer));
        return words;
    }
    const char *needs[] = {needs_side(remedies, cause, 0), needs_side(remedies, cause, 1)};
    int usual = prefer_lines_winner(remedies->causes, cause);
    for (int i = 0; i < 2; i++) {
        int side = i == 0 ? usual : !usual;
        if (!needs[!side]) {
            propose_preferences(remedies, group, side, words, cures, NULL);
        }
    }
    return needs[0] && needs[1]
               ? arena_format(remedies->causes->arena,
                              "%s. Prefer would not do, as %s needs the first and %s the second",
                              words, needs[0], needs[1])
               : words;
}

// Returns the words for when none works.
static const char *propose_fixes(Remedies *remedies, IntVector group, const char *words) {
    Diagnostics *diagnostics = remedies->diagnostics;
    const Causes *causes = remedies->causes;
    StringVector cures = {0};
    for (int i = 0; i < group.count; i++) {
        const Reading *readings = causes->list.items[group.items[i]].readings;
        PUSH(diagnostics->arena, cures,
             rivals_name(diagnostics->arena, causes->sets, readings[0].rule, readings[1].rule,
                         readings[1].reduces));
    }
    const Cause *cause = &causes->list.items[group.items[0]];
    if (ranking_can_settle(causes, cause, remedies->texts)) {
        if (!remedies->ranks.title) {
            remedies->ranks = ranking_fix(diagnostics, causes, remedies->texts);
        }
        Fix *fix = diagnose_fix(diagnostics, "%s", remedies->ranks.title);
        // What starts with a token is ranked Right, so against itself it goes on.
        const IntVector *right = &rule_of(remedies, cause, 0)->right;
        bool goes_on = cause->readings[0].alternative == cause->readings[1].alternative &&
                       right->count > 0 &&
                       grammar_is_terminal(causes->sets->grammar, right->items[0]);
        set_note(remedies, fix, remedies->ranks.note,
                 goes_on ? needs_side(remedies, cause, 0) : NULL);
        fix->edits = remedies->ranks.edits;
        fix->cures = cures;
    }
    LooseOperand operand = ladder_suspect(causes, cause);
    if (operand.rule >= 0) {
        ladder_propose(diagnostics, causes, operand, cures);
        words = arena_format(causes->arena, "%s; give it an operand of a tighter level",
                             ladder_words(diagnostics, causes, operand));
    }
    return propose_winners(remedies, group, words, cures);
}

static IntVector doubles_in(const Remedies *remedies, IntVector group) {
    IntVector symbols = {0};
    for (int i = 0; i < 2 * group.count; i++) {
        const Cause *cause = &remedies->causes->list.items[group.items[i / 2]];
        if (are_doubles(remedies, cause)) {
            PUSH(remedies->causes->arena, symbols, rule_of(remedies, cause, i % 2)->left);
        }
    }
    vector_sort_unique(&symbols);
    return symbols;
}

void remedies_propose(Remedies *remedies, IntVector group, Lookahead lookahead) {
    const Cause *cause = &remedies->causes->list.items[group.items[0]];
    Drawing drawing = {remedies->causes->arena, remedies->causes->sets, remedies->texts};
    const char *key = NULL;
    const char *words = words_for_rewriting(remedies, cause, &key);
    if (!words) {
        words = cause->is_ambiguous || lookahead.is_ambiguous
                    ? propose_fixes(remedies, group, words_for_ambiguity(&drawing, cause))
                    : words_for_lookahead(&drawing, lookahead, doubles_in(remedies, group));
    }
    Fix *fallback = diagnose_fix(remedies->diagnostics, "%s", words);
    fallback->note = fallback->title;
}
