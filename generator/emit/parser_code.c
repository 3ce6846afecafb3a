// The model of the LR automaton as code: a block for each state, rule and production.
#include <stdlib.h>
#include <string.h>

#include "emit/branches.h"
#include "emit/models.h"

// In states, rules and fields. A compiler's time grows faster than the size of one function.
enum { MAX_CODE_SIZE = 1400 };

typedef struct {
    Arena *arena;
    const mt_language *language;
    const Parser *parser;
    Interner used; // Labels, in the order in which their blocks are due.
    json_t *code;
} Coder;

static const char *label_of(const Coder *coder, const char *kind, int number) {
    return arena_format(coder->arena, "%s_%d", kind, number);
}

static json_t *state_block(Coder *coder, int state) {
    const ActionRow *row = &coder->parser->actions[state];
    Branches branches = {.labels.arena = coder->arena};
    for (int i = 0; i < row->listed.count; i++) {
        Action action = row->listed.items[i];
        branches_add(&branches, action.terminal,
                     action.kind == ACTION_SHIFT    ? label_of(coder, "state", action.value)
                     : action.kind == ACTION_REDUCE ? label_of(coder, "rule", action.value)
                     : action.kind == ACTION_ACCEPT ? "accept"
                                                    : "give_up");
    }
    const Grammar *grammar = coder->parser->grammar;
    const State *whole = &coder->parser->automaton->states.items[state];
    Item item = whole->kernel.items[0];
    int symbol = state > 0 ? item_next(grammar, (Item){item.rule, item.dot - 1}) : END_OF_FILE;
    bool shifts = state > 0 && grammar_is_terminal(grammar, symbol);
    int flags = shifts ? coder->language->tokens[symbol].flags : 0;
    // Only a goto reads a state from the stack.
    bool is_read = whole->transitions.count > 0 &&
                   !grammar_is_terminal(grammar, LAST(whole->transitions).symbol);
    json_t *block = json_pack(
        "{si si ss sb sb sb sb}", "state", state, "symbol", symbol, "name",
        c_comment(coder->arena, state > 0 ? grammar->symbols.items[symbol].name : "start"),
        "shifts", shifts, "is_kept", flags & MTI_IS_KEPT, "is_literal", flags & MTI_IS_LITERAL,
        "is_read", is_read);
    branches_finish(&branches,
                    row->default_rule ? label_of(coder, "rule", row->default_rule) : "give_up",
                    block, &coder->used);
    return block;
}

static json_t *goto_block(Coder *coder, int symbol) {
    const Automaton *automaton = coder->parser->automaton;
    Branches branches = {.labels.arena = coder->arena};
    for (int state = 0; state < automaton->states.count; state++) {
        int target = automaton_target(automaton, state, symbol);
        if (target >= 0) {
            branches_add(&branches, state, label_of(coder, "state", target));
        }
    }
    const Symbol *whole = &coder->parser->grammar->symbols.items[symbol];
    json_t *block =
        json_pack("{si ss si}", "symbol", symbol, "name", c_comment(coder->arena, whole->name),
                  "below", whole->width > 1 ? -whole->width : -1);
    branches_finish(&branches, branches_commonest(&branches), block, &coder->used);
    return block;
}

// The code counts entries from the top of the stack.
static json_t *operand(const mti_rule *rule, int entry) {
    return entry == MTI_NOTHING ? json_string("NULL")
                                : json_sprintf("entry[%d].value", entry + 1 - rule->popped);
}

static json_t *new_step(const Coder *coder, const mti_rule *rule, const int32_t *code,
                        bool has_empty) {
    const mti_class *class = &coder->language->classes[code[2]];
    json_t *step =
        json_pack("{sb si ss si si si sb}", "is_new", true, "kind", code[2], "class", class->name,
                  "words", class->word_count, "first", code[3] + 1 - rule->popped, "last",
                  code[4] + 1 - rule->popped, "may_be_empty", has_empty || code[3] > code[4]);
    json_t *fields = add_array(step, "children");
    for (int i = 0; i < class->field_count; i++) {
        const mti_field *field = &coder->language->fields[(int)class->first_field + i];
        json_array_append_new(fields, json_pack("{si so sb sb}", "word", field->word, "value",
                                                operand(rule, code[5 + i]), "is_list",
                                                field->flags & MTI_IS_LIST, "is_optional",
                                                field->flags & MTI_IS_OPTIONAL));
    }
    return step;
}

static json_t *rule_block(Coder *coder, int index) {
    const mti_rule *rule = &coder->language->rules[index];
    const Grammar *grammar = coder->parser->grammar;
    const IntVector *right = &grammar->rules.items[index].right;
    bool has_empty = false;
    for (int i = 0; i < right->count; i++) {
        has_empty |= coder->parser->automaton->sets->nullable[right->items[i]];
    }
    int growth = rule->pushed - rule->popped;
    json_t *block = json_pack("{si si si sb sb}", "rule", index, "left", rule->left, "growth",
                              growth, "moves", growth != 0, "grows", growth > 0);
    json_t *steps = add_array(block, "steps");
    bool needs_next_start = rule->popped == 0;
    for (const int32_t *code = coder->language->instructions + rule->action; code[0] != MTI_END;) {
        json_t *step = code[0] == MTI_NEW
                           ? new_step(coder, rule, code, has_empty)
                           : json_pack("{sb sb sb so}", "is_move", code[0] == MTI_MOVE, "is_join",
                                       code[0] == MTI_JOIN, "is_append", code[0] == MTI_APPEND, "a",
                                       operand(rule, code[2]));
        if (code[0] == MTI_JOIN || code[0] == MTI_APPEND) {
            json_object_set_new(step, "b", operand(rule, code[3]));
        }
        json_object_set_new(step, "result", operand(rule, code[1]));
        json_array_append_new(steps, step);
        needs_next_start |= code[0] == MTI_NEW && code[3] == rule->popped;
        code += code[0] == MTI_NEW    ? 5 + coder->language->classes[code[2]].field_count
                : code[0] == MTI_MOVE ? 3
                                      : 4;
    }
    json_object_set_new(block, "needs_next_start", json_boolean(needs_next_start));
    interner_add_string(&coder->used, label_of(coder, "after", rule->left));
    return block;
}

void model_parser_code(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const Parser *parser = front_end->parser;
    if (!json_object_get(model, "scanner") ||
        parser->automaton->states.count + front_end->sizes.instructions / 4 > MAX_CODE_SIZE) {
        return;
    }
    Coder coder = {arena, front_end->language, parser, {.arena = arena}, json_object()};
    json_t *states = add_array(coder.code, "states");
    json_t *rules = add_array(coder.code, "rules");
    json_t *gotos = add_array(coder.code, "gotos");
    interner_add_string(&coder.used, "state_0");
    for (int i = 0; i < coder.used.keys.count; i++) {
        const char *label = coder.used.keys.items[i].bytes;
        int number = strchr(label, '_') ? (int)strtol(strchr(label, '_') + 1, NULL, 10) : 0;
        if (strncmp(label, "state", 5) == 0) {
            json_array_append_new(states, state_block(&coder, number));
        } else if (strncmp(label, "rule", 4) == 0) {
            json_array_append_new(rules, rule_block(&coder, number));
        } else if (strncmp(label, "after", 5) == 0) {
            json_array_append_new(gotos, goto_block(&coder, number));
        }
    }
    // A parser whose first production is endless accepts nothing, and needs no code for that.
    if (interner_find_string(&coder.used, "accept") >= 0) {
        json_object_set_new(model, "parser_code", json_pack("[O]", coder.code));
    }
    json_decref(coder.code);
}
