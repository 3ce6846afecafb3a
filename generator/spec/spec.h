// A grammar file as it was written, with no name resolved. model/ comes next.
#ifndef SPEC_SPEC_H
#define SPEC_SPEC_H

#include <stdint.h>
#include <string.h>

#include "support/diagnostics.h"

enum { MAX_NESTING = 200, MAX_NAME_LENGTH = 200 };

typedef struct {
    const char *text; // NULL where an optional name is left out.
    Span span;
} Name;

// A token can be named by its text. The quotes are then a part of the name.
static inline bool name_is_quoted(Name name) {
    return name.text && name.text[0] == '\'';
}

// It has been reported for its letters, so it is no news that nothing defines it.
static inline bool name_is_foreign(Name name) {
    return !name_is_quoted(name) &&
           name.text[strspn(name.text, "abcdefghijklmnopqrstuvwxyz0123456789_")] != '\0';
}

typedef VECTOR(Name) Names;

typedef enum {
    PATTERN_CHARACTER, // `code`, in quotes or as a number.
    PATTERN_STRING,    // What stands between the quotes of `span`.
    PATTERN_HELPER,
    PATTERN_UNICODE, // `helper` is the name of the set, without its quotes.
    PATTERN_RANGE,   // These three have two parts.
    PATTERN_UNION,
    PATTERN_DIFFERENCE,
    PATTERN_SEQUENCE, // An empty branch of a choice has the span of a '|' beside it.
    PATTERN_CHOICE,
    PATTERN_OPTIONAL, // These four have one part.
    PATTERN_STAR,
    PATTERN_PLUS,
    PATTERN_UNTIL,
} PatternKind;

typedef struct Pattern {
    PatternKind kind;
    Span span;
    uint32_t code;
    Name helper;
    VECTOR(const struct Pattern *) parts;
} Pattern;

typedef struct {
    Name state, target;
    bool pushes, pops;
} StateSpec;

// A helper or a token. After a syntax error in it, it has a name but no pattern.
typedef struct {
    Name name;
    VECTOR(StateSpec) states;
    const Pattern *pattern, *lookahead;
    Span span; // All of the definition.
} TokenSpec;

typedef VECTOR(TokenSpec) TokenSpecs;

typedef enum { UNSPECIFIED, SPECIFIES_TOKEN, SPECIFIES_PRODUCTION } Specifier;

typedef struct {
    Name name; // From `[name]:`.
    Specifier specifier;
    Name symbol; // For a group, only its span is set.
    const struct ProductionSpec *group;
    char repeat; // '?', '*', '+' or 0.
    Names separators;
    Span span;
} ElementSpec;

typedef VECTOR(ElementSpec) ElementSpecs;

typedef enum { WRITES_NULL, WRITES_ELEMENT, WRITES_NEW, WRITES_LIST } TermSpecKind;

// `name.part` is an element and one of its values or, after New, a production and a label.
typedef struct TermSpec {
    TermSpecKind kind;
    Span span;
    Name name, part;
    VECTOR(const struct TermSpec *) arguments;
} TermSpec;

typedef struct {
    Name label;
    Span span;
    ElementSpecs elements;
    const TermSpec *transformation; // Its `{-> }` as a list of terms, or NULL.
} AlternativeSpec;

typedef struct ProductionSpec {
    Name name;
    bool is_broken; // A syntax error cut it short.
    bool is_transformed;
    Span results_span;
    ElementSpecs results;
    VECTOR(AlternativeSpec) alternatives;
} ProductionSpec;

typedef VECTOR(const ProductionSpec *) ProductionSpecs;

// `production.label`, or `production` alone.
typedef struct {
    Name production, label;
} AlternativeName;

typedef struct {
    int line;           // Which of the lines Left, Right and None, from 1.
    Name associativity; // "Left", "Right" or "None".
    AlternativeName alternative;
} PrecedenceSpec;

typedef struct {
    AlternativeName winner, loser;
    Span span;
} PreferenceSpec;

typedef struct {
    Name keyword, token;
} SoftKeywordSpec;

typedef struct {
    const char *package; // Its last part, or NULL.
    TokenSpecs helpers, tokens;
    Names states, ignored, extra, roots;
    Names layout; // None, the newline, or that with the indent and the dedent.
    VECTOR(SoftKeywordSpec) soft_keywords;
    bool is_caseless;
    ProductionSpecs productions, tree;
    Names quoted; // Every quoted token in Productions, in order.
    VECTOR(PrecedenceSpec) precedence;
    VECTOR(PreferenceSpec) preferences;
    int productions_start; // Of that title, before which a declaration can be added.
    int tokens_end;        // Of the last definition in Tokens, or 0.
    bool has_errors;
    bool has_gaps; // Text was skipped after an error, so a name may be defined or used unseen.
} Spec;

// Reads `diagnostics->source`. After an error it goes on with the next definition.
const Spec *spec_read(Arena *arena, Diagnostics *diagnostics);

#endif
