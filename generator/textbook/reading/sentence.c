// templates/report/sentence.js does the same in the page, and a test compares them.
#include "textbook/reading/sentence.h"

#include <string.h>

#include "driver/entry_points.h"
#include "marten.h"
#include "support/text.h"
#include "textbook/reading/signs.h"

static const char blanks[] = " \t\r\n";

static void add_symbol(const Exercise *exercise, Sentence *sentence, int symbol, const char *text) {
    PUSH(exercise->arena, sentence->symbols, symbol);
    PUSH(exercise->arena, sentence->texts, text ? text : exercise_symbol(exercise, symbol));
}

// A symbol below `limit`, or 0. S' is in no sentential form.
static int symbol_named(const Exercise *exercise, const char *name, size_t size, int limit) {
    int symbol = exercise_find_symbol(exercise, name, size);
    return symbol > 0 && symbol < limit && symbol != exercise->grammar->terminal_count ? symbol : 0;
}

// A terminal that would be mistaken has quotes in its name, and may be typed without them.
static int symbol_typed(const Exercise *exercise, const char *word, int limit) {
    const char *quoted = arena_format(exercise->arena, "'%s'", word);
    int symbol = symbol_named(exercise, quoted, strlen(quoted), limit);
    int plain = symbol_named(exercise, word, strlen(word), limit);
    return plain && (!symbol || grammar_is_terminal(exercise->grammar, plain)) ? plain : symbol;
}

static StringVector unused_of(const Exercise *exercise, const char *own, const char *spellings) {
    StringVector unused = {0};
    for (const char *at = arena_format(exercise->arena, "%s %s", own, spellings); *at;
         at += strcspn(at, " ") + 1) {
        const char *sign = arena_copy(exercise->arena, at, strcspn(at, " "));
        if (!symbol_typed(exercise, sign, exercise->grammar->symbols.count)) {
            PUSH(exercise->arena, unused, sign);
        }
    }
    return unused;
}

StringVector sentence_end_markers(const Exercise *exercise) {
    return unused_of(exercise, *exercise->habits.end == '$' ? "$$" : exercise->habits.end,
                     END_MARKERS "$ ");
}

StringVector sentence_empty_signs(const Exercise *exercise) {
    return unused_of(exercise, exercise->habits.empty, "ε ϵ λ epsilon ");
}

// Returns in how many ways, up to 2, a word is a run of symbols below `limit`. It adds them if
// there is one.
static int split_word(const Exercise *exercise, const char *word, int limit, Sentence *sentence) {
    size_t length = strlen(word);
    size_t longest = 0;
    for (int i = 0; i < exercise->names.keys.count; i++) {
        size_t size = exercise->names.keys.items[i].size;
        longest = size > longest ? size : longest;
    }
    int *ways = NEW_ARRAY(exercise->arena, int, length + 1);
    int *first = NEW_ARRAY(exercise->arena, int, length + 1);
    ways[length] = 1;
    for (size_t at = length; at-- > 0;) {
        for (size_t size = 1; size <= longest && at + size <= length; size++) {
            int symbol = ways[at + size] > 0 ? symbol_named(exercise, word + at, size, limit) : 0;
            if (symbol) {
                ways[at] = ways[at] + ways[at + size] > 1 ? 2 : 1;
                first[at] = symbol;
            }
        }
    }
    for (size_t at = 0; ways[0] == 1 && at < length; at += strlen(LAST(sentence->texts))) {
        add_symbol(exercise, sentence, first[at], NULL);
    }
    return ways[0];
}

// Terminals alone are tried first, and then nonterminals too.
static void read_word(const Exercise *exercise, const char *word, Span span, Sentence *sentence,
                      Diagnostics *diagnostics) {
    int limits[] = {exercise->grammar->terminal_count, exercise->grammar->symbols.count};
    int symbol = symbol_typed(exercise, word, limits[1]);
    int ways = 0;
    for (int i = 0; i < 2 && !symbol && ways == 0; i++) {
        ways = split_word(exercise, word, limits[i], sentence);
    }
    if (symbol) {
        add_symbol(exercise, sentence, symbol, NULL);
    } else if (ways == 1) {
        sentence->note = "";
    } else if (ways > 1) {
        diagnose_error(diagnostics, span,
                       "'%s' can be split into symbols in several ways; put spaces between them",
                       word);
    } else {
        diagnose_error(
            diagnostics, span, "'%s' is not a symbol, nor a run of them; the terminals are: %s",
            word,
            exercise_symbols(exercise, exercise->terminals.items, exercise->terminals.count - 1));
    }
}

static void drop_end_marker(const Exercise *exercise, char *word) {
    StringVector markers = sentence_end_markers(exercise);
    size_t length = strlen(word);
    for (int i = 0; i < markers.count && exercise_find_symbol(exercise, word, length) < 0; i++) {
        size_t size = strlen(markers.items[i]);
        if (size <= length && strcmp(word + length - size, markers.items[i]) == 0) {
            word[length - size] = '\0';
            return;
        }
    }
}

// Up to a blank, unless a name such as `<if stmt>` goes on past it.
static size_t word_size(const Exercise *exercise, const char *at) {
    size_t size = angled_name_at(at, line_end(at));
    return size > 0 && exercise_find_symbol(exercise, at, size) > 0
               ? size + strcspn(at + size, blanks)
               : strcspn(at, blanks);
}

static void read_symbols(const Exercise *exercise, Sentence *sentence, Diagnostics *diagnostics) {
    StringVector empties = sentence_empty_signs(exercise);
    const char *start = diagnostics->source->text;
    for (const char *at = start + strspn(start, blanks); *at; at += strspn(at, blanks)) {
        size_t length = word_size(exercise, at);
        Span span = {(int)(at - start), (int)(at - start) + (int)length};
        char *word = arena_copy(exercise->arena, at, length);
        at += length;
        if (!at[strspn(at, blanks)]) {
            drop_end_marker(exercise, word);
        }
        bool is_empty = !*word;
        for (int i = 0; i < empties.count; i++) {
            is_empty |= strcmp(word, empties.items[i]) == 0;
        }
        if (!is_empty) {
            read_word(exercise, word, span, sentence, diagnostics);
        }
    }
    if (sentence->note) {
        sentence->note = arena_format(
            exercise->arena, "reading the sentence as '%s'",
            exercise_symbols(exercise, sentence->symbols.items, sentence->symbols.count));
    }
}

static void read_text(const Exercise *exercise, Sentence *sentence, Diagnostics *diagnostics) {
    const mt_language *language = exercise->front_end->language;
    const Source *source = diagnostics->source;
    mt_lexer *lexer = mti_lexer(language, source->text, (size_t)source->length, "", NULL);
    for (void *token = mt_lexer_next(lexer); mt_kind(token) > MTI_EOF;
         token = mt_lexer_next(lexer)) {
        if (!(language->tokens[mt_kind(token)].flags & MTI_IS_IGNORED)) {
            add_symbol(exercise, sentence, mt_kind(token),
                       arena_copy(exercise->arena, mt_text(token), mt_length(token)));
        }
    }
    const mt_error *error = mt_error_at(mt_lexer_tree(lexer), 0);
    if (error) {
        diagnose_error(diagnostics, (Span){(int)error->range.start, (int)error->range.end}, "%s",
                       error->message);
    }
    mt_lexer_free(lexer);
}

// Words that all name symbols are taken to mean those, unless the tokens among them are all
// keywords with their own names.
static bool read_names(const Exercise *exercise, Sentence *sentence, const char *text) {
    const Token *tokens = exercise->front_end->model.lexicon->tokens.items;
    bool is_its_own_text = true;
    for (const char *at = text + strspn(text, blanks); *at; at += strspn(at, blanks)) {
        size_t size = strcspn(at, blanks);
        int symbol = symbol_named(exercise, at, size, exercise->grammar->symbols.count);
        at += size;
        if (size == 1 && at[-1] == '$' && !is_its_own_text && !at[strspn(at, blanks)]) {
            break;
        }
        if (!symbol) {
            return false;
        }
        add_symbol(exercise, sentence, symbol, NULL);
        bool is_token = grammar_is_terminal(exercise->grammar, symbol);
        is_its_own_text &= !is_token || (tokens[symbol].text &&
                                         strcmp(tokens[symbol].text, LAST(sentence->texts)) == 0);
    }
    sentence->note = "reading the sentence as names of symbols";
    return !is_its_own_text;
}

Sentence sentence_read(const Exercise *exercise, Diagnostics *diagnostics) {
    Sentence sentence = {0};
    if (!exercise->front_end) {
        read_symbols(exercise, &sentence, diagnostics);
    } else if (!read_names(exercise, &sentence, diagnostics->source->text)) {
        sentence = (Sentence){0};
        read_text(exercise, &sentence, diagnostics);
    }
    if (sentence.symbols.count > MAX_SENTENCE_LENGTH) {
        diagnose_error(diagnostics, (Span){0, 0}, "the sentence passes the limit of %d tokens",
                       MAX_SENTENCE_LENGTH);
    }
    add_symbol(exercise, &sentence, END_OF_FILE, NULL);
    return sentence;
}
