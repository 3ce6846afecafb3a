#include "tree/tables.h"

struct mt_table {
    mt_tree *tree;
    size_t value_size;
    mti_map *values;
    mt_table *next;
};

mt_table *mt_table_new(mt_tree *tree, size_t value_size) {
    mti_map *values = tree ? mti_lasting_map(tree) : NULL;
    mt_table *table = values ? mti_data(&tree->arena, sizeof *table) : NULL;
    if (table) {
        *table = (mt_table){tree, value_size, values, tree->tables};
        tree->tables = table;
    }
    return table;
}

void *mt_table_find(const mt_table *table, const void *node) {
    const mti_word *value = table && node ? mti_map_find(table->values, (uintptr_t)node) : NULL;
    return value ? value->pointer : NULL;
}

void *mt_table_at(mt_table *table, const void *node) {
    mti_word *value =
        table && node ? mti_map_add(table->tree->heap, table->values, (uintptr_t)node) : NULL;
    if (value && !value->pointer) {
        value->pointer = mti_value(&table->tree->arena, table->value_size);
    }
    return value ? value->pointer : NULL;
}

bool mti_copy_values(const void *node, const void *copy) {
    for (mt_table *table = mti_tree_of(copy)->tables; table; table = table->next) {
        const void *value = mt_table_find(table, node);
        void *room = value ? mt_table_at(table, copy) : NULL;
        if (value && !room) {
            return false;
        }
        if (value) {
            memcpy(room, value, table->value_size);
        }
    }
    return true;
}
