// Fills in the alternatives that the dots in `0 | 1 | ... | 9` stand for.
#include <ctype.h>

#include "textbook/reading/bnf/sheet.h"

// The letter or digit that is the whole of an alternative, or 0.
static unsigned char lone_terminal(const Sheet *sheet, const Words *words, int at) {
    bool is_lone = !word_is_edge(words, at) && word_is_edge(words, at - 1) &&
                   word_is_edge(words, at + 1) && sheet_nonterminal(sheet, words->items[at]) < 0;
    const char *text = is_lone ? words->items[at].text : "";
    return isalnum((unsigned char)text[0]) && !text[1] ? (unsigned char)text[0] : 0;
}

static bool is_range(unsigned char first, unsigned char last) {
    return first && first + 1 < last && !isdigit(first) == !isdigit(last) &&
           !isupper(first) == !isupper(last);
}

void ranges_fill(Sheet *sheet) {
    for (int i = 0; i < sheet->definitions.count; i++) {
        Words *words = &sheet->definitions.items[i].words;
        Words filled = {0};
        for (int at = 0; at < words->count; at++) {
            unsigned char first = lone_terminal(sheet, words, at - 2);
            unsigned char last = lone_terminal(sheet, words, at + 2);
            if (!word_is(words, at, "... .. … ⋯ ") || !is_range(first, last)) {
                PUSH(sheet->arena, filled, words->items[at]);
                continue;
            }
            for (int code = first + 1; code < last; code++) {
                if (code > first + 1) {
                    PUSH(sheet->arena, filled, words->items[at - 1]);
                }
                PUSH(sheet->arena, filled,
                     (Word){arena_format(sheet->arena, "%c", code), words->items[at].span,
                            WORD_QUOTED, false});
            }
            sheet_note(sheet, "reading '%s' as all between %c and %c", words->items[at].text, first,
                       last);
        }
        *words = filled;
    }
}
