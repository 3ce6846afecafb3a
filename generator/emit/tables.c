// The model of the constant tables that make up the mt_language.
#include "emit/models.h"
#include "support/text.h"

enum { LINE_WIDTH = 92 };

typedef enum { BYTES, HALVES, WORDS } Width;

static void end_line_if_due(json_t *lines, Text *line, bool is_last) {
    if (line->length >= LINE_WIDTH || is_last) {
        json_array_append_new(lines, json_stringn(line->bytes, line->length));
        line->length = 0;
    }
}

static void add_numbers(Arena *arena, json_t *arrays, const char *name, Width width,
                        const void *numbers, int count) {
    static const char *const types[] = {"uint8_t", "uint16_t", "int32_t"};
    json_t *array = json_pack("{ss ss}", "name", name, "type", types[width]);
    json_t *lines = add_array(array, "lines");
    Text line = {.arena = arena};
    for (int i = 0; i < count; i++) {
        text_format(&line, "%d,",
                    width == BYTES    ? ((const uint8_t *)numbers)[i]
                    : width == HALVES ? ((const uint16_t *)numbers)[i]
                                      : ((const int32_t *)numbers)[i]);
        end_line_if_due(lines, &line, i == count - 1);
    }
    json_array_append_new(arrays, array);
}

static json_t *add_records(json_t *arrays, const char *name, const char *type) {
    json_t *array = json_pack("{ss ss}", "name", name, "type", type);
    json_array_append_new(arrays, array);
    return add_array(array, "lines");
}

static void add_tree_tables(Arena *arena, const FrontEnd *front_end, json_t *arrays) {
    const mt_language *language = front_end->language;
    json_t *lines = add_records(arrays, "classes", "mti_class");
    for (int i = 0; i < language->class_count; i++) {
        mti_class class = language->classes[i];
        json_array_append_new(lines,
                              json_sprintf("{%s, %u, %d, %d},", c_string(arena, class.name),
                                           class.first_field, class.field_count, class.word_count));
    }
    lines = add_records(arrays, "fields", "mti_field");
    for (int i = 0; i < front_end->sizes.fields; i++) {
        mti_field field = language->fields[i];
        json_array_append_new(lines, json_sprintf("{%s, %d, %d, %d, %d},",
                                                  c_string(arena, field.name), field.first_kind,
                                                  field.last_kind, field.word, field.flags));
    }
    lines = add_records(arrays, "tokens", "mti_token");
    for (int i = 0; i < language->token_count; i++) {
        mti_token token = language->tokens[i];
        json_array_append_new(lines,
                              json_sprintf("{%s, %s, %d, %d, %d},", c_string(arena, token.name),
                                           c_string(arena, token.text), token.flags,
                                           token.lookahead, token.soft_for));
    }
}

static void add_lexer_tables(Arena *arena, const FrontEnd *front_end, json_t *arrays) {
    const mt_language *language = front_end->language;
    const Dfa *dfa = &front_end->lexer->bytes;
    add_numbers(arena, arrays, "byte_classes", BYTES, language->byte_classes, 256);
    add_numbers(arena, arrays, "steps", HALVES, language->steps,
                dfa->state_count * dfa->class_count);
    add_numbers(arena, arrays, "accepts", HALVES, language->accepts, dfa->state_count);
    add_numbers(arena, arrays, "hopes", HALVES, language->hopes, dfa->state_count);
    add_numbers(arena, arrays, "entries", HALVES, language->entries, dfa->entries.count);
    add_numbers(arena, arrays, "next_states", HALVES, language->next_states,
                language->token_count * language->lexer_state_count);
}

static json_t *rule_record(Arena *arena, const mti_rule *rule) {
    const mti_mould *mould = &rule->mould;
    Text words = {.arena = arena};
    for (int i = 0; i < MTI_MOULD_WORDS; i++) {
        text_format(&words, "%d,", mould->words[i]);
    }
    return json_sprintf("{%d,%d,%d,%d,%d,%d, {%d,%d,%d,%d, {%s}}},", rule->left, rule->length,
                        rule->popped, rule->pushed, rule->action, rule->uses_next_start,
                        mould->form, mould->word_count, mould->kind, mould->lists,
                        text_string(&words));
}

static void add_parser_tables(Arena *arena, const FrontEnd *front_end, json_t *arrays) {
    const mt_language *language = front_end->language;
    int states = front_end->parser->automaton->states.count;
    json_t *lines = add_records(arrays, "rules", "mti_rule");
    for (int i = 0; i < language->rule_count; i++) {
        json_array_append_new(lines, rule_record(arena, &language->rules[i]));
    }
    lines = add_records(arrays, "roots", "mti_root");
    for (int i = 0; i < language->root_count; i++) {
        mti_root root = language->roots[i];
        json_array_append_new(lines, json_sprintf("{%s, %d, %d, %d},", c_string(arena, root.name),
                                                  root.state, root.first_kind, root.last_kind));
    }
    add_numbers(arena, arrays, "instructions", WORDS, language->instructions,
                front_end->sizes.instructions);
    Text line = {.arena = arena};
    lines = add_records(arrays, "states", "mti_state");
    for (int i = 0; i < states; i++) {
        mti_state state = language->states[i];
        text_format(&line, "{%d,%d,%d},", state.action_base, state.default_action, state.goto_base);
        end_line_if_due(lines, &line, i == states - 1);
    }
    lines = add_records(arrays, "cells", "mti_cell");
    for (int i = 0; i < front_end->sizes.cells; i++) {
        text_format(&line, "{%d,%d},", language->cells[i].symbol, language->cells[i].value);
        end_line_if_due(lines, &line, i == front_end->sizes.cells - 1);
    }
    lines = add_records(arrays, "usual_gotos", "mti_usual_goto");
    for (int i = 0, count = front_end->parser->grammar->symbols.count; i < count; i++) {
        mti_usual_goto usual = language->usual_gotos[i];
        text_format(&line, "{%d,%d,%d,%d},", usual.state, usual.action_base, usual.unit,
                    usual.unit_left);
        end_line_if_due(lines, &line, i == count - 1);
    }
    if (language->holes) {
        add_numbers(arena, arrays, "holes", WORDS, language->holes, front_end->sizes.holes);
    }
    add_numbers(arena, arrays, "first_exits", WORDS, language->first_exits, states + 1);
    lines = add_records(arrays, "exits", "mti_exit");
    for (int i = 0; i < language->first_exits[states]; i++) {
        mti_exit way = language->exits[i];
        json_array_append_new(lines, json_sprintf("{%d, %d, %d},", way.left, way.dot, way.rest));
    }
    add_numbers(arena, arrays, "sentences", HALVES, language->sentences,
                front_end->sizes.sentences);
    add_numbers(arena, arrays, "phrases", WORDS, language->phrases, front_end->sizes.phrases);
    lines = add_records(arrays, "alternative_names", "char *const");
    for (int i = 0; i <= front_end->parser->grammar->alternatives.count; i++) {
        json_array_append_new(lines,
                              json_sprintf("%s,", c_string(arena, language->alternative_names[i])));
    }
    lines = add_records(arrays, "summaries", "mti_summary");
    for (const mti_summary *summary = language->summaries; summary->name; summary++) {
        json_array_append_new(
            lines, json_sprintf("{%s, %d},", c_string(arena, summary->name), summary->first));
    }
    json_array_append_new(lines, json_string("{NULL, 0},"));
    add_numbers(arena, arrays, "summary_tokens", HALVES, language->summary_tokens,
                front_end->sizes.summary_tokens);
}

void model_tables(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const mt_language *language = front_end->language;
    json_t *arrays = add_array(model, "arrays");
    add_tree_tables(arena, front_end, arrays);
    add_lexer_tables(arena, front_end, arrays);
    if (front_end->parser) {
        add_parser_tables(arena, front_end, arrays);
    }
    const struct {
        const char *name;
        int value;
    } numbers[] = {{"class_count", language->class_count},
                   {"token_count", language->token_count},
                   {"lexer_state_count", language->lexer_state_count},
                   {"byte_class_count", language->byte_class_count},
                   {"newline", language->newline},
                   {"indent", language->indent},
                   {"dedent", language->dedent},
                   {"soft_keyword_count", language->soft_keyword_count},
                   {"rule_count", language->rule_count},
                   {"root_count", language->root_count},
                   {"scratch_size", language->scratch_size},
                   {"empty_base", language->empty_base}};
    json_t *members = add_array(model, "numbers");
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        json_array_append_new(
            members, json_pack("{ss si}", "name", numbers[i].name, "value", numbers[i].value));
    }
}
