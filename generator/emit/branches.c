#include "emit/branches.h"

#include <string.h>

#include "emit/models.h"

void branches_add(Branches *branches, int value, const char *label) {
    Arena *arena = branches->labels.arena;
    int number = interner_add_string(&branches->labels, label);
    if (number == branches->values.count) {
        PUSH(arena, branches->values, (IntVector){0});
    }
    PUSH(arena, branches->values.items[number], value);
}

const char *branches_commonest(const Branches *branches) {
    int best = 0;
    for (int i = 0; i < branches->values.count; i++) {
        best = branches->values.items[i].count > branches->values.items[best].count ? i : best;
    }
    return branches->values.count > 0 ? branches->labels.keys.items[best].bytes : NULL;
}

void branches_finish(const Branches *branches, const char *otherwise, json_t *block,
                     Interner *used) {
    json_t *all = add_array(block, "branches");
    for (int i = 0; i < branches->values.count; i++) {
        const char *label = branches->labels.keys.items[i].bytes;
        if (strcmp(label, otherwise) == 0) {
            continue;
        }
        json_t *branch = json_pack("{ss}", "target", label);
        json_t *values = add_array(branch, "values");
        for (int j = 0; j < branches->values.items[i].count; j++) {
            json_array_append_new(values, json_integer(branches->values.items[i].items[j]));
        }
        json_array_append_new(all, branch);
        interner_add_string(used, label);
    }
    json_object_set_new(block, "otherwise", json_string(otherwise));
    interner_add_string(used, otherwise);
}
