#include "model/unicode.h"

#include <string.h>
#include <unicase.h>
#include <unictype.h>
#include <uniname.h>

#include "support/text.h"

static const char *const properties[] = {"XID_Start", "XID_Continue", "White_Space"};
static bool (*const property_tests[])(ucs4_t) = {
    uc_is_property_xid_start, uc_is_property_xid_continue, uc_is_property_white_space};

// Surrogates (Cs) are left out, since no input has them.
static const char *const categories[] = {"L",  "LC", "Lu", "Ll", "Lt", "Lm", "Lo", "M",  "Mn", "Mc",
                                         "Me", "N",  "Nd", "Nl", "No", "P",  "Pc", "Pd", "Ps", "Pe",
                                         "Pi", "Pf", "Po", "S",  "Sm", "Sc", "Sk", "So", "Z",  "Zs",
                                         "Zl", "Zp", "C",  "Cc", "Cf", "Co", "Cn"};

static int index_of(const char *name, const char *const *names, int count) {
    while (count > 0 && strcmp(names[count - 1], name) != 0) {
        count--;
    }
    return count - 1;
}

bool unicode_set(Arena *arena, const char *name, CodeSet *set) {
    int property = index_of(name, properties, COUNT_OF(properties));
    if (property < 0 && index_of(name, categories, COUNT_OF(categories)) < 0) {
        return false;
    }
    uc_general_category_t category = uc_general_category_byname(name);
    *set = (CodeSet){0};
    for (uint32_t code = 0; code <= MAX_CODE_POINT; code++) {
        code = code == FIRST_SURROGATE ? LAST_SURROGATE + 1 : code;
        if (property >= 0 ? property_tests[property](code)
                          : uc_is_general_category(code, category)) {
            code_set_append(arena, set, code, code);
        }
    }
    return true;
}

const char *unicode_nearest_set(Arena *arena, const char *name) {
    // The library also knows the long names, in either case.
    const char *known = uc_general_category_name(uc_general_category_byname(name));
    if (known && index_of(known, categories, COUNT_OF(categories)) >= 0) {
        return known;
    }
    StringVector names = {0};
    StringVector spellings = {0};
    for (int i = 0; i < COUNT_OF(properties); i++) {
        PUSH(arena, names, properties[i]);
        PUSH(arena, spellings, unicode_lower(arena, properties[i]));
    }
    for (int i = 0; i < 2 * COUNT_OF(categories); i++) {
        const char *category = categories[i / 2];
        const char *longer = uc_general_category_long_name(uc_general_category_byname(category));
        PUSH(arena, names, category);
        PUSH(arena, spellings, unicode_lower(arena, i % 2 && longer ? longer : category));
    }
    static const char *const others[][2] = {
        {"digit", "Nd"}, {"space", "White_Space"}, {"alpha", "L"},  {"alphabetic", "L"},
        {"upper", "Lu"}, {"uppercase", "Lu"},      {"lower", "Ll"}, {"lowercase", "Ll"}};
    for (int i = 0; i < COUNT_OF(others); i++) {
        PUSH(arena, spellings, others[i][0]);
        PUSH(arena, names, others[i][1]);
    }
    const char *nearest =
        text_nearest(unicode_lower(arena, name), spellings.items, spellings.count);
    return nearest ? names.items[index_of(nearest, spellings.items, spellings.count)] : NULL;
}

CodeSet unicode_cases(Arena *arena, uint32_t code) {
    const uint32_t others[] = {uc_tolower(code), uc_toupper(code)};
    CodeSet set = code_set_range(arena, code, code);
    for (int i = 0; i < COUNT_OF(others); i++) {
        set = code_set_union(arena, set, code_set_range(arena, others[i], others[i]));
    }
    return set;
}

const char *unicode_lower(Arena *arena, const char *text) {
    Text lower = {.arena = arena};
    while (*text) {
        text_add_code_point(&lower, uc_tolower(text_next_code_point(&text)));
    }
    return text_string(&lower);
}

const char *unicode_short_name(Arena *arena, uint32_t code) {
    char name[UNINAME_MAX];
    if (!unicode_character_name(code, name)) {
        return arena_format(arena, "U%04x", code);
    }
    const char *letter = strstr(name, " LETTER ");
    return arena_format(arena, "%s", letter ? letter + strlen(" LETTER ") : name);
}
