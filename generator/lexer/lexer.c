#include "lexer/lexer.h"

#include <string.h>

#include "lexer/examples.h"
#include "lexer/minimise.h"
#include "lexer/shadows.h"
#include "lexer/thompson.h"
#include "lexer/utf8.h"

static const Lexer *refuse_dfa(Diagnostics *diagnostics, const Token *token) {
    diagnose_error(diagnostics, token->span,
                   "with the token '%s', the lexer's DFA passes the limit of %d states, or the "
                   "limit on the work to build it",
                   token->name, MAX_DFA_STATES);
    diagnose_note(diagnostics, NO_SPAN,
                  "a repeated part that is followed by a long part with the same characters "
                  "doubles the states with each of them; match less exactly, and check in a pass");
    return NULL;
}

static int token_with_set(const Nfa *nfa, int set) {
    int node = 0;
    while (nfa->nodes.items[node].set != set) {
        node++;
    }
    return nfa->nodes.items[node].token;
}

static void take_minimal(Arena *arena, const Alphabet *alphabet, const Dfa *dfa, Lexer *lexer) {
    int *merged = NEW_ARRAY(arena, int, dfa->class_count);
    lexer->characters = minimise(arena, dfa, merged);
    lexer->classes = NEW_ARRAY(arena, CodeSet, lexer->characters.class_count);
    for (int class = 0; class < dfa->class_count; class ++) {
        CodeSet *into = &lexer->classes[merged[class]];
        CodeSet added = alphabet->classes.items[class];
        if (into->count > 0 && LAST(*into).first > added.items[0].first) {
            *into = code_set_union(arena, *into, added);
            continue;
        }
        for (int i = 0; i < added.count; i++) {
            code_set_append(arena, into, added.items[i].first, added.items[i].last);
        }
    }
}

static int token_of(const Lexer *lexer, const char *text) {
    int state = lexer->bytes.entries.items[0];
    for (; *text; text++) {
        state = lexer_step(lexer, state, (uint8_t)*text);
    }
    return lexer->bytes.accepts[state];
}

// The longest match lets white space or a line comment take the line end with it.
static void warn_of_lost_lines(Arena *arena, const Lexicon *lexicon, const Lexer *lexer,
                               Diagnostics *diagnostics) {
    for (int i = 1; i < lexicon->tokens.count && lexicon->layout.newline != NO_TOKEN; i++) {
        const Token *token = &lexicon->tokens.items[i];
        const char *example = lexer->examples[i];
        const char *comment =
            arena_format(arena, "%.*s a\n", (int)strcspn(example, "\r\n"), example);
        if (token->ignored && (token_of(lexer, " \n") == i || token_of(lexer, "\n ") == i ||
                               token_of(lexer, comment) == i)) {
            diagnose_warn(diagnostics, WARN_LAYOUT, token->span,
                          "'%s' is ignored and also matches the end of its line, which Layout then "
                          "does not see; leave 10 and 13 to '%s'",
                          token->name, lexicon->tokens.items[lexicon->layout.newline].name);
        }
    }
}

static const Lexer *build(Arena *arena, Arena *scratch, const Lexicon *lexicon,
                          Diagnostics *diagnostics) {
    const Token *tokens = lexicon->tokens.items;
    Nfa nfa = {0};
    int culprit = thompson_build(scratch, lexicon, &nfa);
    if (culprit != NO_TOKEN) {
        diagnose_error(diagnostics, tokens[culprit].span,
                       "with '%s' and its helpers written out, the tokens pass the limit of %d "
                       "characters and operators",
                       tokens[culprit].name, MAX_NFA_NODES);
        return NULL;
    }
    Alphabet alphabet = {0};
    int set = alphabet_build(scratch, &nfa, &alphabet);
    Subsets subsets = {0};
    culprit =
        set >= 0 ? token_with_set(&nfa, set) : subsets_build(scratch, &nfa, &alphabet, &subsets);
    if (culprit != NO_TOKEN) {
        return refuse_dfa(diagnostics, &tokens[culprit]);
    }
    Lexer *lexer = NEW(arena, Lexer);
    lexer->lookahead_entry =
        arena_copy(arena, nfa.lookahead_entry, (size_t)lexicon->tokens.count * sizeof(int));
    take_minimal(arena, &alphabet, &subsets.dfa, lexer);
    if (!utf8_build(arena, &lexer->characters, lexer->classes, &lexer->bytes,
                    lexer->byte_classes)) {
        return refuse_dfa(diagnostics, &tokens[subsets_blame(scratch, &nfa, &subsets)]);
    }
    shadows_warn(scratch, lexicon, &nfa, &subsets, diagnostics);
    lexer->examples =
        examples_find(arena, lexicon, &alphabet, &subsets.dfa, lexer->lookahead_entry);
    warn_of_lost_lines(scratch, lexicon, lexer, diagnostics);
    lexer->literals = NEW_ARRAY(arena, const char *, lexicon->tokens.count);
    for (int i = 0; i < lexicon->tokens.count; i++) {
        lexer->literals[i] = i == 0 ? "" : tokens[i].is_caseless ? NULL : tokens[i].text;
    }
    return lexer;
}

const Lexer *lexer_build(Arena *arena, const Lexicon *lexicon, Diagnostics *diagnostics) {
    Arena *scratch = arena_like(arena);
    const Lexer *lexer = build(arena, scratch, lexicon, diagnostics);
    arena_free(scratch);
    return lexer;
}
