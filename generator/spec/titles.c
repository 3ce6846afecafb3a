#include "spec/titles.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"

static const char *const first_words[NO_SECTION] = {
    "Package", "Helpers", "States", "Tokens",      "Ignored",    "Caseless", "Soft",
    "Layout",  "Extra",   "Root",   "Productions", "Precedence", "Abstract"};

const char *title_of(Section section) {
    static const char *const longer[NO_SECTION] = {[SECTION_IGNORED] = "Ignored Tokens",
                                                   [SECTION_CASELESS] = "Caseless Keywords",
                                                   [SECTION_SOFT] = "Soft Keywords",
                                                   [SECTION_EXTRA] = "Extra Tokens",
                                                   [SECTION_TREE] = "Abstract Syntax Tree"};
    return longer[section] ? longer[section] : first_words[section];
}

bool title_starts_precedence_line(const char *word) {
    return strcmp(word, "Left") == 0 || strcmp(word, "Right") == 0 || strcmp(word, "None") == 0 ||
           strcmp(word, "Prefer") == 0;
}

static Section section_with(const char *first_word) {
    Section section = first_word ? SECTION_PACKAGE : NO_SECTION;
    while (section < NO_SECTION && strcmp(first_words[section], first_word) != 0) {
        section++;
    }
    return section;
}

// A word is taken for a misspelt title only where no definition could have it.
static bool stands_as_title(const Source *source, const Lexemes *lexemes, int at) {
    int next = lexemes_at(lexemes, at + 1)->kind;
    bool is_followed = next == LEXEME_WORD ||
                       (next == ':' && lexemes_start_line(source, lexemes, at + 2)) ||
                       (next == '{' && lexemes_at(lexemes, at + 2)->kind == LEXEME_WORD);
    return (at == 0 || lexemes->items[at - 1].kind == ';') && is_followed &&
           lexemes_start_line(source, lexemes, at);
}

Section title_at(Arena *arena, const Source *source, const Lexemes *lexemes, int at) {
    const Lexeme *word = lexemes_at(lexemes, at);
    if (word->kind != LEXEME_WORD) {
        return NO_SECTION;
    }
    Section section = section_with(word->text);
    if (section != NO_SECTION || !stands_as_title(source, lexemes, at)) {
        return section;
    }
    char *capitalised = arena_copy(arena, word->text, strlen(word->text));
    for (char *letter = capitalised; *letter; letter++) {
        *letter = (char)(letter == capitalised ? toupper : tolower)((unsigned char)*letter);
    }
    if (title_starts_precedence_line(capitalised)) {
        return NO_SECTION;
    }
    if (strcmp(word->text, "Syntax") == 0 || strcmp(word->text, "AST") == 0) {
        return SECTION_TREE;
    }
    section = section_with(text_nearest(capitalised, first_words, NO_SECTION));
    // Such short words as `root` are likely to be names of the user's.
    bool is_doubtful = section > SECTION_IGNORED && section_is_declaration(section) &&
                       !isupper((unsigned char)word->text[0]);
    return is_doubtful ? NO_SECTION : section;
}
