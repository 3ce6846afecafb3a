// What the steps of model/ share: the grammar with its names resolved, before it is lowered.
#ifndef MODEL_BUILDER_H
#define MODEL_BUILDER_H

#include "model/model.h"
#include "model/scope.h"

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
    Terms results; // Their positions count elements.
    int number;    // Among all the alternatives of its section.
    int kind;      // In the tree: its class, or 0 if it passes an element on.
    bool is_built; // In the tree: some transformation makes it.
    int precedence;
    Associativity associativity;
    Span precedence_span;
} Choice;

typedef struct {
    const char *name;
    const char *shown; // For messages: a group is shown as it was written.
    const ProductionSpec *spec;
    bool is_group;
    bool is_open; // A group with no class of its own, which yields its elements as they are.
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

// Whether it is a plain `{-> element}`.
static inline bool transformation_passes_on(const TermSpec *terms) {
    return terms->arguments.count == 1 && terms->arguments.items[0]->kind == WRITES_ELEMENT &&
           !terms->arguments.items[0]->part.text;
}

// patterns.c: the meaning of a pattern, which may use the helpers defined so far.
Helper pattern_resolve(Builder *builder, const Pattern *pattern);

// lexicon.c: false if the lexical sections have errors.
bool lexicon_build(Builder *builder);

// syntax.c
void syntax_resolve(Builder *builder);
Element syntax_resolve_element(Builder *builder, const Syntax *syntax, const ElementSpec *spec);
void syntax_check_names(Builder *builder, Elements elements);
const char *syntax_choice_name(Arena *arena, const Production *production, const Choice *choice);
const char *syntax_type_name(const Builder *builder, const Syntax *syntax, const Element *element);
const char *syntax_item_text(const Builder *builder, const char *item, IntVector separators);
const char *syntax_element_text(const Builder *builder, const Syntax *syntax, Element element);
const char *syntax_declaration(const Builder *builder, const Production *production,
                               const Choice *choice);

// The index of a production of Productions; else UNRESOLVED, after an error that may quote `rule`.
int syntax_find_production(Builder *builder, Name name, const char *rule);

// The alternative with this label, or with none; NULL after saying that there is no such.
Choice *syntax_find_choice(Builder *builder, const Production *production, Name name, Name label);

// values.c: what each production yields, and so what an element does.
void values_resolve(Builder *builder);
void values_explain_absence(const Builder *builder, const Production *production, Span span);
int values_count(const Builder *builder, const Element *element);
Element values_at(const Builder *builder, const Element *element, int slot);
Term *values_term(const Builder *builder, const Choice *choice, int position, int slot);
Term *term_new(Arena *arena, TermKind kind);

void values_resolve_roots(Builder *builder);
void schema_build(Builder *builder);
void transformations_check(Builder *builder);
void precedence_resolve(Builder *builder);
void usage_warn(const Builder *builder);

// lowering.c: NULL if a limit is passed.
const Grammar *lowering_build(const Builder *builder);

#endif
