/* What the scopes of a tree have in common. */
#ifndef MARTEN_TREE_SCOPES_H
#define MARTEN_TREE_SCOPES_H

#include "tree/tree.h"

typedef struct mti_names {
    mti_map *by_hash;
    struct mti_name *latest;
    size_t scope_count, declaration_count;
    int64_t suggestion_steps; /* How many more names may be tried as suggestions. */
    mt_table *bindings;       /* It is a table, so that a copy of a token is bound too. */
    struct mti_mention *mentions;
} mti_names;

/* A token of this tree that mt_declare has taken or mt_resolve has bound. The latest is first. */
typedef struct mti_mention {
    const void *token;
    bool is_declaration;
    struct mti_mention *earlier;
} mti_mention;

#endif
