#include "language/styles.h"

#include <string.h>

#include "language/phrases.h"
#include "language/traits.h"

struct Stylist {
    Arena *arena;
    const Sets *sets;
    const Traits *traits;
    bool has_indentation; // By Layout, which then is the only way to indent.
};

// One symbol of a rule. Beyond the rule's ends its neighbours have no looks.
typedef struct {
    const Stylist *stylist;
    const Rule *rule;
    int at;
    const Traits *self, *before, *after;
    bool is_first, is_last;
} Spot;

enum { TIGHT_AROUND = MTI_TIGHT | MTI_TIGHT << MTI_AFTER, SPACE_AFTER = MTI_SPACED << MTI_AFTER };

const Stylist *styles_study(Arena *arena, const FrontEnd *front_end, const mt_language *language) {
    Stylist *stylist = NEW(arena, Stylist);
    *stylist = (Stylist){arena, front_end->parser->automaton->sets,
                         traits_find(arena, front_end, language), language->indent != 0};
    return stylist;
}

int styles_of_token(const Stylist *stylist, int token) {
    const Traits *traits = &stylist->traits[token];
    int style = (traits->needs_text ? MTI_NEEDS_TEXT : 0) |
                (traits_is_among(traits, " if ") ? MTI_CHAINS : 0);
    switch (traits->looks) {
    case LOOKS_COMMA:
        return MTI_TIGHT | (MTI_SPACED | MTI_MAY_BREAK) << MTI_AFTER;
    case LOOKS_SEMICOLON:
        return MTI_TIGHT | MTI_STAYS_UP | (MTI_SPACED | MTI_MAY_BREAK) << MTI_AFTER;
    case LOOKS_L_PAR:
        return MTI_CLINGS | MTI_TIGHT << MTI_AFTER;
    case LOOKS_L_BRACE:
        return MTI_STAYS_UP | MTI_TIGHT << MTI_AFTER;
    case LOOKS_R_PAR:
    case LOOKS_R_BRACE:
        return MTI_TIGHT;
    case LOOKS_BEGIN:
        return MTI_STAYS_UP;
    case LOOKS_LINE_END:
        return MTI_TIGHT | MTI_ENDS_LINE | MTI_NEW_LINE << MTI_AFTER;
    case LOOKS_BLANK:
        return TIGHT_AROUND;
    default:
        return style;
    }
}

static const Traits *traits_at(const Spot *spot, int at) {
    static const Traits none = {.text = ""};
    return at >= 0 && at < spot->rule->right.count
               ? &spot->stylist->traits[spot->rule->right.items[at]]
               : &none;
}

static bool has_earlier(const Spot *spot, const char *words) {
    bool found = false;
    for (int at = 0; at < spot->at && !found; at++) {
        found = traits_is_among(traits_at(spot, at), words);
    }
    return found;
}

// Whether a round bracket can come after the symbol that follows this one.
static bool leads_to_call(const Spot *spot) {
    if (spot->at + 2 < spot->rule->right.count) {
        return traits_at(spot, spot->at + 2)->first & LOOKS_L_PAR;
    }
    int looks = 0;
    FOR_EACH_MEMBER(token, spot->stylist->sets->follow[spot->rule->left]) {
        looks |= spot->stylist->traits[token].looks;
    }
    return looks == LOOKS_L_PAR;
}

static int colon_style(const Spot *spot) {
    if (has_earlier(spot, " ? for ") && !spot->stylist->has_indentation) {
        return MTI_MAY_BREAK | SPACE_AFTER;
    }
    return spot->after->looks == LOOKS_NAME && leads_to_call(spot) ? TIGHT_AROUND
                                                                   : MTI_TIGHT | SPACE_AFTER;
}

static int dot_style(const Spot *spot) {
    bool leads = spot->is_first && spot->stylist->traits[spot->rule->left].can_lead;
    if (spot->is_last) {
        return spot->is_first && leads ? 0 : MTI_TIGHT;
    }
    return leads ? MTI_TIGHT << MTI_AFTER : TIGHT_AROUND;
}

// `<` and `>` are brackets where they hold no expression.
static int angle_style(const Spot *spot) {
    int later = 0;
    for (int at = spot->at + 1; at < spot->rule->right.count; at++) {
        later |= traits_at(spot, at)->last;
    }
    if (traits_is_among(spot->self, " < </ ") && (later & LOOKS_R_ANGLE) &&
        !(spot->after->first & LOOKS_NUMBER)) {
        return MTI_CLINGS | MTI_TIGHT << MTI_AFTER;
    }
    return traits_is_among(spot->self, " > >> >>> /> ") && !spot->is_first &&
                   (spot->is_last || has_earlier(spot, " < </ ")) &&
                   !(spot->after->first & LOOKS_NUMBER)
               ? MTI_TIGHT
               : 0;
}

static int sign_style(const Spot *spot) {
    const char *text = spot->self->text;
    bool is_member = spot->after->looks == LOOKS_NAME && spot->at + 2 == spot->rule->right.count &&
                     traits_is_among(spot->self, " -> ");
    if (is_member || (traits_is_among(spot->self, " :: ") && spot->after->looks == LOOKS_NAME)) {
        return spot->is_first && !is_member ? MTI_TIGHT << MTI_AFTER : TIGHT_AROUND;
    }
    if (angle_style(spot) != 0) {
        return angle_style(spot);
    }
    if (spot->is_last) {
        bool follows_operand =
            !spot->is_first && !(spot->before->looks & ~(LOOKS_VALUE | LOOKS_R_PAR));
        return follows_operand && !strchr(text, '=') ? MTI_TIGHT : 0;
    }
    bool leads = spot->is_first ? spot->stylist->traits[spot->rule->left].can_lead
                                : spot->before->looks & ~(LOOKS_VALUE | LOOKS_R_PAR | LOOKS_WORD);
    if (leads && !strchr(text, '=')) {
        return MTI_TIGHT << MTI_AFTER;
    }
    bool assigns = text[0] == '\0' ? spot->before->first != spot->after->first &&
                                         !(spot->before->first & LOOKS_NUMBER) && !spot->is_first
                                   : strchr(text, '=') &&
                                         !traits_is_among(spot->self, " == != <= >= ~= === !== ");
    return SPACE_AFTER | (assigns ? MTI_LAST_BREAK << MTI_AFTER : MTI_MAY_BREAK);
}

// As `sizeof(x)` and `void main()`, but not `if (x) y`.
static bool is_called(const Spot *spot) {
    int end = spot->at + 1;
    while (spot->after->looks != 0 && end < spot->rule->right.count &&
           traits_at(spot, end)->looks != LOOKS_R_PAR) {
        end++;
    }
    int rest = spot->rule->right.count - end - 1;
    bool ends = rest == 0 || traits_at(spot, end + 1)->looks & (LOOKS_SEMICOLON | LOOKS_R_PAR);
    return traits_is_among(spot->after, " [ ") ||
           (spot->after->first == LOOKS_L_PAR && spot->is_first && ends &&
            spot->stylist->traits[spot->rule->left].can_lead) ||
           (spot->before->looks & traits_at(spot, spot->at - 2)->looks & LOOKS_KEYWORD);
}

static int keyword_style(const Spot *spot) {
    if (spot->is_last) {
        return 0;
    }
    bool is_infix = !spot->is_first && traits_at(spot, 0)->looks == 0 && spot->before->looks == 0 &&
                    (spot->before->first & LOOKS_NUMBER);
    bool joins_clauses = spot->at == 1 && spot->rule->right.items[0] == spot->rule->left &&
                         spot->before->first == LOOKS_KEYWORD;
    return (is_called(spot) ? 0 : SPACE_AFTER) | (joins_clauses ? MTI_CLAUSE : 0) |
           (is_infix ? MTI_MAY_BREAK : 0);
}

static int lines_style(const Spot *spot) {
    int ends = LOOKS_SEMICOLON | LOOKS_L_BRACE | LOOKS_R_BRACE | LOOKS_LINE_END;
    bool ends_head = spot->before->looks == LOOKS_LINE_END && spot->at > 1;
    bool has_head =
        !spot->is_first && !spot->stylist->traits[spot->rule->left].is_lines &&
        (spot->before->last == LOOKS_COLON ||
         (ends_head && (traits_at(spot, spot->at - 2)->looks & (LOOKS_KEYWORD | LOOKS_COLON))) ||
         (!spot->before->is_lines && !(spot->before->last & ends) &&
          (spot->before->looks != 0 || traits_at(spot, 0)->looks != 0)));
    bool is_block = (has_head || (spot->after->looks == LOOKS_END && !spot->is_first &&
                                  !spot->before->is_lines)) &&
                    !spot->stylist->has_indentation && !(spot->before->looks & LOOKS_L_PAR);
    // An empty block has no line, so `do end` is one line, but `then else` is two.
    return is_block ? MTI_BLOCK | (spot->after->looks == LOOKS_END ? 0 : MTI_NEW_LINE)
                    : MTI_NEW_LINE | MTI_NEW_LINE << MTI_AFTER;
}

// Whether it is a statement that another one governs, as the one after `while (x)`.
static bool is_body(const Spot *spot) {
    const Traits *self = spot->self;
    int open_brackets = 0;
    for (int at = 0; at < spot->at; at++) {
        open_brackets += (traits_at(spot, at)->looks == LOOKS_L_PAR) -
                         (traits_at(spot, at)->looks == LOOKS_R_PAR);
    }
    return open_brackets == 0 && !spot->stylist->has_indentation &&
           looks_only(spot->before->last, LOOKS_KEYWORD | LOOKS_R_PAR | LOOKS_COLON) &&
           self->can_be_block && (self->first & LOOKS_KEYWORD) &&
           ((self->last & LOOKS_SEMICOLON) || (self->is_item && !(self->first & LOOKS_NUMBER)));
}

static int production_style(const Spot *spot) {
    if (spot->self->is_lines) {
        return lines_style(spot);
    }
    if (is_body(spot)) {
        return spot->before->last == LOOKS_COLON         ? MTI_NEW_LINE
               : traits_is_among(spot->before, " else ") ? MTI_ELSE_BODY
                                                         : MTI_BODY;
    }
    bool is_clause = spot->self->first == LOOKS_KEYWORD && spot->before->looks == 0;
    return spot->is_first                                    ? 0
           : spot->self->first & (LOOKS_NAME | LOOKS_NUMBER) ? MTI_SPACED
           : is_clause                                       ? MTI_CLAUSE
                                                             : 0;
}

static int style_at(const Spot *spot) {
    switch (spot->self->looks) {
    case 0:
        return production_style(spot);
    case LOOKS_COLON:
        return colon_style(spot);
    case LOOKS_DOT:
        return dot_style(spot);
    case LOOKS_SIGN:
        return sign_style(spot);
    case LOOKS_KEYWORD:
        return keyword_style(spot);
    default:
        return 0;
    }
}

int styles_clumsiness(const Stylist *stylist, const Rule *rule) {
    int length = rule->right.count;
    int sum = length > 0 && stylist->traits[rule->right.items[length - 1]].last == LOOKS_COMMA
                  ? length + 2
                  : 0;
    for (int at = 0; at < length; at++) {
        sum += stylist->traits[rule->right.items[at]].looks == LOOKS_KEYWORD ? -1 : 1;
    }
    return sum;
}

const int *styles_of_rule(const Stylist *stylist, const Rule *rule) {
    int *styles = NEW_ARRAY(stylist->arena, int, rule->right.count);
    for (int at = 0; at < rule->right.count; at++) {
        Spot spot = {stylist, rule, at, .is_first = at == 0,
                     .is_last = at == rule->right.count - 1};
        spot.self = traits_at(&spot, at);
        spot.before = traits_at(&spot, at - 1);
        spot.after = traits_at(&spot, at + 1);
        styles[at] = style_at(&spot);
        // A label stands out from the statement that it is on.
        styles[0] |= styles[at] == MTI_NEW_LINE ? MTI_OUTDENT : 0;
    }
    return styles;
}
