/* Attribute tables, which last as long as their tree. */
#include "map.h"

struct mt_table {
    mt_tree *tree;
    size_t value_size;
    mti_map values;
    mt_table *next;
};

mt_table *mt_table_new(mt_tree *tree, size_t value_size) {
    mt_table *table = tree ? mti_data(tree, sizeof *table) : NULL;
    if (table) {
        *table = (mt_table){tree, value_size, {0}, tree->tables};
        tree->tables = table;
    }
    return table;
}

void *mt_table_find(const mt_table *table, const void *node) {
    const mti_word *value = table && node ? mti_map_find(&table->values, (uintptr_t)node) : NULL;
    return value ? value->pointer : NULL;
}

void *mt_table_at(mt_table *table, const void *node) {
    mti_word *value =
        table && node ? mti_map_add(table->tree, &table->values, (uintptr_t)node) : NULL;
    if (!value || value->pointer) {
        return value ? value->pointer : NULL;
    }
    /* A type's alignment divides its size. */
    size_t size = table->value_size;
    size_t slack = size % 16 == 0 ? 8 : 0;
    char *room = mti_data(table->tree, size < SIZE_MAX / 2 ? size + slack : SIZE_MAX);
    if (room) {
        value->pointer = memset(room + ((uintptr_t)room & slack), 0, size);
    }
    return value->pointer;
}

void mti_free_tables(mt_tree *tree) {
    for (; tree->tables; tree->tables = tree->tables->next) {
        mti_map_free(tree, &tree->tables->values);
    }
}
