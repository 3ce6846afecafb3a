#include "model/declarations.h"

#include "model/elements.h"
#include "model/quoted_tokens.h"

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
        diagnose_error(diagnostics, name.span, "'%s' is a helper, and only a token can be ignored",
                       name.text);
        elements_advise_token(builder, name);
    } else if (!builder->spec->has_gaps) {
        diagnose_error(diagnostics, name.span, "there is no token '%s'", name.text);
        scope_suggest(diagnostics, name, &builder->token_names, NULL);
    }
}

// A token that a declaration needs the parser to see; else UNRESOLVED, after an error.
static int find_seen_token(Builder *builder, Name name, const char *title) {
    Diagnostics *diagnostics = builder->diagnostics;
    int token = quoted_tokens_find(builder, name);
    if (token < 0 && !name_is_quoted(name) && !builder->spec->has_gaps) {
        diagnose_error(diagnostics, name.span, "there is no token '%s'", name.text);
        scope_suggest(diagnostics, name, &builder->token_names, NULL);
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
    } else if (keyword->regex || !builder->spec->has_errors) {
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

void declarations_resolve(Builder *builder) {
    for (int i = 0; i < builder->lexicon->tokens.count; i++) {
        PUSH(builder->arena, builder->ignoring, NO_SPAN);
    }
    for (int i = 0; i < builder->spec->ignored.count; i++) {
        ignore_token(builder, builder->spec->ignored.items[i]);
    }
    quoted_tokens_finish(builder);
    resolve_layout(builder);
    resolve_soft_keywords(builder);
}
