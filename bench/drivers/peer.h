/* The tree of a peer, as a C programmer who wants speed would write it: an arena, tokens that
 * point into the input and know their line, a kind and children for each node, and no parents. */
#ifndef BENCH_PEER_H
#define BENCH_PEER_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/mman.h>

#include "common.h"

enum { HUGE_PAGE = 2 << 20, FIRST_CHUNK = 128 << 10, LARGEST_CHUNK = 64 << 20 };

typedef struct {
    uint32_t kind, line, length;
    const char *text;
} Token;

typedef struct {
    uint64_t kind;
    void *children[];
} Node;

static char *chunk, *top, *limit;
static size_t chunk_size = FIRST_CHUNK / 2, node_count;
static uint32_t line = 1;
static void *root;

static void *allocate_large(size_t size) {
#ifdef HUGE_PAGES
    size = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    void *block = aligned_alloc(HUGE_PAGE, size);
    madvise(block, size, MADV_HUGEPAGE);
    return block;
#else
    return malloc(size);
#endif
}

static __attribute__((noinline)) void add_chunk(void) {
    chunk_size = chunk_size < LARGEST_CHUNK ? 2 * chunk_size : chunk_size;
    top = chunk = allocate_large(chunk_size);
    limit = top + chunk_size;
}

static inline void *take(size_t size) {
    if ((size_t)(limit - top) < size) {
        add_chunk();
    }
    top += size;
    return top - size;
}

static inline Node *new_node(uint64_t kind, size_t child_count) {
    Node *node = take(sizeof(Node) + child_count * sizeof(void *));
    node->kind = kind;
    node_count++;
    return node;
}

static inline void *new_token(uint32_t kind, const char *start, const char *end) {
    Token *token = take(sizeof *token);
    *token = (Token){kind, line, (uint32_t)(end - start), start};
    node_count++;
    return token;
}

static inline void *new_link(void *earlier, void *item) {
    void **link = take(2 * sizeof *link);
    link[0] = earlier;
    link[1] = item;
    return link;
}

static inline void count_lines(const char *at, const char *end) {
    for (; at < end; at++) {
        line += *at == '\n';
    }
}

static void parse_text(char *text, size_t size);

/* A small file is quicker on memory that is used again. */
static void *allocate_text(size_t size) {
    return size < HUGE_PAGE ? malloc(size) : allocate_large(size);
}

static inline int peer_main(int argc, char **argv) {
    for (int i = 2; i < argc; i++) {
        size_t size = 0;
        char *text = read_whole(argv[i], allocate_text, &size);
        bool has_parts = strcmp(argv[1], "repeat") == 0;
        for (size_t at = 0, length = 0; at < size; at += length + 1) {
            length = has_parts ? strlen(text + at) : size;
            top = chunk; /* The arena is used again, which costs nothing. */
            parse_text(text + at, length);
        }
        free(text);
    }
    printf("%zu\n", node_count);
    return root == NULL;
}

#endif
