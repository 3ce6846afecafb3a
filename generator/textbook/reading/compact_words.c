#include "textbook/reading/compact_words.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"

enum { LONGEST_SPLIT = 200, LONGEST_RUN_OF_LETTERS = 3 };

// Terminals of several characters that exercises use with no explanation.
static const char *const customary[] = {
    "id",   "num",   "var", "int", "if", "then", "else", "do",    "while",
    "true", "false", "not", "and", "or", "op",   "end",  "begin", "const",
    ":=",   "==",    "<=",  ">=",  "!=", "&&",   "||",   "**",    "->"};

static bool is_customary(const char *text) {
    for (int i = 0; i < COUNT_OF(customary); i++) {
        if (strcmp(text, customary[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_wordlike(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || (byte & 0x80);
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
        if (end == at) {
            do {
                end += character_size(end);
            } while (*end && is_wordlike(*end) == is_wordlike(*at) && !strchr("()[]{},;", *at) &&
                     !strchr("()[]{},;", *end) &&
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

bool compact_survey(Splitter *splitter, const char *word) {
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
    return holds_nonterminal && is_plain && pieces.count > 1;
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
    if (is_customary(run)) {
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

StringVector compact_split(const Splitter *splitter, const char *word) {
    Arena *arena = splitter->arena;
    StringVector whole = {0};
    PUSH(arena, whole, word);
    if (is_nonterminal(splitter, word) || is_customary(word) || strlen(word) >= LONGEST_SPLIT) {
        return whole;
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
        has_reason |= is_nonterminal(splitter, piece);
        for (const char *at = piece; *at;) {
            size_t size = reading == FALLS_APART ? character_size(at) : strlen(at);
            PUSH(arena, symbols, arena_copy(arena, at, size));
            at += size;
        }
    }
    return has_reason ? symbols : whole;
}
