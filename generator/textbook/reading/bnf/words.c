// Cuts the right sides into words, quoted terminals and bars.
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

typedef struct {
    Sheet *sheet;
    const char *end; // Of the line.
    bool has_primes; // In the name of some nonterminal.
} Scanner;

// Slides have curly primes.
static Word bare_word(const Sheet *sheet, const char *start, const char *end) {
    Text text = {.arena = sheet->arena};
    for (const char *at = start; at < end;) {
        size_t prime = at > start ? prime_at(at) : 0;
        text_add_char(&text, (char)(prime ? '\'' : *at));
        at += prime ? prime : 1;
    }
    return (Word){text_string(&text), plain_span(&sheet->plain, start, end), WORD_BARE, false};
}

// Whether a quoted terminal follows with no space, as in `<e>"+"<t>`, and not a prime.
static bool opens_quote(const Scanner *scanner, const char *at) {
    bool may_be_prime = *at == '\'' && (at[1] == '\'' || at[-1] == '\'' ||
                                        (scanner->has_primes && !strchr("()[]{}+-*/,;", at[-1])));
    size_t size = 0;
    const char *close = may_be_prime ? NULL : closing_quote(at, scanner->end, &size);
    return close && !memchr(at, ' ', (size_t)(close - at));
}

static const char *word_end(const Scanner *scanner, const char *start, bool ends_at_quote) {
    const char *at = start;
    do {
        size_t size = angled_name_at(at, scanner->end);
        bool is_name = at == start || interner_find(&scanner->sheet->nonterminals, at, size) >= 0;
        at += size > 0 && is_name ? size : 1;
    } while (at < scanner->end && !strchr(" \t", *at) && (!bar_at(at) || *start == '|') &&
             !(ends_at_quote && opens_quote(scanner, at)));
    return at;
}

static const char *scan_word(const Scanner *scanner, const char *line, const char *at, Word *word) {
    Sheet *sheet = scanner->sheet;
    bool is_or_operator = at > line && strchr(" \t", at[-1]) && strncmp(at, "||", 2) == 0 &&
                          at + 2 < scanner->end && strchr(" \t", at[2]);
    size_t size = is_or_operator ? 0 : bar_at(at);
    if (size > 0) {
        *word = (Word){"|", plain_span(&sheet->plain, at, at + size), WORD_BAR, false};
        return at + size;
    }
    const char *quote = closing_quote(at, scanner->end, &size);
    if (quote) {
        *word = (Word){arena_copy(sheet->arena, at + size, (size_t)(quote - at) - size),
                       plain_span(&sheet->plain, at, quote + size), WORD_QUOTED, false};
        return quote + size;
    }
    // The name of a nonterminal stays whole, whatever marks it has.
    const char *end = word_end(scanner, at, false);
    *word = bare_word(sheet, at, end);
    if (sheet_nonterminal(sheet, *word) < 0 && sign_emptiness(word->text) != EMPTY_ALWAYS) {
        end = word_end(scanner, at, true);
        *word = bare_word(sheet, at, end);
    }
    return end;
}

void words_scan(Sheet *sheet) {
    Scanner scanner = {.sheet = sheet};
    for (int i = 0; i < sheet->places.count; i++) {
        scanner.has_primes |= strchr(sheet_name(sheet, i), '\'') != NULL;
    }
    for (int i = 0; i < sheet->definitions.count; i++) {
        Definition *definition = &sheet->definitions.items[i];
        for (const char *line = definition->start; line < definition->end;
             line = skip_blanks(scanner.end + (*scanner.end == '\n'))) {
            scanner.end = memchr(line, '\n', (size_t)(definition->end - line));
            scanner.end = scanner.end ? scanner.end : definition->end;
            for (const char *at = line; skip_blanks(at) < scanner.end;) {
                Word word;
                bool is_attached = at > line && at == skip_blanks(at);
                at = scan_word(&scanner, line, skip_blanks(at), &word);
                word.is_attached = is_attached;
                PUSH(sheet->arena, definition->words, word);
            }
        }
    }
}
