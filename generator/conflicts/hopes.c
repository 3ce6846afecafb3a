#include "conflicts/hopes.h"

#include "conflicts/causes.h"
#include "parser/preferences.h"

// A node that Precedence names, with its place in tokens.
typedef struct {
    int rule, start, end;
    bool is_ranked, is_in_prefer;
} Named;

typedef VECTOR(Named) NamedNodes;

static NamedNodes named_nodes(Arena *arena, const Sets *sets, const Derivation *tree) {
    const Grammar *grammar = sets->grammar;
    NamedNodes nodes = {0};
    for (int at = 0; at < tree->count; at++) {
        int alternative = -1;
        // A list counts for the alternative around it.
        for (int node = at; node >= 0 && alternative < 0 && tree->items[node].rule >= 0;
             node = tree->items[node].parent) {
            alternative = grammar->rules.items[tree->items[node].rule].alternative;
        }
        Named named = {tree->items[at].rule,
                       .is_ranked = alternative >= 0 &&
                                    grammar->alternatives.items[alternative].precedence != 0,
                       .is_in_prefer = preferences_name(sets, alternative)};
        if (named.is_ranked || named.is_in_prefer) {
            named.start = derivation_tokens(arena, sets, tree, 0, tree->items[at].first).count;
            named.end = derivation_tokens(arena, sets, tree, 0, at).count;
            PUSH(arena, nodes, named);
        }
    }
    return nodes;
}

// Precedence decides only where a node ends in one tree and not in the other. Ranks also need one
// that goes on there.
static bool can_decide(Named ending, NamedNodes others) {
    bool has_rival = false;
    for (int i = 0; i < others.count; i++) {
        Named other = others.items[i];
        if (other.rule == ending.rule && other.end == ending.end && other.start == ending.start) {
            return false;
        }
        has_rival |= (ending.is_in_prefer && other.is_in_prefer) ||
                     (ending.is_ranked && other.is_ranked && other.start <= ending.end &&
                      ending.end < other.end);
    }
    return has_rival;
}

static bool is_beyond_precedence(const Causes *causes, const Cause *cause) {
    NamedNodes nodes[] = {named_nodes(causes->arena, causes->sets, &cause->readings[0].tree),
                          named_nodes(causes->arena, causes->sets, &cause->readings[1].tree)};
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < nodes[side].count; i++) {
            if (can_decide(nodes[side].items[i], nodes[!side])) {
                return false;
            }
        }
    }
    return true;
}

bool hopes_are_lost(Arena *arena, const Parser *parser) {
    Causes causes = causes_find(arena, parser->written, parser);
    causes_glance(&causes);
    for (int i = 0; i < causes.list.count; i++) {
        if (causes.list.items[i].is_ambiguous &&
            is_beyond_precedence(&causes, &causes.list.items[i])) {
            return true;
        }
    }
    return false;
}
