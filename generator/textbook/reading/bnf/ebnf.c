// Marks the brackets, and those of `*`, `+` and `?`, that are EBNF and no terminals.
#include <string.h>

#include "textbook/reading/bnf/ebnf_evidence.h"

// Whether the brackets at `at` hold what a block or an index would: a list, or a nested part.
static bool holds_nested_part(const EbnfSurvey *survey, int at) {
    const Sheet *sheet = survey->sheet;
    for (int i = at + 1; i < survey->partner[at]; i++) {
        int inner = sheet_nonterminal(sheet, survey->words->items[i]);
        int alternatives = 0;
        bool is_recursive = false;
        for (int j = 0; inner >= 0 && j < survey->siblings[inner].count; j++) {
            const Definition *definition =
                &sheet->definitions.items[survey->siblings[inner].items[j]];
            is_recursive |= sheet_mentions(sheet, definition, inner);
            for (int k = -1; k < definition->words.count; k++) {
                alternatives += word_is_edge(&definition->words, k);
            }
        }
        if ((inner >= 0 && inner <= survey->left) || ebnf_is_postfix(survey, i) ||
            (is_recursive && (alternatives < 3 || word_is(survey->words, at, "[ ")))) {
            return true;
        }
    }
    return survey->partner[at] == at + 1 || word_is_edge(survey->words, at + 1);
}

static void warn_of_ebnf(const Sheet *sheet, Word word) {
    diagnose_warn(sheet->diagnostics, WARN_BNF, word.span,
                  "'%s' is read as EBNF; for a terminal, put quotes around it", word.text);
}

static bool is_ebnf_bracket(EbnfSurvey *survey, int at) {
    Word word = survey->words->items[at];
    bool is_repeated = survey->has_postfixes && ebnf_is_postfix(survey, survey->partner[at] + 1);
    if (survey->quotes_signs || is_repeated || sheet_omits(survey->sheet, word.text) ||
        ((survey->has_groups || survey->has_postfixes) && ebnf_holds_bar(survey, at))) {
        return true;
    }
    if (*word.text == '(') {
        return false;
    }
    if (*word.text == '{' ? survey->has_braces : survey->has_squares) {
        return true;
    }
    if (survey->has_braces || (survey->has_squares && !holds_nested_part(survey, at))) {
        warn_of_ebnf(survey->sheet, word);
        return true;
    }
    if (!holds_nested_part(survey, at)) {
        sheet_warn(survey->sheet, word, *word.text == '{' ? "a repetition" : "an option",
                   *word.text == '{' ? "write ( ... )*" : "write ( ... )?");
    }
    return false;
}

// Whether a sign that stays a terminal stands as in `(aSb)*` or `( Sexp* )`.
static bool may_be_postfix(const EbnfSurvey *survey, int at) {
    const Words *words = survey->words;
    if (!ebnf_is_postfix(survey, at)) {
        return false;
    }
    int open = word_is(words, at - 1, ") ") ? survey->partner[at - 1] : -1;
    return open >= 0 ? !ebnf_is_pointless(survey, open, at - 1)
                     : !words->items[at - 1].is_attached && word_is(words, at - 2, OPENERS);
}

static Words marked_words(EbnfSurvey *survey) {
    Sheet *sheet = survey->sheet;
    const Words *words = survey->words;
    bool has_postfixes = survey->has_postfixes || survey->quotes_signs;
    bool *is_ebnf = NEW_ARRAY(sheet->arena, bool, words->count);
    Words marked = {0};
    for (int i = 0; i < words->count; i++) {
        Word word = words->items[i];
        int partner = survey->partner[i];
        is_ebnf[i] = partner > i    ? is_ebnf_bracket(survey, i)
                     : partner >= 0 ? is_ebnf[partner]
                                    : has_postfixes && ebnf_is_postfix(survey, i);
        if (ebnf_ends_with_postfix(sheet, word) && has_postfixes) {
            size_t size = strlen(word.text) - 1;
            PUSH(sheet->arena, marked,
                 (Word){arena_copy(sheet->arena, word.text, size), word.span, WORD_BARE, false});
            word = (Word){word.text + size, word.span, WORD_EBNF, true};
        } else if (ebnf_ends_with_postfix(sheet, word) ||
                   (!is_ebnf[i] && may_be_postfix(survey, i))) {
            sheet_warn(sheet, word, "EBNF", "write it as in ( a )*");
        } else if (survey->quotes_signs && partner < 0 && word_is(words, i, OPENERS CLOSERS)) {
            sheet_warn(sheet, word, "EBNF", "match all the brackets of this rule");
        }
        word.kind = is_ebnf[i] ? WORD_EBNF : word.kind;
        if (survey->quotes_signs && word_is(words, i, ", ")) {
            sheet_note(sheet, "reading a ',' with no quotes as a space");
        } else if (!(word.is_attached ||
                     (i + 1 < words->count && words->items[i + 1].is_attached)) ||
                   word.kind != WORD_BARE || !(survey->has_groups || has_postfixes) ||
                   sign_emptiness(word.text) != EMPTY_ALWAYS) {
            PUSH(sheet->arena, marked, word);
        }
    }
    return marked;
}

void ebnf_mark(Sheet *sheet) {
    Definitions *definitions = &sheet->definitions;
    EbnfSurvey survey = ebnf_survey(sheet);
    if (survey.lone_proof.text && !survey.quotes_signs && !survey.has_groups &&
        !sheet_omits(sheet, survey.lone_proof.text)) {
        warn_of_ebnf(sheet, survey.lone_proof);
    }
    for (int i = 0; i < definitions->count; i++) {
        ebnf_take(&survey, i);
        definitions->items[i].words = marked_words(&survey);
    }
}
