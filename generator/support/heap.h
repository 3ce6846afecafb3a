// A priority queue of numbers. Of two with one cost, the lesser number comes first.
#ifndef SUPPORT_HEAP_H
#define SUPPORT_HEAP_H

#include "support/vector.h"

typedef struct {
    int cost, value;
} HeapEntry;

typedef VECTOR(HeapEntry) Heap;

void heap_add(Arena *arena, Heap *heap, int cost, int value);

// Takes the cheapest from a heap that is not empty.
HeapEntry heap_take(Heap *heap);

#endif
