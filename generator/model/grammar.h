// A grammar in plain rules, with no ?, *, + or groups: what parser/ takes.
//
// SableCC's words hold throughout: a production has alternatives, and these are what the user
// wrote. A rule is one plain sequence of symbols made from an alternative, with an action.
#ifndef MODEL_GRAMMAR_H
#define MODEL_GRAMMAR_H

#include <stdbool.h>

#include "support/source.h"
#include "support/vector.h"

typedef enum {
    SYMBOL_TERMINAL,
    SYMBOL_START,      // The S' of the rule S' -> S, or the R' of parser/roots.h.
    SYMBOL_PRODUCTION, // A production or a group of the user's.
    SYMBOL_LIST,       // `x+`: the rules `x` and `x+ x`, or `x+ ',' x` for each separator.
    SYMBOL_TAIL,       // The rest of an alternative that has too many options to multiply out.
} SymbolKind;

typedef struct {
    const char *name; // Fit for messages: "expr", "stmt+", "(comma id)", "a? b? c".
    SymbolKind kind;
    Span span;
    int width; // How many values it yields: 1 for a token, else as its `{-> }` says, even 0.
} Symbol;

typedef enum {
    TERM_NULL,  // No node.
    TERM_VALUE, // Value number `slot` of the symbol at `position` in the rule.
    TERM_NEW,   // A node of class `kind`, with one argument for each field.
    TERM_LIST,  // The arguments in order, lists spliced in and absent nodes left out.
} TermKind;

// A piece of an action. No value is used twice in one action. A list is never TERM_NULL, and an
// argument is a list exactly where its field is one.
typedef struct Term {
    TermKind kind;
    bool is_list;
    int position, slot;
    int node_kind;
    int from, to; // A new node spans the symbols at from <= position < to.
    VECTOR(const struct Term *) arguments;
} Term;

typedef enum { ASSOCIATE_LEFT, ASSOCIATE_RIGHT, ASSOCIATE_NONE } Associativity;

typedef struct {
    int symbol;
    char repeat;          // '?', '*', '+' or 0.
    IntVector separators; // The tokens that can stand between the items of a list.
} WrittenElement;

typedef struct {
    int production;    // Its symbol.
    const char *label; // NULL if it has none.
    const char *name;  // "exp.add", or "exp" with no label.
    Span span;         // From its label to its last element.
    int precedence;    // The line of Precedence that names it, from 1, tightest first; or 0.
    Associativity associativity;
    VECTOR(WrittenElement) elements;
    Span precedence_span; // Where Precedence names it.
} Alternative;

// `Prefer winner Over loser`, as indices of alternatives.
typedef struct {
    int winner, loser;
    Span span;
} Preference;

// A production that can also be parsed alone. It yields one node.
typedef struct {
    int symbol;
    int type;    // Of that node: an index into the schema's productions.
    Span span;   // Where Root names it.
    int newline; // The token that Layout puts after the last line, or 0.
} Root;

// A step of a derivation, bottom up and from left to right: a rule to reduce, or a leaf.
static inline int leaf_step(int symbol) {
    return -1 - symbol;
}

typedef struct {
    int left;
    IntVector right;
    int alternative; // Where it came from, for a tail too; -1 for the start rule and for lists.
    VECTOR(const Term *) results; // As many as the width of `left`.
    const struct Origin *origin;  // NULL until inlining starts; see parser/origin.h.
} Rule;

// Terminals come first: symbol 0 is the end of the file and symbol i is token i, ignored or not.
// The first nonterminal is S', and rule 0 is S' -> S, with no results; S yields one node.
// A grammar read from a .bnf file has no actions: its widths are 0.
typedef struct {
    int terminal_count;
    VECTOR(Symbol) symbols;
    VECTOR(Rule) rules;
    VECTOR(Alternative) alternatives;
    VECTOR(Preference) preferences;
    VECTOR(Root) roots;
} Grammar;

enum { END_OF_FILE = 0 };

static inline bool grammar_is_terminal(const Grammar *grammar, int symbol) {
    return symbol < grammar->terminal_count;
}

#endif
