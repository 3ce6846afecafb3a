// Grows a derivation: first towards alternatives that no sample has used, then at random.
#include "sample/sampler.h"

enum { MAX_STEERING_WORK = 200000000, SHORTEST_RULE_WEIGHT = 4 };

typedef struct {
    int symbol;
    int first_child, child_count;
} Node;

typedef struct {
    Arena *arena;
    Sampler *sampler;
    const Grammar *grammar;
    VECTOR(Node) nodes;
    IntVector open; // Nonterminals with no rule yet.
    int growable;   // How many of those can grow.
    long spare;     // Tokens, beyond the shortest way to finish.
    bool *is_wanted;
    Sentence sentence;
} Growth;

static int rule_length(const Sampler *sampler, int rule) {
    const IntVector *right = &sampler->sets->grammar->rules.items[rule].right;
    return sets_length(sampler->sets, right->items, right->count);
}

// A symbol is bounded once all the symbols of all its rules are.
void growing_prepare(Sampler *sampler) {
    const Grammar *grammar = sampler->sets->grammar;
    int count = grammar->symbols.count;
    sampler->users = NEW_ARRAY(sampler->arena, IntVector, count);
    sampler->can_grow = NEW_ARRAY(sampler->arena, bool, count);
    int *unbounded = NEW_ARRAY(sampler->arena, int, count);
    for (int rule = 0; rule < grammar->rules.count; rule++) {
        const Rule *whole = &grammar->rules.items[rule];
        for (int i = 0; i < whole->right.count && rule_length(sampler, rule) != ENDLESS; i++) {
            PUSH(sampler->arena, sampler->users[whole->right.items[i]], rule);
            unbounded[whole->left]++;
        }
    }
    IntVector bounded = {0};
    for (int symbol = 0; symbol < count; symbol++) {
        sampler->can_grow[symbol] = unbounded[symbol] > 0;
        if (unbounded[symbol] == 0) {
            PUSH(sampler->arena, bounded, symbol);
        }
    }
    while (bounded.count > 0) {
        const IntVector *users = &sampler->users[POP(bounded)];
        for (int i = 0; i < users->count; i++) {
            int left = grammar->rules.items[users->items[i]].left;
            if (--unbounded[left] == 0) {
                sampler->can_grow[left] = false;
                PUSH(sampler->arena, bounded, left);
            }
        }
    }
}

static bool is_avoided(const Sampler *sampler, int rule) {
    int alternative = sampler->sets->grammar->rules.items[rule].alternative;
    return rule_length(sampler, rule) == ENDLESS ||
           (alternative >= 0 && sampler->is_hopeless && sampler->is_hopeless[alternative]);
}

static bool is_wanted_rule(const Sampler *sampler, const bool *is_wanted, int rule) {
    const Grammar *grammar = sampler->sets->grammar;
    const Rule *whole = &grammar->rules.items[rule];
    return whole->alternative >= 0 && is_wanted[whole->alternative] &&
           grammar->symbols.items[whole->left].kind == SYMBOL_PRODUCTION &&
           !is_avoided(sampler, rule);
}

// By symbol: how many rules lead from it to an alternative that is wanted.
static const int *find_distances(Arena *arena, const Sampler *sampler, const bool *is_wanted) {
    const Grammar *grammar = sampler->sets->grammar;
    int *distances = NEW_ARRAY(arena, int, grammar->symbols.count);
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        distances[symbol] = UNREACHABLE;
    }
    IntVector queue = {0};
    for (int rule = 0; rule < grammar->rules.count; rule++) {
        int left = grammar->rules.items[rule].left;
        if (distances[left] != 0 && is_wanted_rule(sampler, is_wanted, rule)) {
            distances[left] = 0;
            PUSH(arena, queue, left);
        }
    }
    for (int at = 0; at < queue.count; at++) {
        const IntVector *users = &sampler->users[queue.items[at]];
        for (int i = 0; i < users->count; i++) {
            int left = grammar->rules.items[users->items[i]].left;
            if (distances[left] == UNREACHABLE && !is_avoided(sampler, users->items[i])) {
                distances[left] = distances[queue.items[at]] + 1;
                PUSH(arena, queue, left);
            }
        }
    }
    return distances;
}

static void add_node(Growth *growth, int symbol) {
    if (!grammar_is_terminal(growth->grammar, symbol)) {
        PUSH(growth->arena, growth->open, growth->nodes.count);
        growth->growable += growth->sampler->can_grow[symbol];
    }
    PUSH(growth->arena, growth->nodes, (Node){symbol, 0, 0});
}

static int symbol_at(const Growth *growth, int place) {
    return growth->nodes.items[growth->open.items[place]].symbol;
}

static void expand(Growth *growth, int place, int rule) {
    const Rule *whole = &growth->grammar->rules.items[rule];
    growth->nodes.items[growth->open.items[place]] =
        (Node){whole->left, growth->nodes.count, whole->right.count};
    growth->open.items[place] = LAST(growth->open);
    growth->open.count--;
    growth->growable -= growth->sampler->can_grow[whole->left];
    growth->spare -=
        rule_length(growth->sampler, rule) - growth->sampler->sets->shortest_length[whole->left];
    for (int i = 0; i < whole->right.count; i++) {
        add_node(growth, whole->right.items[i]);
    }
    if (whole->alternative >= 0) {
        growth->is_wanted[whole->alternative] = false;
        PUSH(growth->arena, growth->sentence.alternatives, whole->alternative);
    }
}

static int growable_count(const Growth *growth, int rule) {
    const IntVector *right = &growth->grammar->rules.items[rule].right;
    int count = 0;
    for (int i = 0; i < right->count; i++) {
        count += growth->sampler->can_grow[right->items[i]];
    }
    return count;
}

// A rule that brings a wanted alternative nearer, and leaves many places open for later ones.
static int steering_rule(Growth *growth, int symbol, const int *distances) {
    const IntVector *rules = &growth->sampler->sets->rules_of[symbol];
    int best = -1;
    int best_score = -1;
    for (int i = 0; i < rules->count; i++) {
        const IntVector *right = &growth->grammar->rules.items[rules->items[i]].right;
        bool helps = is_wanted_rule(growth->sampler, growth->is_wanted, rules->items[i]);
        for (int j = 0; j < right->count; j++) {
            helps |= distances[right->items[j]] < distances[symbol];
        }
        int score = (growth->spare > 0 ? 16 * growable_count(growth, rules->items[i]) : 0) +
                    sampler_random(growth->sampler, 16);
        if (helps && !is_avoided(growth->sampler, rules->items[i]) && score > best_score) {
            best = rules->items[i];
            best_score = score;
        }
    }
    return best;
}

static bool steer_once(Growth *growth) {
    Arena *scratch = arena_like(growth->arena);
    const int *distances = find_distances(scratch, growth->sampler, growth->is_wanted);
    int distance = UNREACHABLE;
    do {
        int place = -1;
        for (int i = 0, first = sampler_random(growth->sampler, growth->open.count);
             i < growth->open.count; i++) {
            int at = (first + i) % growth->open.count;
            if (distances[symbol_at(growth, at)] < distance) {
                distance = distances[symbol_at(growth, at)];
                place = at;
            }
        }
        if (place < 0) {
            break;
        }
        expand(growth, place, steering_rule(growth, symbol_at(growth, place), distances));
    } while (distance > 0 && growth->open.count > 0);
    arena_free(scratch);
    return distance == 0;
}

static int random_rule(Growth *growth, int symbol) {
    Sampler *sampler = growth->sampler;
    const IntVector *rules = &sampler->sets->rules_of[symbol];
    int chosen = sampler->sets->shortest_rule[symbol];
    // The last few places that can grow must stay open until the size is reached.
    int least_growable = sampler->can_grow[symbol] && growth->growable <= 3 && growth->spare > 0;
    for (int i = 0, total = 0; i < rules->count; i++) {
        int rule = rules->items[i];
        int extra = rule_length(sampler, rule) - sampler->sets->shortest_length[symbol];
        int growable = growable_count(growth, rule);
        int weight = least_growable ? 1 + 8 * growable * growable
                     : extra == 0   ? SHORTEST_RULE_WEIGHT
                                    : 1;
        if (!is_avoided(sampler, rule) && (extra == 0 || extra <= growth->spare) &&
            growable >= least_growable && sampler_random(sampler, total += weight) < weight) {
            chosen = rule;
        }
    }
    return chosen;
}

Sentence growing_sentence(Arena *arena, Sampler *sampler, int size, int quota) {
    const Grammar *grammar = sampler->sets->grammar;
    int start = grammar->rules.items[0].right.items[0];
    Growth growth = {arena, sampler, grammar, .spare = size - sampler->sets->shortest_length[start],
                     .is_wanted = NEW_ARRAY(arena, bool, grammar->alternatives.count)};
    for (int i = 0; i < grammar->alternatives.count; i++) {
        growth.is_wanted[i] = !sampler->is_covered[i];
    }
    add_node(&growth, start);
    bool is_forced = quota == 1;
    for (long work = 0; quota-- > 0 && (growth.spare >= 0 || is_forced) && growth.open.count > 0 &&
                        work < MAX_STEERING_WORK && steer_once(&growth);) {
        work += 4L * grammar->rules.count + growth.open.count;
    }
    while (growth.open.count > 0) {
        int place = sampler_random(sampler, growth.open.count);
        int symbol = symbol_at(&growth, place);
        // Rules that add no token can go on for very long.
        bool is_overgrown = growth.nodes.count > 100 * (size + 100);
        if (is_overgrown && sampler->sets->nullable[symbol]) {
            growth.open.items[place] = LAST(growth.open);
            growth.open.count--;
        } else {
            expand(&growth, place,
                   is_overgrown ? sampler->sets->shortest_rule[symbol]
                                : random_rule(&growth, symbol));
        }
    }
    PUSH(arena, growth.open, 0);
    while (growth.open.count > 0) {
        Node node = growth.nodes.items[POP(growth.open)];
        if (grammar_is_terminal(grammar, node.symbol)) {
            PUSH(arena, growth.sentence.tokens, node.symbol);
        }
        for (int i = node.child_count - 1; i >= 0; i--) {
            PUSH(arena, growth.open, node.first_child + i);
        }
    }
    return growth.sentence;
}
