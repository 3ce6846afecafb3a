// The model of the LR parser as code: a block for each state, rule and production, or for each
// production alone if the others are too many.
#include "emit/branches.h"
#include "emit/models.h"
#include "emit/rule_code.h"

// In states and words of instructions. A compiler's time grows faster than the size of one
// function.
enum { MAX_SIZE = 1200 };
enum { MAX_CLIMBED_SYMBOLS = 400 };

typedef enum { STATE_BLOCK, RULE_BLOCK, GOTO_BLOCK } BlockKind;

typedef struct {
    int kind; // A BlockKind.
    int number;
} Block;

typedef struct {
    Arena *arena;
    const FrontEnd *front_end;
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
    // Only a goto reads a state from the stack, or a soft keyword.
    bool is_read = coder->language->soft_keyword_count > 0 ||
                   (whole->transitions.count > 0 &&
                    !grammar_is_terminal(grammar, LAST(whole->transitions).symbol));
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

static json_t *rule_block(Coder *coder, int rule) {
    jump_to(coder, GOTO_BLOCK, coder->language->rules[rule].left);
    return rule_code_model(coder->front_end, rule);
}

static void add_starts(Coder *coder, json_t *code) {
    Branches starts = {.labels.arena = coder->arena};
    for (int i = 0; i < coder->language->root_count; i++) {
        int state = coder->language->roots[i].state;
        branches_add(&starts, state, jump_to(coder, STATE_BLOCK, state));
    }
    branches_finish(&starts, branches_commonest(&starts), code, &coder->labels);
}

static void add_blocks(Coder *coder, json_t *code) {
    json_t *blocks[] = {[STATE_BLOCK] = add_array(code, "coded_states"),
                        [RULE_BLOCK] = add_array(code, "rules"),
                        [GOTO_BLOCK] = add_array(code, "gotos")};
    bool makes_nodes = false;
    for (int i = 0; i < coder->due.keys.count; i++) {
        Block due = *(const Block *)coder->due.keys.items[i].bytes;
        json_t *block = due.kind == STATE_BLOCK  ? state_block(coder, due.number)
                        : due.kind == RULE_BLOCK ? rule_block(coder, due.number)
                                                 : goto_block(coder, due.number);
        makes_nodes |= json_is_true(json_object_get(block, "makes_nodes"));
        json_array_append_new(blocks[due.kind], block);
    }
    json_object_set_new(code, "has_slow_way", json_boolean(makes_nodes));
}

static void model_climbs(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const Grammar *grammar = front_end->parser->grammar;
    if (grammar->symbols.count - grammar->terminal_count > MAX_CLIMBED_SYMBOLS) {
        return;
    }
    json_t *symbols = json_array();
    for (int symbol = grammar->terminal_count; symbol < grammar->symbols.count; symbol++) {
        mti_usual_goto usual = front_end->language->usual_gotos[symbol];
        const char *then =
            usual.unit == MTI_NO_UNIT ? "next" : arena_format(arena, "after_%d", usual.unit_left);
        const char *name = c_comment(arena, grammar->symbols.items[symbol].name);
        json_array_append_new(
            symbols, json_pack("{si ss ss}", "symbol", symbol, "name", name, "then", then));
    }
    json_object_update_new(
        model, json_pack("{s[{so}] sb}", "climbs", "symbols", symbols, "has_build", true));
}

void model_parser_code(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const Parser *parser = front_end->parser;
    if (!parser) {
        return;
    }
    if (parser->automaton->states.count + front_end->sizes.instructions / 8 > MAX_SIZE) {
        model_climbs(arena, front_end, model);
        return;
    }
    Coder coder = {arena,  front_end,          front_end->language,
                   parser, .due.arena = arena, .labels.arena = arena};
    json_t *code = json_pack("{sb}", "shows_stack", front_end->language->soft_keyword_count > 0);
    add_starts(&coder, code);
    add_blocks(&coder, code);
    // A parser whose first production is endless accepts nothing, and needs no code for that.
    if (interner_find_string(&coder.labels, "accept") >= 0) {
        json_object_update_new(model,
                               json_pack("{s[O] sb}", "parser_code", code, "has_build", true));
    }
    json_decref(code);
}
