// Groups that are written alike. Each is a production of its own, with classes of its own, until
// the parser cannot tell two apart. Those are then joined, and the model is built again.
#ifndef MODEL_TWINS_H
#define MODEL_TWINS_H

#include "model/grammar.h"

typedef struct {
    int start; // In the source.
    int form;  // The same for groups that are written alike; 0 for a production with a name.
} GroupForm;

typedef struct {
    int start;
    int family; // The index of one of its members.
} Twin;

typedef VECTOR(Twin) Twins;

// Joins two nonterminals if they are twins, or lists of twins. False if they are not.
// `forms` is by production, in the order of their symbols.
bool twins_join(Arena *arena, Twins *twins, const Grammar *grammar, const GroupForm *forms, int one,
                int other);

// Whether any two groups are written alike.
bool twins_exist(Arena *arena, const Grammar *grammar, const GroupForm *forms);

// The family of the group that starts there, or -1.
int twins_family(const Twins *twins, int start);

#endif
