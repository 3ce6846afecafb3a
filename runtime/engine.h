/* What a generated parser is made of. The table-driven one in builder.c uses the same parts.
 * Both take only valid input: at the first doubt they give up, and the careful path starts anew. */
#ifndef MARTEN_ENGINE_H
#define MARTEN_ENGINE_H

#include "language.h"
#include "skip.h"

#ifdef __GNUC__
#define MTI_RARELY(condition) __builtin_expect(!!(condition), 0)
#define MTI_INLINE static inline __attribute__((always_inline))
#define MTI_PREFETCH(address, offset, writes) /* NOLINTNEXTLINE(performance-no-int-to-ptr) */      \
    __builtin_prefetch((const void *)((uintptr_t)(address) + (offset)), writes)
#define MTI_KEEP_BRANCH() __asm__ volatile("")
#else
#define MTI_PREFETCH(address, offset, writes) ((void)0)
#define MTI_KEEP_BRANCH() ((void)0)
#define MTI_RARELY(condition) (condition)
#define MTI_INLINE static inline
#endif

enum {
    MTI_PAGE = 4096,     /* Nodes lie in pages of this size, which start with their owner. */
    MTI_END_MARK = 0xFF, /* Follows the input, and is in no UTF-8. */
    MTI_PADDING = 64,    /* How many end marks there are, since readers overshoot. */
    MTI_LONG_TEXT = 32,  /* A token this long is copied only when its text is asked for. */
    MTI_GIVE_UP = -1
};

/* A token's flags say where its text is. */
enum {
    MTI_TEXT_IS_LITERAL,
    MTI_TEXT_FOLLOWS,
    MTI_TEXT_IS_PUT_OFF,
    MTI_TEXT_IS_ELSEWHERE,
    MTI_TEXT_MASK = 3,
    MTI_WAS_INSERTED = 4
};

typedef struct mti_header mti_node;

typedef struct {
    size_t count;
    void **items; /* The word before the first is the capacity. */
} mti_list;

/* A list that is in no node yet is a ring, held by its last link; NULL if it is empty. */
typedef struct mti_link {
    void *node;
    struct mti_link *next;
    size_t count; /* In the last link. */
} mti_link;

/* An empty symbol starts at the next token and ends at the one before. Of several entries for one
 * symbol, the first has its start, and the last its end and state. */
typedef struct {
    void *value;
    uint32_t start;
    int32_t state; /* Between them, or a compiler reads both at once and stalls on their stores. */
    uint32_t end;
} mti_entry;

typedef struct mti_builder {
    const uint8_t *cursor; /* Just after the token that was scanned last. */
    const uint8_t *token;  /* Its start. */
    const uint8_t *text, *end;
    int lexer_state;
    size_t backing_left; /* How much more may be read twice, which keeps the time linear. */

    char *top;        /* Where the next node goes. */
    uint32_t id_bias; /* Makes a node's address its number. */
    mti_entry *stack, *stack_limit;
    mti_link *spare_links;
    mt_tree *tree;
    const mt_language *language;
} mti_builder;

mt_tree *mti_parse(const mt_language *language, const char *text, size_t length, const char *name,
                   const mt_options *options);
mt_tree *mti_parse_stream(const mt_language *language, FILE *stream, const char *name,
                          const mt_options *options);
mt_tree *mti_parse_file(const mt_language *language, const char *path, const mt_options *options);
mt_lexer *mti_lexer(const mt_language *language, const char *text, size_t length, const char *name,
                    const mt_options *options);
mt_lexer *mti_lexer_stream(const mt_language *language, FILE *stream, const char *name,
                           const mt_options *options);
mt_lexer *mti_lexer_file(const mt_language *language, const char *path, const mt_options *options);
void *mti_start(const mt_tree *tree);
mt_walk_result mti_walk(const mt_language *language, void *node, const void *adapter, void *context,
                        bool is_reversed);

/* The scanner of `marten parse`, and of whatever is too large for code. */
int mti_scan_with_tables(mti_builder *builder);

/* Where a token with a lookahead ends, given where its lookahead does. */
const uint8_t *mti_give_back(const mt_language *language, int token, const uint8_t *start,
                             const uint8_t *end);

/* These return NULL or false when memory runs out. */
char *mti_next_page(mti_builder *builder, size_t size);
mti_entry *mti_grow_stack(mti_builder *builder, mti_entry *entry);
mti_link *mti_more_links(mti_builder *builder);
bool mti_store_list(mti_builder *builder, void **field, mti_link *last, uint32_t parent);
bool mti_accept(mti_builder *builder, const mti_entry *root, void *eof);

#define MTI_NODE_SIZE(words) ((sizeof(mti_node) + (words) * sizeof(void *) + 7) & ~(size_t)7)

MTI_INLINE void **mti_words(const void *node) {
    return (void **)((mti_node *)node + 1);
}

MTI_INLINE bool mti_has_room(const mti_builder *builder, const mti_entry *entry) {
    return !MTI_RARELY(entry >= builder->stack_limit);
}

/* Makes room for a node at `*top`. */
MTI_INLINE bool mti_make_room(mti_builder *builder, char **top, size_t size) {
    /* Giving up the end of each page makes the usual test two instructions. */
    enum { SLACK = 64 };
    uintptr_t address = (uintptr_t)*top;
    if (MTI_RARELY(size <= SLACK ? ((address + SLACK) & (MTI_PAGE - SLACK)) == 0
                                 : (address & (MTI_PAGE - 1)) + size >= MTI_PAGE)) {
        *top = mti_next_page(builder, size);
        return *top != NULL;
    }
    return true;
}

MTI_INLINE void *mti_place(char **top, size_t size, int kind, int flags, uint32_t start,
                           uint32_t end) {
    mti_node *node = (mti_node *)(void *)*top;
    /* The first three members take one store this way. */
    union {
        uint16_t halves[4];
        uint64_t whole;
    } first = {{(uint16_t)kind, (uint16_t)flags, 0, 0}};
    memcpy(node, &first.whole, sizeof first.whole);
    node->mti_start = start;
    node->mti_end = end;
    /* After a node that spills over its page, the next must start a new one. */
    *top = size < MTI_PAGE - 8 ? *top + size : *top + (MTI_PAGE - 9);
    return node;
}

MTI_INLINE uint32_t mti_id(const mti_builder *builder, const void *node) {
    return (uint32_t)((uintptr_t)node >> 3) + builder->id_bias;
}

MTI_INLINE void mti_adopt(void **field, void *child, uint32_t parent) {
    *field = child;
    ((mti_node *)child)->mti_parent = parent;
}

MTI_INLINE void mti_adopt_any(void **field, void *child, uint32_t parent) {
    *field = child;
    if (child) {
        ((mti_node *)child)->mti_parent = parent;
    }
}

MTI_INLINE uint32_t mti_later(uint32_t start, uint32_t end) {
    return end > start ? end : start;
}

/* A scanner reads any word as a name, and then looks it up in a perfect hash table of these. */
typedef struct {
    uint64_t head, tail; /* From mti_word_part. */
    uint32_t length;
    int kind;
} mti_keyword;

enum { MTI_LONGEST_KEYWORD = 16 };

/* The first `length` bytes, but at most eight. */
MTI_INLINE uint64_t mti_word_part(const uint8_t *bytes, size_t length) {
    static const uint64_t masks[] = {0,
                                     0xFF,
                                     0xFFFF,
                                     0xFFFFFF,
                                     0xFFFFFFFF,
                                     0xFFFFFFFFFF,
                                     0xFFFFFFFFFFFF,
                                     0xFFFFFFFFFFFFFF,
                                     0xFFFFFFFFFFFFFFFF};
    return mti_eight_bytes(bytes) & masks[length < 8 ? length : 8];
}

MTI_INLINE size_t mti_keyword_slot(uint64_t head, size_t length, uint64_t factor, int bits) {
    return (size_t)(((head + length) * factor) >> (64 - bits));
}

/* The kind of a keyword, or 0. */
MTI_INLINE int mti_find_keyword(const mti_keyword *table, uint64_t factor, int bits,
                                const uint8_t *word, size_t length) {
    uint64_t head = mti_word_part(word, length);
    const mti_keyword *found = &table[mti_keyword_slot(head, length, factor, bits)];
    return found->head == head && found->length == length &&
                   (length <= 8 || found->tail == mti_word_part(word + 8, length - 8))
               ? found->kind
               : 0;
}

/* Whether a scanner that has read up to `reached` may go back to `end`. */
MTI_INLINE bool mti_back_up(mti_builder *builder, const uint8_t *reached, const uint8_t *end) {
    size_t distance = (size_t)(reached - end);
    bool may = distance <= builder->backing_left;
    builder->backing_left -= distance;
    return may;
}

/* Puts the scanned token in an entry, with no node. */
MTI_INLINE void mti_shift_place(const mti_builder *builder, mti_entry *entry) {
    entry->start = (uint32_t)(builder->token - builder->text);
    entry->end = (uint32_t)(builder->cursor - builder->text);
}

MTI_INLINE bool mti_shift_literal(mti_builder *builder, char **top, mti_entry *entry, int kind) {
    MTI_PREFETCH(*top, 1024, 1);
    if (!mti_make_room(builder, top, sizeof(mti_node))) {
        return false;
    }
    mti_shift_place(builder, entry);
    entry->value =
        mti_place(top, sizeof(mti_node), kind, MTI_TEXT_IS_LITERAL, entry->start, entry->end);
    return true;
}

MTI_INLINE bool mti_shift_text(mti_builder *builder, char **top, mti_entry *entry, int kind) {
    MTI_PREFETCH(*top, 1024, 1);
    if (!mti_make_room(builder, top, sizeof(mti_node) + MTI_LONG_TEXT)) {
        return false;
    }
    mti_shift_place(builder, entry);
    uint32_t start = entry->start;
    uint32_t end = entry->end;
    size_t length = end - start;
    char *text = *top + sizeof(mti_node);
    if (length < MTI_LONG_TEXT) {
        memcpy(text, builder->token, MTI_LONG_TEXT); /* A fixed size needs no call or branch. */
        text[length] = '\0';
        entry->value = mti_place(top, 0, kind, MTI_TEXT_FOLLOWS, start, end);
        *top += sizeof(mti_node) + (length & ~(size_t)7) + 8;
    } else {
        memset(text, 0, 8);
        entry->value = mti_place(top, sizeof(mti_node) + 8, kind, MTI_TEXT_IS_PUT_OFF, start, end);
    }
    return true;
}

MTI_INLINE void *mti_join(void *first, void *second) {
    mti_link *a = (mti_link *)first;
    mti_link *b = (mti_link *)second;
    if (!a || !b) {
        return a ? a : b;
    }
    mti_link *head = a->next;
    a->next = b->next;
    b->next = head;
    b->count += a->count;
    return b;
}

MTI_INLINE bool mti_append(mti_builder *builder, void **result, void *list, void *node) {
    if (!node) {
        *result = list;
        return true;
    }
    mti_link *link = builder->spare_links;
    if (MTI_RARELY(!link)) {
        link = mti_more_links(builder);
        if (!link) {
            return false;
        }
    }
    builder->spare_links = link->next;
    *link = (mti_link){node, link, 1};
    *result = mti_join(list, link);
    return true;
}

#endif
