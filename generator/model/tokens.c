#include "model/tokens.h"

#include <string.h>

#include "model/patterns.h"
#include "model/quoted_tokens.h"
#include "spec/fixes.h"

typedef VECTOR(Token) Tokens;

static void define_helpers(Builder *builder) {
    for (int i = 0; i < builder->spec->helpers.count; i++) {
        const TokenSpec *spec = &builder->spec->helpers.items[i];
        if (scope_define(&builder->helper_names, builder->diagnostics, "helper", spec->name) >= 0) {
            Helper helper = spec->pattern ? pattern_resolve(builder, spec->pattern) : (Helper){0};
            helper.is_used = false;
            PUSH(builder->arena, builder->helpers, helper);
        }
    }
}

static void define_states(Builder *builder) {
    const Names *names = &builder->spec->states;
    for (int i = 0; i < names->count && i < MAX_LEXER_STATES; i++) {
        scope_define(&builder->state_names, builder->diagnostics, "state", names->items[i]);
    }
    if (names->count > MAX_LEXER_STATES) {
        diagnose_error(builder->diagnostics, names->items[MAX_LEXER_STATES].span,
                       "'%s' passes the limit of %d lexer states",
                       names->items[MAX_LEXER_STATES].text, MAX_LEXER_STATES);
    }
    builder->lexicon->states = builder->state_names.names;
    if (names->count == 0) {
        PUSH(builder->arena, builder->lexicon->states, "initial");
    }
}

static int find_state(Builder *builder, Name name) {
    int state = scope_find(&builder->state_names, name.text);
    if (state < 0 && !builder->spec->has_gaps && builder->spec->states.count <= MAX_LEXER_STATES) {
        Diagnostics *diagnostics = builder->diagnostics;
        diagnose_error(diagnostics, name.span, "there is no state '%s'", name.text);
        if (!fixes_respell(diagnostics, name.span, strcmp(name.text, "pop") == 0 ? "Pop" : NULL) &&
            !scope_suggest(diagnostics, name, &builder->state_names, NULL)) {
            diagnose_fix(diagnostics, "list it in a section 'States' before 'Tokens'");
        }
    }
    return state;
}

static void resolve_transitions(Builder *builder, const TokenSpec *spec, Token *token) {
    int *next = NEW_ARRAY(builder->arena, int, builder->lexicon->states.count);
    StateMove *moves = NEW_ARRAY(builder->arena, StateMove, builder->lexicon->states.count);
    for (int state = 0; state < builder->lexicon->states.count; state++) {
        next[state] = spec->states.count == 0 && token->regex ? state : -1;
    }
    for (int i = 0; i < spec->states.count; i++) {
        const StateSpec *entry = &spec->states.items[i];
        int state = find_state(builder, entry->state);
        int target = entry->target.text ? find_state(builder, entry->target) : state;
        if (state >= 0 && next[state] >= 0) {
            diagnose_error(builder->diagnostics, entry->state.span,
                           "the state '%s' is listed twice for '%s'; keep one", entry->state.text,
                           spec->name.text);
        } else if (state >= 0) {
            next[state] = target;
            moves[state] = entry->pushes ? MOVE_PUSHES : entry->pops ? MOVE_POPS : MOVE_GOES;
        }
    }
    token->next_state = next;
    token->moves = moves;
}

static void add_token(Builder *builder, Tokens *tokens, const TokenSpec *spec, const Regex *regex) {
    Token token = {
        .name = spec->name.text, .span = spec->name.span, .definition = spec->span, .regex = regex};
    token.lookahead = spec->lookahead ? pattern_resolve(builder, spec->lookahead).regex : NULL;
    resolve_transitions(builder, spec, &token);
    PUSH(builder->arena, *tokens, token);
}

static const TokenSpec *find_in_tokens(const Spec *spec, Name name) {
    for (int i = 0; i < spec->tokens.count; i++) {
        if (strcmp(spec->tokens.items[i].name.text, name.text) == 0) {
            return &spec->tokens.items[i];
        }
    }
    return NULL;
}

// A token with no pattern.
static void declare_token(Builder *builder, Tokens *tokens, Name name, const char *title) {
    const TokenSpec *defined =
        tokens->count <= MAX_TOKENS ? find_in_tokens(builder->spec, name) : NULL;
    if (!defined) {
        add_token(builder, tokens, &(TokenSpec){.name = name}, NULL);
        return;
    }
    Diagnostics *diagnostics = builder->diagnostics;
    diagnose_error(diagnostics, name.span, "%s declares '%s' itself, as a token with no pattern",
                   title, name.text);
    fixes_replace(diagnostics, defined->span, "", "remove it from Tokens");
    diagnose_note(diagnostics, defined->name.span, "it is defined here");
}

// 13 10 | 10 | 13
static const Regex *any_line_end(Arena *arena) {
    static const char *const ends[] = {"\r\n", "\n", "\r"};
    Regex *choice = regex_new(arena, REGEX_CHOICE);
    for (int i = 0; i < COUNT_OF(ends); i++) {
        regex_add(arena, choice, regex_of_text(arena, ends[i], false));
    }
    return choice;
}

static void warn_of_empty(const Builder *builder, const TokenSpec *token, const Pattern *cause) {
    Diagnostics *diagnostics = builder->diagnostics;
    Span sign = {cause->span.end - 1, cause->span.end};
    bool is_own = sign.start >= token->span.start;
    diagnose_warn(diagnostics, WARN_EMPTY_TOKEN, token->name.span,
                  "the token '%s' can be empty, but an empty match is never a token",
                  token->name.text);
    if (cause->kind == PATTERN_SEQUENCE && diagnostics->source->text[sign.start] == '|' &&
        cause->span.start == sign.start) {
        fixes_replace(diagnostics, sign, "", "remove the '|' that makes an empty branch");
        diagnose_note(diagnostics, sign, "the branch beside this '|' is empty");
        return;
    }
    // A helper has other users, and in a sequence the choice of a part is the user's.
    if (is_own && cause == token->pattern && cause->kind == PATTERN_STAR) {
        diagnose_edit(diagnostics, diagnose_fix(diagnostics, "use + instead of *"), sign, "+");
    } else if (is_own && cause == token->pattern && cause->kind == PATTERN_OPTIONAL) {
        diagnose_edit(
            diagnostics,
            diagnose_fix(diagnostics, "leave out the ? here, and put it in the productions"), sign,
            "%s", "");
    }
    diagnose_fix(diagnostics,
                 "let it need one character at least, and make it optional in the productions");
}

// Those with a name. `is_whole` is cleared if a pattern is missing after an error.
static Tokens resolve_tokens(Builder *builder, bool *is_whole) {
    const Spec *spec = builder->spec;
    Tokens tokens = {0};
    if (spec->layout.count > 0 && !find_in_tokens(spec, spec->layout.items[0])) {
        add_token(builder, &tokens, &(TokenSpec){.name = spec->layout.items[0]},
                  any_line_end(builder->arena));
    }
    for (int i = 0; i < spec->tokens.count; i++) {
        const TokenSpec *token = &spec->tokens.items[i];
        Helper meaning = token->pattern ? pattern_resolve(builder, token->pattern) : (Helper){0};
        add_token(builder, &tokens, token, meaning.regex);
        if (meaning.regex && meaning.empty_part && !token->lookahead) {
            warn_of_empty(builder, token, meaning.empty_part);
        }
        *is_whole &= LAST(tokens).regex && (LAST(tokens).lookahead || !token->lookahead);
    }
    for (int i = 1; i < spec->layout.count; i++) {
        declare_token(builder, &tokens, spec->layout.items[i], "Layout");
    }
    for (int i = 0; i < spec->extra.count; i++) {
        declare_token(builder, &tokens, spec->extra.items[i], "Extra Tokens");
    }
    return tokens;
}

static bool define_tokens(Builder *builder) {
    Arena *arena = builder->arena;
    Lexicon *lexicon = builder->lexicon;
    bool is_whole = true;
    Tokens named = resolve_tokens(builder, &is_whole);
    PUSH(arena, lexicon->tokens, (Token){.name = "end of file", .span = NO_SPAN});
    quoted_tokens_declare(builder, named.items, named.count);
    // No name of the user's has a space or a quote, so these only take up their numbers.
    for (int i = 0; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        const char *name = i > 0 ? arena_format(arena, "'%s'", token->text) : token->name;
        scope_define(&builder->token_names, builder->diagnostics, "token",
                     (Name){name, token->span});
    }
    for (int i = 0; i < named.count; i++) {
        Name name = {named.items[i].name, named.items[i].span};
        if (scope_define(&builder->token_names, builder->diagnostics, "token", name) >= 0) {
            PUSH(arena, lexicon->tokens, named.items[i]);
        }
    }
    if (lexicon->tokens.count > MAX_TOKENS + 1) {
        const Token *token = &lexicon->tokens.items[MAX_TOKENS + 1];
        diagnose_error(builder->diagnostics, token->span, "'%s' passes the limit of %d tokens",
                       token->name, MAX_TOKENS);
    }
    return is_whole;
}

bool tokens_resolve(Builder *builder) {
    int errors_before = builder->diagnostics->error_count;
    builder->lexicon = NEW(builder->arena, Lexicon);
    define_helpers(builder);
    define_states(builder);
    bool is_whole = define_tokens(builder);
    return is_whole && builder->diagnostics->error_count == errors_before &&
           !builder->spec->has_gaps;
}
