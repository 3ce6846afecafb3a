// Resolves Helpers, States, Tokens and Ignored Tokens.
#include "model/builder.h"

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

static const int *resolve_transitions(Builder *builder, const TokenSpec *spec) {
    int *next = NEW_ARRAY(builder->arena, int, builder->lexicon->states.count);
    for (int state = 0; state < builder->lexicon->states.count; state++) {
        next[state] = spec->states.count == 0 ? state : -1;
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
        }
    }
    return next;
}

static bool define_tokens(Builder *builder) {
    bool is_whole = true;
    // No name of the user's has a space, so this one only takes the number 0.
    Name end = {"end of file", NO_SPAN};
    scope_define(&builder->token_names, builder->diagnostics, "token", end);
    PUSH(builder->arena, builder->lexicon->tokens, (Token){.name = end.text, .span = end.span});
    for (int i = 0; i < builder->spec->tokens.count; i++) {
        const TokenSpec *spec = &builder->spec->tokens.items[i];
        Token token = {.name = spec->name.text, .span = spec->name.span};
        if (i == MAX_TOKENS) {
            diagnose_error(builder->diagnostics, token.span, "'%s' passes the limit of %d tokens",
                           token.name, MAX_TOKENS);
        }
        token.next_state = resolve_transitions(builder, spec);
        token.regex = spec->pattern ? pattern_resolve(builder, spec->pattern).regex : NULL;
        token.lookahead = spec->lookahead ? pattern_resolve(builder, spec->lookahead).regex : NULL;
        is_whole = is_whole && token.regex && (token.lookahead || !spec->lookahead);
        if (scope_define(&builder->token_names, builder->diagnostics, "token", spec->name) >= 0) {
            PUSH(builder->arena, builder->lexicon->tokens, token);
        }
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
    return is_whole && !builder->spec->has_gaps;
}
