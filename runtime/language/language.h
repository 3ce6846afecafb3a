/* All that the runtime knows of one grammar. Generated code holds one as constant tables, and
 * `marten parse` builds the same in memory. */
#ifndef MARTEN_LANGUAGE_LANGUAGE_H
#define MARTEN_LANGUAGE_LANGUAGE_H

#include "base/api.h"

/* Kind 0 is EOF. Then come the tokens, the alternatives, and Start. */
enum { MTI_EOF = 0 };

enum {
    MTI_END_MARK = 0xFF, /* Follows the input, and is in no UTF-8, so the DFA stops at it. */
    MTI_PADDING = 64     /* How many end marks there are, since readers overshoot. */
};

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

enum {
    MTI_IS_LITERAL = 1,  /* It has only one text, */
    MTI_IS_CASELESS = 2, /* but that in either case, so each token keeps its own. */
    MTI_IS_IGNORED = 4,
    MTI_IS_KEPT = 8, /* Some rule puts it in the tree. */
    MTI_CHANGES_STATE = 16,
    MTI_OPENS_BRACKET = 32,
    MTI_CLOSES_BRACKET = 64,
    MTI_IS_PAIRED = 128, /* A bracket, or a word such as `do` or `end`. */
    MTI_ENDS_PAIR = 256,
    MTI_IS_OPERATOR = 512,
    MTI_SHARES_TEXT = 1024 /* With another token, so messages must name it. */
};

typedef struct {
    const char *name; /* As in the grammar. */
    const char *text; /* Its only text, or else an example. */
    uint16_t flags;
    uint16_t lookahead; /* The first of its two entries into the DFA, or 0. */
    uint16_t soft_for;  /* The token that this keyword may also be, or 0. */
} mti_token;

/* What a token does to the lexer's state: the state that it enters, with one of these added. */
enum { MTI_PUSHES = 0x4000, MTI_POPS = 0x8000, MTI_STATE_MASK = 0x3FFF };

/* A production that can be parsed alone. The first is the grammar's start. */
typedef struct {
    const char *name;
    int32_t state;
    int32_t first_kind, last_kind;
} mti_root;

/* Most rules do one thing, which takes no instructions to say: they make a node of this `kind` from
 * all their symbols, pass a value on, or append a node to a list. */
enum { MTI_IS_INVOLVED, MTI_MAKES_NODE, MTI_PASSES_ON, MTI_APPENDS };

enum { MTI_MOULD_WORDS = 12, MTI_ABSENT = 1 };

typedef struct {
    uint8_t form, word_count;
    uint16_t kind;
    uint16_t lists; /* A bit for each word that starts a list, unless that is absent. */
    /* The entry for each word of the node, or for each operand: 0 is the top, and -1 below it. */
    int8_t words[MTI_MOULD_WORDS];
} mti_mould;

/* A symbol takes one entry of the stack for each value that it yields, and at least one. */
typedef struct {
    int32_t left, length;
    int32_t popped, pushed; /* In entries. */
    int32_t action;         /* Where its instructions start. */
    bool uses_next_start;   /* It makes something empty, which stands where the next token does. */
    mti_mould mould;
} mti_rule;

/* An operand is an entry, counted from the rule's first; those after its last are scratch. A list
 * or node that is absent is MTI_NOTHING. */
enum { MTI_END, MTI_NEW, MTI_APPEND, MTI_JOIN, MTI_MOVE, MTI_NOTHING = -1 };

/* The words of an instruction. MTI_NEW has an operand for each field, MTI_APPEND takes a list and
 * a node, MTI_JOIN two lists, and MTI_MOVE a value alone. */
enum { MTI_OPERATION, MTI_RESULT, MTI_LEFT, MTI_RIGHT, MTI_SHORT_SIZE };
enum { MTI_NEW_KIND = MTI_RESULT + 1, MTI_NEW_FIRST, MTI_NEW_LAST, MTI_NEW_FIELDS };

/* A unit rule has one symbol with one value. Most reductions are runs of those, as from a name up
 * to an expression. */
enum { MTI_NO_UNIT = -1, MTI_BARE_UNIT = 0 };

/* What follows a reduction to a symbol, unless the tables have a cell for the case. With the second
 * step at hand, each step in a run of unit rules waits for only one load. */
typedef struct {
    int32_t state;
    int32_t action_base; /* Of that state. */
    int32_t unit;        /* Of its default rule: one of the above, or the kind that it makes. */
    int32_t unit_left;
} mti_usual_goto;

/* The rows of the parser's tables overlap: cell `base + symbol` belongs to a row if it holds that
 * symbol, and otherwise the default applies. */
typedef struct {
    int32_t action_base, default_action, goto_base;
} mti_state;

typedef struct {
    int32_t symbol, value;
} mti_cell;

/* What a state can do where a quote has a node of one of these kinds: take it as a symbol or, if
 * the move is negative, reduce. `holes` has the start of each state's moves, which end with a 0. */
enum { MTI_HOLE_MOVE, MTI_HOLE_FIRST_KIND, MTI_HOLE_LAST_KIND, MTI_HOLE_SIZE };

/* One way to finish the rule that a state is in, for error recovery. */
typedef struct {
    int32_t left, dot;
    int32_t rest; /* Where its shortest tokens start in `sentences`; MTI_EOF ends them. */
} mti_exit;

/* A production whose name a message can give in place of all the tokens that start it. */
typedef struct {
    const char *name; /* NULL after the last. */
    int32_t first;    /* Where those tokens start in `summary_tokens`; MTI_EOF ends them. */
} mti_summary;

/* An action is MTI_NO_ACTION, a state to shift to, or -1 - the rule to reduce. */
enum { MTI_NO_ACTION = 0, MTI_ACCEPT = -1 };

struct mti_builder;
struct mti_token_source;
struct mt_walker;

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
    int newline, indent, dedent; /* The tokens of Layout, or 0. */
    int soft_keyword_count;

    /* The parser. A lexer alone has no rules. */
    int rule_count, root_count;
    const mti_root *roots;
    int scratch_size; /* In entries, for any one action. */
    const mti_rule *rules;
    const int32_t *instructions;
    const mti_state *states;
    const mti_cell *cells;
    int32_t empty_base;                /* Of the states that need no lookahead. */
    const mti_usual_goto *usual_gotos; /* By symbol. */
    const int32_t *first_exits;        /* By state, and one more. */
    const mti_exit *exits;
    const uint16_t *sentences;

    /* The printer; see phrases.h. */
    const int32_t *phrases;
    const char *const *alternative_names;
    const int32_t *holes;         /* NULL if the grammar has no Root. */
    const mti_summary *summaries; /* Those with the most tokens come first. */
    const uint16_t *summary_tokens;

    /* Generated code that does the same as the tables on valid input, or NULL. */
    int (*scan)(struct mti_token_source *scanner);
    bool (*build)(struct mti_builder *builder);

    /* Calls a member of the grammar's adapter, which are numbered in order, with its own type. */
    void (*call_hook)(const void *adapter, int hook, struct mt_walker *walker, void *node);
} mt_language;

static inline int mti_next_state(const mt_language *language, int token, int lexer_state) {
    return language->next_states[token * language->lexer_state_count + lexer_state];
}

static inline bool mti_keeps_text(const mti_token *token) {
    return (token->flags & (MTI_IS_LITERAL | MTI_IS_CASELESS)) != MTI_IS_LITERAL;
}

static inline const int32_t *mti_next_instruction(const mt_language *language,
                                                  const int32_t *code) {
    return code + (code[MTI_OPERATION] == MTI_NEW
                       ? MTI_NEW_FIELDS + language->classes[code[MTI_NEW_KIND]].field_count
                       : MTI_SHORT_SIZE);
}

static inline int32_t mti_action(const mt_language *language, int32_t state, int token) {
    mti_state row = language->states[state];
    mti_cell cell = language->cells[row.action_base + token];
    return cell.symbol == token ? cell.value : row.default_action;
}

static inline int32_t mti_goto(const mt_language *language, int32_t state, int32_t symbol) {
    mti_cell cell = language->cells[language->states[state].goto_base + symbol];
    int32_t usual = language->usual_gotos[symbol].state;
    return cell.symbol == symbol ? cell.value : usual;
}

#endif
