#include "textbook/reading/bnf.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"
#include "textbook/reading/compact_words.h"

enum { MAX_NOTED_SPLITS = 6 };

typedef struct {
    const char *text;
    Span span;
    bool is_quoted;
} Word;

typedef struct {
    int left; // Among the nonterminals.
    Span span;
    VECTOR(Word) words;
} Line;

// What follows an arrow. It is read once all the nonterminals are known.
typedef struct {
    int left;
    const char *start, *end;
} RightSide;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const char *text;
    Interner nonterminals;
    VECTOR(Span) definitions;
    VECTOR(RightSide) right_sides;
    VECTOR(Line) rules;
    Text note;
    bool has_primes; // In the name of some nonterminal.
} BnfReader;

static size_t starts_with_any(const char *at, const char *const *words, int count) {
    for (int i = 0; i < count; i++) {
        if (strncmp(at, words[i], strlen(words[i])) == 0) {
            return strlen(words[i]);
        }
    }
    return 0;
}

static size_t arrow_at(const char *at) {
    static const char *const arrows[] = {"-->", "->", "→", "⟶", "::="};
    return starts_with_any(at, arrows, COUNT_OF(arrows));
}

static size_t blank_at(const char *at) {
    static const char *const blanks[] = {" ", "\t", "\xC2\xA0"};
    return starts_with_any(at, blanks, COUNT_OF(blanks));
}

static const char *skip_blanks(const char *at, const char *end) {
    while (at < end && blank_at(at)) {
        at += blank_at(at);
    }
    return at;
}

static Span span_of(const BnfReader *reader, const char *start, const char *end) {
    return (Span){(int)(start - reader->text), (int)(end - reader->text)};
}

// Slides have curly primes.
static Word plain_word(const BnfReader *reader, const char *start, const char *end) {
    static const char *const primes[] = {"’", "′"};
    Text text = {.arena = reader->arena};
    for (const char *at = start; at < end;) {
        size_t prime = starts_with_any(at, primes, COUNT_OF(primes));
        text_add_char(&text, (char)(prime ? '\'' : *at));
        at += prime ? prime : 1;
    }
    return (Word){text_string(&text), span_of(reader, start, end), false};
}

static const char *find_between(const char *start, const char *end, const char *wanted) {
    for (const char *at = start; at < end; at++) {
        if (strncmp(at, wanted, strlen(wanted)) == 0) {
            return at;
        }
    }
    return NULL;
}

static const char *const quotes[][2] = {{"'", "'"}, {"\"", "\""}, {"‘", "’"}, {"“", "”"}};

// Where a quote that opens here is closed, or NULL. Both of its marks have `*size` bytes.
static const char *closing_quote(const char *start, const char *end, size_t *size) {
    for (int i = 0; i < COUNT_OF(quotes); i++) {
        *size = starts_with_any(start, quotes[i], 1);
        if (*size && !blank_at(start + *size)) {
            return find_between(start + *size + 1, end, quotes[i][1]);
        }
    }
    return NULL;
}

// Whether a quoted terminal follows with no space, as in `<e>"+"<t>`, and not a prime.
static bool opens_quote(const BnfReader *reader, const char *at, const char *end) {
    bool may_be_prime = *at == '\'' && (at[1] == '\'' || at[-1] == '\'' ||
                                        (reader->has_primes && !strchr("()[]{}+-*/,;", at[-1])));
    size_t size = 0;
    const char *close = may_be_prime ? NULL : closing_quote(at, end, &size);
    return close && !find_between(at, close, " ");
}

static Word read_word(const BnfReader *reader, const char *start, const char *end,
                      bool ends_at_quote) {
    size_t size = 0;
    const char *quote = closing_quote(start, end, &size);
    if (quote) {
        return (Word){arena_copy(reader->arena, start + size, (size_t)(quote - start) - size),
                      span_of(reader, start, quote + size), true};
    }
    const char *close =
        *start == '<' && isalpha((unsigned char)start[1]) ? find_between(start, end, ">") : NULL;
    const char *at =
        close && !find_between(start + 1, close, "|") && !find_between(start + 1, close, "<")
            ? close
            : start;
    do {
        at++;
    } while (at < end && !blank_at(at) && (*at != '|' || *start == '|') &&
             !(ends_at_quote && opens_quote(reader, at, end)));
    return plain_word(reader, start, at);
}

// The name of a nonterminal stays whole, whatever marks it has.
static Word read_symbol(const BnfReader *reader, const char *start, const char *end) {
    Word word = read_word(reader, start, end, false);
    bool is_name = interner_find_string(&reader->nonterminals, word.text) >= 0;
    return is_name ? word : read_word(reader, start, end, true);
}

static bool is_bar(const char *at, const char *line, const char *end) {
    bool is_or_operator =
        at > line && blank_at(at - 1) && at[1] == '|' && at + 2 < end && blank_at(at + 2);
    return *at == '|' && !is_or_operator;
}

static void read_alternatives(BnfReader *reader, int left, const char *at, const char *end) {
    for (const char *line = at;; at++) {
        at = skip_blanks(at, end);
        Line rule = {.left = left, .span = span_of(reader, at, at)};
        while (at < end && !is_bar(at, line, end)) {
            Word word = read_symbol(reader, at, end);
            PUSH(reader->arena, rule.words, word);
            rule.span.end = word.span.end;
            at = skip_blanks(reader->text + word.span.end, end);
        }
        PUSH(reader->arena, reader->rules, rule);
        if (at >= end) {
            return;
        }
    }
}

static const char *skip_rule_number(const char *at, const char *end) {
    const char *digits = at + (*at == '(');
    const char *after = digits + strspn(digits, "0123456789");
    bool is_number =
        after > digits && *after && (strchr(".):", *after) || blank_at(after)) && !arrow_at(after);
    return is_number && after < end ? skip_blanks(after + !blank_at(after), end) : at;
}

static bool means_empty(Word word) {
    static const char *const empties[] = {"ε", "ϵ", "λ", "epsilon"};
    return !word.is_quoted &&
           starts_with_any(word.text, empties, COUNT_OF(empties)) == strlen(word.text);
}

static int read_left_side(BnfReader *reader, const char *at, const char *arrow) {
    Word word = read_word(reader, at, arrow, false);
    const char *initial = word.text + (word.text[0] == '<');
    uint32_t code = text_next_code_point(&initial);
    bool is_letter = code < 0x80
                         ? isalpha((int)code) || code == '_'
                         : code >= 0xC0 && (code < 0x2000 || code >= 0x3040) && code != 0xFEFF;
    if (word.is_quoted || !is_letter || means_empty(word) ||
        skip_blanks(reader->text + word.span.end, arrow) != arrow) {
        diagnose_error(reader->diagnostics, span_of(reader, at, arrow),
                       "the left side of a rule is one nonterminal, such as E, E' or <if stmt>");
    }
    reader->has_primes |= strchr(word.text, '\'') != NULL;
    int left = interner_add_string(&reader->nonterminals, word.text);
    if (left == reader->definitions.count) {
        PUSH(reader->arena, reader->definitions, word.span);
    }
    return left;
}

static void read_line(BnfReader *reader, const char *at, const char *end) {
    at = skip_rule_number(skip_blanks(at, end), end);
    if (at == end || *at == '#' || strncmp(at, "//", 2) == 0) {
        return;
    }
    const char *arrow = at;
    while (*at != '|' && arrow < end && !arrow_at(arrow)) {
        arrow++;
    }
    if (arrow == end) {
        diagnose_error(reader->diagnostics, span_of(reader, at, end),
                       "this is no rule: write one as 'A -> a B', or go on with the last by '|'");
    } else if (arrow > at) {
        RightSide side = {read_left_side(reader, at, arrow), arrow + arrow_at(arrow), end};
        PUSH(reader->arena, reader->right_sides, side);
    } else if (reader->right_sides.count == 0) {
        diagnose_error(reader->diagnostics, span_of(reader, at, at + 1),
                       "there is no rule yet for this line to go on with");
    } else {
        RightSide side = {LAST(reader->right_sides).left, at + (*at == '|' ? 1 : arrow_at(at)),
                          end};
        PUSH(reader->arena, reader->right_sides, side);
    }
}

static void note_split(BnfReader *reader, Interner *noted, const char *word, StringVector symbols) {
    int count = noted->keys.count;
    if (symbols.count < 2 || interner_add_string(noted, word) < count || count > MAX_NOTED_SPLITS) {
        return;
    }
    if (count == MAX_NOTED_SPLITS) {
        text_add(&reader->note, ", and so on");
        return;
    }
    text_format(&reader->note, "%s'%s' as '", count == 0 ? "reading " : ", ", word);
    for (int i = 0; i < symbols.count; i++) {
        text_format(&reader->note, "%s%s", symbols.items[i], i + 1 < symbols.count ? " " : "'");
    }
}

static Splitter survey_words(const BnfReader *reader) {
    Splitter splitter = {reader->arena, &reader->nonterminals, {.arena = reader->arena}, false};
    bool has_spaces = false;
    for (int i = 0; i < reader->rules.count; i++) {
        const Line *rule = &reader->rules.items[i];
        has_spaces |= rule->words.count > 1;
        for (int j = 0; j < rule->words.count; j++) {
            splitter.is_compact |= !rule->words.items[j].is_quoted &&
                                   compact_survey(&splitter, rule->words.items[j].text);
        }
    }
    splitter.is_compact &= !has_spaces;
    return splitter;
}

static void split_words(BnfReader *reader) {
    Splitter splitter = survey_words(reader);
    Interner noted = {.arena = reader->arena};
    for (int i = 0; i < reader->rules.count; i++) {
        Line written = reader->rules.items[i];
        Line *rule = &reader->rules.items[i];
        *rule = (Line){.left = written.left, .span = written.span};
        for (int j = 0; j < written.words.count; j++) {
            Word word = written.words.items[j];
            if (word.is_quoted) {
                PUSH(reader->arena, rule->words, word);
            } else if (!means_empty(word)) {
                StringVector symbols = compact_split(&splitter, word.text);
                if (symbols.count == 0) {
                    diagnose_error(reader->diagnostics, word.span,
                                   "'%s' can be read in several ways; put spaces between its "
                                   "symbols, or quotes around a terminal",
                                   word.text);
                }
                note_split(reader, &noted, word.text, symbols);
                for (int k = 0; k < symbols.count; k++) {
                    PUSH(reader->arena, rule->words, (Word){symbols.items[k], word.span, false});
                }
            }
        }
    }
}

// Some books end the start rules with the end marker, which is added here in any case.
static void drop_end_markers(BnfReader *reader) {
    for (int i = 0; i < reader->rules.count; i++) {
        Line *rule = &reader->rules.items[i];
        for (int j = rule->words.count - 1; j >= 0; j--) {
            Word word = rule->words.items[j];
            if (word.is_quoted || strcmp(word.text, "$") != 0) {
                continue;
            }
            if (rule->left == 0 && j == rule->words.count - 1) {
                rule->words.count--;
            } else {
                diagnose_error(reader->diagnostics, word.span,
                               "$ stands for the end of the input; for a terminal write '$'");
            }
        }
        if (i == MAX_BNF_RULES || rule->words.count > MAX_BNF_LENGTH) {
            diagnose_error(reader->diagnostics, rule->span,
                           "this passes the limit of %d rules, or of %d symbols in one",
                           MAX_BNF_RULES, MAX_BNF_LENGTH);
        }
    }
}

// A terminal keeps its quotes only where it would look like something else.
static const char *terminal_name(const BnfReader *reader, Word word) {
    bool is_named = interner_find_string(&reader->nonterminals, word.text) >= 0;
    if (!word.is_quoted) {
        return is_named ? NULL : word.text;
    }
    word.is_quoted = false;
    bool misleads = is_named || strcmp(word.text, "$") == 0 || means_empty(word);
    return misleads ? arena_format(reader->arena, "'%s'", word.text) : word.text;
}

static void add_symbols(BnfReader *reader, Grammar *grammar, Interner *terminals) {
    Arena *arena = reader->arena;
    interner_add_string(terminals, "$");
    PUSH(arena, grammar->symbols, (Symbol){"$", SYMBOL_TERMINAL, NO_SPAN, 0});
    for (int i = 0; i < reader->rules.count; i++) {
        for (int j = 0; j < reader->rules.items[i].words.count; j++) {
            Word word = reader->rules.items[i].words.items[j];
            const char *name = terminal_name(reader, word);
            if (name && interner_add_string(terminals, name) == grammar->symbols.count) {
                PUSH(arena, grammar->symbols, (Symbol){name, SYMBOL_TERMINAL, word.span, 0});
            }
        }
    }
    grammar->terminal_count = grammar->symbols.count;
    const char *start = reader->nonterminals.keys.items[0].bytes;
    while (interner_find_string(&reader->nonterminals, start) >= 0 ||
           interner_find_string(terminals, start) >= 0) {
        start = arena_format(arena, "%s'", start);
    }
    PUSH(arena, grammar->symbols, (Symbol){start, SYMBOL_START, reader->definitions.items[0], 0});
    for (int i = 0; i < reader->definitions.count; i++) {
        PUSH(arena, grammar->symbols,
             (Symbol){reader->nonterminals.keys.items[i].bytes, SYMBOL_PRODUCTION,
                      reader->definitions.items[i], 0});
    }
    if (grammar->symbols.count > MAX_BNF_SYMBOLS) {
        diagnose_error(reader->diagnostics, grammar->symbols.items[MAX_BNF_SYMBOLS].span,
                       "this passes the limit of %d symbols", MAX_BNF_SYMBOLS);
    }
}

static const Grammar *make_grammar(BnfReader *reader) {
    Arena *arena = reader->arena;
    Grammar *grammar = NEW(arena, Grammar);
    Interner terminals = {.arena = arena};
    add_symbols(reader, grammar, &terminals);
    int first = grammar->terminal_count + 1;
    PUSH(arena, grammar->rules, (Rule){.left = first - 1, .alternative = -1});
    PUSH(arena, LAST(grammar->rules).right, first);
    for (int i = 0; i < reader->rules.count; i++) {
        const Line *line = &reader->rules.items[i];
        Rule rule = {.left = first + line->left, .alternative = i};
        Alternative alternative = {.production = rule.left, .span = line->span};
        alternative.name =
            arena_format(arena, "%s (%d)", grammar->symbols.items[rule.left].name, i + 1);
        for (int j = 0; j < line->words.count; j++) {
            const char *name = terminal_name(reader, line->words.items[j]);
            PUSH(arena, rule.right,
                 name ? interner_find_string(&terminals, name)
                      : first +
                            interner_find_string(&reader->nonterminals, line->words.items[j].text));
            PUSH(arena, alternative.elements, (WrittenElement){LAST(rule.right), 0});
        }
        PUSH(arena, grammar->rules, rule);
        PUSH(arena, grammar->alternatives, alternative);
    }
    return grammar;
}

const Grammar *bnf_read(Arena *arena, Diagnostics *diagnostics, const char **note) {
    const Source *source = diagnostics->source;
    BnfReader reader = {arena, diagnostics, source->text, .nonterminals.arena = arena,
                        .note.arena = arena};
    *note = NULL;
    for (int at = 0; at < source->length; at++) {
        if ((unsigned char)source->text[at] < ' ' &&
            (!source->text[at] || !strchr("\t\r\n", source->text[at]))) {
            const char *suspicion = source_suspicion(source);
            diagnose_error(diagnostics, (Span){at, at + 1}, "%s",
                           suspicion ? suspicion : "stray control character");
            return NULL;
        }
    }
    for (const char *at = source->text; *at; at += strspn(at, "\r\n")) {
        const char *end = at + strcspn(at, "\r\n");
        read_line(&reader, at, end);
        at = end;
    }
    for (int i = 0; i < reader.right_sides.count; i++) {
        RightSide side = reader.right_sides.items[i];
        read_alternatives(&reader, side.left, side.start, side.end);
    }
    if (reader.rules.count == 0 && diagnostics->error_count == 0) {
        diagnose_error(diagnostics, (Span){0, 0},
                       "there is no rule; write one such as 'S -> a S | b'");
    }
    split_words(&reader);
    drop_end_markers(&reader);
    const Grammar *grammar = diagnostics->error_count == 0 ? make_grammar(&reader) : NULL;
    *note = reader.note.length > 0 ? text_string(&reader.note) : NULL;
    return diagnostics->error_count == 0 ? grammar : NULL;
}
