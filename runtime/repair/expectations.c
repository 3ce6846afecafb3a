#include "repair/expectations.h"

#include "lex/token_names.h"
#include "repair/token_writing.h"

enum {
    MOST_IN_FULL = 5,
    MOST_LISTED = 6,
    MOST_SUMMARIES = 2,
    LEAST_COVERED = 3,
    LEAST_OPERATORS = 4
};

typedef struct {
    const mt_language *language;
    const int *kinds; /* In ascending order, but for EOF. */
    size_t count;
    const mti_summary *summaries[MOST_SUMMARIES];
    size_t summary_count;
} expectation;

static bool can_start(const mt_language *language, const mti_summary *summary, int kind) {
    const uint16_t *first = language->summary_tokens + summary->first;
    while (*first != MTI_EOF && *first < kind) {
        first++;
    }
    return kind != MTI_EOF && *first == kind;
}

static bool is_covered(const expectation *expected, int kind) {
    bool found = false;
    for (size_t i = 0; i < expected->summary_count && !found; i++) {
        found = can_start(expected->language, expected->summaries[i], kind);
    }
    return found;
}

/* Calls and subscripts count too. */
static bool acts_as_operator(const mti_token *token) {
    return (token->flags & MTI_IS_OPERATOR) || mti_is_sign(token, "([");
}

/* Whether all that starts the summary is expected, and enough of that has not been said yet. */
static bool is_worth_saying(const expectation *expected, const mti_summary *summary) {
    const uint16_t *first = expected->language->summary_tokens + summary->first;
    int news = 0;
    for (size_t i = 0; i < expected->count && *first >= expected->kinds[i] && *first != MTI_EOF;
         i++) {
        if (*first == expected->kinds[i]) {
            news += !is_covered(expected, *first) &&
                    !acts_as_operator(&expected->language->tokens[*first]);
            first++;
        }
    }
    bool is_repeated =
        expected->summary_count > 0 && strcmp(expected->summaries[0]->name, summary->name) == 0;
    return *first == MTI_EOF && !is_repeated && news >= LEAST_COVERED;
}

static bool is_operator(const expectation *expected, int kind) {
    return acts_as_operator(&expected->language->tokens[kind]) && !is_covered(expected, kind);
}

/* What ends something is said first, as it is what is most often missing. */
static int rank_of(const mt_language *language, int kind) {
    const mti_token *token = &language->tokens[kind];
    return kind == MTI_EOF ? 2
           : (token->flags & MTI_ENDS_PAIR) || mti_is_sign(token, ",;:") ||
                   kind == language->newline
               ? 0
               : 1;
}

static void word_with_article(mti_writer *message, const char *name) {
    size_t length = strlen(name);
    bool is_plural = length > 2 && name[length - 1] == 's' && !strchr("su", name[length - 2]);
    bool takes_an =
        strchr("aeiou", name[0]) && strncmp(name, "uni", 3) != 0 && strncmp(name, "una", 3) != 0;
    mti_write(message, is_plural ? "" : takes_an ? "an " : "a ");
    for (; *name; name++) {
        mti_write_bytes(message, *name == '_' ? " " : name, 1);
    }
}

void mti_word_expected(mti_writer *message, const mt_language *language, const int *kinds,
                       size_t count) {
    expectation expected = {language, kinds, count, {NULL}, 0};
    bool is_long = count > MOST_IN_FULL;
    for (const mti_summary *summary = language->summaries;
         is_long && summary->name && expected.summary_count < MOST_SUMMARIES; summary++) {
        if (is_worth_saying(&expected, summary)) {
            expected.summaries[expected.summary_count++] = summary;
        }
    }
    size_t operators = 0;
    for (size_t i = 0; is_long && i < count; i++) {
        operators += is_operator(&expected, kinds[i]);
    }
    /* An item is a name, or else a kind. */
    const char *names[MOST_LISTED + 1] = {NULL};
    int listed[MOST_LISTED + 1] = {0};
    size_t items = 0;
    for (; items < expected.summary_count; items++) {
        names[items] = expected.summaries[items]->name;
    }
    bool sums_operators = operators >= LEAST_OPERATORS;
    for (size_t i = 0; i < 3 * count && items <= MOST_LISTED; i++) {
        int kind = kinds[i % count];
        if (i == count && sums_operators) {
            names[items++] = "operator";
        }
        if (items <= MOST_LISTED && (is_long ? rank_of(language, kind) : 0) == (int)(i / count) &&
            !is_covered(&expected, kind) && !(sums_operators && is_operator(&expected, kind))) {
            names[items] =
                mti_goes_by_its_name(language, kind) ? language->tokens[kind].name : NULL;
            listed[items++] = kind;
        }
    }
    size_t said = items < MOST_LISTED ? items : MOST_LISTED;
    for (size_t i = 0; i < said; i++) {
        mti_write(message, i == 0 ? "; expected " : i + 1 < said ? ", " : " or ");
        if (names[i]) {
            word_with_article(message, names[i]);
        } else {
            mti_word_kind(message, language, listed[i]);
        }
    }
    mti_write(message, said < items ? ", among others" : "");
}
