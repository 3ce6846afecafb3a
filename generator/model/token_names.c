#include "model/token_names.h"

#include <ctype.h>
#include <string.h>

#include "model/unicode.h"
#include "support/text.h"

enum { LONGEST_NAME = 60 };

static const struct {
    const char *text, *name;
} signs[] = {
    {"...", "ellipsis"},  {"->", "arrow"},        {"=>", "double_arrow"},
    {"<-", "left_arrow"}, {"(", "l_par"},         {")", "r_par"},
    {"[", "l_bracket"},   {"]", "r_bracket"},     {"{", "l_brace"},
    {"}", "r_brace"},     {"<", "less"},          {">", "greater"},
    {"=", "equal"},       {"+", "plus"},          {"-", "minus"},
    {"*", "star"},        {"/", "slash"},         {"%", "percent"},
    {"^", "caret"},       {"&", "ampersand"},     {"|", "bar"},
    {"~", "tilde"},       {"!", "bang"},          {"?", "question"},
    {".", "dot"},         {",", "comma"},         {":", "colon"},
    {";", "semicolon"},   {"#", "hash"},          {"$", "dollar"},
    {"@", "at"},          {"\\", "backslash"},    {"'", "quote"},
    {"`", "backquote"},   {"\"", "double_quote"}, {"_", "underscore"},
    {" ", "space"},       {"\t", "tab"},
};

static void start_part(Text *name) {
    text_add(name, name->length > 0 ? "_" : "");
}

// Of a letter or digit, the one without its accents if that is in ASCII; else 0.
static int plain_letter(const char *text) {
    uint32_t code = text_base_letter(text_next_code_point(&text));
    return code < 0x80 && isalnum((int)code) ? (int)code : 0;
}

static void add_word(Text *name, const char **cursor) {
    static const char *const digits[] = {"zero", "one", "two",   "three", "four",
                                         "five", "six", "seven", "eight", "nine"};
    int previous = 0;
    for (int letter; (letter = plain_letter(*cursor)) != 0; previous = letter) {
        text_next_code_point(cursor);
        if (isalpha(letter) && (previous == 0 || (isupper(letter) && islower(previous)))) {
            start_part(name);
        }
        if (isdigit(letter) && name->length == 0) {
            text_add(name, digits[letter - '0']);
        } else {
            text_add_char(name, (char)tolower(letter));
        }
    }
}

static void add_sign(Text *name, const char **cursor) {
    for (int i = 0; i < COUNT_OF(signs); i++) {
        if (strncmp(*cursor, signs[i].text, strlen(signs[i].text)) == 0) {
            start_part(name);
            text_add(name, signs[i].name);
            *cursor += strlen(signs[i].text);
            return;
        }
    }
    const char *words = unicode_short_name(name->arena, text_next_code_point(cursor));
    while (*words) {
        add_word(name, &words);
        words += *words != '\0';
    }
}

static bool has_word(const char *text) {
    while (*text && !plain_letter(text)) {
        text_next_code_point(&text);
    }
    return *text != '\0';
}

const char *token_name_from_text(Interner *taken, const char *text) {
    Arena *arena = taken->arena;
    Text stem = {.arena = arena};
    bool is_word = has_word(text);
    for (const char *cursor = text; *cursor && stem.length < LONGEST_NAME;) {
        bool joins_words = *cursor == '-' && cursor > text && plain_letter(cursor + 1);
        if (is_word && (*cursor == '_' || *cursor == ' ' || joins_words)) {
            cursor++;
        } else if (plain_letter(cursor)) {
            add_word(&stem, &cursor);
        } else {
            add_sign(&stem, &cursor);
        }
    }
    const char *name = arena_format(arena, "%.*s", 2 * LONGEST_NAME, text_string(&stem));
    if (interner_find_string(taken, name) >= 0) {
        name = arena_format(arena, "%s_%s", name, is_word ? "keyword" : "sign");
    }
    const char *numbered = name;
    for (int number = 2; interner_find_string(taken, numbered) >= 0; number++) {
        numbered = arena_format(arena, "%s%d", name, number);
    }
    interner_add_string(taken, numbered);
    return numbered;
}
