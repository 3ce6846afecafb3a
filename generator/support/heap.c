#include "support/heap.h"

#include <stdbool.h>

static bool precedes(HeapEntry a, HeapEntry b) {
    return a.cost != b.cost ? a.cost < b.cost : a.value < b.value;
}

void heap_add(Arena *arena, Heap *heap, int cost, int value) {
    HeapEntry entry = {cost, value};
    PUSH(arena, *heap, entry);
    int at = heap->count - 1;
    for (; at > 0 && precedes(entry, heap->items[(at - 1) / 2]); at = (at - 1) / 2) {
        heap->items[at] = heap->items[(at - 1) / 2];
    }
    heap->items[at] = entry;
}

HeapEntry heap_take(Heap *heap) {
    HeapEntry first = heap->items[0];
    HeapEntry last = POP(*heap);
    int at = 0;
    for (int child = 1; child < heap->count; child = 2 * at + 1) {
        child += child + 1 < heap->count && precedes(heap->items[child + 1], heap->items[child]);
        if (!precedes(heap->items[child], last)) {
            break;
        }
        heap->items[at] = heap->items[child];
        at = child;
    }
    heap->items[at] = last;
    return first;
}
