/* The Marten runtime: what every generated front end shares.
 *
 * The header of your own grammar includes this one and adds the typed parts: the structs of the
 * tree, the adapter, and the functions that parse and walk. Here a `void *node` is a pointer to
 * any of those structs, a token or an alternative.
 *
 * Everything that comes from a tree belongs to it, and mt_free releases it all. Several threads
 * may read and walk one tree at once; a thread that edits it or reports on it must be alone. */
#ifndef MARTEN_H
#define MARTEN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define MARTEN_VERSION "1.0.0"

/* Changes whenever code generated earlier no longer fits this runtime. */
#define MARTEN_ABI 1

#if defined(__GNUC__) && !defined(_WIN32)
#define MTI_PRINTF(pattern, first) __attribute__((format(printf, pattern, first)))
#else
#define MTI_PRINTF(pattern, first)
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mt_tree mt_tree;     /* The result of one parse: its text, nodes and errors. */
typedef struct mt_walker mt_walker; /* One walk in progress. Every hook receives it. */
typedef struct mt_lexer mt_lexer;   /* A stream of tokens. */
typedef struct mt_table mt_table;   /* A value of your own type for each node. */

/* The first member of every node. It is private: use the functions below. */
struct mti_header {
    uint16_t mti_kind, mti_flags;
    uint32_t mti_parent, mti_start, mti_end;
};

/* ---- Options ------------------------------------------------------------------------------ */

/* Where a tree gets its memory. `allocate` returns memory aligned as malloc's is, or NULL. */
typedef struct {
    void *(*allocate)(void *context, size_t size);
    void (*release)(void *context, void *block, size_t size);
    void *context;
} mt_allocator;

/* Stands between the lexer and the parser. Each call returns the next token: it takes as many as
 * it needs with mt_lexer_next, ignored ones too, and so can drop, change, merge or insert tokens.
 * A token of another tree is copied. The input ends when it returns the EOF token or NULL. */
typedef void *(*mt_filter)(mt_lexer *lexer, void *context);

/* Zero is the default of every member, so name only the ones that you need. */
typedef struct {
    mt_allocator allocator; /* By default malloc and free. */
    mt_filter filter;
    void *filter_context;
    bool keep_ignored; /* Keep blanks and comments for mt_ignored_before. */
    bool no_repair;    /* Stop at the first error, with no tree. */
    bool strict_utf8;  /* Refuse invalid UTF-8 instead of reading it as Windows-1252. */
    size_t max_errors; /* Stop, with no tree, if there are more errors than this. */
    size_t max_depth;  /* How deeply case hooks may nest in a walk; by default 10,000. */
} mt_options;

/* ---- Trees and their errors --------------------------------------------------------------- */

typedef enum { MT_UTF8, MT_UTF16_LE, MT_UTF16_BE, MT_WINDOWS_1252 } mt_encoding;

typedef enum {
    MT_ERROR_SYNTAX,   /* A token that cannot stand here. */
    MT_ERROR_LEXICAL,  /* Text that is no token. */
    MT_ERROR_ENCODING, /* Invalid UTF-8, with strict_utf8. */
    MT_ERROR_READ,     /* The file could not be read. */
    MT_ERROR_LIMIT,    /* The input is too large, or case hooks nest too deeply. */
    MT_ERROR_MEMORY,   /* An allocation failed. */
    MT_ERROR_REPORTED  /* From mt_report or mt_note. */
} mt_error_kind;

/* A stretch of the input. The end is just past its last character. */
typedef struct {
    size_t start, end; /* Byte offsets into mt_source. */
    int line, column;  /* From 1, columns in code points; 0 if there is no place. */
    int end_line, end_column;
} mt_range;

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
} mt_error;

/* These five accept NULL, which is what a parse returns when there is no memory even for a tree. */
bool mt_ok(const mt_tree *tree);
size_t mt_error_count(const mt_tree *tree);
const mt_error *mt_error_at(const mt_tree *tree, size_t index); /* NULL past the last. */
void mt_print_errors(const mt_tree *tree, FILE *stream);
void mt_free(mt_tree *tree);

/* Adds an error of your own at a node, formatted as by printf. mt_ok is false from then on. */
MTI_PRINTF(2, 3) void mt_report(const void *node, const char *format, ...);

/* Adds a note, such as "first declared here", to the error that was reported last. */
MTI_PRINTF(2, 3) void mt_note(const void *node, const char *format, ...);

/* The whole input as UTF-8, without a mark. It is not NUL-terminated. */
const char *mt_source(const mt_tree *tree, size_t *length);

/* How the input was saved. */
mt_encoding mt_source_encoding(const mt_tree *tree);

/* The class name of a kind, such as "TNumber"; NULL if the grammar has no such kind. */
const char *mt_kind_name(const mt_tree *tree, int kind);

/* ---- Nodes -------------------------------------------------------------------------------- */

/* A token's text, as NUL-terminated UTF-8, and its length in bytes. NULL and other nodes give "".
 */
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

/* Writes the tokens of a node with a space between them. Like snprintf, it stores at most `size`
 * bytes, the NUL included, and returns the length of the whole. */
size_t mt_to_string(const void *node, char *buffer, size_t size);

typedef enum { MT_OUTLINE, MT_JSON, MT_DOT } mt_format;

/* Prints a node and all below it. False if writing or an allocation failed. */
bool mt_print(const void *node, mt_format format, FILE *stream);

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

/* An attribute table holds `value_size` bytes for any node, and lasts as long as the tree.
 * mt_table_at adds a zeroed value if there is none, and mt_table_find returns NULL instead.
 * Values never move. When memory runs out the result is NULL, and the tree gets an error. */
mt_table *mt_table_new(mt_tree *tree, size_t value_size);
void *mt_table_at(mt_table *table, const void *node);
void *mt_table_find(const mt_table *table, const void *node);

/* ---- Editing ------------------------------------------------------------------------------ */

/* A node has one place. If you put a node that already has one in a second place, with a
 * constructor, a setter, an insert or mt_replace, then the second place gets a deep copy and the
 * first stays as it was. To move a node, detach it first.
 *
 * An edit that cannot be done returns NULL or false and changes nothing. If the cause is a lack
 * of memory, the tree also gets an error. */

/* Puts `replacement` where `node` is, and returns it or its copy. It must be of a type that the
 * field can hold. If it has no position yet, it takes that of `node`. */
void *mt_replace(void *node, void *replacement);

/* Takes a node out of its parent and returns it. A list closes up, and a field becomes NULL. */
void *mt_detach(void *node);

/* A deep copy, with the same positions and no parent. */
void *mt_clone(const void *node);

/* Changes the text of a token, unless the grammar gives it only one. `text` must be UTF-8. */
bool mt_set_text(void *token, const char *text);

/* ---- The lexer ---------------------------------------------------------------------------- */

/* The next token, ignored ones included; then the EOF token, again and again. Text that is no
 * token is skipped, and adds an error to the tree. NULL if lexing cannot go on. */
void *mt_lexer_next(mt_lexer *lexer);

/* The token that mt_lexer_next will return. */
void *mt_lexer_peek(mt_lexer *lexer);

/* The lexer state, as one of the grammar's `state` constants. Setting it forgets a peek. */
int mt_lexer_state(const mt_lexer *lexer);
bool mt_lexer_set_state(mt_lexer *lexer, int state);

/* A new token of any kind, with the input from the start of `first` to the end of `last`. */
void *mt_lexer_merge(mt_lexer *lexer, int kind, const void *first, const void *last);

/* The tree that holds the lexer's tokens and errors. */
mt_tree *mt_lexer_tree(const mt_lexer *lexer);

/* Frees a lexer that you made, and its tree. */
void mt_lexer_free(mt_lexer *lexer);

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

static inline void *mti_cast(const void *node, int first_kind, int last_kind) {
    const struct mti_header *header = (const struct mti_header *)node;
    return header && header->mti_kind >= first_kind && header->mti_kind <= last_kind ? (void *)node
                                                                                     : NULL;
}

#ifdef __cplusplus
}
#endif

#endif

#ifdef MARTEN_ENGINE
#include "engine.h"
#endif
