#include "print/spacing.h"

#include "lex/scanner.h"

enum { SOME_BLANK = -1 };

static void add_bytes(mti_spacer *spacer, const char *bytes, size_t length, size_t times) {
    if (length > 0 && mti_reserve(spacer->tree->heap, &spacer->text, length * times, 1)) {
        for (size_t i = 0; i < times; i++, spacer->text.count += length) {
            memcpy((char *)spacer->text.items + spacer->text.count, bytes, length);
        }
    }
}

/* False if the text would change an earlier token. One blank may run into another. */
static bool extend_runs(const mt_language *language, mti_lexing *lexing, const uint8_t *text,
                        size_t length, bool is_blank) {
    size_t kept = 0;
    bool is_harmless = true;
    for (size_t i = 0; i < lexing->run_count; i++) {
        int kind = lexing->runs[i].kind;
        int state = is_blank && kind == 0 ? 0 : lexing->runs[i].state;
        int longest = 0;
        for (size_t at = 0; at < length && state != 0; at++) {
            state = mti_step(language, state, text[at]);
            longest = language->accepts[state] != 0 ? language->accepts[state] : longest;
        }
        bool is_lookahead = longest == kind && language->tokens[kind].lookahead != 0;
        lexing->runs[i].awaits_lookahead &= !is_lookahead;
        is_harmless &= longest == 0 || is_lookahead;
        is_harmless &= state != 0 || !lexing->runs[i].awaits_lookahead;
        lexing->runs[kept] = lexing->runs[i];
        lexing->runs[kept].state = (uint16_t)state;
        kept += state != 0 && kept + 1 < MTI_MOST_RUNS;
    }
    lexing->run_count = kept;
    return is_harmless;
}

static void change_lexing_state(mti_spacer *spacer, int kind) {
    mti_lexing *lexing = &spacer->lexing;
    int next = mti_next_state(spacer->tree->language, kind, lexing->state);
    if (next & MTI_PUSHES) {
        spacer->left_states.count = lexing->pushes;
        int *left = mti_push(spacer->tree->heap, &spacer->left_states, sizeof *left);
        if (left) {
            *left = lexing->state;
            lexing->pushes++;
        }
    } else if ((next & MTI_POPS) && lexing->pushes > 0) {
        next = ((const int *)spacer->left_states.items)[--lexing->pushes];
    }
    lexing->state = next & MTI_STATE_MASK;
}

/* Takes the text from `*at` on as a token of a kind, or as much of it as makes one blank. */
static bool lex_written(mti_spacer *spacer, size_t *at, int kind, bool takes_line_ends) {
    const mt_language *language = spacer->tree->language;
    mti_lexing *lexing = &spacer->lexing;
    const uint8_t *text = (const uint8_t *)spacer->text.items + *at;
    size_t room = spacer->text.count - *at;
    size_t length = room;
    int state = language->entries[lexing->state];
    int found = 0;
    for (size_t i = 0; i < room && state != 0; i++) {
        state = mti_step(language, state, text[i]);
        if (kind != SOME_BLANK || language->accepts[state] != 0) {
            found = language->accepts[state];
            length = kind == SOME_BLANK ? i + 1 : room;
        }
    }
    bool is_harmless = extend_runs(language, lexing, text, length, kind == SOME_BLANK);
    bool looks_ahead = kind != SOME_BLANK && language->tokens[kind].lookahead != 0 && state != 0;
    lexing->runs[lexing->run_count].state = (uint16_t)state;
    lexing->runs[lexing->run_count].kind = (uint16_t)(kind == SOME_BLANK ? 0 : kind);
    lexing->runs[lexing->run_count++].awaits_lookahead = looks_ahead && found != kind;
    found = looks_ahead ? kind : found;
    change_lexing_state(spacer, found);
    *at += length;
    if (kind == SOME_BLANK) {
        return is_harmless && ((language->tokens[found].flags & MTI_IS_IGNORED) ||
                               (takes_line_ends && found != 0 && found == language->newline));
    }
    return is_harmless && (found == kind || language->tokens[found].soft_for == kind ||
                           (spacer->tree->options.filter && found != 0));
}

typedef struct {
    const char *text;
    size_t times, indentation;
    bool is_wary; /* It will not do if a longer token could still come of the one before. */
} gap_option;

static bool try_gap(mti_spacer *spacer, const mti_piece *piece, gap_option gap, bool is_final) {
    const mti_lexing before = spacer->lexing;
    size_t start = spacer->text.count;
    size_t at = start;
    bool is_good = true;
    add_bytes(spacer, gap.text, strlen(gap.text), gap.times);
    add_bytes(spacer, " ", 1, gap.indentation);
    while (at < spacer->text.count && is_good) {
        is_good = lex_written(spacer, &at, SOME_BLANK, !(piece->gap & MTI_LINE_GOES_ON));
    }
    size_t earlier_runs = before.run_count;
    size_t first = spacer->text.count;
    add_bytes(spacer, piece->text, piece->length, 1);
    for (char *text = spacer->text.items; piece->is_in_capitals && first < spacer->text.count;
         first++) {
        text[first] =
            (char)(text[first] - (text[first] >= 'a' && text[first] <= 'z' ? 'a' - 'A' : 0));
    }
    if (at < spacer->text.count && is_good) {
        is_good =
            lex_written(spacer, &at, piece->kind, false) &&
            !(gap.is_wary && spacer->lexing.run_count > earlier_runs &&
              spacer->text.count - start == piece->length && earlier_runs > 0 &&
              spacer->tree->language->tokens[before.runs[earlier_runs - 1].kind].lookahead == 0);
    }
    if (!is_good && !is_final) {
        spacer->lexing = before;
        spacer->text.count = start;
    }
    return is_good;
}

void mti_write_piece(mti_spacer *spacer, const mti_piece *piece, size_t line_ends,
                     size_t indentation) {
    const mt_language *language = spacer->tree->language;
    const char *text = spacer->text.items;
    size_t size = spacer->text.count;
    bool is_at_start = size == 0 || text[size - 1] == '\n';
    bool is_after_cr = size > 0 && text[size - 1] == '\r';
    size_t more = size == 0 || line_ends == 0 ? 0 : line_ends - is_at_start;
    bool is_tight = is_at_start || piece->kind == MTI_EOF || (piece->gap & MTI_TIGHT);
    const gap_option options[] = {
        {"\n", more, indentation, false},
        {"\n", !is_at_start && !is_after_cr, indentation, false},
        {"\n", more, 0, false},
        {" \\\n", 1, indentation, false},
        {" ", !is_tight, 0, true},
        {" ", 1, 0, false},
        {"", 0, 0, false},
        {"\t", 1, 0, false},
        {"\n", 1, 0, false},
    };
    enum { JOINED_LINES = 3, IN_ONE_LINE = 4, OPTION_COUNT = sizeof options / sizeof *options };
    for (size_t i = line_ends > 0 ? 0 : IN_ONE_LINE; i < OPTION_COUNT; i++) {
        if ((i != JOINED_LINES || (piece->gap & MTI_LINE_GOES_ON && piece->kind != MTI_EOF)) &&
            try_gap(spacer, piece, options[i], false)) {
            return;
        }
    }
    for (int kind = 1; kind < language->token_count; kind++) {
        if ((language->tokens[kind].flags & MTI_IS_IGNORED) &&
            try_gap(spacer, piece, (gap_option){language->tokens[kind].text, 1, 0, false}, false)) {
            return;
        }
    }
    /* The check of the whole text has the last word. */
    try_gap(spacer, piece, options[line_ends > 0 ? 0 : IN_ONE_LINE], true);
}
