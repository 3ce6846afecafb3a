// Makes a definition of each alternative. An option, a repetition or a choice in brackets becomes
// a nonterminal that recurs on the right, so that an LL(1) grammar stays LL(1).
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

enum { MAX_DEPTH = 200, MOST_PRIMES = 2 };

typedef struct {
    Sheet *sheet;
    Interner taken; // Every word.
    int *made;      // By written nonterminal: how many names have been tried for its parts.
    const Definition *whole;
    int at;
    Definitions added;
} Expander;

static Word new_nonterminal(Expander *expander, Span span) {
    Sheet *sheet = expander->sheet;
    const char *stem = sheet_name(sheet, expander->whole->left);
    for (;;) {
        int count = ++expander->made[expander->whole->left];
        const char *name = count <= MOST_PRIMES
                               ? arena_format(sheet->arena, "%s%.*s", stem, count, "''")
                               : arena_format(sheet->arena, "%s_%d", stem, count);
        if (interner_find_string(&expander->taken, name) < 0 &&
            interner_find_string(&sheet->nonterminals, name) < 0) {
            sheet_add_nonterminal(sheet, name, span);
            return (Word){name, span, WORD_BARE, false};
        }
    }
}

static void append(Arena *arena, Words *into, Words words) {
    for (int i = 0; i < words.count; i++) {
        PUSH(arena, *into, words.items[i]);
    }
}

// A nonterminal for the alternatives; `repeat` is '*', '?' or 0.
static Word add_part(Expander *expander, Definitions choices, char repeat, Span span) {
    Sheet *sheet = expander->sheet;
    Word name = new_nonterminal(expander, span);
    Text text = {.arena = sheet->arena};
    for (int i = 0; i < choices.count + (repeat != 0); i++) {
        Definition rule = {.left = sheet_nonterminal(sheet, name), .span = span};
        if (i < choices.count) {
            append(sheet->arena, &rule.words, choices.items[i].words);
        }
        if (i < choices.count && repeat == '*') {
            PUSH(sheet->arena, rule.words, name);
        }
        PUSH(sheet->arena, expander->added, rule);
        text_add(&text, i > 0 ? " |" : "");
        for (int j = 0; j < rule.words.count; j++) {
            text_format(&text, " %s", rule.words.items[j].text);
        }
        text_format(&text, rule.words.count > 0 ? "%.0s" : " %s", sheet->habits.empty);
    }
    sheet_note(sheet, "reading EBNF as %s →%s", name.text, text_string(&text));
    return name;
}

static char take_postfix(Expander *expander) {
    const Words *words = &expander->whole->words;
    bool is_postfix = expander->at < words->count && words->items[expander->at].kind == WORD_EBNF &&
                      sign_is(words->items[expander->at].text, "* + ? ");
    return (char)(is_postfix ? *words->items[expander->at++].text : 0);
}

static Definitions read_choices(Expander *expander, int depth);

static Words read_element(Expander *expander, int depth) {
    Arena *arena = expander->sheet->arena;
    const Words *words = &expander->whole->words;
    Word first = words->items[expander->at++];
    bool is_bracket = first.kind == WORD_EBNF && sign_is(first.text, "( [ { ");
    Definitions choices = {0};
    if (is_bracket && depth < MAX_DEPTH) {
        choices = read_choices(expander, depth + 1);
        expander->at += expander->at < words->count;
    } else {
        if (is_bracket) {
            diagnose_error(expander->sheet->diagnostics, first.span,
                           "this passes the limit of %d nested brackets", MAX_DEPTH);
            expander->at = words->count;
        }
        first.kind = first.kind == WORD_EBNF ? WORD_BARE : first.kind;
        PUSH(arena, choices, (Definition){0});
        PUSH(arena, choices.items[0].words, first);
    }
    // Of several signs, any two that differ make a `*`; but `{ a }+` is `( a )+`.
    char repeat = (char)(!is_bracket ? 0 : *first.text == '[' ? '?' : 0);
    for (char sign = 0; (sign = take_postfix(expander)) != 0;) {
        repeat = (char)(repeat && repeat != sign ? '*' : sign);
    }
    repeat = (char)(!repeat && is_bracket && *first.text == '{' ? '*' : repeat);
    Span span = {first.span.start, words->items[expander->at - 1].span.end};
    if (choices.count > 1 && (!repeat || repeat == '+')) {
        Word name = add_part(expander, choices, 0, span);
        choices = (Definitions){0};
        PUSH(arena, choices, (Definition){0});
        PUSH(arena, choices.items[0].words, name);
    }
    Words result = {0};
    if (!repeat || repeat == '+') {
        append(arena, &result, choices.items[0].words);
    }
    if (repeat) {
        Word name = add_part(expander, choices, repeat == '?' ? '?' : '*', span);
        PUSH(arena, result, name);
    }
    return result;
}

// Up to a closing bracket, or the end.
static Definitions read_choices(Expander *expander, int depth) {
    Arena *arena = expander->sheet->arena;
    const Words *words = &expander->whole->words;
    Definitions choices = {0};
    for (bool has_more = true; has_more; expander->at += has_more) {
        Definition choice = {.left = expander->whole->left};
        int first = expander->at;
        while (!word_is_edge(words, expander->at) &&
               !(depth > 0 && words->items[expander->at].kind == WORD_EBNF &&
                 sign_is(words->items[expander->at].text, ") ] } "))) {
            append(arena, &choice.words, read_element(expander, depth));
        }
        Span before = first > 0 ? words->items[first - 1].span : expander->whole->span;
        choice.span = first < expander->at ? (Span){words->items[first].span.start,
                                                    words->items[expander->at - 1].span.end}
                                           : before;
        PUSH(arena, choices, choice);
        has_more = expander->at < words->count && word_is_edge(words, expander->at);
    }
    return choices;
}

void alternatives_expand(Sheet *sheet) {
    Definitions written = sheet->definitions;
    Expander expander = {
        sheet, {.arena = sheet->arena}, .made = NEW_ARRAY(sheet->arena, int, sheet->places.count)};
    for (int i = 0; i < written.count; i++) {
        for (int j = 0; j < written.items[i].words.count; j++) {
            interner_add_string(&expander.taken, written.items[i].words.items[j].text);
        }
    }
    sheet->definitions = (Definitions){0};
    for (int i = 0; i < written.count; i++) {
        expander.whole = &written.items[i];
        expander.at = expander.added.count = 0;
        Definitions choices = read_choices(&expander, 0);
        for (int j = 0; j < choices.count + expander.added.count; j++) {
            PUSH(sheet->arena, sheet->definitions,
                 j < choices.count ? choices.items[j] : expander.added.items[j - choices.count]);
        }
    }
}
