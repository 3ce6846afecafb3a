// Makes a production of each group, named after its place.
#ifndef MODEL_GROUPS_H
#define MODEL_GROUPS_H

#include "model/builder.h"

// The element for a group in `choice`, which holds the elements before it.
Element groups_hoist(Builder *builder, Syntax *syntax, const Production *owner,
                     const Choice *choice, const ElementSpec *spec);

// A label for an alternative that has none: the name of its first element.
const char *groups_label(const Builder *builder, const AlternativeSpec *spec);

// By alternative of a group: its label, or the one that it takes, or NULL.
const char **groups_labels(const Builder *builder, const ProductionSpec *group);

// By production of Productions.
const GroupForm *groups_forms(const Builder *builder);

#endif
