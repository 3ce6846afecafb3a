#ifndef MARTEN_QUOTE_API_H
#define MARTEN_QUOTE_API_H

#include "tree/api.h"

/* ---- For the quotes of generated headers -------------------------------------------------- */

/* Nine holes, and a tenth to notice one node too many. Those not given are mti_no_node. */
extern const char mti_no_node[1];
void *mti_quote(const void *language, int first_kind, mt_tree *tree, const char *text,
                const void *a, const void *b, const void *c, const void *d, const void *e,
                const void *f, const void *g, const void *h, const void *i, const void *j);

/* clang-format off */
#define MTI_NO (const void *)mti_no_node
#define MTI_QUOTE(...) MTI_PADDED_QUOTE(__VA_ARGS__, \
    MTI_NO, MTI_NO, MTI_NO, MTI_NO, MTI_NO, MTI_NO, MTI_NO, MTI_NO, MTI_NO, MTI_NO, MTI_NO)
#define MTI_PADDED_QUOTE(language, kind, tree, text, a, b, c, d, e, f, g, h, i, j, ...) \
    mti_quote(language, kind, tree, text, MTI_NODE(a), MTI_NODE(b), MTI_NODE(c), MTI_NODE(d), \
              MTI_NODE(e), MTI_NODE(f), MTI_NODE(g), MTI_NODE(h), MTI_NODE(i), MTI_NODE(j))
/* clang-format on */

#endif
