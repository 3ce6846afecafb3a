#include "emit/keywords.h"

#include <inttypes.h>

#include "emit/models.h"
#include "support/bitset.h"

// Keywords in any mix of cases are too many words, and keep their states.
enum { MAX_WORDS = 150, MAX_VISITS = 1000, MAX_BITS = 11, FACTORS_PER_SIZE = 3000 };

typedef struct {
    Arena *arena;
    const Lexer *lexer;
    Keywords *keywords;
    uint8_t word[2 * MTI_LONGEST_KEYWORD];
    int visits;
} Collector;

// The looping state that the most bytes lead to.
static int find_name_state(const Lexer *lexer, int entry) {
    int best = DEAD_STATE;
    int most = 0;
    for (int byte = 0; byte < 0x80; byte++) {
        int state = lexer_step(lexer, entry, byte);
        int count = 0;
        for (int other = 0; other < 0x80; other++) {
            count += lexer_step(lexer, entry, other) == state &&
                     lexer_step(lexer, state, other) == state;
        }
        if (lexer->bytes.accepts[state] != NO_TOKEN && count > most) {
            best = state;
            most = count;
        }
    }
    return best;
}

// Adds the keywords from a state on. False if anything else there differs from a name.
static bool collect(Collector *collector, int state, size_t length) {
    const Lexer *lexer = collector->lexer;
    Keywords *keywords = collector->keywords;
    int kind = lexer->bytes.accepts[state];
    if (state == keywords->name_state) {
        return true;
    }
    if (kind == NO_TOKEN || length > MTI_LONGEST_KEYWORD || collector->visits++ > MAX_VISITS) {
        return false;
    }
    if (kind != lexer->bytes.accepts[keywords->name_state]) {
        uint64_t tail = length > 8 ? mti_word_part(collector->word + 8, length - 8) : 0;
        PUSH(collector->arena, keywords->words,
             (mti_keyword){mti_word_part(collector->word, length), tail, (uint32_t)length, kind});
    }
    for (int byte = 0; byte < BYTE_COUNT; byte++) {
        int target = lexer_step(lexer, state, byte);
        collector->word[length] = (uint8_t)byte;
        // Where any other byte continues a name, the word is left to the tables.
        bool ends_name = lexer_step(lexer, keywords->name_state, byte) == DEAD_STATE;
        if (keywords->letters.has[byte] ? !collect(collector, target, length + 1)
                                        : ends_name && target != DEAD_STATE) {
            return false;
        }
    }
    return keywords->words.count <= MAX_WORDS;
}

// The hash sees only a word's head and length, so those must tell the words from `first` on apart.
static bool are_distinct(const Keywords *keywords, int first) {
    const mti_keyword *words = keywords->words.items;
    for (int i = first; i < keywords->words.count; i++) {
        for (int j = 0; j < i; j++) {
            if (words[i].head + words[i].length == words[j].head + words[j].length) {
                return false;
            }
        }
    }
    return true;
}

static size_t slot_of(const Keywords *keywords, int index) {
    const mti_keyword *word = &keywords->words.items[index];
    return mti_keyword_slot(word->head, word->length, keywords->factor, keywords->bits);
}

static bool find_perfect_hash(Arena *arena, Keywords *keywords) {
    Bitset taken = bitset_new(arena, 1 << MAX_BITS);
    for (keywords->bits = 1; keywords->bits <= MAX_BITS; keywords->bits++) {
        for (int i = 0; i < FACTORS_PER_SIZE && 1 << keywords->bits >= keywords->words.count; i++) {
            keywords->factor =
                keywords->factor * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
            bitset_clear(taken);
            int placed = 0;
            while (placed < keywords->words.count &&
                   !bitset_has(taken, (int)slot_of(keywords, placed))) {
                bitset_add(taken, (int)slot_of(keywords, placed++));
            }
            if (placed == keywords->words.count) {
                return true;
            }
        }
    }
    return false;
}

Keywords keywords_find(Arena *arena, const Lexer *lexer, int entry) {
    Keywords keywords = {.name_state = find_name_state(lexer, entry)};
    if (keywords.name_state == DEAD_STATE) {
        return keywords;
    }
    for (int byte = 0; byte < 0x80; byte++) {
        keywords.letters.has[byte] =
            lexer_step(lexer, keywords.name_state, byte) == keywords.name_state;
    }
    json_t *unused = json_object();
    byte_set_add_skip(unused, &keywords.letters);
    json_decref(unused);
    for (int byte = 0; byte < 0x80; byte++) {
        Collector collector = {arena, lexer, &keywords, {(uint8_t)byte}, 0};
        int before = keywords.words.count;
        keywords.initials.has[byte] = collect(&collector, lexer_step(lexer, entry, byte), 1) &&
                                      are_distinct(&keywords, before);
        keywords.words.count = keywords.initials.has[byte] ? keywords.words.count : before;
    }
    if (keywords.words.count == 0 || !find_perfect_hash(arena, &keywords)) {
        return (Keywords){0};
    }
    for (int i = 0; i < keywords.words.count; i++) {
        PUSH(arena, keywords.kinds, keywords.words.items[i].kind);
    }
    vector_sort_unique(&keywords.kinds);
    return keywords;
}

static const char *in_hex(Arena *arena, uint64_t number) {
    return arena_format(arena, "0x%" PRIX64, number);
}

json_t *keywords_model(Arena *arena, const Keywords *keywords) {
    json_t *block =
        json_pack("{ss si}", "factor", in_hex(arena, keywords->factor), "bits", keywords->bits);
    ByteSet letters = keywords->letters;
    byte_set_add_skip(block, &letters);
    json_t *words = add_array(block, "keywords");
    for (int i = 0; i < keywords->words.count; i++) {
        const mti_keyword *word = &keywords->words.items[i];
        json_array_append_new(
            words, json_pack("{si ss ss si si}", "slot", (int)slot_of(keywords, i), "head",
                             in_hex(arena, word->head), "tail", in_hex(arena, word->tail), "length",
                             (int)word->length, "kind", word->kind));
    }
    return block;
}
