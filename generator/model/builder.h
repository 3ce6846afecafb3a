// What the steps of model/ share: the grammar with its names resolved, before it is lowered.
#ifndef MODEL_BUILDER_H
#define MODEL_BUILDER_H

#include "model/grammar.h"
#include "model/lexicon.h"
#include "model/schema.h"
#include "model/scope.h"
#include "model/twins.h"

enum {
    MAX_TOKENS = 10000,
    MAX_CLASSES = 60000,
    MAX_ELEMENTS = 500,
    UNRESOLVED = -1, // After an error, which must cause no further ones.
};

// An element of an alternative, or one of the values that a production yields.
typedef struct {
    const char *name;
    const char *alias; // A second name for a value of a group, or NULL.
    Span span;
    bool is_token;
    int symbol; // A token's kind, the index of a production, or UNRESOLVED.
    Multiplicity multiplicity;
    bool is_dropped; // A quoted token that makes no field. Its name is its text, in quotes.
    IntVector separators;
} Element;

typedef VECTOR(Element) Elements;
typedef VECTOR(const Term *) Terms;

typedef struct {
    const char *label;
    Span span;
    Elements elements;
    const TermSpec *transformation;
    Terms results;   // Their positions count elements.
    int number;      // Among all the alternatives of its section.
    int kind;        // In the tree: its class, or 0 if it passes an element on.
    bool has_errors; // In its elements, so that it is not known which fields are meant.
    bool is_built;   // In the tree: some transformation makes it.
    int precedence;
    Associativity associativity;
    Span precedence_span;
} Choice;

typedef struct {
    const char *name;
    const char *shown; // For messages: a group is shown as it was written.
    const ProductionSpec *spec;
    bool is_group;
    bool is_open;     // A group with no class of its own, which yields its elements as they are.
    bool passes_on;   // A group in which each alternative names the one element that it yields.
    bool is_doubtful; // After an error, it may lack alternatives that were meant for it.
    int type;         // In the tree: its index among the schema's productions.
    VECTOR(Choice) choices;
    Elements values; // Their symbols are those of the tree.
} Production;

// Productions, or Abstract Syntax Tree. Groups follow the productions that have names.
typedef struct {
    Scope scope;
    VECTOR(Production *) productions;
    int choice_count;
} Syntax;

typedef struct {
    const Regex *regex; // NULL after an error.
    int depth;
    bool is_set;
    CodeSet set, taken_away; // As written, and the astral code points that '-' has removed.
    bool is_used;
    const Pattern *empty_part; // Why it can be empty: an option, a star or an empty sequence.
} Helper;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const Spec *spec;
    Scope helper_names, state_names, token_names;
    VECTOR(Helper) helpers;
    Interner unicode_names; // Each set is worked out once.
    VECTOR(Helper) unicode_sets;
    int work; // Of regex_text.
    Lexicon *lexicon;
    VECTOR(Span) ignoring; // By token: where Ignored Tokens names it.
    Syntax *concrete;
    Syntax *tree; // The same as `concrete` if there is no Abstract Syntax Tree.
    Schema *schema;
    Interner texts;            // The fixed texts of the tokens, in lower case if that is all one.
    VECTOR(IntVector) by_text; // For each of those: its tokens.
    const Twins *twins;
    int *twin_productions; // By family of twins: its production in Productions, or 0.
    VECTOR(Preference) preferences;
    VECTOR(Root) roots; // Their symbols are indices of productions.
} Builder;

static inline bool multiplicity_is_list(Multiplicity multiplicity) {
    return multiplicity == ZERO_OR_MORE || multiplicity == ONE_OR_MORE;
}

static inline bool multiplicity_is_optional(Multiplicity multiplicity) {
    return multiplicity == ZERO_OR_ONE || multiplicity == ZERO_OR_MORE;
}

static inline const char *multiplicity_sign(Multiplicity multiplicity) {
    static const char *const signs[] = {
        [EXACTLY_ONE] = "", [ZERO_OR_ONE] = "?", [ZERO_OR_MORE] = "*", [ONE_OR_MORE] = "+"};
    return signs[multiplicity];
}

static inline TermSpec *term_spec_new(Arena *arena, TermSpecKind kind, Span span,
                                      const char *name) {
    TermSpec *spec = NEW(arena, TermSpec);
    *spec = (TermSpec){.kind = kind, .span = span, .name = {name, span}};
    return spec;
}

// Whether it is a plain `{-> element}`.
static inline bool transformation_passes_on(const TermSpec *terms) {
    return terms->arguments.count == 1 && terms->arguments.items[0]->kind == WRITES_ELEMENT &&
           !terms->arguments.items[0]->part.text;
}

#endif
