// A .bnf file on its way from text to plain rules, and the steps of that way in their order.
//
// A sign is read as notation only on evidence. Without that it is a terminal, and where the other
// reading is plausible too, a warning says how to ask for either.
#ifndef TEXTBOOK_READING_BNF_SHEET_H
#define TEXTBOOK_READING_BNF_SHEET_H

#include "support/interner.h"
#include "support/text.h"
#include "textbook/reading/habits.h"
#include "textbook/reading/plain_text.h"
#include "textbook/reading/signs.h"

typedef enum { WORD_BARE, WORD_QUOTED, WORD_BAR, WORD_EBNF } WordKind;

typedef struct {
    const char *text;
    Span span;
    WordKind kind;
    bool is_attached; // No blank stands before it.
} Word;

typedef VECTOR(Word) Words;

// What follows an arrow: first as text, then as words, and at last one for each alternative.
typedef struct {
    int left;  // Among the nonterminals.
    Span span; // Of the left side; at last of the alternative.
    const char *start, *end;
    char separator; // The `,` or `;` between it and the next on its line, or 0.
    Words words;
} Definition;

typedef VECTOR(Definition) Definitions;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    PlainText plain; // Each of the first steps blanks out what it has read.
    ArrowKind arrow;

    VECTOR(StringVector) listed; // Sets in the header that may be that of the terminals.
    Interner terminals;          // The one that is, if any.
    Words starts;                // Names in the header that may be the start, the likeliest last.

    Interner nonterminals;
    VECTOR(Span) places; // By nonterminal.
    Definitions definitions;
    IntVector numbers; // Of rules, as they are printed.
    bool is_compact;   // Symbols stand with no spaces between them.

    int start;
    const char *added_start; // The left side of the file's own rule 0, or NULL.
    Habits habits;
    StringVector notes;
    Interner warned; // Signs.
} Sheet;

void comments_blank(Sheet *sheet);
void headers_read(Sheet *sheet);
void definitions_find(Sheet *sheet);
void headers_resolve(Sheet *sheet);
void words_scan(Sheet *sheet);
void punctuation_read(Sheet *sheet);
void empties_drop(Sheet *sheet);
void compact_words_split(Sheet *sheet);
void ebnf_mark(Sheet *sheet);
void ranges_fill(Sheet *sheet);
void alternatives_expand(Sheet *sheet);
void augmentation_read(Sheet *sheet);

void sheet_blank(Sheet *sheet, const char *start, const char *end);

// Each note is made once, and each sign is warned of once.
PRINTF_LIKE(2, 3) void sheet_note(Sheet *sheet, const char *format, ...);
void sheet_warn(Sheet *sheet, Word sign, const char *other_reading, const char *how);

int sheet_add_nonterminal(Sheet *sheet, const char *name, Span span);
const char *sheet_name(const Sheet *sheet, int nonterminal);

// The nonterminal that a word is, or -1.
int sheet_nonterminal(const Sheet *sheet, Word word);

// Whether the header lists the terminals, and has this one; or lacks it.
bool sheet_lists(const Sheet *sheet, const char *text);
bool sheet_omits(const Sheet *sheet, const char *text);

// Whether a definition's words hold a nonterminal, even before compact words are split.
bool sheet_mentions(const Sheet *sheet, const Definition *definition, int nonterminal);

// Whether there is a bare word at `at`, with one of these spellings.
bool word_is(const Words *words, int at, const char *spellings);

// Whether `at` is outside the words, or a bar.
bool word_is_edge(const Words *words, int at);

// Past a rule's number such as `1.`, `(1)` or `r1:`, or a bullet, and its blanks.
// `*number` is -1 for none.
const char *skip_rule_number(const char *at, int *number);

// The size of the nonterminal that starts a rule here, or 0; then `*arrow` is what follows it.
size_t left_side_at(const char *at, ArrowKind kind, const char **arrow);

#endif
