/* ---- Checks at compile time --------------------------------------------------------------- */
#ifndef MARTEN_NODE_CHECKS_H
#define MARTEN_NODE_CHECKS_H

/* A `void *node` would take any pointer, so each function has a macro that looks for the member
 * `base_`, which only nodes have. If your compiler complains here, then you have passed a tree, a
 * walker or a list where a node belongs: write P_start(tree), or list.items[i]. */
/* clang-format off */
#ifdef __cplusplus
extern "C++" {
template <class Node> inline Node *mti_checked(Node *node) { return (void)sizeof node->base_, node; }
template <> inline const void *mti_checked(const void *node) { return node; }
inline void *mti_checked(void *node) { return node; }
}
#define MTI_NODE(node) mti_checked(node)
#elif defined(__STDC_VERSION__) && __STDC_VERSION__ >= 201112L
typedef struct { struct mti_header base_; } *mti_untyped;
#if __STDC_VERSION__ >= 202311L
#define MTI_NULLS int: (mti_untyped)0, typeof(nullptr): (mti_untyped)0
#else
#define MTI_NULLS int: (mti_untyped)0
#endif
#ifdef __clang__ /* It would take `items[i++]` for a side effect that is lost. */
#define MTI_QUIETLY(code) _Pragma("clang diagnostic push") \
    _Pragma("clang diagnostic ignored \"-Wunevaluated-expression\"") code _Pragma("clang diagnostic pop")
#else
#define MTI_QUIETLY(code) code
#endif
#define MTI_NODE(node) MTI_QUIETLY(_Generic(_Generic((node), void *: (mti_untyped)0, \
    const void *: (mti_untyped)0, MTI_NULLS, default: (node))->base_, default: (node)))
#else
#define MTI_NODE(node) node
#endif

#define mt_text(node) mt_text(MTI_NODE(node))
#define mt_length(node) mt_length(MTI_NODE(node))
#define mt_line(node) mt_line(MTI_NODE(node))
#define mt_column(node) mt_column(MTI_NODE(node))
#define mt_span(node) mt_span(MTI_NODE(node))
#define mt_parent(node) mt_parent(MTI_NODE(node))
#define mt_tree_of(node) mt_tree_of(MTI_NODE(node))
#define mt_kind(node) mt_kind(MTI_NODE(node))
#define mt_name(node) mt_name(MTI_NODE(node))
#define mt_is_token(node) mt_is_token(MTI_NODE(node))
#define mt_is_inserted(node) mt_is_inserted(MTI_NODE(node))
#define mt_field_count(node) mt_field_count(MTI_NODE(node))
#define mt_ignored_before(node) mt_ignored_before(MTI_NODE(node))
#define mt_detach(node) mt_detach(MTI_NODE(node))
#define mt_clone(node) mt_clone(MTI_NODE(node))
#define mt_report(node, ...) mt_report(MTI_NODE(node), __VA_ARGS__)
#define mt_warn(node, ...) mt_warn(MTI_NODE(node), __VA_ARGS__)
#define mt_note(node, ...) mt_note(MTI_NODE(node), __VA_ARGS__)
#define mt_field_at(node, ...) mt_field_at(MTI_NODE(node), __VA_ARGS__)
#define mt_set_text(node, ...) mt_set_text(MTI_NODE(node), __VA_ARGS__)
#define mt_to_string(node, ...) mt_to_string(MTI_NODE(node), __VA_ARGS__)
#define mt_print(node, ...) mt_print(MTI_NODE(node), __VA_ARGS__)
#define mt_visit(walker, node) mt_visit(walker, MTI_NODE(node))
#define mt_visit_default(walker, node) mt_visit_default(walker, MTI_NODE(node))
#define mt_get(walker, node) mt_get(walker, MTI_NODE(node))
#define mt_table_at(table, node) mt_table_at(table, MTI_NODE(node))
#define mt_table_find(table, node) mt_table_find(table, MTI_NODE(node))
#define mt_declare(scope, node) mt_declare(scope, MTI_NODE(node))
#define mt_resolve(scope, node) mt_resolve(scope, MTI_NODE(node))
#define mt_declaration(node) mt_declaration(MTI_NODE(node))
#define mt_set(walker, node, ...) mt_set(walker, MTI_NODE(node), __VA_ARGS__)
#define mt_replace(node, replacement) mt_replace(MTI_NODE(node), MTI_NODE(replacement))
#define mt_lexer_merge(lexer, kind, first, last) mt_lexer_merge(lexer, kind, MTI_NODE(first), MTI_NODE(last))
/* clang-format on */

#endif
