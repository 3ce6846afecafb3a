#ifndef MARTEN_TREE_API_H
#define MARTEN_TREE_API_H

#include "text/api.h"

typedef struct mt_tree mt_tree;     /* The result of one parse: its text, nodes and errors. */
typedef struct mt_walker mt_walker; /* One walk in progress. Every hook receives it. */
typedef struct mt_lexer mt_lexer;   /* A stream of tokens. */
typedef struct mt_table mt_table;   /* A value of your own type for each node. */
typedef struct mt_scope mt_scope;   /* A value of your own type for each declared name. */

/* The first member of every node. It is private: use the functions below. */
struct mti_header {
    uint16_t mti_kind, mti_extent;
    uint32_t mti_start;
};

/* ---- Options ------------------------------------------------------------------------------ */

/* Stands between the lexer and the parser. Each call returns the next token: it takes as many as
 * it needs with mt_lexer_next, ignored ones too, and so can drop, change, merge or insert tokens.
 * A token of another tree is copied. The input ends when it returns the EOF token or NULL. */
typedef void *(*mt_filter)(mt_lexer *lexer, void *context);

/* Zero is the default of every member, so name only the ones that you need. */
typedef struct {
    mt_allocator allocator; /* By default malloc and free. */
    mt_filter filter;
    void *filter_context;
    bool keep_ignored; /* Keep blanks and comments, for MT_SOURCE and mt_ignored_before. */
    bool no_repair;    /* Stop at the first error, with no tree. */
    bool strict_utf8;  /* Refuse invalid UTF-8 or UTF-16 instead of guessing what it means. */
    size_t max_errors; /* Stop, with no tree, if there are more errors than this. */
    size_t max_depth;  /* How deeply case hooks may nest in a walk; by default 10,000. */
    int root;          /* One of the grammar's `root` constants, to parse that production alone. */

    /* An adapter of the grammar, whose out hooks run during the parse, each as soon as its node is
     * built, and the context that they get. */
    const void *adapter;
    void *adapter_context;
} mt_options;

/* ---- Trees and their errors --------------------------------------------------------------- */

typedef enum {
    MT_ERROR_SYNTAX,   /* A token that cannot stand here. */
    MT_ERROR_LEXICAL,  /* Text that is no token. */
    MT_ERROR_ENCODING, /* Invalid UTF-8 or UTF-16, with strict_utf8. */
    MT_ERROR_READ,     /* The file could not be read. */
    MT_ERROR_LIMIT,    /* The input is too large, or case hooks nest too deeply. */
    MT_ERROR_MEMORY,   /* An allocation failed. */
    MT_ERROR_REPORTED  /* From your code: mt_report, or a misuse such as a bad quote. */
} mt_error_kind;

typedef struct mt_error {
    mt_error_kind kind;
    const char *file;
    mt_range range;
    const char *message;
    const struct mt_error *note; /* The first of a chain of notes, or NULL. */

    /* For a syntax error: the kind of the token found, and every kind that could stand there. */
    int found;
    size_t expected_count;
    const int *expected;

    /* Where the text needs to change, if that is not `range`; else its line is 0. A parser can
     * notice a missing brace only much later. mt_print_errors shows this place. */
    mt_range mistake;
} mt_error;

/* These five accept NULL, which is what a parse returns when there is no memory even for a tree. */
bool mt_ok(const mt_tree *tree);
size_t mt_error_count(const mt_tree *tree);
const mt_error *mt_error_at(const mt_tree *tree, size_t index); /* NULL past the last. */
void mt_print_errors(const mt_tree *tree, FILE *stream);
void mt_free(mt_tree *tree);

/* Whether the only fault of the input is that it stops early, so that a prompt can ask for more. */
bool mt_is_incomplete(const mt_tree *tree);

/* Adds an error of your own at a node, formatted as by printf. mt_ok is false from then on. In a
 * hook the node may be NULL, as an absent child is: the error then stands at the hook's node. */
MTI_PRINTF(2, 3) void mt_report(const void *node, const char *format, ...);

/* The same for a warning, which only mt_print_errors shows: mt_ok and mt_error_count ignore it. */
MTI_PRINTF(2, 3) void mt_warn(const void *node, const char *format, ...);

/* Adds a note, such as "first declared here", to the latest error or warning. */
MTI_PRINTF(2, 3) void mt_note(const void *node, const char *format, ...);

/* Orders errors and warnings by their place, as is useful after several passes. */
void mt_sort_errors(mt_tree *tree);

/* The whole input as UTF-8, without a mark. It is not NUL-terminated. */
const char *mt_source(const mt_tree *tree, size_t *length);

/* How the input was saved. */
mt_encoding mt_source_encoding(const mt_tree *tree);

/* The class name of a kind, such as "TNumber"; NULL if the grammar has no such kind. */
const char *mt_kind_name(const mt_tree *tree, int kind);

/* ---- Nodes -------------------------------------------------------------------------------- */

/* A token's text as NUL-terminated UTF-8, and its length in bytes; "" for all else. */
const char *mt_text(const void *token);
size_t mt_length(const void *token);

/* Where a node starts. Both are 0 for a node that you made and that has replaced none. */
int mt_line(const void *node);
int mt_column(const void *node);
mt_range mt_span(const void *node);

void *mt_parent(const void *node); /* NULL for Start and for a node that is in no other. */
mt_tree *mt_tree_of(const void *node);
int mt_kind(const void *node);         /* One of the grammar's `kind` constants; -1 for NULL. */
const char *mt_name(const void *node); /* Its class: "APlusExpr", "TNumber". */
bool mt_is_token(const void *node);
bool mt_is_inserted(const void *token); /* Whether error repair made this token up. */

/* A field of any node. One that is no list has a count of 1, or 0 if it is absent. */
typedef struct {
    const char *name; /* As in the grammar. NULL past the last field. */
    bool is_list;
    size_t count;
    void *const *items;
} mt_field;

size_t mt_field_count(const void *node);
mt_field mt_field_at(const void *node, size_t index);

typedef struct {
    size_t count;
    void *const *items;
} mt_tokens;

/* With keep_ignored, the ignored tokens just before a node's first token. */
mt_tokens mt_ignored_before(const void *node);

/* With keep_ignored, those between a node's first and last token, also beside tokens that the tree
 * does not hold. For Start it is all of the input's. */
mt_tokens mt_ignored_in(const void *node);

/* An attribute table holds `value_size` bytes for any node, and lasts as long as the tree.
 * mt_table_at adds a zeroed value if there is none, and mt_table_find returns NULL instead.
 * Values never move. When memory runs out the result is NULL, and the tree gets an error. */
mt_table *mt_table_new(mt_tree *tree, size_t value_size);
void *mt_table_at(mt_table *table, const void *node);
void *mt_table_find(const mt_table *table, const void *node);

/* Zeroed memory, aligned as malloc's is, that lasts as long as the tree. When memory runs out the
 * result is NULL, and the tree gets an error. */
void *mt_allocate(mt_tree *tree, size_t size);

/* ---- Scopes ------------------------------------------------------------------------------- */

/* A scope holds `value_size` bytes for each name. It lasts as long as the tree, so keep it to enter
 * it again. `outer` may be NULL; if it is of another tree, the new scope belongs to that one. */
mt_scope *mt_scope_new(mt_tree *tree, mt_scope *outer, size_t value_size);
mt_scope *mt_scope_outer(const mt_scope *scope);

/* Declares a token's text, and returns its value, which is zeroed and never moves. If this very
 * scope has the name already, the result is NULL and the tree gets an error. */
void *mt_declare(mt_scope *scope, const void *token);

/* The value of the innermost declaration of a token's text. If there is none, the result is NULL
 * and the tree gets an error that suggests a near name, unless repair made the token up. */
void *mt_resolve(const mt_scope *scope, const void *token);

/* The same for any text, with no error. */
void *mt_lookup(const mt_scope *scope, const char *text);

/* The declared token to which mt_resolve has bound this one, or NULL. */
void *mt_declaration(const void *token);

/* ---- Editing ------------------------------------------------------------------------------ */

/* A node has one place. If you put a node that already has one in a second place, with a
 * constructor, a setter, an insert or mt_replace, then the second place gets a deep copy and the
 * first stays as it was. To move a node, detach it first.
 *
 * An edit that cannot be done returns NULL or false and changes nothing, and mt_edit_failure says
 * why. If the cause is a lack of memory, the tree also gets an error. */

/* Puts `replacement` where `node` is, and returns it or its copy. It must be of a type that the
 * field can hold. If it has no position yet, it takes that of `node`. */
void *mt_replace(void *node, void *replacement);

/* Takes a node out of its parent and returns it. A list closes up, and a field becomes NULL. */
void *mt_detach(void *node);

/* A deep copy, with the same positions and no parent. */
void *mt_clone(const void *node);

/* A list for a constructor, as in MT_LIST(P_PExp, first, second). In C++ it lasts only until the
 * end of the full expression. */
#define MT_LIST(...) MTI_LIST(__VA_ARGS__, NULL)

/* Changes the text of a token, unless the grammar gives it only one. `text` must be UTF-8. */
bool mt_set_text(void *token, const char *text);

/* Why an edit failed: the first to do so since this was last asked. NULL if none has. */
const char *mt_edit_failure(mt_tree *tree);

/* ---- For generated headers ---------------------------------------------------------------- */

/* Names that start with mti_ or MTI_ are internal and may change: do not use them yourself. */
typedef struct {
    size_t count;
    const void *value; /* A node, or the items of a list. */
} mti_argument;

void *mti_construct(mt_tree *tree, int kind, const mti_argument *fields);
void *mti_construct_token(mt_tree *tree, int kind, const char *text);
bool mti_set_field(void *node, size_t field, void *child);
bool mti_insert_item(void *node, size_t field, size_t index, void *item);
void *mti_remove_item(void *node, size_t field, size_t index);

void *mti_enclosing(const void *node, int first_kind, int last_kind);

/* clang-format off */
#ifdef __cplusplus
extern "C++" template <class List, class Item, size_t N> inline List mti_list_of(Item *const (&items)[N]) {
    return List{N - 1, items};
}
#define MTI_LIST(type, ...) (mti_list_of<type##_list, type>({__VA_ARGS__}))
#else
#define MTI_LIST(type, ...) \
    ((type##_list){sizeof((type *[]){__VA_ARGS__}) / sizeof(type *) - 1, (type *[]){__VA_ARGS__}})
#endif
/* clang-format on */

static inline void *mti_cast(const void *node, int first_kind, int last_kind) {
    const struct mti_header *header = (const struct mti_header *)node;
    return header && header->mti_kind >= first_kind && header->mti_kind <= last_kind ? (void *)node
                                                                                     : NULL;
}

#endif
