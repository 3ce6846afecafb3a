#include "spec/names.h"

#include <ctype.h>
#include <string.h>

#include "spec/fixes.h"
#include "spec/habits.h"
#include "support/text.h"

// NULL if it has a letter that is not Latin.
static const char *without_accents(Arena *arena, const char *name) {
    enum { FIRST_ACCENT = 0x300, LAST_ACCENT = 0x36F }; // Those that follow their letter.
    Text plain = {.arena = arena};
    while (*name) {
        uint32_t code = text_base_letter(text_next_code_point(&name));
        if (code < 0x80) {
            text_add_char(&plain, (char)code);
        } else if (code < FIRST_ACCENT || code > LAST_ACCENT) {
            return NULL;
        }
    }
    return text_string(&plain);
}

// The nearest name that SableCC allows: `ifStmt` gives `if_stmt`, and `x_1` gives `x1`.
static const char *legal_name(Arena *arena, const char *name) {
    Text legal = {.arena = arena};
    bool starts_part = false;
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        bool is_hump = isupper(*at) && legal.length > 0 && (islower(at[-1]) || isdigit(at[-1]));
        starts_part = starts_part || is_hump || *at == '_';
        if (isalpha(*at) || (isdigit(*at) && legal.length > 0)) {
            text_add(&legal, starts_part && isalpha(*at) && legal.length > 0 ? "_" : "");
            text_add_char(&legal, (char)tolower(*at));
            starts_part = false;
        }
    }
    return legal.length > 0 ? text_string(&legal) : "name";
}

static void advise_renaming(Reader *reader, const char *name) {
    enum { MOST_RENAMED = 100 }; // Each looks at the whole grammar.
    Diagnostics *diagnostics = reader->diagnostics;
    const char *plain = without_accents(reader->arena, name);
    if (!plain) {
        return;
    }
    const char *legal = legal_name(reader->arena, plain);
    const char *title = arena_format(reader->arena, "write '%s' instead of '%s'", legal, name);
    if (diagnostics->error_count <= MOST_RENAMED) {
        Fix *fix = diagnose_fix(diagnostics, "%s", title);
        for (int i = 0; i < reader->lexemes.count; i++) {
            if (strcmp(reader->lexemes.items[i].text, name) == 0) {
                diagnose_edit(diagnostics, fix, reader->lexemes.items[i].span, "%s", legal);
            }
        }
    }
    diagnose_fix(diagnostics, "%s", title);
}

// Reports a word that is no name and was not meant as one.
static bool explain_other_word(Reader *reader, const Lexeme *word) {
    static const char *const own_words[] = {"Separator", "Until", "Unicode"};
    Diagnostics *diagnostics = reader->diagnostics;
    const char *own = isupper((unsigned char)word->text[0]) && islower((unsigned char)word->text[1])
                          ? text_nearest(word->text, own_words, COUNT_OF(own_words))
                          : NULL;
    bool is_in_productions = reader->section == SECTION_PRODUCTIONS;
    if (!section_has_definitions(reader->section) || reader->at - 1 == reader->first ||
        outline_has_name(&reader->outline, reader->section, word->text) ||
        outline_has_name(&reader->outline, reader->section,
                         legal_name(reader->arena, word->text))) {
        own = NULL;
    }
    if (own && strcmp(own, word->text) != 0) {
        diagnose_error(diagnostics, word->span, "Marten has no word '%s'", word->text);
        fixes_respell(diagnostics, word->span, own);
    } else if (own && own != own_words[0] && is_in_productions) {
        diagnose_error(diagnostics, word->span, "'%s' " PATTERN_IN_PRODUCTION, own);
    } else if (is_in_productions && strcmp(word->text, "EOF") == 0) {
        diagnose_error(diagnostics, word->span,
                       "the end of the input follows the first production unasked");
        fixes_replace(diagnostics, word->span, "", "leave out 'EOF'");
    } else if (is_in_productions && word->text[0] == '$' && isdigit((unsigned char)word->text[1])) {
        diagnose_error(diagnostics, word->span,
                       "elements have names, not numbers, as in '(' exp ')' {-> exp}");
    } else if (is_in_productions &&
               (strcmp(word->text, "\u03b5") == 0 || strcmp(word->text, "\u03bb") == 0)) {
        diagnose_error(diagnostics, word->span, EMPTY_ALTERNATIVE);
    } else {
        return false;
    }
    return true;
}

Name read_name(Reader *reader, const char *expected) {
    const Lexeme *word = reader_peek(reader, 0);
    if (reader_sees_section(reader) || !reader_accept(reader, LEXEME_WORD)) {
        reader_fail_expecting(reader, expected);
        return (Name){NULL, word->span};
    }
    const char *legal = legal_name(reader->arena, word->text);
    if (strlen(word->text) > MAX_NAME_LENGTH) {
        diagnose_error(reader->diagnostics, word->span,
                       "this name is longer than the limit of %d characters", MAX_NAME_LENGTH);
    } else if (strcmp(legal, word->text) == 0) {
        return (Name){word->text, word->span};
    } else if (explain_other_word(reader, word)) {
        reader->failed = true;
    } else if (interner_find_string(&reader->illegal_names, word->text) < 0) {
        interner_add_string(&reader->illegal_names, word->text);
        const char *rule = strpbrk(word->text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
                               ? "a name has no capitals"
                               : "a name has only a-z and digits, and a letter after each '_'";
        diagnose_error(reader->diagnostics, word->span, "%s", rule);
        advise_renaming(reader, word->text);
    }
    return (Name){word->text, word->span};
}

Name read_token_name(Reader *reader, const char *expected) {
    const Lexeme *quoted = reader_peek(reader, 0);
    if (!reader_accept(reader, LEXEME_QUOTED)) {
        return read_name(reader, expected);
    }
    if ((int)strlen(quoted->text) != quoted->span.end - quoted->span.start) {
        reader_fail(reader, quoted->span, "a text with a NUL byte needs a token with a name");
    }
    return (Name){quoted->text, quoted->span};
}

bool names_accept_own(Reader *reader, const char *word) {
    const Lexeme *next = reader_peek(reader, 0);
    if (reader_sees(reader, LEXEME_WORD) && next->text[0] == tolower((unsigned char)word[0]) &&
        strcmp(next->text + 1, word + 1) == 0) {
        diagnose_error(reader->diagnostics, next->span, "'%s' has a capital", word);
        Fix *fix = diagnose_fix(reader->diagnostics, "write '%s'", word);
        fix->is_implied = true;
        diagnose_edit(reader->diagnostics, fix, next->span, "%s", word);
        return reader_accept(reader, LEXEME_WORD);
    }
    return reader_accept_word(reader, word);
}
