#include "textbook/reading/bnf/ebnf_evidence.h"

#include <string.h>

void ebnf_take(EbnfSurvey *survey, int definition) {
    survey->words = &survey->sheet->definitions.items[definition].words;
    survey->left = survey->sheet->definitions.items[definition].left;
    survey->partner = survey->partners[definition];
}

// Unless all the brackets of a definition match, none does.
static int *match_brackets(Sheet *sheet, const Words *words) {
    int *partner = NEW_ARRAY(sheet->arena, int, words->count + 1);
    IntVector open = {0};
    bool do_match = true;
    for (int i = 0; i < words->count; i++) {
        partner[i] = -1;
        if (word_is(words, i, OPENERS) && !sheet_lists(sheet, words->items[i].text)) {
            PUSH(sheet->arena, open, i);
        } else if (word_is(words, i, CLOSERS) && !sheet_lists(sheet, words->items[i].text)) {
            char opener = (char)(open.count > 0 ? *words->items[LAST(open)].text : 0);
            do_match &= *words->items[i].text == (opener == '(' ? ')' : opener + 2);
            if (do_match) {
                partner[i] = POP(open);
                partner[partner[i]] = i;
            }
        }
    }
    if (!do_match || open.count > 0) {
        memset(partner, -1, (size_t)words->count * sizeof *partner);
    }
    return partner;
}

static bool are_alike(const Words *words, int a, int b) {
    return !word_is_edge(words, a) && !word_is_edge(words, b) &&
           strcmp(words->items[a].text, words->items[b].text) == 0;
}

static bool is_left(const EbnfSurvey *survey, int at) {
    return sheet_nonterminal(survey->sheet, survey->words->items[at]) == survey->left;
}

bool ebnf_holds_bar(const EbnfSurvey *survey, int at) {
    for (int i = at + 2; i < survey->partner[at] && !word_is_edge(survey->words, at + 1); i++) {
        if (word_is_edge(survey->words, i)) {
            return i + 1 < survey->partner[at] || survey->has_postfixes || survey->has_braces;
        }
        i = survey->partner[i] > i ? survey->partner[i] : i;
    }
    return false;
}

// As in `T { + T }` and `id ( comma id )`.
static bool continues_list(const EbnfSurvey *survey, int at) {
    const Words *words = survey->words;
    int last = survey->partner[at] - 1;
    return !word_is_edge(words, at - 1) && last > at &&
           ((last > at + 1 && word_is(words, at + 1, "+ - * / , ; ")) ||
            (are_alike(words, at - 1, last) && !is_left(survey, last)));
}

bool ebnf_is_pointless(const EbnfSurvey *survey, int first, int last) {
    const Word *operand = &survey->words->items[last - first == 2 ? first + 1 : first];
    if (last != first && last != first + 2) {
        return false;
    }
    bool is_redundant = sheet_nonterminal(survey->sheet, *operand) == survey->left &&
                        (last == first || word_is_edge(survey->words, first - 1));
    const IntVector *siblings = &survey->siblings[survey->left];
    for (int i = 0; i < siblings->count && word_is_edge(survey->words, first - 1); i++) {
        const Words *words = &survey->sheet->definitions.items[siblings->items[i]].words;
        for (int j = 0; j < words->count; j++) {
            is_redundant |= word_is_edge(words, j - 1) && word_is_edge(words, j + 1) &&
                            strcmp(words->items[j].text, operand->text) == 0;
        }
    }
    return is_redundant;
}

bool ebnf_is_postfix(const EbnfSurvey *survey, int at) {
    const Words *words = survey->words;
    if (!word_is(words, at, POSTFIXES) || word_is_edge(words, at - 1) ||
        sheet_lists(survey->sheet, words->items[at].text) ||
        word_is(words, at - 1, OPENERS OPERATORS)) {
        return false;
    }
    bool is_last = word_is_edge(words, at + 1) || word_is(words, at + 1, CLOSERS);
    return survey->quotes_signs || sheet_omits(survey->sheet, words->items[at].text) ||
           (words->items[at].is_attached
                ? is_last || !words->items[at + 1].is_attached ||
                      (word_is(words, at - 1, ") ") && survey->partner[at - 1] >= 0 &&
                       ebnf_holds_bar(survey, survey->partner[at - 1]))
                : is_last && word_is(words, at - 1, ") "));
}

static bool proves_postfix(const EbnfSurvey *survey, int at) {
    const Words *words = survey->words;
    int first = word_is(words, at - 1, CLOSERS) ? survey->partner[at - 1] : at - 1;
    if (first < 0 || sheet_omits(survey->sheet, words->items[at].text)) {
        return first >= 0;
    }
    if (first < at - 1 && (ebnf_holds_bar(survey, first) || continues_list(survey, first))) {
        return true;
    }
    // A grammar of regular expressions has `R*` and `(R + R)*`.
    bool is_left_recursive =
        first < at - 1 && word_is_edge(words, first - 1) && is_left(survey, first + 1);
    return words->items[at].is_attached && !survey->sheet->is_compact && !is_left_recursive &&
           !ebnf_is_pointless(survey, first, at - 1) &&
           (first < at - 1 || words->items[first].kind == WORD_QUOTED ||
            sheet_nonterminal(survey->sheet, words->items[first]) >= 0);
}

static bool proves_bracket(const EbnfSurvey *survey, int at) {
    const Words *words = survey->words;
    const char *sign = words->items[at].text;
    int close = survey->partner[at];
    bool is_whole = word_is_edge(words, at - 1) && word_is_edge(words, close + 1);
    if (sheet_omits(survey->sheet, sign) || (ebnf_holds_bar(survey, at) && !is_whole)) {
        return true;
    }
    bool starts_with_sign = word_is(words, at + 1, "+ - , ; = := else ") && !is_whole &&
                            (close > at + 2 || !word_is_edge(words, close + 1));
    return *sign == '{' ? continues_list(survey, at) : *sign == '[' && starts_with_sign;
}

bool ebnf_ends_with_postfix(const Sheet *sheet, Word word) {
    size_t size = strlen(word.text);
    return word.kind == WORD_BARE && size > 1 && strchr("*+?", word.text[size - 1]) &&
           (is_wordlike(word.text[size - 2]) || (word.text[size - 2] == '>' && size > 3)) &&
           sheet_nonterminal(sheet, word) < 0 && !sheet_lists(sheet, word.text);
}

// `int*` may be a terminal, but `a*` and `id+` are none.
static bool proves_repeated_terminal(const Sheet *sheet, Word word) {
    if (!ebnf_ends_with_postfix(sheet, word)) {
        return false;
    }
    const char *stem = arena_copy(sheet->arena, word.text, strlen(word.text) - 1);
    return sheet_omits(sheet, word.text) || text_width(stem) == 1 || *stem == '<' ||
           sign_is(stem, "id ID ident identifier name num NUM number digit letter ");
}

static void gather_evidence(EbnfSurvey *survey) {
    for (int i = 0; i < survey->words->count; i++) {
        Word word = survey->words->items[i];
        if (survey->partner[i] > i && proves_bracket(survey, i)) {
            survey->has_braces |= *word.text == '{';
            survey->has_squares |= *word.text == '[';
            survey->has_groups = true;
        }
        if ((ebnf_is_postfix(survey, i) && proves_postfix(survey, i)) ||
            proves_repeated_terminal(survey->sheet, word)) {
            bool is_first = !survey->has_postfixes;
            survey->lone_proof =
                is_first && !word_is(survey->words, i - 1, ") ") ? word : (Word){0};
            survey->has_postfixes = true;
        }
    }
}

// Some quotes are needless, and no sign that EBNF lacks goes without them.
static bool quotes_signs(EbnfSurvey *survey) {
    Sheet *sheet = survey->sheet;
    int needless = 0;
    bool has_bare_terminal = false;
    bool is_evident = survey->has_groups || survey->has_postfixes || sheet->arrow > ARROW_DRAWN;
    for (int i = 0; i < sheet->definitions.count; i++) {
        ebnf_take(survey, i);
        const Words *words = survey->words;
        for (int j = 0; j < words->count; j++) {
            Word word = words->items[j];
            bool is_named = interner_find_string(&sheet->nonterminals, word.text) >= 0;
            if (word.kind == WORD_QUOTED) {
                needless +=
                    !is_named && !strpbrk(word.text, "|$ '\"") && !sign_emptiness(word.text);
                is_evident |= word_is(words, j - 1, "[ { ");
            } else if (word_is(words, j, OPENERS)) {
                bool holds_only_left = survey->partner[j] == j + 2 && is_left(survey, j + 1) &&
                                       word_is_edge(words, j - 1) && word_is_edge(words, j + 3);
                if (holds_only_left) {
                    return false;
                }
            } else if (word_is(words, j, POSTFIXES)) {
                if (word_is_edge(words, j - 1) || word_is(words, j - 1, OPENERS) ||
                    (is_left(survey, j - 1) && word_is_edge(words, j - 2)) ||
                    (!ebnf_is_postfix(survey, j) && !word_is_edge(words, j + 1) &&
                     !word_is(words, j - 1, ") ") && sheet->arrow == ARROW_DRAWN)) {
                    return false;
                }
            } else if (word.kind == WORD_BARE && !is_named && !word_is(words, j, CLOSERS)) {
                if (!is_wordlike(*word.text) && !angled_name_at(word.text, line_end(word.text)) &&
                    !(*word.text == ',' && sheet->arrow == ARROW_EQUALS)) {
                    return false;
                }
                has_bare_terminal = true;
            }
        }
    }
    return needless > 0 && (is_evident || (needless > 1 && !has_bare_terminal));
}

EbnfSurvey ebnf_survey(Sheet *sheet) {
    Definitions *definitions = &sheet->definitions;
    EbnfSurvey survey = {sheet, NEW_ARRAY(sheet->arena, int *, definitions->count),
                         .siblings = NEW_ARRAY(sheet->arena, IntVector, sheet->places.count)};
    for (int i = 0; i < definitions->count; i++) {
        survey.partners[i] = match_brackets(sheet, &definitions->items[i].words);
        PUSH(sheet->arena, survey.siblings[definitions->items[i].left], i);
    }
    for (int i = 0; i < definitions->count; i++) {
        ebnf_take(&survey, i);
        gather_evidence(&survey);
    }
    survey.quotes_signs = quotes_signs(&survey);
    return survey;
}
