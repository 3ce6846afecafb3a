// What each name in a grammar stands for. It needs only spec/, so it works in spite of errors.
#ifndef SERVER_INDEX_H
#define SERVER_INDEX_H

#include "spec/lexemes.h"
#include "spec/spec.h"
#include "support/interner.h"

typedef enum {
    ENTRY_HELPER,
    ENTRY_STATE,
    ENTRY_TOKEN,
    ENTRY_TEXT, // A token that only its quotation declares.
    ENTRY_PRODUCTION,
    ENTRY_LABEL,
    ENTRY_ELEMENT, // The [name] of an element,
    ENTRY_VALUE    // or of what a production yields.
} EntryKind;

// Something that the grammar defines.
typedef struct {
    EntryKind kind;
    bool is_in_tree; // It belongs to Abstract Syntax Tree.
    Name name;
    Span span;   // All of its definition.
    int owner;   // The production of a label or a value; else -1.
    int meaning; // A production or label shares it with its namesake in the tree.
    const ProductionSpec *production;
} Entry;

typedef struct {
    Span span;
    int entry;
} Mention;

typedef struct {
    Arena *arena;
    const Source *source;
    const Spec *spec;
    Lexemes lexemes;
    VECTOR(Entry) entries;
    VECTOR(Mention) mentions; // Definitions too.
    Interner keys, meanings;
    IntVector entry_of_key;
} Index;

const Index *index_build(Arena *arena, const Source *source);

// An entry with no owner, or -1.
int index_find(const Index *index, EntryKind kind, bool is_in_tree, const char *name);

// The entry that is named at this offset, or NULL.
const Entry *index_entry_at(const Index *index, int offset);

// The number of the first lexeme that ends after this offset, or of the last.
int index_lexeme_at(const Index *index, int offset);

#endif
