#include "model/quoted_tokens.h"

#include <string.h>

#include "model/token_names.h"
#include "model/unicode.h"
#include "support/text.h"

static const char *unquoted(Arena *arena, Name name) {
    return arena_copy(arena, name.text + 1, strlen(name.text) - 2);
}

static const char *key_of(const Builder *builder, const char *text) {
    return builder->spec->is_caseless ? unicode_lower(builder->arena, text) : text;
}

static void declare(Builder *builder, Name name, Interner *texts, Interner *names) {
    const char *text = unquoted(builder->arena, name);
    int known = texts->keys.count;
    if (interner_add_string(texts, key_of(builder, text)) == known && known <= MAX_TOKENS) {
        PUSH(builder->arena, builder->lexicon->tokens,
             (Token){.name = token_name_from_text(names, text),
                     .span = name.span,
                     .regex = regex_of_text(builder->arena, text, false),
                     .text = text,
                     .is_quoted = true});
    }
}

void quoted_tokens_declare(Builder *builder, Token *named, int count) {
    Interner texts = {.arena = builder->arena};
    Interner names = {.arena = builder->arena};
    for (int i = 0; i < count; i++) {
        interner_add_string(&names, named[i].name);
        named[i].text =
            named[i].regex ? regex_text(builder->arena, named[i].regex, &builder->work) : NULL;
        if (named[i].text) {
            interner_add_string(&texts, key_of(builder, named[i].text));
        }
    }
    for (int i = 0; i < builder->spec->quoted.count; i++) {
        declare(builder, builder->spec->quoted.items[i], &texts, &names);
    }
}

static void make_caseless(Arena *arena, Token *token) {
    for (const char *at = token->text; *at && !token->is_caseless;) {
        CodeSet cases = unicode_cases(arena, text_next_code_point(&at));
        token->is_caseless = cases.items[0].first != LAST(cases).last;
    }
    token->regex = regex_of_text(arena, token->text, true);
}

// A state for code skips spaces, and gives the parser something. Those of strings and comments do
// only one of the two.
static bool is_for_code(const Lexicon *lexicon, const CodeSet *firsts, int state) {
    bool skips_spaces = false;
    bool gives_token = false;
    for (int i = 1; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        if (!token->is_quoted && token->next_state[state] >= 0) {
            skips_spaces |= token->ignored && code_set_covers(firsts[i], ' ', ' ');
            gives_token |= !token->ignored;
        }
    }
    return skips_spaces && gives_token;
}

static CodeSet firsts_of_named(Arena *arena, const Lexicon *lexicon, const CodeSet *firsts,
                               int state) {
    CodeSet all = {0};
    for (int i = 1; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        if (!token->is_quoted && token->next_state[state] >= 0) {
            all = code_set_union(arena, all, firsts[i]);
        }
    }
    return all;
}

// Outside the states for code, a keyword must not cut into the text of a string or a comment. So
// there it is matched only if no other token starts as it does.
static void choose_states(Arena *arena, Lexicon *lexicon) {
    int count = lexicon->states.count;
    CodeSet *firsts = NEW_ARRAY(arena, CodeSet, lexicon->tokens.count);
    RegexFirsts known = {.regexes.arena = arena};
    for (int i = 1; i < lexicon->tokens.count && count > 1; i++) {
        const Regex *regex = lexicon->tokens.items[i].regex;
        firsts[i] = regex ? regex_firsts(&known, regex) : (CodeSet){0};
    }
    CodeSet *taken = NEW_ARRAY(arena, CodeSet, count);
    bool has_code = false;
    for (int state = count - 1; state >= 0; state--) {
        if (is_for_code(lexicon, firsts, state)) {
            has_code = true;
        } else if (state > 0 || has_code) {
            taken[state] = firsts_of_named(arena, lexicon, firsts, state);
        }
    }
    for (int i = 1; i < lexicon->tokens.count && lexicon->tokens.items[i].is_quoted; i++) {
        int *next = NEW_ARRAY(arena, int, count);
        for (int state = 0; state < count; state++) {
            next[state] = code_set_intersection(arena, firsts[i], taken[state]).count ? -1 : state;
        }
        lexicon->tokens.items[i].next_state = next;
        lexicon->tokens.items[i].moves = NEW_ARRAY(arena, StateMove, count);
    }
}

void quoted_tokens_finish(Builder *builder) {
    Arena *arena = builder->arena;
    Lexicon *lexicon = builder->lexicon;
    builder->texts.arena = arena;
    for (int i = 1; i < lexicon->tokens.count; i++) {
        Token *token = &lexicon->tokens.items[i];
        if (!token->text) {
            continue;
        }
        int text = interner_add_string(&builder->texts, key_of(builder, token->text));
        if (text == builder->by_text.count) {
            PUSH(arena, builder->by_text, (IntVector){0});
        }
        PUSH(arena, builder->by_text.items[text], i);
        if (builder->spec->is_caseless) {
            make_caseless(arena, token);
        }
    }
    if (builder->spec->quoted.count > 0) {
        choose_states(arena, lexicon);
    }
}

static int find_text(const Builder *builder, Name quoted) {
    return interner_find_string(&builder->texts, key_of(builder, unquoted(builder->arena, quoted)));
}

const char *quoted_tokens_name(const Builder *builder, Name quoted) {
    int text = find_text(builder, quoted);
    return text < 0 ? quoted.text
                    : builder->lexicon->tokens.items[builder->by_text.items[text].items[0]].name;
}

int quoted_tokens_find(Builder *builder, Name name) {
    if (!name_is_quoted(name)) {
        return scope_find(&builder->token_names, name.text);
    }
    int text = find_text(builder, name);
    if (text < 0) {
        if (builder->diagnostics->error_count == 0 &&
            builder->lexicon->tokens.count <= MAX_TOKENS) {
            diagnose_error(builder->diagnostics, name.span,
                           "there is no token %s: neither Tokens nor a production has this text",
                           name.text);
            scope_suggest(builder->diagnostics, name, &builder->token_names, NULL);
        }
        return UNRESOLVED;
    }
    const Token *tokens = builder->lexicon->tokens.items;
    const IntVector *candidates = &builder->by_text.items[text];
    int found = UNRESOLVED;
    for (int i = 0; i < candidates->count; i++) {
        const Token *token = &tokens[candidates->items[i]];
        if (found == UNRESOLVED || tokens[found].ignored) {
            found = candidates->items[i];
        } else if (!token->ignored) {
            diagnose_error(builder->diagnostics, name.span,
                           "both '%s' and '%s' have the text %s; write the name of one",
                           tokens[found].name, token->name, name.text);
            diagnose_note(builder->diagnostics, tokens[found].span, "the first is defined here");
            diagnose_note(builder->diagnostics, token->span, "the second is defined here");
            return UNRESOLVED;
        }
    }
    return found;
}
