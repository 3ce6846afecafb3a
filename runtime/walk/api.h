#ifndef MARTEN_WALK_API_H
#define MARTEN_WALK_API_H

#include "tree/api.h"

#if defined(__GNUC__) || defined(__clang__)
#define MTI_MAYBE_UNUSED __attribute__((unused))
#elif defined(_MSC_VER)
#define MTI_MAYBE_UNUSED __pragma(warning(suppress : 4100))
#else
#define MTI_MAYBE_UNUSED
#endif

/* ---- Walking ------------------------------------------------------------------------------ */

/* How a walk ended. The last two also add an error to the tree. */
typedef enum { MT_WALK_DONE, MT_WALK_STOPPED, MT_WALK_TOO_DEEP, MT_WALK_NO_MEMORY } mt_walk_result;

/* The head of a hook, as in `static MT_HOOK(add, P_AAddExp) { ... }`. It has the parameters
 * `walker` and `node`, and need not use either. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define MT_HOOK(name, type)                                                                        \
    void name(MTI_MAYBE_UNUSED mt_walker *walker, MTI_MAYBE_UNUSED type *node)

/* The context that was given to the walk. */
void *mt_context(const mt_walker *walker);

/* In a case hook: walks a child, which may be NULL. False once the walk has been stopped, which
 * a hook that loops must heed. */
bool mt_visit(mt_walker *walker, void *node);

/* The same for each item of a list field, such as `node->arguments`. */
#define mt_visit_list(walker, list) mti_visit_items(walker, (list).count, (list).items)
bool mti_visit_items(mt_walker *walker, size_t count, const void *items);

/* In a case hook: does what the walk does without one, that is in, the children, and out. */
bool mt_visit_default(mt_walker *walker, void *node);

/* Ends the walk: no further hook is called. */
void mt_stop(mt_walker *walker);

/* A number or a pointer for each node, 0 until it is set. It lasts as long as the walk. */
intptr_t mt_get(const mt_walker *walker, const void *node);
void mt_set(mt_walker *walker, const void *node, intptr_t value);

#endif
