// Compiles each rule's terms to instructions, which the runtime runs and emit/ spells as C.
#include <string.h>

#include "language/description.h"

typedef struct {
    Arena *arena;
    IntVector code;
    int *first_entry; // By position, and one more.
    int next_scratch;
    int popped;
    bool uses_next_start;
    int last_result; // Where in `code` the result of the latest instruction is named.
} Compiler;

static int entry_count(const Grammar *grammar, int symbol) {
    return grammar->symbols.items[symbol].width > 1 ? grammar->symbols.items[symbol].width : 1;
}

static int add_instruction(Compiler *compiler, int operation, int result, const int *operands,
                           int count) {
    PUSH(compiler->arena, compiler->code, operation);
    compiler->last_result = compiler->code.count;
    PUSH(compiler->arena, compiler->code, result);
    for (int i = 0; i < count; i++) {
        PUSH(compiler->arena, compiler->code, operands[i]);
    }
    return result;
}

static int add_move(Compiler *compiler, int result, int value) {
    return add_instruction(compiler, MTI_MOVE, result, (int[]){value, MTI_NOTHING}, 2);
}

static int compile_term(Compiler *compiler, const Term *term);

static int compile_list(Compiler *compiler, const Term *term) {
    int list = MTI_NOTHING;
    for (int i = 0; i < term->arguments.count; i++) {
        const Term *item = term->arguments.items[i];
        int operands[] = {list, compile_term(compiler, item)};
        if (operands[1] != MTI_NOTHING) {
            list = item->is_list && list == MTI_NOTHING
                       ? operands[1]
                       : add_instruction(compiler, item->is_list ? MTI_JOIN : MTI_APPEND,
                                         compiler->next_scratch++, operands, 2);
        }
    }
    return list;
}

// Returns the operand that holds its value.
static int compile_term(Compiler *compiler, const Term *term) {
    if (term->kind == TERM_LIST) {
        return compile_list(compiler, term);
    }
    if (term->kind != TERM_NEW) {
        return term->kind == TERM_NULL ? MTI_NOTHING
                                       : compiler->first_entry[term->position] + term->slot;
    }
    compiler->uses_next_start |= compiler->first_entry[term->from] == compiler->popped;
    IntVector operands = {0};
    PUSH(compiler->arena, operands, term->node_kind);
    PUSH(compiler->arena, operands, compiler->first_entry[term->from]);
    PUSH(compiler->arena, operands, compiler->first_entry[term->to] - 1);
    for (int i = 0; i < term->arguments.count; i++) {
        PUSH(compiler->arena, operands, compile_term(compiler, term->arguments.items[i]));
    }
    return add_instruction(compiler, MTI_NEW, compiler->next_scratch++, operands.items,
                           operands.count);
}

// The results take the places of the rule's first entries, which other results may still be in.
static void compile_results(Compiler *compiler, const Rule *rule) {
    int first_scratch = compiler->next_scratch;
    int count = rule->results.count;
    int *results = NEW_ARRAY(compiler->arena, int, count);
    for (int i = 0; i < count; i++) {
        results[i] = compile_term(compiler, rule->results.items[i]);
        if (results[i] != MTI_NOTHING && results[i] < i) {
            results[i] = add_move(compiler, compiler->next_scratch++, results[i]);
        }
    }
    if (count == 1 && results[0] >= first_scratch) {
        compiler->code.items[compiler->last_result] = results[0] = 0;
    }
    for (int i = 0; i < count; i++) {
        if (results[i] != i) {
            add_move(compiler, i, results[i]);
        }
    }
    PUSH(compiler->arena, compiler->code, MTI_END);
}

static int8_t from_top(const mti_rule *rule, int entry) {
    return (int8_t)(entry == MTI_NOTHING ? MTI_ABSENT : entry + 1 - rule->popped);
}

static void mould_node(const mt_language *language, mti_rule *rule, const int32_t *code) {
    const mti_class *class = &language->classes[code[MTI_NEW_KIND]];
    if (code[MTI_NEW_FIRST] != 0 || code[MTI_NEW_LAST] != rule->popped - 1 ||
        class->word_count > MTI_MOULD_WORDS) {
        return;
    }
    mti_mould *mould = &rule->mould;
    mould->form = MTI_MAKES_NODE;
    mould->word_count = (uint8_t) class->word_count;
    mould->kind = (uint16_t)code[MTI_NEW_KIND];
    for (int i = 0; i < class->field_count; i++) {
        const mti_field *field = &language->fields[(int)class->first_field + i];
        mould->words[field->word] = from_top(rule, code[MTI_NEW_FIELDS + i]);
        if ((field->flags & MTI_IS_LIST) && code[MTI_NEW_FIELDS + i] != MTI_NOTHING) {
            mould->lists |= (uint16_t)(1U << field->word);
        }
    }
}

// A rule has one if it replaces its symbols by one value, with one instruction or none.
static void find_mould(const mt_language *language, mti_rule *rule) {
    const int32_t *code = language->instructions + rule->action;
    int operation = code[MTI_OPERATION];
    memset(rule->mould.words, MTI_ABSENT, sizeof rule->mould.words);
    if (rule->pushed != 1 || rule->popped == 0 || rule->popped > INT8_MAX ||
        operation == MTI_JOIN ||
        (operation != MTI_END && mti_next_instruction(language, code)[MTI_OPERATION] != MTI_END)) {
        return;
    }
    if (operation == MTI_NEW) {
        mould_node(language, rule, code);
    } else if (operation == MTI_END) {
        rule->mould.form = MTI_PASSES_ON;
        rule->mould.words[0] = from_top(rule, 0);
    } else {
        rule->mould.form = operation == MTI_MOVE ? MTI_PASSES_ON : MTI_APPENDS;
        rule->mould.words[0] = from_top(rule, code[MTI_LEFT]);
        rule->mould.words[1] = from_top(rule, code[MTI_RIGHT]);
    }
}

void describe_actions(Arena *arena, FrontEnd *front_end, mt_language *language) {
    const Grammar *grammar = front_end->parser->grammar;
    mti_rule *rules = NEW_ARRAY(arena, mti_rule, grammar->rules.count);
    Compiler compiler = {.arena = arena};
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        compiler.first_entry = NEW_ARRAY(arena, int, rule->right.count + 1);
        for (int position = 0; position < rule->right.count; position++) {
            compiler.first_entry[position + 1] =
                compiler.first_entry[position] + entry_count(grammar, rule->right.items[position]);
        }
        int popped = compiler.first_entry[rule->right.count];
        int pushed = entry_count(grammar, rule->left);
        rules[i] = (mti_rule){
            rule->left, rule->right.count, popped, pushed, compiler.code.count, false, {0}};
        compiler.next_scratch = popped > pushed ? popped : pushed;
        compiler.popped = popped;
        compiler.uses_next_start = popped == 0;
        compile_results(&compiler, rule);
        rules[i].uses_next_start = compiler.uses_next_start;
        if (compiler.next_scratch - popped > language->scratch_size) {
            language->scratch_size = compiler.next_scratch - popped;
        }
    }
    language->rule_count = grammar->rules.count;
    language->rules = rules;
    language->instructions = compiler.code.items;
    front_end->sizes.instructions = compiler.code.count;
    for (int i = 0; i < grammar->rules.count; i++) {
        find_mould(language, &rules[i]);
    }
}
