#include "lexer/utf8.h"

#include <string.h>

#include "lexer/minimise.h"
#include "support/interner.h"

enum { BYTES = 256, CONTINUATIONS = 64, FIRST_LEAD = 0xC0, END_MARK = 0xFF };

typedef struct {
    uint32_t first; // It lasts until the next piece starts.
    int value;
} Piece;

typedef VECTOR(Piece) Pieces;

typedef struct {
    Arena *arena;
    int character_states;
    Pieces targets;   // Of the state at hand.
    Interner inner;   // By state in the middle of a character: where its 64 bytes lead.
    bool *skips_rest; // By state: whether a character can reach it before its last byte.
} Spelling;

// Surrogates are in no class, so they belong to the piece before them.
static Pieces sort_classes(Arena *arena, const CodeSet *classes, int count) {
    IntVector starts = {0};
    Interner known = {.arena = arena};
    IntVector class_of = {0};
    for (int class = 0; class < count; class ++) {
        for (int i = 0; i < classes[class].count; i++) {
            PUSH(arena, starts, (int)classes[class].items[i].first);
            interner_add(&known, &LAST(starts), sizeof(int));
            PUSH(arena, class_of, class);
        }
    }
    vector_sort_unique(&starts);
    Pieces pieces = {0};
    for (int i = 0; i < starts.count; i++) {
        int class = class_of.items[interner_find(&known, &starts.items[i], sizeof(int))];
        PUSH(arena, pieces, (Piece){(uint32_t)starts.items[i], class});
    }
    return pieces;
}

static int piece_at(const Pieces *pieces, uint32_t code) {
    int first = 0;
    for (int end = pieces->count; end - first > 1;) {
        int middle = (first + end) / 2;
        *(pieces->items[middle].first <= code ? &first : &end) = middle;
    }
    return first;
}

// Where a byte leads after which the character is one of the 2^`bits` from `first` on. Those
// below `least` have a shorter spelling, and so cannot occur.
static int spell(Spelling *spelling, uint32_t first, int bits, uint32_t least) {
    const Pieces *targets = &spelling->targets;
    int piece = piece_at(targets, first > least ? first : least);
    if (bits < 6 || piece + 1 == targets->count ||
        targets->items[piece + 1].first >= first + (1U << bits)) {
        int target = targets->items[piece].value;
        spelling->skips_rest[target] |= bits > 0;
        return target;
    }
    int row[CONTINUATIONS];
    for (uint32_t i = 0; i < CONTINUATIONS; i++) {
        row[i] = spell(spelling, first + (i << (bits - 6)), bits - 6, least);
    }
    return spelling->character_states + interner_add(&spelling->inner, row, sizeof row);
}

static void spell_leads(Spelling *spelling, int *row) {
    for (uint32_t lead = FIRST_LEAD; lead < END_MARK; lead++) {
        // A byte that is never in UTF-8 does as its neighbour, which saves classes.
        uint32_t real = lead < 0xC2 ? 0xC2 : lead > 0xF4 ? 0xF4 : lead;
        row[lead] = real < 0xE0   ? spell(spelling, (real & 0x1F) << 6, 6, 0x80)
                    : real < 0xF0 ? spell(spelling, (real & 0x0F) << 12, 12, 0x800)
                                  : spell(spelling, (real & 0x07) << 18, 18, FIRST_ASTRAL);
    }
}

static bool spell_states(Spelling *spelling, const Dfa *dfa, Pieces classes, int *rows) {
    Arena *arena = spelling->arena;
    Interner spelt = {.arena = arena}; // Most states treat all of non-ASCII as some other does.
    IntVector spelt_by = {0};
    int first_wide = piece_at(&classes, 0x80);
    for (int state = 0; state < dfa->state_count; state++) {
        int *row = rows + state * BYTES;
        for (uint32_t byte = 0; byte < 0x80; byte++) {
            row[byte] = dfa_next(dfa, state, classes.items[piece_at(&classes, byte)].value);
        }
        Pieces *targets = &spelling->targets;
        targets->count = 0;
        for (int i = first_wide; i < classes.count; i++) {
            int target = dfa_next(dfa, state, classes.items[i].value);
            if (targets->count == 0 || LAST(*targets).value != target) {
                PUSH(arena, *targets, (Piece){classes.items[i].first, target});
            }
        }
        int same = interner_add(&spelt, targets->items, (size_t)targets->count * sizeof(Piece));
        if (same == spelt_by.count) {
            PUSH(arena, spelt_by, state);
            spell_leads(spelling, row);
        } else {
            memcpy(row + FIRST_LEAD, rows + spelt_by.items[same] * BYTES + FIRST_LEAD,
                   (BYTES - FIRST_LEAD) * sizeof *row);
        }
        if (dfa->state_count + spelling->inner.keys.count > MAX_BYTE_STATES) {
            return false;
        }
    }
    return true;
}

bool utf8_build(Arena *arena, const Dfa *characters, const CodeSet *classes, Dfa *bytes,
                uint8_t byte_classes[256]) {
    Arena *scratch = arena_like(arena);
    int count = characters->state_count;
    Spelling spelling = {scratch, count, {0}, {.arena = scratch}, NEW_ARRAY(scratch, bool, count)};
    int *rows = NEW_ARRAY(scratch, int, count *BYTES);
    bool fits = spell_states(&spelling, characters,
                             sort_classes(scratch, classes, characters->class_count), rows);
    if (fits) {
        Dfa wide = {count + spelling.inner.keys.count, BYTES, .entries = characters->entries};
        wide.next = NEW_ARRAY(scratch, int, wide.state_count *BYTES);
        wide.accepts = NEW_ARRAY(scratch, int, wide.state_count);
        memcpy(wide.next, rows, (size_t)count * BYTES * sizeof *rows);
        memcpy(wide.accepts, characters->accepts, (size_t)count * sizeof(int));
        for (int state = 0; state < wide.state_count; state++) {
            const int *inner =
                state < count ? NULL : spelling.inner.keys.items[state - count].bytes;
            for (int i = 0; i < CONTINUATIONS; i++) {
                wide.next[state * BYTES + 0x80 + i] = inner                        ? inner[i]
                                                      : spelling.skips_rest[state] ? state
                                                                                   : DEAD_STATE;
            }
        }
        int merged[BYTES];
        *bytes = merge_classes(arena, &wide, merged);
        for (int byte = 0; byte < BYTES; byte++) {
            byte_classes[byte] = (uint8_t)merged[byte];
        }
    }
    arena_free(scratch);
    return fits;
}
