// Resolves Helpers, States, Tokens and the declarations about tokens.
#include "model/quoted_tokens.h"

#include <string.h>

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
        const char *hint =
            scope_suggestion(builder->diagnostics, name.text, &builder->state_names, NULL);
        diagnose_error(builder->diagnostics, name.span, "there is no state '%s'%s", name.text,
                       *hint ? hint : "; list it in a section 'States' before 'Tokens'");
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
    Token token = {.name = spec->name.text, .span = spec->name.span, .regex = regex};
    token.lookahead = spec->lookahead ? pattern_resolve(builder, spec->lookahead).regex : NULL;
    resolve_transitions(builder, spec, &token);
    PUSH(builder->arena, *tokens, token);
}

static bool is_in_tokens(const Spec *spec, Name name) {
    for (int i = 0; i < spec->tokens.count; i++) {
        if (strcmp(spec->tokens.items[i].name.text, name.text) == 0) {
            return true;
        }
    }
    return false;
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

// Those with a name. `is_whole` is cleared if a pattern is missing after an error.
static Tokens resolve_tokens(Builder *builder, bool *is_whole) {
    const Spec *spec = builder->spec;
    Tokens tokens = {0};
    if (spec->layout.count > 0 && !is_in_tokens(spec, spec->layout.items[0])) {
        add_token(builder, &tokens, &(TokenSpec){.name = spec->layout.items[0]},
                  any_line_end(builder->arena));
    }
    for (int i = 0; i < spec->tokens.count; i++) {
        const TokenSpec *token = &spec->tokens.items[i];
        add_token(builder, &tokens, token,
                  token->pattern ? pattern_resolve(builder, token->pattern).regex : NULL);
        *is_whole &= LAST(tokens).regex && (LAST(tokens).lookahead || !token->lookahead);
    }
    for (int i = 1; i < spec->layout.count; i++) {
        add_token(builder, &tokens, &(TokenSpec){.name = spec->layout.items[i]}, NULL);
    }
    for (int i = 0; i < spec->extra.count; i++) {
        add_token(builder, &tokens, &(TokenSpec){.name = spec->extra.items[i]}, NULL);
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

static void ignore_token(Builder *builder, Name name) {
    Diagnostics *diagnostics = builder->diagnostics;
    int token = scope_find(&builder->token_names, name.text);
    if (token >= 0 && builder->lexicon->tokens.items[token].ignored) {
        diagnose_error(diagnostics, name.span, "'%s' is ignored twice; keep one", name.text);
        diagnose_note(diagnostics, builder->ignoring.items[token], "it is first listed here");
    } else if (token >= 0) {
        builder->lexicon->tokens.items[token].ignored = true;
        builder->ignoring.items[token] = name.span;
    } else if (scope_find(&builder->helper_names, name.text) >= 0) {
        diagnose_error(
            diagnostics, name.span,
            "'%s' is a helper, and only a token can be ignored; add '%s = %s;' to Tokens",
            name.text, name.text, name.text);
    } else if (!builder->spec->has_gaps) {
        diagnose_error(diagnostics, name.span, "there is no token '%s'%s", name.text,
                       scope_suggestion(diagnostics, name.text, &builder->token_names, NULL));
    }
}

// A token that a declaration needs the parser to see; else UNRESOLVED, after an error.
static int find_seen_token(Builder *builder, Name name, const char *title) {
    Diagnostics *diagnostics = builder->diagnostics;
    int token = quoted_tokens_find(builder, name);
    if (token < 0 && !name_is_quoted(name) && !builder->spec->has_gaps) {
        diagnose_error(diagnostics, name.span, "there is no token '%s'%s", name.text,
                       scope_suggestion(diagnostics, name.text, &builder->token_names, NULL));
    } else if (token >= 0 && builder->lexicon->tokens.items[token].ignored) {
        diagnose_error(diagnostics, name.span,
                       "'%s' is ignored, so the parser never sees it; remove it from %s, or from "
                       "Ignored Tokens",
                       builder->lexicon->tokens.items[token].name, title);
        diagnose_note(diagnostics, builder->ignoring.items[token], "Ignored Tokens lists it here");
        return UNRESOLVED;
    }
    return token;
}

static void resolve_layout(Builder *builder) {
    Lexicon *lexicon = builder->lexicon;
    int *roles[] = {&lexicon->layout.newline, &lexicon->layout.indent, &lexicon->layout.dedent};
    for (int i = 0; i < builder->spec->layout.count && i < COUNT_OF(roles); i++) {
        int token = find_seen_token(builder, builder->spec->layout.items[i], "Layout");
        *roles[i] = token > 0 ? token : 0;
    }
}

static void soften_keyword(Builder *builder, Name name, int target) {
    Token *tokens = builder->lexicon->tokens.items;
    int index = find_seen_token(builder, name, "Soft Keywords");
    if (index < 0 || target < 0) {
        return;
    }
    Token *keyword = &tokens[index];
    if (keyword->soft_for != 0) {
        diagnose_error(builder->diagnostics, name.span,
                       "'%s' is a soft keyword for '%s' already; keep one", keyword->text,
                       tokens[keyword->soft_for].name);
    } else if (keyword->text) {
        keyword->soft_for = target;
    } else if (keyword->regex || !is_in_tokens(builder->spec, name)) {
        diagnose_error(builder->diagnostics, name.span,
                       "'%s' has no fixed text, so it is not a keyword", name.text);
        diagnose_note(builder->diagnostics, keyword->span, "it is defined here");
    }
}

static void resolve_soft_keywords(Builder *builder) {
    const SoftKeywordSpec *specs = builder->spec->soft_keywords.items;
    int target = UNRESOLVED;
    for (int i = 0; i < builder->spec->soft_keywords.count; i++) {
        if (i == 0 || specs[i].token.span.start != specs[i - 1].token.span.start) {
            target = find_seen_token(builder, specs[i].token, "Soft Keywords");
        }
        if (target >= 0 && builder->lexicon->tokens.items[target].text) {
            diagnose_error(builder->diagnostics, specs[i].token.span,
                           "'%s' has a fixed text, so no keyword can be one; after 'For' comes "
                           "the token for names",
                           specs[i].token.text);
            target = UNRESOLVED;
        }
        soften_keyword(builder, specs[i].keyword, target);
    }
}

bool lexicon_build(Builder *builder) {
    int errors_before = builder->diagnostics->error_count;
    builder->lexicon = NEW(builder->arena, Lexicon);
    define_helpers(builder);
    define_states(builder);
    bool is_whole = define_tokens(builder) && builder->diagnostics->error_count == errors_before;
    for (int i = 0; i < builder->lexicon->tokens.count; i++) {
        PUSH(builder->arena, builder->ignoring, NO_SPAN);
    }
    for (int i = 0; i < builder->spec->ignored.count; i++) {
        ignore_token(builder, builder->spec->ignored.items[i]);
    }
    quoted_tokens_finish(builder);
    resolve_layout(builder);
    resolve_soft_keywords(builder);
    return is_whole && !builder->spec->has_gaps;
}
