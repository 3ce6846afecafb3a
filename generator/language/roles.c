// What error messages and repair need to know of tokens: which come in pairs, which are operators,
// and which production can stand for a long list of them.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "language/description.h"
#include "support/interner.h"

enum { LEAST_STARTS = 3, MOST_SUMMARIES = 200 };

typedef struct {
    int symbol, size, merit;
} Summary;

static bool is_keyword(const mti_token *token) {
    return (token->flags & MTI_IS_LITERAL) && isalpha((unsigned char)token->text[0]);
}

static bool is_sign(const mti_token *token) {
    return (token->flags & MTI_IS_LITERAL) && token->text[0] != '\0' &&
           strspn(token->text, "+-*/%<>=!&|^~?@.") == strlen(token->text);
}

// The quotes of a string that is lexed through states.
static void mark_quotes(const Grammar *grammar, const IntVector *right, mti_token *tokens) {
    int wanted = MTI_CHANGES_STATE | MTI_IS_LITERAL;
    int opener = 0;
    for (int at = 0; at < right->count; at++) {
        int symbol = right->items[at];
        if (!grammar_is_terminal(grammar, symbol) || (tokens[symbol].flags & wanted) != wanted) {
            continue;
        }
        if (opener != 0 && opener != symbol) {
            tokens[opener].flags |= MTI_IS_PAIRED;
            tokens[symbol].flags |= MTI_IS_PAIRED | MTI_ENDS_PAIR;
        }
        opener = opener == 0 ? symbol : 0;
    }
}

// A keyword that is last in its rule, as `end` is, acts as a bracket, and so does its `begin`. One
// that opens such a pair is never taken as a closer, though `do` is one in another rule.
static void mark_closer(mti_token *closer, mti_token *opener, bool is_last) {
    if (is_last || !(closer->flags & MTI_IS_PAIRED)) {
        closer->flags |= is_last ? MTI_ENDS_PAIR | MTI_IS_PAIRED : MTI_ENDS_PAIR;
    }
    if (is_last && opener && opener != closer && is_keyword(opener)) {
        opener->flags = (uint16_t)((opener->flags | MTI_IS_PAIRED) & ~MTI_ENDS_PAIR);
    }
}

// A keyword that follows a production near the end of a rule closes what came before it.
static void mark_rule(const Grammar *grammar, const Rule *rule, mti_token *tokens) {
    const IntVector *right = &rule->right;
    for (int at = 1; at < right->count; at++) {
        int symbol = right->items[at];
        if (!grammar_is_terminal(grammar, symbol) ||
            grammar_is_terminal(grammar, right->items[at - 1])) {
            continue;
        }
        int first = right->items[0];
        bool is_opened = grammar_is_terminal(grammar, first);
        bool is_infix =
            at == 1 && right->count == 3 && !grammar_is_terminal(grammar, right->items[2]);
        if (is_infix && is_keyword(&tokens[symbol]) &&
            (right->items[2] == first || rule->left == first)) {
            tokens[symbol].flags |= MTI_IS_OPERATOR;
        } else if (is_keyword(&tokens[symbol]) && is_opened && at + 3 >= right->count) {
            mark_closer(&tokens[symbol], at == 2 ? &tokens[first] : NULL, at + 1 == right->count);
        }
    }
}

// Keywords that are alternatives to operators, as `in` is to `<`, are operators too.
static void mark_operator_words(Arena *scratch, const Grammar *grammar, mti_token *tokens) {
    int *signs = NEW_ARRAY(scratch, int, grammar->symbols.count);
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < grammar->rules.count; i++) {
            const Rule *rule = &grammar->rules.items[i];
            if (rule->right.count == 1 && grammar_is_terminal(grammar, rule->right.items[0])) {
                mti_token *token = &tokens[rule->right.items[0]];
                signs[rule->left] += pass == 0 && is_sign(token);
                token->flags |=
                    pass == 1 && signs[rule->left] > 1 && is_keyword(token) ? MTI_IS_OPERATOR : 0;
            }
        }
    }
}

static void mark_tokens(Arena *scratch, const Grammar *grammar, mti_token *tokens) {
    Interner texts = {.arena = scratch};
    IntVector owners = {0};
    for (int kind = 1; kind < grammar->terminal_count; kind++) {
        mti_token *token = &tokens[kind];
        token->flags |= (token->flags & MTI_OPENS_BRACKET ? MTI_IS_PAIRED : 0) |
                        (token->flags & MTI_CLOSES_BRACKET ? MTI_IS_PAIRED | MTI_ENDS_PAIR : 0) |
                        (is_sign(token) ? MTI_IS_OPERATOR : 0);
        if ((token->flags & (MTI_IS_LITERAL | MTI_IS_IGNORED)) == MTI_IS_LITERAL) {
            int text = interner_add(&texts, token->text, strlen(token->text));
            if (text == owners.count) {
                PUSH(scratch, owners, kind);
            } else {
                token->flags |= MTI_SHARES_TEXT;
                tokens[owners.items[text]].flags |= MTI_SHARES_TEXT;
            }
        }
    }
    for (int i = 0; i < grammar->rules.count; i++) {
        mark_rule(grammar, &grammar->rules.items[i], tokens);
        mark_quotes(grammar, &grammar->rules.items[i].right, tokens);
    }
}

static int compare_summaries(const void *left, const void *right) {
    const Summary *a = left;
    const Summary *b = right;
    return a->size != b->size     ? b->size - a->size
           : a->merit != b->merit ? b->merit - a->merit
                                  : a->symbol - b->symbol;
}

// Of productions that start alike, the best name is short, not a plural, and much used.
static int merit_of(const char *name, int uses) {
    int merit = uses < 100 ? uses : 100;
    for (const char *at = name; *at; at++) {
        merit -= *at == '_' ? 200 : 0;
    }
    return merit - (name[strlen(name) - 1] == 's' || strstr(name, "list") ? 300 : 0);
}

static const char *spelt_out(const char *name) {
    static const char *const words[][2] = {
        {"exp", "expression"}, {"expr", "expression"},  {"stat", "statement"}, {"stm", "statement"},
        {"stmt", "statement"}, {"decl", "declaration"}, {"def", "definition"}};
    for (int i = 0; i < COUNT_OF(words); i++) {
        name = strcmp(name, words[i][0]) == 0 ? words[i][1] : name;
    }
    return name;
}

// A level of expressions, or a list of them, has a name that only the grammar's author knows. It
// starts nearly as they do, so it is told as one.
static const char *name_of(const Sets *sets, int symbol, int expression) {
    int shared = 0;
    FOR_EACH_MEMBER(kind, sets->first[symbol]) {
        shared += expression >= 0 && bitset_has(sets->first[expression], kind);
    }
    bool is_alike = shared > 0 && 5 * shared >= 4 * bitset_count(sets->first[symbol]) &&
                    3 * shared >= 2 * bitset_count(sets->first[expression]);
    return spelt_out(sets->grammar->symbols.items[is_alike ? expression : symbol].name);
}

static void describe_summaries(Arena *arena, Arena *scratch, const Grammar *grammar,
                               FrontEnd *front_end, mt_language *language) {
    const Sets *sets = sets_build(scratch, grammar);
    int *uses = NEW_ARRAY(scratch, int, grammar->symbols.count);
    for (int i = 0; i < grammar->rules.count; i++) {
        for (int j = 0; j < grammar->rules.items[i].right.count; j++) {
            uses[grammar->rules.items[i].right.items[j]]++;
        }
    }
    Summary *all = NEW_ARRAY(scratch, Summary, grammar->symbols.count);
    int count = 0;
    int expression = -1;
    for (int symbol = grammar->terminal_count; symbol < grammar->symbols.count; symbol++) {
        const Symbol *whole = &grammar->symbols.items[symbol];
        int size = bitset_count(sets->first[symbol]);
        expression = strcmp(spelt_out(whole->name), "expression") == 0 ? symbol : expression;
        if (whole->kind == SYMBOL_PRODUCTION && !grammar_is_group(grammar, symbol) &&
            !sets->nullable[symbol] && size >= LEAST_STARTS) {
            all[count++] = (Summary){symbol, size, merit_of(whole->name, uses[symbol])};
        }
    }
    qsort(all, (size_t)count, sizeof *all, compare_summaries);
    VECTOR(mti_summary) summaries = {0};
    VECTOR(uint16_t) starts = {0};
    Interner seen = {.arena = scratch};
    PUSH(arena, starts, MTI_EOF);
    for (int i = 0; i < count && summaries.count < MOST_SUMMARIES; i++) {
        Bitset first = sets->first[all[i].symbol];
        if (interner_add(&seen, first.words, (size_t)first.word_count * sizeof *first.words) ==
            summaries.count) {
            PUSH(arena, summaries,
                 (mti_summary){name_of(sets, all[i].symbol, expression), starts.count});
            FOR_EACH_MEMBER(kind, first) {
                PUSH(arena, starts, (uint16_t)kind);
            }
            PUSH(arena, starts, MTI_EOF);
        }
    }
    PUSH(arena, summaries, (mti_summary){NULL, 0});
    language->summaries = summaries.items;
    language->summary_tokens = starts.items;
    front_end->sizes.summary_tokens = starts.count;
}

void describe_roles(Arena *arena, FrontEnd *front_end, mt_language *language) {
    Arena *scratch = arena_like(arena);
    mark_tokens(scratch, front_end->model.grammar, (mti_token *)language->tokens);
    mark_operator_words(scratch, front_end->model.grammar, (mti_token *)language->tokens);
    describe_summaries(arena, scratch, front_end->model.grammar, front_end, language);
    arena_free(scratch);
}
