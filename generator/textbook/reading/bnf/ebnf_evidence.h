// Looks through a file for what makes sense only as EBNF.
#ifndef TEXTBOOK_READING_BNF_EBNF_EVIDENCE_H
#define TEXTBOOK_READING_BNF_EBNF_EVIDENCE_H

#include "textbook/reading/bnf/sheet.h"

#define OPENERS "( [ { "
#define CLOSERS ") ] } "
#define POSTFIXES "* + ? "
#define OPERATORS "+ - * / , ; . = := "

typedef struct {
    Sheet *sheet;
    int **partners;      // By definition and word: the bracket that matches it, or -1.
    IntVector *siblings; // By nonterminal: its definitions.
    bool quotes_signs;   // Terminals have quotes, so no bare sign is one.
    bool has_braces, has_squares, has_groups, has_postfixes;
    Word lone_proof; // The one postfix of the file, unless it follows a bracket.

    // The definition in hand.
    const Words *words;
    const int *partner;
    int left;
} EbnfSurvey;

EbnfSurvey ebnf_survey(Sheet *sheet);

// Takes a definition in hand. The questions below are about its words.
void ebnf_take(EbnfSurvey *survey, int definition);

// Whether the bracket that opens at `at` holds alternatives, the first of which is not empty.
bool ebnf_holds_bar(const EbnfSurvey *survey, int at);

// Whether a sign stands where a postfix does, rather than between two operands.
bool ebnf_is_postfix(const EbnfSurvey *survey, int at);

// Whether to repeat these words would say nothing, as in `F -> P* | P` and `R -> R*`.
bool ebnf_is_pointless(const EbnfSurvey *survey, int first, int last);

// As the word `id*` does, where `id` is a terminal.
bool ebnf_ends_with_postfix(const Sheet *sheet, Word word);

#endif
