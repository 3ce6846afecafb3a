/* The depth-first adapter. It keeps its own stack, so only case hooks make it recurse. */
#ifndef MARTEN_WALK_WALKER_H
#define MARTEN_WALK_WALKER_H

#include "language/language.h"
#include "walk/api.h"

mt_walk_result mti_walk(const mt_language *language, void *node, const void *adapter, void *context,
                        bool is_reversed);

/* For a parser, which calls out hooks itself. NULL if memory runs out. */
mt_walker *mti_walker_new(const mt_language *language, mt_tree *tree, const void *adapter,
                          void *context);
void mti_call_out_hook(mt_walker *walker, void *node);
mt_walk_result mti_walker_finish(mt_walker *walker);

#endif
