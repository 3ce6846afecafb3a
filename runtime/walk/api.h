#ifndef MARTEN_WALK_API_H
#define MARTEN_WALK_API_H

#include "tree/api.h"

/* ---- Walking ------------------------------------------------------------------------------ */

/* How a walk ended. The last two also add an error to the tree. */
typedef enum { MT_WALK_DONE, MT_WALK_STOPPED, MT_WALK_TOO_DEEP, MT_WALK_NO_MEMORY } mt_walk_result;

/* The context that was given to the walk. */
void *mt_context(const mt_walker *walker);

/* In a case hook: walks a child, which may be NULL. False once the walk has been stopped, which
 * a hook that loops must heed. */
bool mt_visit(mt_walker *walker, void *node);

/* In a case hook: does what the walk does without one, that is in, the children, and out. */
bool mt_visit_default(mt_walker *walker, void *node);

/* Ends the walk: no further hook is called. */
void mt_stop(mt_walker *walker);

/* A number or a pointer for each node, 0 until it is set. It lasts as long as the walk. */
intptr_t mt_get(const mt_walker *walker, const void *node);
void mt_set(mt_walker *walker, const void *node, intptr_t value);

#endif
