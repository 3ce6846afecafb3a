#include "model/regex.h"

#include "model/unicode.h"
#include "support/text.h"

enum { MAX_TEXT_WORK = 2000000 };

Regex *regex_new(Arena *arena, RegexKind kind) {
    Regex *regex = NEW(arena, Regex);
    regex->kind = kind;
    regex->can_be_empty = kind != REGEX_SET && kind != REGEX_CHOICE;
    return regex;
}

void regex_add(Arena *arena, Regex *regex, const Regex *part) {
    PUSH(arena, regex->parts, part);
    if (regex->kind == REGEX_CHOICE) {
        regex->can_be_empty |= part->can_be_empty;
    } else if (regex->kind != REGEX_OPTIONAL && regex->kind != REGEX_STAR) {
        regex->can_be_empty &= part->can_be_empty;
    }
}

static const Regex *regex_of_set(Arena *arena, CodeSet set) {
    Regex *regex = regex_new(arena, REGEX_SET);
    regex->set = set;
    return regex;
}

const Regex *regex_of_text(Arena *arena, const char *text, bool is_caseless) {
    Regex *sequence = regex_new(arena, REGEX_SEQUENCE);
    while (*text) {
        uint32_t code = text_next_code_point(&text);
        CodeSet set = is_caseless ? unicode_cases(arena, code) : code_set_range(arena, code, code);
        regex_add(arena, sequence, regex_of_set(arena, set));
    }
    return sequence;
}

static bool add_text(Text *text, const Regex *regex, int *work) {
    if (*work > MAX_TEXT_WORK) {
        return false;
    }
    ++*work;
    if (regex->kind == REGEX_SET) {
        uint32_t code = regex->set.count == 1 ? regex->set.items[0].first : 0;
        if (code == 0 || code != regex->set.items[0].last ||
            (code >= FIRST_SURROGATE && code <= LAST_SURROGATE)) {
            return false;
        }
        text_add_code_point(text, code);
        return true;
    }
    bool is_fixed = regex->kind == REGEX_SEQUENCE;
    for (int i = 0; i < regex->parts.count && is_fixed; i++) {
        is_fixed = add_text(text, regex->parts.items[i], work);
    }
    return is_fixed;
}

const char *regex_text(Arena *arena, const Regex *regex, int *work) {
    Text text = {.arena = arena};
    return add_text(&text, regex, work) && text.length > 0 ? text_string(&text) : NULL;
}

CodeSet regex_firsts(RegexFirsts *known, const Regex *regex) {
    Arena *arena = known->regexes.arena;
    int number = interner_find(&known->regexes, &regex, sizeof regex);
    if (number >= 0) {
        return known->sets.items[number];
    }
    CodeSet firsts =
        regex->kind == REGEX_UNTIL ? code_set_range(arena, 0, MAX_CODE_POINT) : regex->set;
    for (int i = 0; i < regex->parts.count; i++) {
        firsts = code_set_union(arena, firsts, regex_firsts(known, regex->parts.items[i]));
        if (regex->kind == REGEX_SEQUENCE && !regex->parts.items[i]->can_be_empty) {
            break;
        }
    }
    interner_add(&known->regexes, &regex, sizeof regex);
    PUSH(arena, known->sets, firsts);
    return firsts;
}
