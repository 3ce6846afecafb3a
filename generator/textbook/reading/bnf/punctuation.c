// Decides whether `;`, `.` and `,` close the rules, and whether `/` parts alternatives.
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

// The sign that the word at `at` ends with, or 0.
static char closer_at(const Sheet *sheet, const Words *words, int at) {
    if (word_is_edge(words, at) || words->items[at].kind != WORD_BARE ||
        sheet_nonterminal(sheet, words->items[at]) >= 0 || word_is(words, at, "... .. ")) {
        return 0;
    }
    char last = words->items[at].text[strlen(words->items[at].text) - 1];
    return (char)(strchr(";.,", last) ? last : 0);
}

typedef struct {
    char sign;
    int closed;        // Definitions that end with it.
    int attached;      // Of those, with no blank before it.
    int bars;          // Alternatives that are not the last of their definition.
    int closed_at_bar; // Of those, the ones that end with it too.
    bool is_certain, has_quotes;
    Word example;
} Closers;

static Closers count_closers(const Sheet *sheet) {
    Closers closers = {0};
    for (int i = 0; i < sheet->definitions.count; i++) {
        const Definition *definition = &sheet->definitions.items[i];
        const Words *words = &definition->words;
        char own = closer_at(sheet, words, words->count - 1);
        char sign = (char)(definition->separator ? definition->separator : own);
        closers.sign = (char)(closers.sign ? closers.sign : sign);
        bool is_last = i == sheet->definitions.count - 1;
        if (sign && (sign == closers.sign || (is_last && sign == '.'))) {
            const char *line = trim_end(definition->start, definition->end) - 1;
            while (line > definition->start && strchr(" \t", line[-1])) {
                line--;
            }
            closers.closed++;
            closers.attached += own && (LAST(*words).is_attached || LAST(*words).text[1]);
            closers.is_certain |= definition->separator || (own && line[-1] == '\n');
            closers.example = closers.example.text || !own ? closers.example : LAST(*words);
        } else if (is_last && closers.sign == ',' && closers.closed > 1) {
            closers.closed++;
            closers.attached++;
        }
        for (int j = 0; j < words->count; j++) {
            bool is_bar = words->items[j].kind == WORD_BAR;
            closers.bars += is_bar;
            closers.closed_at_bar += is_bar && sign && closer_at(sheet, words, j - 1) == sign;
            closers.has_quotes |= words->items[j].kind == WORD_QUOTED;
        }
    }
    return closers;
}

static void drop_closers(Sheet *sheet, char sign) {
    for (int i = 0; i < sheet->definitions.count; i++) {
        Words *words = &sheet->definitions.items[i].words;
        char own = closer_at(sheet, words, words->count - 1);
        if (own && !sheet->definitions.items[i].separator &&
            (own == sign || (own == '.' && i == sheet->definitions.count - 1))) {
            Word *last = &LAST(*words);
            last->text = arena_copy(sheet->arena, last->text, strlen(last->text) - 1);
            last->span.end--;
            words->count -= !*last->text;
            sheet_note(sheet, "reading a closing '%c' as the end of its rule", own);
        }
    }
}

static void read_closers(Sheet *sheet) {
    Closers closers = count_closers(sheet);
    if (!closers.sign) {
        return;
    }
    int count = sheet->definitions.count;
    bool is_terse = sheet->arrow > ARROW_DRAWN; // Notations with `=` and `:` close their rules.
    bool is_no_terminal =
        sheet_omits(sheet, (char[]){closers.sign, 0}) ||
        (closers.closed_at_bar == 0 && is_terse && closers.has_quotes && closers.sign != ',');
    bool closes_all =
        closers.closed == count && (closers.bars == 0 || closers.closed_at_bar < closers.bars);
    bool is_evident =
        closers.is_certain || is_terse || (closers.bars > 0 && count > 1) ||
        (closers.attached == count && closers.sign != ';' && closers.bars + count > 1);
    if (is_no_terminal || (closes_all && is_evident)) {
        drop_closers(sheet, closers.sign);
    } else if (closes_all && closers.example.text) {
        closers.example.text += strlen(closers.example.text) - 1;
        closers.example.span.start = closers.example.span.end - 1;
        sheet_warn(sheet, closers.example, "the end of a rule", "leave it out");
    }
}

// With each `/` as a bar.
static Words parted_at_slashes(Sheet *sheet, const Words *words) {
    Words parted = {0};
    for (int i = 0; i < words->count; i++) {
        Word word = words->items[i];
        bool may_part = word.kind == WORD_BARE && sheet_nonterminal(sheet, word) < 0;
        for (const char *slash = NULL; may_part && (slash = strchr(word.text, '/'));) {
            Word before = word;
            before.text = arena_copy(sheet->arena, word.text, (size_t)(slash - word.text));
            if (*before.text) {
                PUSH(sheet->arena, parted, before);
            }
            PUSH(sheet->arena, parted, (Word){"/", word.span, WORD_BAR, false});
            word.text = slash + 1;
        }
        if (*word.text) {
            PUSH(sheet->arena, parted, word);
        }
    }
    return parted;
}

static bool is_slash(const Words *parted, int at) {
    return at >= 0 && at < parted->count && parted->items[at].kind == WORD_BAR &&
           *parted->items[at].text == '/';
}

// As in `a / ε`, which makes no sense with a terminal.
static bool parts_an_empty(const Words *parted) {
    for (int i = 0; i < parted->count; i++) {
        if (parted->items[i].kind == WORD_BARE && word_is_edge(parted, i - 1) &&
            word_is_edge(parted, i + 1) && sign_emptiness(parted->items[i].text) >= EMPTY_MOSTLY &&
            (is_slash(parted, i - 1) || is_slash(parted, i + 1))) {
            return true;
        }
    }
    return false;
}

// With one rule for each nonterminal, recursion could never end.
static bool lacks_a_way_out(const Sheet *sheet, const Definition *definition) {
    bool is_recursive = false;
    for (int left = 0; left <= definition->left && !is_recursive; left++) {
        is_recursive = sheet_mentions(sheet, definition, left);
    }
    return is_recursive;
}

static void read_slashes(Sheet *sheet) {
    Definitions *definitions = &sheet->definitions;
    int *alternatives = NEW_ARRAY(sheet->arena, int, sheet->places.count);
    int total = 0;
    for (int i = 0; i < definitions->count; i++) {
        for (int j = -1; j < definitions->items[i].words.count; j++) {
            alternatives[definitions->items[i].left] +=
                word_is_edge(&definitions->items[i].words, j);
            total += word_is_edge(&definitions->items[i].words, j);
        }
    }
    Words *parted = NEW_ARRAY(sheet->arena, Words, definitions->count);
    bool are_bars = sheet_omits(sheet, "/");
    bool has_slashes = strchr(sheet->plain.text, '/') && !sheet_lists(sheet, "/");
    for (int i = 0; i < definitions->count && has_slashes; i++) {
        parted[i] = parted_at_slashes(sheet, &definitions->items[i].words);
        Definition view = {.left = definitions->items[i].left, .words = parted[i]};
        are_bars = are_bars || (total == definitions->count && parts_an_empty(&parted[i])) ||
                   (total == sheet->places.count && lacks_a_way_out(sheet, &view));
    }
    for (int i = 0; i < definitions->count && has_slashes; i++) {
        Definition *definition = &definitions->items[i];
        bool is_parted = are_bars || parts_an_empty(&parted[i]);
        for (int j = 0; j < parted[i].count; j++) {
            if (is_slash(&parted[i], j) && is_parted) {
                definition->words = parted[i];
                sheet_note(sheet, "reading '/' as '|'");
            } else if (is_slash(&parted[i], j) && !word_is_edge(&parted[i], j - 1) &&
                       (alternatives[definition->left] == 1 || j == parted[i].count - 1)) {
                sheet_warn(sheet, parted[i].items[j], "another alternative", "write '|'");
            }
        }
    }
}

void punctuation_read(Sheet *sheet) {
    read_closers(sheet);
    read_slashes(sheet);
}
