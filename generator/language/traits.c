#include "language/traits.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"

enum { FEW_CHARACTERS = 2 /* A letter in either case. */ };

bool traits_is_among(const Traits *traits, const char *words) {
    size_t length = strlen(traits->text);
    for (const char *at = words; length > 0 && (at = strstr(at + 1, traits->text)) != NULL;) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

// Controls, spaces and marks of direction say nothing.
static uint32_t count_visible(CodeRange range) {
    static const CodeRange unseen[] = {{0, ' '}, {0x7F, 0xA0}, {0x2000, 0x200F}, {0x2028, 0x202F}};
    uint32_t count = range.last - range.first + 1;
    for (int i = 0; i < COUNT_OF(unseen); i++) {
        uint32_t first = range.first > unseen[i].first ? range.first : unseen[i].first;
        uint32_t last = range.last < unseen[i].last ? range.last : unseen[i].last;
        count -= first <= last ? last - first + 1 : 0;
    }
    return count;
}

// Whether it has more texts than a few spellings of one thing, such as `&&` and `and`.
static bool is_open(const Regex *regex, bool is_repeated) {
    uint32_t count = 0;
    for (int i = 0; regex->kind == REGEX_SET && i < regex->set.count; i++) {
        count += count_visible(regex->set.items[i]);
    }
    bool found = regex->kind == REGEX_UNTIL || count > (is_repeated ? 0 : FEW_CHARACTERS);
    is_repeated = is_repeated || regex->kind == REGEX_STAR || regex->kind == REGEX_PLUS;
    for (int i = 0; i < regex->parts.count && !found; i++) {
        found = is_open(regex->parts.items[i], is_repeated);
    }
    return found;
}

static int looks_of(const Traits *token, int flags) {
    static const struct {
        const char *words;
        int looks;
    } known[] = {{" , ", LOOKS_COMMA},
                 {" ; ", LOOKS_SEMICOLON},
                 {" : ", LOOKS_COLON},
                 {" . ?. ", LOOKS_DOT},
                 {" begin ", LOOKS_BEGIN},
                 {" end fi od done esac endif endwhile endfor wend until ", LOOKS_END}};
    const char *text = token->text;
    size_t length = strlen(text);
    if (strspn(text, " \t\r\n") == length) {
        return strpbrk(text, "\r\n") ? LOOKS_LINE_END : LOOKS_BLANK;
    }
    bool is_word = isalpha((unsigned char)text[0]) || text[0] == '_';
    if (token->needs_text) {
        return is_word ? LOOKS_NAME : isdigit((unsigned char)text[0]) ? LOOKS_NUMBER : LOOKS_STRING;
    }
    for (int i = 0; i < COUNT_OF(known); i++) {
        if (traits_is_among(token, known[i].words)) {
            return known[i].looks;
        }
    }
    if (flags & MTI_OPENS_BRACKET) {
        return strchr(text, '{') ? LOOKS_L_BRACE : LOOKS_L_PAR;
    }
    if (flags & MTI_CLOSES_BRACKET) {
        return strchr(text, '}') ? LOOKS_R_BRACE : LOOKS_R_PAR;
    }
    return is_word || isalnum((unsigned char)text[length - 1]) ? LOOKS_KEYWORD : LOOKS_SIGN;
}

static Traits token_traits(Arena *arena, const FrontEnd *front_end, const mt_language *language,
                           int kind) {
    const Regex *regex = front_end->model.lexicon->tokens.items[kind].regex;
    bool is_layout =
        kind == language->newline || kind == language->indent || kind == language->dedent;
    char *text = arena_format(arena, "%s", is_layout ? "\n" : language->tokens[kind].text);
    for (char *at = text; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    Traits traits = {text, .needs_text = !is_layout && (!regex || is_open(regex, false))};
    traits.looks = traits.first = traits.last = looks_of(&traits, language->tokens[kind].flags);
    traits.last |= traits_is_among(&traits, " > >> >>> /> ") ? LOOKS_R_ANGLE : 0;
    return traits;
}

static bool add_looks(int *into, int looks) {
    bool grows = (looks & ~*into) != 0;
    *into |= looks;
    return grows;
}

static bool spread_ends(const Sets *sets, const Rule *rule, Traits *traits) {
    bool grows = false;
    bool is_at_start = true;
    bool is_at_end = true;
    for (int i = 0; i < rule->right.count; i++) {
        int symbol = rule->right.items[i];
        int mirrored = rule->right.items[rule->right.count - 1 - i];
        grows |= is_at_start && add_looks(&traits[rule->left].first, traits[symbol].first);
        grows |= is_at_end && add_looks(&traits[rule->left].last, traits[mirrored].last);
        is_at_start = is_at_start && sets->nullable[symbol];
        is_at_end = is_at_end && sets->nullable[mirrored];
        const Traits *before = i > 0 ? &traits[rule->right.items[i - 1]] : NULL;
        bool leads =
            before ? (before->looks & ~(LOOKS_VALUE | LOOKS_R_PAR)) || before->last == LOOKS_COMMA
                   : traits[rule->left].can_lead;
        grows |= leads && !traits[symbol].can_lead;
        traits[symbol].can_lead |= leads;
    }
    if (rule->right.count > 0 && !traits[rule->left].can_be_block) {
        const Traits *first = &traits[rule->right.items[0]];
        const Traits *last = &traits[rule->right.items[rule->right.count - 1]];
        traits[rule->left].can_be_block =
            (first->can_be_block && (rule->right.count == 1 ||
                                     (rule->right.count == 2 && last->looks == LOOKS_SEMICOLON))) ||
            (first->looks & (LOOKS_L_BRACE | LOOKS_BEGIN));
        grows |= traits[rule->left].can_be_block;
    }
    return grows;
}

// Whether it is a choice of tokens with some looks, or a list of them.
static bool is_choice_of(const Sets *sets, int symbol, int looks, const Traits *traits) {
    for (int i = 0; i < sets->rules_of[symbol].count; i++) {
        const Rule *rule = &sets->grammar->rules.items[sets->rules_of[symbol].items[i]];
        if (rule->right.count > 1 + (rule->right.count > 0 && rule->right.items[0] == symbol)) {
            return false;
        }
    }
    return looks_only(traits[symbol].first | traits[symbol].last, looks) && !sets->nullable[symbol];
}

// The item of a rule that makes a list longer, with nothing or a semicolon between; else -1.
static int item_of(const Rule *rule, const Traits *traits) {
    const int *right = rule->right.items;
    int last = rule->right.count - 1;
    if (last != 1 &&
        (last != 2 || !(traits[right[1]].looks & (LOOKS_SEMICOLON | LOOKS_LINE_END)))) {
        return -1;
    }
    return right[0] == rule->left ? right[last] : right[last] == rule->left ? right[0] : -1;
}

static bool has_comma_rule(const Sets *sets, int symbol, const Traits *traits) {
    bool found = false;
    for (int i = 0; i < sets->rules_of[symbol].count; i++) {
        const Rule *rule = &sets->grammar->rules.items[sets->rules_of[symbol].items[i]];
        found |= rule->right.count == 3 && traits[rule->right.items[1]].looks == LOOKS_COMMA;
    }
    return found;
}

// `is_framed` says that the list is the whole input, or all that stands between braces.
static bool holds_statements(const Sets *sets, const Rule *rule, int item, bool is_framed,
                             const Traits *traits) {
    int last = traits[item].last;
    if (rule->right.count == 3 || traits[item].looks != 0) {
        return rule->right.count == 3 && !has_comma_rule(sets, rule->left, traits);
    }
    // Words alone are modifiers, and one keyword that starts all is a clause's, such as `catch`.
    bool is_clause = traits[item].first == LOOKS_KEYWORD && bitset_count(sets->first[item]) == 1;
    return !is_choice_of(sets, item, LOOKS_KEYWORD, traits) &&
           (is_framed || (last & (LOOKS_SEMICOLON | LOOKS_LINE_END)) ||
            ((last & LOOKS_END) && !(traits[item].first & LOOKS_NUMBER) &&
             !(is_clause && (last & LOOKS_NUMBER))) ||
            looks_only(last, LOOKS_DOT) || looks_only(last, LOOKS_COLON) ||
            (looks_only(last, LOOKS_R_BRACE) && !is_clause));
}

static bool *find_framed(Arena *arena, const Grammar *grammar, const Traits *traits) {
    bool *is_framed = NEW_ARRAY(arena, bool, grammar->symbols.count);
    int start = grammar->rules.items[0].right.items[0];
    is_framed[start] = true;
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        const int *right = rule->right.items;
        for (int at = 0; at < rule->right.count; at++) {
            int before = at > 0 ? traits[right[at - 1]].looks : 0;
            int after = at + 1 < rule->right.count ? traits[right[at + 1]].looks : 0;
            is_framed[right[at]] |= (rule->left == start && before == 0) ||
                                    (before & (LOOKS_L_BRACE | LOOKS_BEGIN)) ||
                                    (after == LOOKS_END && traits[right[at]].first & LOOKS_NAME) ||
                                    (rule->right.count == 1 && is_framed[rule->left]);
        }
    }
    return is_framed;
}

// Whether it only wraps a run of statements, as `block = stat* return?` does.
static bool wraps_lines(const Sets *sets, int symbol, const Traits *traits) {
    int count = 0;
    for (int i = 0; i < sets->rules_of[symbol].count; i++) {
        const Rule *rule = &sets->grammar->rules.items[sets->rules_of[symbol].items[i]];
        count += rule->right.count > 0 && traits[rule->right.items[0]].is_lines;
    }
    return count > 0 && (sets->nullable[symbol] || count == sets->rules_of[symbol].count);
}

static void find_lines(Arena *arena, const Sets *sets, Traits *traits) {
    const Grammar *grammar = sets->grammar;
    const bool *is_framed = find_framed(arena, grammar, traits);
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        int item = item_of(rule, traits);
        bool is_operand = (traits[rule->left].first & LOOKS_NUMBER) &&
                          sets->rules_of[rule->left].count > 2 && rule->right.count == 2;
        if (item >= 0 && !is_operand &&
            holds_statements(sets, rule, item, is_framed[rule->left], traits)) {
            traits[rule->left].is_lines = traits[item].is_item = true;
        }
    }
    for (int round = 0; round < 2; round++) {
        for (int symbol = grammar->symbols.count - 1; symbol >= grammar->terminal_count; symbol--) {
            traits[symbol].is_lines |= !traits[symbol].is_item && wraps_lines(sets, symbol, traits);
        }
    }
}

const Traits *traits_find(Arena *arena, const FrontEnd *front_end, const mt_language *language) {
    const Sets *sets = front_end->parser->automaton->sets;
    const Grammar *grammar = sets->grammar;
    Traits *traits = NEW_ARRAY(arena, Traits, grammar->symbols.count);
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        traits[symbol] = grammar_is_terminal(grammar, symbol)
                             ? token_traits(arena, front_end, language, symbol)
                             : (Traits){"", .can_lead = symbol == grammar->terminal_count};
    }
    // Both ways in turn, so that a long chain of productions takes few rounds.
    for (bool again = true; again;) {
        again = false;
        for (int i = 0, count = grammar->rules.count; i < 2 * count; i++) {
            again |=
                spread_ends(sets, &grammar->rules.items[i < count ? i : 2 * count - 1 - i], traits);
        }
    }
    for (int symbol = grammar->terminal_count; symbol < grammar->symbols.count; symbol++) {
        traits[symbol].looks =
            is_choice_of(sets, symbol, LOOKS_SIGN | LOOKS_R_ANGLE | LOOKS_DOT, traits) ? LOOKS_SIGN
                                                                                       : 0;
    }
    find_lines(arena, sets, traits);
    return traits;
}
