#include "model/code_set.h"

void code_set_append(Arena *arena, CodeSet *set, uint32_t first, uint32_t last) {
    if (first > last) {
        return;
    }
    if (set->count == 0 || LAST(*set).last + 1 < first) {
        PUSH(arena, *set, (CodeRange){first, last});
    } else if (LAST(*set).last < last) {
        LAST(*set).last = last;
    }
}

CodeSet code_set_range(Arena *arena, uint32_t first, uint32_t last) {
    CodeSet set = {0};
    code_set_append(arena, &set, first, last);
    return set;
}

CodeSet code_set_union(Arena *arena, CodeSet a, CodeSet b) {
    CodeSet set = {0};
    for (int i = 0, j = 0; i < a.count || j < b.count;) {
        bool from_a = j == b.count || (i < a.count && a.items[i].first < b.items[j].first);
        CodeRange range = from_a ? a.items[i++] : b.items[j++];
        code_set_append(arena, &set, range.first, range.last);
    }
    return set;
}

CodeSet code_set_intersection(Arena *arena, CodeSet a, CodeSet b) {
    CodeSet set = {0};
    for (int i = 0, j = 0; i < a.count && j < b.count;) {
        CodeRange x = a.items[i];
        CodeRange y = b.items[j];
        code_set_append(arena, &set, x.first > y.first ? x.first : y.first,
                        x.last < y.last ? x.last : y.last);
        i += x.last <= y.last;
        j += y.last <= x.last;
    }
    return set;
}

CodeSet code_set_difference(Arena *arena, CodeSet a, CodeSet b) {
    CodeSet others = {0};
    uint32_t next = 0;
    for (int i = 0; i < b.count; i++) {
        if (b.items[i].first > 0) {
            code_set_append(arena, &others, next, b.items[i].first - 1);
        }
        next = b.items[i].last + 1;
    }
    code_set_append(arena, &others, next, MAX_CODE_POINT);
    return code_set_intersection(arena, a, others);
}

bool code_set_covers(CodeSet set, uint32_t first, uint32_t last) {
    for (int i = 0; i < set.count && set.items[i].first <= first; i++) {
        if (set.items[i].last >= last) {
            return true;
        }
    }
    return false;
}
