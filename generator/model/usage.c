#include "model/usage.h"

#include <ctype.h>
#include <string.h>

#include "model/shown.h"

static void warn_of_helpers(const Builder *builder) {
    for (int i = 0; i < builder->helpers.count; i++) {
        if (!builder->helpers.items[i].is_used) {
            diagnose_warn(builder->diagnostics, WARN_UNUSED_HELPER,
                          builder->helper_names.spans.items[i], "the helper '%s' is never used",
                          builder->helper_names.names.items[i]);
        }
    }
}

static void warn_of_states(const Builder *builder) {
    const Lexicon *lexicon = builder->lexicon;
    bool *reached = NEW_ARRAY(builder->arena, bool, lexicon->states.count);
    IntVector pending = {0};
    PUSH(builder->arena, pending, 0);
    reached[0] = true;
    while (pending.count > 0) {
        int state = POP(pending);
        for (int token = 1; token < lexicon->tokens.count; token++) {
            int next = lexicon->tokens.items[token].next_state[state];
            if (next >= 0 && !reached[next]) {
                reached[next] = true;
                PUSH(builder->arena, pending, next);
            }
        }
    }
    for (int state = 0; state < lexicon->states.count; state++) {
        const char *name = lexicon->states.items[state];
        if (!reached[state]) {
            diagnose_warn(builder->diagnostics, WARN_UNUSED_STATE,
                          builder->state_names.spans.items[state],
                          "no token leads to the state '%s'; give one a transition such as "
                          "{%s->%s}, unless a filter sets it",
                          name, lexicon->states.items[0], name);
        }
    }
}

static const Token *first_to_move(const Lexicon *lexicon, StateMove move) {
    for (int token = 1; token < lexicon->tokens.count; token++) {
        for (int state = 0; state < lexicon->states.count; state++) {
            if (lexicon->tokens.items[token].moves[state] == move) {
                return &lexicon->tokens.items[token];
            }
        }
    }
    return NULL;
}

static void warn_of_pop(const Builder *builder) {
    const Token *popper = first_to_move(builder->lexicon, MOVE_POPS);
    if (popper && !first_to_move(builder->lexicon, MOVE_PUSHES)) {
        diagnose_warn(
            builder->diagnostics, WARN_POP, popper->span,
            "'%s' has a Pop, but no token has a Push, so there is never a state to return to",
            popper->name);
    }
}

// To be safe, it takes any production for one that can be empty.
static bool can_end_a_line(const Builder *builder) {
    const Lexicon *lexicon = builder->lexicon;
    bool *is_seen = NEW_ARRAY(builder->arena, bool, builder->concrete->productions.count);
    IntVector pending = {0};
    PUSH(builder->arena, pending, 0);
    while (pending.count > 0) {
        const Production *production = builder->concrete->productions.items[POP(pending)];
        for (int i = 0; i < production->choices.count; i++) {
            const Elements *elements = &production->choices.items[i].elements;
            for (int j = elements->count - 1; j >= 0; j--) {
                const Element *last = &elements->items[j];
                if (!last->is_token && !is_seen[last->symbol]) {
                    is_seen[last->symbol] = true;
                    PUSH(builder->arena, pending, last->symbol);
                } else if (last->is_token && (last->symbol == lexicon->layout.newline ||
                                              last->symbol == lexicon->layout.dedent)) {
                    return true;
                } else if (last->is_token && !multiplicity_is_optional(last->multiplicity)) {
                    break;
                }
            }
        }
    }
    return false;
}

static void warn_of_last_line(const Builder *builder) {
    const Production *first = builder->concrete->productions.items[0];
    if (builder->lexicon->layout.newline != 0 && !can_end_a_line(builder)) {
        diagnose_warn(builder->diagnostics, WARN_LAYOUT, first->spec->name.span,
                      "'%s' cannot end with '%s', but Layout ends the last line with one too; put "
                      "it after each line, and not between two",
                      first->name, builder->spec->layout.items[0].text);
    }
}

// Where each production stands in an alternative that cannot do without it.
typedef struct {
    int production;
    int *missing; // How many of the alternative's required productions are not known to end.
} Need;

typedef VECTOR(Need) Needs;

static bool *find_ending(const Builder *builder) {
    Arena *arena = builder->arena;
    int count = builder->concrete->productions.count;
    Needs *needs = NEW_ARRAY(arena, Needs, count);
    IntVector pending = {0};
    for (int i = 0; i < count; i++) {
        const Production *production = builder->concrete->productions.items[i];
        for (int j = 0; j < production->choices.count; j++) {
            const Elements *elements = &production->choices.items[j].elements;
            int *missing = NEW(arena, int);
            for (int k = 0; k < elements->count; k++) {
                const Element *element = &elements->items[k];
                if (!element->is_token && !multiplicity_is_optional(element->multiplicity)) {
                    PUSH(arena, needs[element->symbol], (Need){i, missing});
                    ++*missing;
                }
            }
            if (*missing == 0) {
                PUSH(arena, pending, i);
            }
        }
    }
    bool *ends = NEW_ARRAY(arena, bool, count);
    while (pending.count > 0) {
        int production = POP(pending);
        for (int i = 0; i < needs[production].count && !ends[production]; i++) {
            if (--*needs[production].items[i].missing == 0) {
                PUSH(arena, pending, needs[production].items[i].production);
            }
        }
        ends[production] = true;
    }
    return ends;
}

// Marks what `first` leads to.
static void reach(const Builder *builder, int first, bool *productions, bool *tokens) {
    IntVector pending = {0};
    PUSH(builder->arena, pending, first);
    productions[first] = true;
    while (pending.count > 0) {
        const Production *production = builder->concrete->productions.items[POP(pending)];
        for (int i = 0; i < production->choices.count; i++) {
            const Elements *elements = &production->choices.items[i].elements;
            for (int j = 0; j < elements->count; j++) {
                const Element *element = &elements->items[j];
                bool *marks = element->is_token ? tokens : productions;
                if (!element->is_token && !marks[element->symbol]) {
                    PUSH(builder->arena, pending, element->symbol);
                }
                marks[element->symbol] = true;
                for (int k = 0; k < element->separators.count; k++) {
                    tokens[element->separators.items[k]] = true;
                }
            }
        }
    }
}

// One that matches `3x`, so that this is not taken for a number and a name.
static bool is_meant_as_error(const Token *token) {
    return strcmp(token->name, "invalid") == 0 ||
           strncmp(token->name, "invalid_", strlen("invalid_")) == 0;
}

static bool is_for_skipping(const Token *token, RegexFirsts *known) {
    CodeSet firsts = token->regex ? regex_firsts(known, token->regex) : (CodeSet){0};
    bool starts_blank = firsts.count > 0 && LAST(firsts).last <= ' ';
    return starts_blank ||
           (!token->text && (strstr(token->name, "comment") || strstr(token->name, "space")));
}

static void warn_of_token(const Builder *builder, const Token *token, RegexFirsts *known) {
    Diagnostics *diagnostics = builder->diagnostics;
    const Spec *spec = builder->spec;
    diagnose_warn(diagnostics, WARN_UNUSED_TOKEN, token->span,
                  "the token '%s' is in no production, so it is always a syntax error",
                  token->name);
    bool is_layout = token == &builder->lexicon->tokens.items[builder->lexicon->layout.newline];
    if (is_for_skipping(token, known) && !is_layout) {
        static const char title[] = "to skip it, list it in Ignored Tokens";
        int at = spec->ignored.count > 0 ? LAST(spec->ignored).span.end : spec->productions_start;
        diagnose_edit(diagnostics, diagnose_fix(diagnostics, title), (Span){at, at},
                      spec->ignored.count > 0 ? ", %s" : "Ignored Tokens %s;\n\n", token->name);
        diagnose_fix(diagnostics, title);
    } else if (token->text && isalpha((unsigned char)token->text[0])) {
        diagnose_fix(diagnostics, "use it in one, unless it only reserves the word");
    } else if (token->regex && !token->text) {
        diagnose_fix(diagnostics, "use it in one or, if the error is meant, call it 'invalid_%s'",
                     token->name);
    } else {
        diagnose_fix(diagnostics, "use it in one, or remove it");
    }
}

static void warn_of_productions_and_tokens(const Builder *builder) {
    const Syntax *syntax = builder->concrete;
    int token_count = builder->lexicon->tokens.count;
    bool *used = NEW_ARRAY(builder->arena, bool, token_count);
    bool *reached = NEW_ARRAY(builder->arena, bool, syntax->productions.count);
    bool *seen = NEW_ARRAY(builder->arena, bool, syntax->productions.count);
    const bool *ends = find_ending(builder);
    reach(builder, 0, reached, used);
    for (int i = 0; i < builder->roots.count; i++) {
        reach(builder, builder->roots.items[i].symbol, reached, used);
    }
    for (int i = 0; i < syntax->productions.count; i++) {
        const Production *production = syntax->productions.items[i];
        if (!reached[i] && !seen[i]) {
            reach(builder, i, seen, used);
        }
        if (!reached[i] && !production->is_group) {
            diagnose_warn(builder->diagnostics, WARN_UNUSED_PRODUCTION, production->spec->name.span,
                          "'%s' is never used: it cannot be reached from the first production, "
                          "'%s'",
                          production->name, syntax->productions.items[0]->name);
        } else if (!ends[i] && !production->is_group) {
            diagnose_warn(builder->diagnostics, WARN_ENDLESS_PRODUCTION,
                          production->spec->name.span,
                          "'%s' is endless, so it matches no input: it needs an alternative that "
                          "does not lead back to it or to another endless production",
                          production->name);
        }
    }
    RegexFirsts firsts = {.regexes.arena = builder->arena};
    for (int i = 1; i < token_count; i++) {
        const Token *token = &builder->lexicon->tokens.items[i];
        if (!used[i] && !token->ignored && token->soft_for == 0 && !is_meant_as_error(token)) {
            warn_of_token(builder, token, &firsts);
        }
    }
}

static void warn_of_classes(const Builder *builder) {
    for (int i = 0; i < builder->tree->productions.count; i++) {
        const Production *production = builder->tree->productions.items[i];
        for (int j = 0; j < production->choices.count; j++) {
            const Choice *choice = &production->choices.items[j];
            if (!choice->is_built) {
                diagnose_warn(builder->diagnostics, WARN_UNUSED_CLASS, choice->span,
                              "no transformation makes '%s', so only a pass can put it in a tree",
                              shown_choice(builder->arena, production, choice));
            }
        }
    }
}

void usage_warn(const Builder *builder) {
    warn_of_helpers(builder);
    warn_of_states(builder);
    warn_of_pop(builder);
    if (builder->concrete->productions.count > 0) {
        warn_of_productions_and_tokens(builder);
        warn_of_classes(builder);
        warn_of_last_line(builder);
    }
}
