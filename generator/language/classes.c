// The layout of each class of node.
#include "language/c_names.h"
#include "language/description.h"

static mti_field describe_field(const Schema *schema, const Field *field, int word) {
    int first = field->type;
    int last = field->type;
    if (!field->holds_token) {
        first = schema->productions.items[field->type].first_kind;
        last = first + schema->productions.items[field->type].kind_count - 1;
    }
    int flags = (field_is_list(field) ? MTI_IS_LIST : 0) |
                (field->multiplicity == ZERO_OR_ONE ? MTI_IS_OPTIONAL : 0) |
                (field->holds_token ? MTI_HOLDS_TOKEN : 0) |
                (c_name_is_reserved(field->name) ? MTI_NAME_IS_RESERVED : 0);
    return (mti_field){field->name, (uint16_t)first, (uint16_t)last, (uint16_t)word,
                       (uint16_t)flags};
}

void describe_tree(Arena *arena, FrontEnd *front_end, mt_language *language) {
    const Schema *schema = front_end->model.schema;
    mti_class *classes = NEW_ARRAY(arena, mti_class, schema->classes.count);
    VECTOR(mti_field) fields = {0};
    for (int kind = 0; kind < schema->classes.count; kind++) {
        const NodeClass *class = &schema->classes.items[kind];
        int words = 0;
        int first_field = fields.count;
        for (int i = 0; i < class->fields.count; i++) {
            PUSH(arena, fields, describe_field(schema, &class->fields.items[i], words));
            words += field_is_list(&class->fields.items[i]) ? 2 : 1;
        }
        classes[kind] = (mti_class){class->name, (uint32_t)first_field,
                                    (uint16_t) class->fields.count, (uint16_t)words};
    }
    PUSH(arena, fields, (mti_field){.name = ""}); // C has no empty arrays.
    language->class_count = schema->classes.count;
    language->classes = classes;
    language->fields = fields.items;
    front_end->sizes.fields = fields.count;
}
