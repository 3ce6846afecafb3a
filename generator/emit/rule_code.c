#include "emit/rule_code.h"

#include "emit/models.h"

// The code counts entries from the top of the stack.
static int from_top(const mti_rule *rule, int entry) {
    return entry + 1 - rule->popped;
}

static json_t *operand(const mti_rule *rule, int entry) {
    return entry == MTI_NOTHING ? json_string("NULL")
                                : json_sprintf("entry[%d].value", from_top(rule, entry));
}

static json_t *new_step(const mt_language *language, const mti_rule *rule, const int32_t *code,
                        bool has_empty) {
    const mti_class *class = &language->classes[code[MTI_NEW_KIND]];
    json_t *step =
        json_pack("{sb si ss si si si sb}", "is_new", true, "kind", code[MTI_NEW_KIND], "class",
                  class->name, "words", class->word_count, "first",
                  from_top(rule, code[MTI_NEW_FIRST]), "last", from_top(rule, code[MTI_NEW_LAST]),
                  "may_be_empty", has_empty || code[MTI_NEW_FIRST] > code[MTI_NEW_LAST]);
    json_t *fields = add_array(step, "children");
    for (int i = 0; i < class->field_count; i++) {
        const mti_field *field = &language->fields[(int)class->first_field + i];
        int value = code[MTI_NEW_FIELDS + i];
        json_array_append_new(fields,
                              json_pack("{si so sb sb}", "word", field->word, "value",
                                        operand(rule, value), "is_list", field->flags & MTI_IS_LIST,
                                        "is_absent", value == MTI_NOTHING));
    }
    return step;
}

static json_t *list_step(const mti_rule *rule, const int32_t *code) {
    int operation = code[MTI_OPERATION];
    return json_pack("{sb sb sb so so}", "is_move", operation == MTI_MOVE, "is_join",
                     operation == MTI_JOIN, "is_append", operation == MTI_APPEND, "left",
                     operand(rule, code[MTI_LEFT]), "right", operand(rule, code[MTI_RIGHT]));
}

json_t *rule_code_model(const FrontEnd *front_end, int index) {
    const mt_language *language = front_end->language;
    const mti_rule *rule = &language->rules[index];
    const IntVector *right = &front_end->parser->grammar->rules.items[index].right;
    bool has_empty = false;
    for (int i = 0; i < right->count; i++) {
        has_empty |= front_end->parser->automaton->sets->nullable[right->items[i]];
    }
    int growth = rule->pushed - rule->popped;
    json_t *block =
        json_pack("{si si si si sb sb sb sb}", "rule", index, "symbol", rule->left, "bottom",
                  from_top(rule, 0), "growth", growth, "moves", growth != 0, "grows", growth > 0,
                  "is_empty", rule->popped == 0, "uses_next_start", rule->uses_next_start);
    json_t *stateless = add_array(block, "stateless");
    for (int i = 0; i < rule->pushed - 1; i++) {
        json_array_append_new(stateless, json_integer(from_top(rule, i)));
    }
    json_t *steps = add_array(block, "steps");
    int size = 0; // In bytes, on the machine with the largest pointers.
    for (const int32_t *code = language->instructions + rule->action;
         code[MTI_OPERATION] != MTI_END; code = mti_next_instruction(language, code)) {
        bool is_new = code[MTI_OPERATION] == MTI_NEW;
        json_t *step = is_new ? new_step(language, rule, code, has_empty) : list_step(rule, code);
        json_object_set_new(step, "result", operand(rule, code[MTI_RESULT]));
        json_array_append_new(steps, step);
        size += is_new ? 8 + 8 * language->classes[code[MTI_NEW_KIND]].word_count : 0;
    }
    json_object_update_new(block, json_pack("{si sb}", "size", size, "makes_nodes", size > 0));
    return block;
}
