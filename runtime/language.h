/* All that the runtime knows of one grammar. Generated code holds one as constant tables, and
 * `marten parse` builds the same in memory. */
#ifndef MARTEN_LANGUAGE_H
#define MARTEN_LANGUAGE_H

#include "marten.h"

/* Kind 0 is EOF. Then come the tokens, the alternatives, and Start. */
enum { MTI_EOF = 0 };

enum { MTI_IS_LIST = 1, MTI_IS_OPTIONAL = 2, MTI_HOLDS_TOKEN = 4, MTI_NAME_IS_RESERVED = 8 };

typedef struct {
    const char *name;
    uint16_t first_kind, last_kind; /* Of what it can hold. */
    uint16_t word;                  /* Where it is, in pointers after the header. */
    uint16_t flags;
} mti_field;

typedef struct {
    const char *name;
    uint32_t first_field;
    uint16_t field_count, word_count;
} mti_class;

enum { MTI_IS_LITERAL = 1, MTI_IS_IGNORED = 2, MTI_IS_KEPT = 4, MTI_CHANGES_STATE = 8 };

typedef struct {
    const char *name; /* As in the grammar. */
    const char *text; /* Its only text, or else an example. */
    uint16_t flags;
    uint16_t lookahead; /* The first of its two entries into the DFA, or 0. */
} mti_token;

/* A symbol takes one entry of the stack for each value that it yields, and at least one. */
typedef struct {
    int32_t left, length;
    int32_t popped, pushed; /* In entries. */
    int32_t action;         /* Where its instructions start. */
    int32_t unit; /* MTI_NO_UNIT, MTI_PASSES_ON, or the kind of node that it wraps its symbol in. */
} mti_rule;

/* A unit rule has one symbol with one value. Most reductions are runs of those, as from a name up
 * to an expression, so they need no instructions to be read. */
enum { MTI_NO_UNIT = -1, MTI_PASSES_ON = 0 };

/* An operand is an entry, counted from the rule's first; those after its last are scratch. A list
 * or node that is absent is MTI_NOTHING. The first operand takes the result. */
enum {
    MTI_END,
    MTI_NEW,    /* result, kind, first entry, last entry, one for each field */
    MTI_APPEND, /* result, list, node */
    MTI_JOIN,   /* result, list, list */
    MTI_MOVE,   /* result, value */
    MTI_NOTHING = -1
};

/* One way to finish the rule that a state is in, for error recovery. */
typedef struct {
    int32_t left, dot;
    int32_t rest; /* Where its shortest tokens start in `sentences`; MTI_EOF ends them. */
} mti_exit;

/* An action is MTI_NO_ACTION, a state to shift to, or -1 - the rule to reduce. */
enum { MTI_NO_ACTION = 0, MTI_ACCEPT = -1 };

struct mti_builder;

typedef struct mt_language {
    int class_count, token_count;
    const mti_class *classes;
    const mti_field *fields;
    const mti_token *tokens;

    /* The lexer's DFA over bytes. State 0 is dead. */
    int lexer_state_count, byte_class_count;
    const uint8_t *byte_classes;
    const uint16_t *steps;       /* At `state * byte_class_count + class`. */
    const uint16_t *accepts;     /* By state: a token, or 0. */
    const uint16_t *hopes;       /* By state: the nearest token that it can still become. */
    const uint16_t *entries;     /* By lexer state, and then for lookaheads. */
    const uint16_t *next_states; /* At `token * lexer_state_count + lexer state`. */

    /* The parser. The rows of its tables overlap: cell `base + symbol` belongs to a row if it holds
     * that symbol, and otherwise the default applies. A lexer alone has no rules. */
    int rule_count;
    int scratch_size; /* In entries, for any one action. */
    const mti_rule *rules;
    const int32_t *instructions;
    const int32_t *action_bases, *default_actions; /* By state. */
    const int32_t *goto_bases;                     /* By state. */
    const int32_t *default_gotos;                  /* By symbol. */
    const int32_t *cells;                          /* A symbol and a value for each. */
    const int32_t *first_exits;                    /* By state, and one more. */
    const mti_exit *exits;
    const uint16_t *sentences;

    /* Generated code that does the same as the tables on valid input, or NULL. */
    int (*scan)(struct mti_builder *builder);
    bool (*build)(struct mti_builder *builder);

    /* Calls a member of the grammar's adapter, which are numbered in order, with its own type. */
    void (*call_hook)(const void *adapter, int hook, mt_walker *walker, void *node);
} mt_language;

static inline int mti_next_state(const mt_language *language, int token, int lexer_state) {
    return language->next_states[token * language->lexer_state_count + lexer_state];
}

static inline int32_t mti_action(const mt_language *language, int32_t state, int token) {
    const int32_t *cell = language->cells + 2 * (language->action_bases[state] + token);
    return cell[0] == token ? cell[1] : language->default_actions[state];
}

static inline int32_t mti_goto(const mt_language *language, int32_t state, int32_t symbol) {
    const int32_t *cell = language->cells + 2 * (language->goto_bases[state] + symbol);
    return cell[0] == symbol ? cell[1] : language->default_gotos[symbol];
}

#endif
