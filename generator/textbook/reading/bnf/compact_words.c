// Splits words such as `aAc` and `(E)`, where a grammar leaves out the spaces.
#include <ctype.h>
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

enum { LONGEST_SPLIT = 200, LONGEST_RUN_OF_LETTERS = 3, MAX_NOTED_SPLITS = 6 };

typedef struct {
    Arena *arena;
    const Interner *nonterminals, *listed;
    Interner singles; // The characters that are terminals on their own somewhere.
    bool is_compact;  // No alternative has a space, yet some word holds a nonterminal.
    Interner noted;
    Text note;
} Splitter;

// Terminals of several characters that exercises use with no explanation.
static bool is_customary(const char *text) {
    return sign_is(text, "id num var int if then else do while true false not and or op end begin "
                         "const := == <= >= != && || ** -> ");
}

// The letters that books use for any string, as in `αβ1`, with their index. A Greek word has none.
static size_t greek_at(const char *word, const char *at) {
    static const char letters[] = "α β γ δ ω ";
    size_t size = sign_at(at, letters);
    for (const char *other = word; size > 0 && *other; other++) {
        if ((*other == '\xCE' || *other == '\xCF') && !sign_at(other, letters)) {
            return 0;
        }
    }
    for (size_t digit = size; digit > 0; size += digit) {
        digit = sign_at(at + size, "0 1 2 3 4 5 6 7 8 9 ₀ ₁ ₂ ₃ ₄ ₅ ₆ ₇ ₈ ₉ ₙ ₘ ᵢ _ ' ");
    }
    return size;
}

static size_t character_size(const char *at) {
    const char *end = at;
    text_next_code_point(&end);
    return (size_t)(end - at);
}

// The longest nonterminal that starts here and is shorter than `limit`. In the middle of a word,
// only a name with a capital counts: `e` is not in `else`.
static size_t nonterminal_at(const Splitter *splitter, const char *word, const char *at,
                             size_t limit) {
    for (size_t size = strlen(at) < limit ? strlen(at) : limit - 1; size > 0; size--) {
        bool is_apart = (at == word || !is_wordlike(at[-1])) && !is_wordlike(at[size]);
        if (at[size] != '\'' && (is_apart || !islower((unsigned char)*at)) &&
            interner_find(splitter->nonterminals, at, size) >= 0) {
            return size;
        }
    }
    return 0;
}

static bool is_made_of_shorter(const Splitter *splitter, const char *name) {
    size_t size = 1;
    for (const char *at = name; *at && size > 0; at += size) {
        size = nonterminal_at(splitter, name, at, strlen(name));
    }
    return size > 0;
}

// Nonterminals, runs of letters and digits, and runs of signs; a bracket stands alone.
static StringVector pieces_of(const Splitter *splitter, const char *word) {
    StringVector pieces = {0};
    for (const char *at = word; *at;) {
        const char *end = at + nonterminal_at(splitter, word, at, LONGEST_SPLIT);
        end += end == at ? greek_at(word, at) : 0;
        if (end == at) {
            do {
                end += character_size(end);
            } while (*end && is_wordlike(*end) == is_wordlike(*at) && !strchr("()[]{},;", *at) &&
                     !strchr("()[]{},;", *end) && !greek_at(word, end) &&
                     !nonterminal_at(splitter, word, end, LONGEST_SPLIT));
        }
        PUSH(splitter->arena, pieces, arena_copy(splitter->arena, at, (size_t)(end - at)));
        at = end;
    }
    return pieces;
}

static bool is_nonterminal(const Splitter *splitter, const char *text) {
    return interner_find_string(splitter->nonterminals, text) >= 0;
}

// Each word goes through this before any is split. Returns whether it holds a nonterminal and more.
static bool survey(Splitter *splitter, const char *word) {
    StringVector pieces =
        strlen(word) < LONGEST_SPLIT ? pieces_of(splitter, word) : (StringVector){0};
    bool holds_nonterminal = false;
    bool is_plain = true;
    for (int i = 0; i < pieces.count; i++) {
        const char *piece = pieces.items[i];
        holds_nonterminal |= is_nonterminal(splitter, piece);
        is_plain &= is_nonterminal(splitter, piece) || !isupper((unsigned char)*piece);
    }
    for (int i = 0; i < pieces.count && (is_plain || pieces.count == 1); i++) {
        if (text_width(pieces.items[i]) == 1 && !is_nonterminal(splitter, pieces.items[i])) {
            interner_add_string(&splitter->singles, pieces.items[i]);
        }
    }
    bool is_repeated_name =
        pieces.count == 2 && text_width(pieces.items[0]) > 2 && sign_is(pieces.items[1], "* + ? ");
    return holds_nonterminal && is_plain && pieces.count > 1 && !is_repeated_name;
}

static bool has_only_singles(const Splitter *splitter, const char *run) {
    for (const char *at = run; *at; at += character_size(at)) {
        if (interner_find(&splitter->singles, at, character_size(at)) < 0) {
            return false;
        }
    }
    return true;
}

typedef enum { STAYS_WHOLE, FALLS_APART, IS_UNCLEAR } RunReading;

static RunReading read_run(const Splitter *splitter, const char *run, bool touches_letters) {
    if (is_customary(run) || greek_at(run, run)) {
        return STAYS_WHOLE;
    }
    if (has_only_singles(splitter, run) && (is_wordlike(*run) || splitter->is_compact)) {
        return FALLS_APART;
    }
    if (splitter->is_compact && text_width(run) <= LONGEST_RUN_OF_LETTERS &&
        (text_width(run) == 1 || !isupper((unsigned char)*run))) {
        return FALLS_APART;
    }
    return touches_letters && is_wordlike(*run) ? IS_UNCLEAR : STAYS_WHOLE;
}

// Into the symbols that the header lists, the longest first; none if it is not made of those.
static StringVector split_as_listed(const Splitter *splitter, const char *word) {
    size_t length = strlen(word);
    size_t sizes[LONGEST_SPLIT + 1] = {0};
    for (size_t at = length; at-- > 0;) {
        for (size_t size = 1; at + size <= length; size++) {
            if ((at + size == length || sizes[at + size]) &&
                (interner_find(splitter->listed, word + at, size) >= 0 ||
                 interner_find(splitter->nonterminals, word + at, size) >= 0)) {
                sizes[at] = size;
            }
        }
    }
    StringVector symbols = {0};
    for (size_t at = 0; sizes[at]; at += sizes[at]) {
        PUSH(splitter->arena, symbols, arena_copy(splitter->arena, word + at, sizes[at]));
    }
    return symbols;
}

// The symbols of a word; none if it has several sensible readings.
static StringVector split(const Splitter *splitter, const char *word) {
    Arena *arena = splitter->arena;
    StringVector whole = {0};
    PUSH(arena, whole, word);
    if (is_nonterminal(splitter, word) || strlen(word) >= LONGEST_SPLIT) {
        return whole;
    }
    StringVector listed =
        splitter->listed->keys.count > 0 ? split_as_listed(splitter, word) : (StringVector){0};
    if (listed.count > 0 || is_customary(word)) {
        return listed.count > 0 ? listed : whole;
    }
    StringVector pieces = pieces_of(splitter, word);
    StringVector symbols = {0};
    bool has_reason = splitter->is_compact || pieces.count == 1 || strpbrk(word, "()[]{},;");
    for (int i = 0; i < pieces.count; i++) {
        const char *piece = pieces.items[i];
        bool touches_letters = (i > 0 && is_wordlike(*pieces.items[i - 1])) ||
                               (i + 1 < pieces.count && is_wordlike(*pieces.items[i + 1]));
        if (is_nonterminal(splitter, piece) && touches_letters &&
            is_made_of_shorter(splitter, piece)) {
            return (StringVector){0};
        }
        RunReading reading = is_nonterminal(splitter, piece)
                                 ? STAYS_WHOLE
                                 : read_run(splitter, piece, touches_letters);
        if (reading == IS_UNCLEAR) {
            // Where other rules have spaces, a word such as `Sum` or `ELSE` is a terminal.
            return splitter->is_compact && !isupper((unsigned char)*piece) ? (StringVector){0}
                                                                           : whole;
        }
        has_reason |= is_nonterminal(splitter, piece) || greek_at(word, piece);
        for (const char *at = piece; *at;) {
            size_t size = reading == FALLS_APART ? character_size(at) : strlen(at);
            PUSH(arena, symbols, arena_copy(arena, at, size));
            at += size;
        }
    }
    return has_reason ? symbols : whole;
}

static void note_split(Splitter *splitter, const char *word, StringVector symbols) {
    int count = splitter->noted.keys.count;
    if (symbols.count < 2 || interner_add_string(&splitter->noted, word) < count ||
        count > MAX_NOTED_SPLITS) {
        return;
    }
    if (count == MAX_NOTED_SPLITS) {
        text_add(&splitter->note, ", and so on");
        return;
    }
    text_format(&splitter->note, "%s'%s' as '", count == 0 ? "reading " : ", ", word);
    for (int i = 0; i < symbols.count; i++) {
        text_format(&splitter->note, "%s%s", symbols.items[i], i + 1 < symbols.count ? " " : "'");
    }
}

static void add_symbols(Sheet *sheet, Splitter *splitter, Word word, Words *words) {
    StringVector symbols = split(splitter, word.text);
    if (symbols.count == 0) {
        diagnose_error(sheet->diagnostics, word.span,
                       "'%s' can be read in several ways; put spaces between its symbols, or "
                       "quotes around a terminal",
                       word.text);
    }
    note_split(splitter, word.text, symbols);
    bool is_as_typed = word.span.end - word.span.start == (int)strlen(word.text);
    for (int i = 0; i < symbols.count; i++) {
        word.text = symbols.items[i];
        word.span.end = is_as_typed ? word.span.start + (int)strlen(word.text) : word.span.end;
        PUSH(sheet->arena, *words, word);
        word.span.start = is_as_typed ? word.span.end : word.span.start;
        word.is_attached = true;
    }
}

void compact_words_split(Sheet *sheet) {
    Arena *arena = sheet->arena;
    Splitter splitter = {arena,
                         &sheet->nonterminals,
                         &sheet->terminals,
                         .singles.arena = arena,
                         .noted.arena = arena,
                         .note.arena = arena};
    bool has_spaces = false;
    for (int i = 0; i < sheet->definitions.count; i++) {
        const Words *words = &sheet->definitions.items[i].words;
        for (int j = 0; j < words->count; j++) {
            has_spaces |= !word_is_edge(words, j) && !word_is_edge(words, j - 1);
            splitter.is_compact |=
                words->items[j].kind == WORD_BARE && survey(&splitter, words->items[j].text);
        }
    }
    sheet->is_compact = splitter.is_compact &= !has_spaces;
    for (int i = 0; i < sheet->definitions.count; i++) {
        Words written = sheet->definitions.items[i].words;
        Words *words = &sheet->definitions.items[i].words;
        *words = (Words){0};
        for (int j = 0; j < written.count; j++) {
            if (written.items[j].kind == WORD_BARE) {
                add_symbols(sheet, &splitter, written.items[j], words);
            } else {
                PUSH(arena, *words, written.items[j]);
            }
        }
    }
    if (splitter.note.length > 0) {
        sheet_note(sheet, "%s", text_string(&splitter.note));
    }
}
