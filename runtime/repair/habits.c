/* An interpolated n-gram model: each longer context corrects the estimate of the one before. */
#include "repair/habits.h"

enum { CERTAIN = 1 << 24, CONTEXTS = MTI_KIND_CONTEXTS + 4 };
enum { REACH_BACK = 12000, REACH_AHEAD = 4000, MOST_COUNTED = 40000, MOST_COUNTS = 1 << 18 };

/* How many tokens a context must have seen to count as much as the shorter ones together. */
enum { FIRST_WEIGHT = 40, KINDS_WEIGHT = 16, TEXTS_WEIGHT = 3, USUAL_WEIGHT = 6, GAPS_WEIGHT = 3 };
enum { MOST_BITS = 14 };

static uint32_t mixed(uint32_t hash, uint32_t value) {
    hash = (hash ^ value) * 0x9E3779B1U;
    return hash ^ hash >> 15;
}

static uint32_t context_of(const mti_writing *token, int number) {
    uint32_t hash = mixed(0x51ED270BU, (uint32_t)number);
    switch (number) {
    case 0:
        return hash;
    case 1:
    case MTI_KIND_CONTEXTS:
        return mixed(hash, token[-1].kind);
    case 2:
        return mixed(mixed(hash, token[-1].kind), token[-2].kind);
    case 3:
        return mixed(mixed(hash, token[-1].hash), token[-2].kind);
    case 4:
        return mixed(mixed(mixed(hash, token[-1].hash), token[-2].hash), token[-3].hash);
    case MTI_KIND_CONTEXTS + 1:
        return mixed(hash, token->kind);
    case MTI_KIND_CONTEXTS + 2:
        return mixed(mixed(hash, token->kind), token[-1].kind);
    default:
        return mixed(mixed(mixed(hash, token->kind), token[-1].kind), token[-2].kind);
    }
}

static uint16_t *count_of(const mti_habits *habits, uint32_t hash) {
    return &habits->counts[hash & (habits->size - 1)];
}

static void count_token(mti_habits *habits, const mti_writing *token, int change) {
    for (int i = 0; i < CONTEXTS; i++) {
        uint32_t context = context_of(token, i);
        uint16_t *all = count_of(habits, context);
        uint16_t *these = count_of(
            habits, mixed(context, 1U + (i < MTI_KIND_CONTEXTS ? token->kind : token->gap)));
        *all = (uint16_t)(*all + change);
        *these = (uint16_t)(*these + change);
    }
    uint16_t *uses = count_of(habits, mixed(1, token->hash));
    *uses = (uint16_t)(*uses + change);
}

bool mti_learn(mti_habits *habits, const mti_writing *all, size_t count, size_t middle) {
    if (!habits->counts) {
        habits->size = 1 << 12;
        while (habits->size < MOST_COUNTS &&
               habits->size < habits->tree->source.length * (size_t)16) {
            habits->size *= 2;
        }
        habits->counts = mti_allocate_zeros(habits->tree->heap, habits->size, sizeof(uint16_t));
    }
    if (habits->counts && middle > habits->first + MOST_COUNTED) {
        memset(habits->counts, 0, habits->size * sizeof(uint16_t));
        habits->first = habits->end = middle - REACH_BACK;
    }
    for (; habits->counts && habits->end < count && habits->end < middle + REACH_AHEAD;
         habits->end++) {
        count_token(habits, &all[habits->end], 1);
    }
    return habits->counts != NULL;
}

void mti_habits_finish(mti_habits *habits) {
    mti_release(habits->tree->heap, habits->counts, habits->size * sizeof(uint16_t));
    *habits = (mti_habits){.tree = habits->tree};
}

void mti_recount(mti_habits *habits, const mti_writing *all, size_t at, int change) {
    for (size_t i = at; i <= at + MTI_CONTEXT && i < habits->end; i++) {
        if (i >= habits->first) {
            count_token(habits, &all[i], change);
        }
    }
}

/* `chance` counts as much as `weight` tokens that were seen in this context. */
static uint64_t corrected(const mti_habits *habits, const mti_writing *token, int number, int event,
                          uint64_t chance, uint64_t weight) {
    uint32_t context = context_of(token, number);
    uint64_t all = *count_of(habits, context);
    uint64_t these = *count_of(habits, mixed(context, 1U + (uint32_t)event));
    return ((these < all ? these : all) * CERTAIN + chance * weight) / (all + weight);
}

/* Between powers of two, the logarithm is taken as straight. */
static int cost_of_chance(uint64_t chance) {
    int cost = MTI_BIT;
    for (chance += CERTAIN >> MOST_BITS; chance < CERTAIN; chance *= 2) {
        cost += MTI_BIT;
    }
    return cost - (int)(chance * MTI_BIT / CERTAIN);
}

int mti_kind_cost(const mti_habits *habits, const mti_writing *token, int contexts) {
    uint64_t chance = CERTAIN / (uint64_t)habits->tree->language->token_count;
    for (int i = 0; i < contexts; i++) {
        chance = corrected(habits, token, i, token->kind, chance,
                           i == 0  ? FIRST_WEIGHT
                           : i < 3 ? KINDS_WEIGHT
                                   : TEXTS_WEIGHT);
    }
    return cost_of_chance(chance);
}

/* What most people do, for files that are too short to have habits. In 256ths. */
static uint64_t usual_chance(const mt_language *language, const mti_writing *token, int gap) {
    static const uint8_t chances[][MTI_GAP_COUNT] = {
        {80, 140, 4, 30, 2}, {230, 14, 1, 10, 1}, {20, 60, 4, 168, 4}, {30, 220, 2, 3, 1}};
    const mti_token *before = &language->tokens[token[-1].kind];
    const mti_token *after = &language->tokens[token->kind];
    int row = mti_is_sign(after, ",;.)]") || mti_is_sign(before, "([.") ||
                      token->kind == language->newline
                  ? 1
              : mti_is_sign(before, ";{}") || mti_is_sign(after, "}") ? 2
              : mti_is_sign(after, "=") || mti_is_sign(before, "=,")  ? 3
                                                                      : 0;
    return chances[row][gap];
}

int mti_gap_cost(const mti_habits *habits, const mti_writing *token, int gap) {
    uint64_t chance = usual_chance(habits->tree->language, token, gap) * (CERTAIN / 256);
    chance = (corrected(habits, token, MTI_KIND_CONTEXTS, gap, chance, USUAL_WEIGHT) +
              corrected(habits, token, MTI_KIND_CONTEXTS + 1, gap, chance, USUAL_WEIGHT)) /
             2;
    for (int i = MTI_KIND_CONTEXTS + 2; i < CONTEXTS; i++) {
        chance = corrected(habits, token, i, gap, chance, GAPS_WEIGHT);
    }
    return cost_of_chance(chance);
}

int mti_uses_of(const mti_habits *habits, const mti_writing *token) {
    return *count_of(habits, mixed(1, token->hash));
}
