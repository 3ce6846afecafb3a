// Turns the sentence of a trace into terminals. templates/report/ does the same in the page.
#include "textbook/reading/sentence.h"

#include <string.h>

#include "engine.h"
#include "support/interner.h"
#include "support/text.h"

static const char blanks[] = " \t\r\n";

static void add_terminal(const Exercise *exercise, Sentence *sentence, int terminal,
                         const char *text) {
    PUSH(exercise->arena, sentence->terminals, terminal);
    PUSH(exercise->arena, sentence->texts, text);
}

static Interner terminal_names(const Exercise *exercise) {
    Interner names = {.arena = exercise->arena};
    for (int terminal = 0; terminal < exercise->grammar->terminal_count; terminal++) {
        interner_add_string(&names, exercise_symbol(exercise, terminal));
    }
    return names;
}

// Returns in how many ways, up to 2, a word is a run of terminals. It adds them if there is one.
static int split_word(const Exercise *exercise, const Interner *names, const char *word,
                      Sentence *sentence) {
    size_t length = strlen(word);
    size_t longest = 0;
    for (int i = 0; i < names->keys.count; i++) {
        longest = names->keys.items[i].size > longest ? names->keys.items[i].size : longest;
    }
    int *ways = NEW_ARRAY(exercise->arena, int, length + 1);
    int *first = NEW_ARRAY(exercise->arena, int, length + 1);
    ways[length] = 1;
    for (size_t at = length; at-- > 0;) {
        for (size_t size = 1; size <= longest && at + size <= length; size++) {
            int terminal = ways[at + size] > 0 ? interner_find(names, word + at, size) : -1;
            if (terminal > END_OF_FILE) {
                ways[at] = ways[at] + ways[at + size] > 1 ? 2 : 1;
                first[at] = terminal;
            }
        }
    }
    for (size_t at = 0; ways[0] == 1 && at < length; at += names->keys.items[first[at]].size) {
        add_terminal(exercise, sentence, first[at], exercise_symbol(exercise, first[at]));
    }
    return ways[0];
}

static void read_word(const Exercise *exercise, const Interner *names, const char *word, Span span,
                      Sentence *sentence, Diagnostics *diagnostics) {
    int terminal = interner_find_string(names, word);
    if (terminal <= END_OF_FILE) {
        terminal = interner_find_string(names, arena_format(exercise->arena, "'%s'", word));
    }
    if (terminal > END_OF_FILE) {
        add_terminal(exercise, sentence, terminal, exercise_symbol(exercise, terminal));
        return;
    }
    int ways = split_word(exercise, names, word, sentence);
    if (ways == 1) {
        sentence->note = "";
    } else if (ways > 1) {
        diagnose_error(diagnostics, span,
                       "'%s' can be split into terminals in several ways; put spaces between them",
                       word);
    } else {
        diagnose_error(
            diagnostics, span, "'%s' is not a terminal, nor a run of them; the terminals are: %s",
            word,
            exercise_symbols(exercise, exercise->terminals.items, exercise->terminals.count - 1));
    }
}

static void read_terminals(const Exercise *exercise, Sentence *sentence, Diagnostics *diagnostics) {
    Interner names = terminal_names(exercise);
    const char *start = diagnostics->source->text;
    for (const char *at = start + strspn(start, blanks); *at; at += strspn(at, blanks)) {
        size_t length = strcspn(at, blanks);
        Span span = {(int)(at - start), (int)(at - start) + (int)length};
        char *word = arena_copy(exercise->arena, at, length);
        at += length;
        if (word[length - 1] == '$' && !at[strspn(at, blanks)] &&
            interner_find_string(&names, "'$'") < 0 &&
            interner_find_string(&names, word) <= END_OF_FILE) {
            word[length - 1] = '\0';
        }
        bool is_empty = !*word || strcmp(word, "ε") == 0 || strcmp(word, "λ") == 0 ||
                        strcmp(word, "epsilon") == 0;
        if (!is_empty) {
            read_word(exercise, &names, word, span, sentence, diagnostics);
        }
    }
    if (sentence->note) {
        sentence->note = arena_format(
            exercise->arena, "reading the sentence as '%s'",
            exercise_symbols(exercise, sentence->terminals.items, sentence->terminals.count));
    }
}

static void read_text(const Exercise *exercise, Sentence *sentence, Diagnostics *diagnostics) {
    const mt_language *language = exercise->front_end->language;
    const Source *source = diagnostics->source;
    mt_lexer *lexer = mti_lexer(language, source->text, (size_t)source->length, "", NULL);
    for (void *token = mt_lexer_next(lexer); mt_kind(token) > MTI_EOF;
         token = mt_lexer_next(lexer)) {
        if (!(language->tokens[mt_kind(token)].flags & MTI_IS_IGNORED)) {
            add_terminal(exercise, sentence, mt_kind(token),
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

// A sentence in which every word is the name of a token is taken to mean those.
static bool read_token_names(const Exercise *exercise, Sentence *sentence, const char *text) {
    Interner names = terminal_names(exercise);
    const char *const *literals = exercise->front_end->lexer->literals;
    bool is_its_own_text = true;
    for (const char *at = text + strspn(text, blanks); *at; at += strspn(at, blanks)) {
        int terminal = interner_find(&names, at, strcspn(at, blanks));
        if (terminal <= END_OF_FILE) {
            return false;
        }
        const char *name = exercise_symbol(exercise, terminal);
        add_terminal(exercise, sentence, terminal, name);
        is_its_own_text &= literals[terminal] && strcmp(literals[terminal], name) == 0;
        at += strlen(name);
    }
    sentence->note = is_its_own_text ? NULL : "reading the sentence as names of tokens";
    return true;
}

Sentence sentence_read(const Exercise *exercise, Diagnostics *diagnostics) {
    Sentence sentence = {0};
    if (!exercise->front_end) {
        read_terminals(exercise, &sentence, diagnostics);
    } else if (!read_token_names(exercise, &sentence, diagnostics->source->text)) {
        sentence = (Sentence){0};
        read_text(exercise, &sentence, diagnostics);
    }
    if (sentence.terminals.count > MAX_SENTENCE_LENGTH) {
        diagnose_error(diagnostics, (Span){0, 0}, "the sentence passes the limit of %d tokens",
                       MAX_SENTENCE_LENGTH);
    }
    add_terminal(exercise, &sentence, END_OF_FILE, "$");
    return sentence;
}
