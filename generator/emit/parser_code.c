// The model of the LR automaton as code: a block for each state, rule and production.
#include "emit/branches.h"
#include "emit/models.h"

// In states, rules and fields. A compiler's time grows faster than the size of one function.
enum { MAX_CODE_SIZE = 1400 };

typedef enum { STATE_BLOCK, RULE_BLOCK, GOTO_BLOCK } BlockKind;

typedef struct {
    int kind; // A BlockKind.
    int number;
} Block;

typedef struct {
    Arena *arena;
    const mt_language *language;
    const Parser *parser;
    Interner due; // The blocks that something jumps to.
    Interner labels;
} Coder;

static const char *jump_to(Coder *coder, BlockKind kind, int number) {
    static const char *const names[] = {"state", "rule", "after"};
    interner_add(&coder->due, &(Block){(int)kind, number}, sizeof(Block));
    return arena_format(coder->arena, "%s_%d", names[kind], number);
}

static json_t *state_block(Coder *coder, int state) {
    const ActionRow *row = &coder->parser->actions[state];
    Branches branches = {.labels.arena = coder->arena};
    for (int i = 0; i < row->listed.count; i++) {
        Action action = row->listed.items[i];
        branches_add(&branches, action.terminal,
                     action.kind == ACTION_SHIFT    ? jump_to(coder, STATE_BLOCK, action.value)
                     : action.kind == ACTION_REDUCE ? jump_to(coder, RULE_BLOCK, action.value)
                     : action.kind == ACTION_ACCEPT ? "accept"
                                                    : "give_up");
    }
    const Grammar *grammar = coder->parser->grammar;
    const State *whole = &coder->parser->automaton->states.items[state];
    Item item = whole->kernel.items[0];
    int symbol = item.dot > 0 ? item_next(grammar, (Item){item.rule, item.dot - 1}) : -1;
    // Only a goto reads a state from the stack.
    bool is_read = whole->transitions.count > 0 &&
                   !grammar_is_terminal(grammar, LAST(whole->transitions).symbol);
    json_t *block = json_pack(
        "{si ss sb sb}", "state", state, "name",
        c_comment(coder->arena, symbol >= 0 ? grammar->symbols.items[symbol].name : "start"),
        "shifts", symbol >= 0 && grammar_is_terminal(grammar, symbol), "is_read", is_read);
    branches_finish(&branches,
                    row->default_rule ? jump_to(coder, RULE_BLOCK, row->default_rule) : "give_up",
                    block, &coder->labels);
    return block;
}

static json_t *goto_block(Coder *coder, int symbol) {
    const Automaton *automaton = coder->parser->automaton;
    Branches branches = {.labels.arena = coder->arena};
    for (int state = 0; state < automaton->states.count; state++) {
        int target = automaton_target(automaton, state, symbol);
        if (target >= 0) {
            branches_add(&branches, state, jump_to(coder, STATE_BLOCK, target));
        }
    }
    const Symbol *whole = &coder->parser->grammar->symbols.items[symbol];
    json_t *block =
        json_pack("{si ss si}", "symbol", symbol, "name", c_comment(coder->arena, whole->name),
                  "below", whole->width > 1 ? -whole->width : -1);
    branches_finish(&branches, branches_commonest(&branches), block, &coder->labels);
    return block;
}

// The code counts entries from the top of the stack.
static int from_top(const mti_rule *rule, int entry) {
    return entry + 1 - rule->popped;
}

static json_t *operand(const mti_rule *rule, int entry) {
    return entry == MTI_NOTHING ? json_string("NULL")
                                : json_sprintf("entry[%d].value", from_top(rule, entry));
}

static json_t *new_step(const Coder *coder, const mti_rule *rule, const int32_t *code,
                        bool has_empty) {
    const mti_class *class = &coder->language->classes[code[MTI_NEW_KIND]];
    json_t *step =
        json_pack("{sb si ss si si si sb}", "is_new", true, "kind", code[MTI_NEW_KIND], "class",
                  class->name, "words", class->word_count, "first",
                  from_top(rule, code[MTI_NEW_FIRST]), "last", from_top(rule, code[MTI_NEW_LAST]),
                  "may_be_empty", has_empty || code[MTI_NEW_FIRST] > code[MTI_NEW_LAST]);
    json_t *fields = add_array(step, "children");
    for (int i = 0; i < class->field_count; i++) {
        const mti_field *field = &coder->language->fields[(int)class->first_field + i];
        json_array_append_new(fields, json_pack("{si so sb}", "word", field->word, "value",
                                                operand(rule, code[MTI_NEW_FIELDS + i]), "is_list",
                                                field->flags & MTI_IS_LIST));
    }
    return step;
}

static json_t *list_step(const mti_rule *rule, const int32_t *code) {
    int operation = code[MTI_OPERATION];
    return json_pack("{sb sb sb so so}", "is_move", operation == MTI_MOVE, "is_join",
                     operation == MTI_JOIN, "is_append", operation == MTI_APPEND, "left",
                     operand(rule, code[MTI_LEFT]), "right", operand(rule, code[MTI_RIGHT]));
}

static json_t *rule_block(Coder *coder, int index) {
    const mti_rule *rule = &coder->language->rules[index];
    const IntVector *right = &coder->parser->grammar->rules.items[index].right;
    bool has_empty = false;
    for (int i = 0; i < right->count; i++) {
        has_empty |= coder->parser->automaton->sets->nullable[right->items[i]];
    }
    int growth = rule->pushed - rule->popped;
    json_t *block =
        json_pack("{si ss si sb sb sb}", "rule", index, "after",
                  jump_to(coder, GOTO_BLOCK, rule->left), "growth", growth, "moves", growth != 0,
                  "grows", growth > 0, "uses_next_start", rule->uses_next_start);
    json_t *steps = add_array(block, "steps");
    for (const int32_t *code = coder->language->instructions + rule->action;
         code[MTI_OPERATION] != MTI_END; code = mti_next_instruction(coder->language, code)) {
        json_t *step = code[MTI_OPERATION] == MTI_NEW ? new_step(coder, rule, code, has_empty)
                                                      : list_step(rule, code);
        json_object_set_new(step, "result", operand(rule, code[MTI_RESULT]));
        json_array_append_new(steps, step);
    }
    return block;
}

static void add_starts(Coder *coder, json_t *code) {
    Branches starts = {.labels.arena = coder->arena};
    for (int i = 0; i < coder->language->root_count; i++) {
        int state = coder->language->roots[i].state;
        branches_add(&starts, state, jump_to(coder, STATE_BLOCK, state));
    }
    branches_finish(&starts, branches_commonest(&starts), code, &coder->labels);
}

void model_parser_code(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const Parser *parser = front_end->parser;
    if (!parser ||
        parser->automaton->states.count + front_end->sizes.instructions / 4 > MAX_CODE_SIZE) {
        return;
    }
    Coder coder = {arena, front_end->language, parser, {.arena = arena}, {.arena = arena}};
    json_t *code = json_object();
    json_t *blocks[] = {[STATE_BLOCK] = add_array(code, "states"),
                        [RULE_BLOCK] = add_array(code, "rules"),
                        [GOTO_BLOCK] = add_array(code, "gotos")};
    add_starts(&coder, code);
    for (int i = 0; i < coder.due.keys.count; i++) {
        Block block = *(const Block *)coder.due.keys.items[i].bytes;
        json_array_append_new(blocks[block.kind],
                              block.kind == STATE_BLOCK  ? state_block(&coder, block.number)
                              : block.kind == RULE_BLOCK ? rule_block(&coder, block.number)
                                                         : goto_block(&coder, block.number));
    }
    // A parser whose first production is endless accepts nothing, and needs no code for that.
    if (interner_find_string(&coder.labels, "accept") >= 0) {
        json_object_set_new(model, "parser_code", json_pack("[O]", code));
    }
    json_decref(code);
}
