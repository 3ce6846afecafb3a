// The classes of the tree: from Abstract Syntax Tree if there is one, else from Productions.
//
// A class's index is its kind at run time. Kind 0 is EOF and kind i is token i of the lexicon.
// Then come the alternatives, production by production, and Start is last.
#ifndef MODEL_SCHEMA_H
#define MODEL_SCHEMA_H

#include <stdbool.h>

#include "support/source.h"
#include "support/vector.h"

typedef enum { EXACTLY_ONE, ZERO_OR_ONE, ZERO_OR_MORE, ONE_OR_MORE } Multiplicity;

typedef struct {
    const char *name; // As in the grammar: "l_par".
    bool holds_token;
    int type; // A token's kind, or an index into `productions`.
    Multiplicity multiplicity;
} Field;

typedef struct {
    const char *name;        // "TNumber", "APlusExpr", "EOF", "Start".
    int production;          // -1 for tokens and Start.
    const char *declaration; // For an alternative, on one line: "expr = {plus} expr plus term".
    VECTOR(Field) fields;
} NodeClass;

typedef struct {
    const char *name; // "PExpr".
    int first_kind, kind_count;
} ProductionClass;

// Without Productions there are only tokens: no alternatives and no Start.
typedef struct {
    VECTOR(NodeClass) classes;
    VECTOR(ProductionClass) productions;
} Schema;

static inline bool field_is_list(const Field *field) {
    return field->multiplicity == ZERO_OR_MORE || field->multiplicity == ONE_OR_MORE;
}

#endif
