// What can be read from a tree.
#include "check.h"

static void fields_are_typed(void) {
    mt_tree *tree = parse("go: f(1, 2);\n  (3) + g();", NULL);
    CHECK(mt_ok(tree) && mt_error_at(tree, 0) == NULL);
    calls_AStatement *first = calls_as_AStatement(program_of(tree)->statement.items[0]);
    calls_ACallExp *call = calls_as_ACallExp(first->exp);
    CHECK_TEXT(mt_text(first->label), "go");
    CHECK(call->arguments.count == 2 &&
          calls_which_PExp(call->arguments.items[1]) == calls_kind_ANumberExp);
    CHECK(!calls_as_AAddExp(first->exp) && !calls_as_AAddExp(NULL) && !calls_as_PExp(first));
    CHECK(calls_as_AStatement(program_of(tree)->statement.items[1])->label == NULL);
    CHECK(mt_parent(calls_start(tree)) == NULL && mt_tree_of(call) == tree);
    check_parents(calls_start(tree));

    mt_field field = mt_field_at(call, 1);
    CHECK(mt_field_count(call) == 2 && field.is_list && field.count == 2 &&
          !mt_field_at(call, 2).name);
    CHECK_TEXT(field.name, "arguments");
    CHECK_TEXT(mt_name(call), "ACallExp");
    CHECK(mt_is_token(call->name) && !mt_is_token(call) && mt_kind(call->name) == calls_kind_TName);
    char cut[4];
    CHECK(mt_to_string(call, cut, sizeof cut) == 5);
    CHECK_TEXT(cut, "f 1");
    mt_free(tree);
}

static void spans_hold_the_dropped_tokens(void) {
    mt_tree *tree = parse("f();\n  (3) + g(\n) ;", NULL);
    mt_range span = mt_span(exp_at(tree, 1));
    CHECK(span.line == 2 && span.column == 3 && span.end_line == 3 && span.end_column == 2);
    CHECK(mt_column(calls_as_AAddExp(exp_at(tree, 1))->left) == 4);
    span = mt_span(mt_parent(exp_at(tree, 1)));
    CHECK(span.start == 7 && span.end == 19 && mt_line(calls_start(tree)->eof) == 3);
    mt_free(tree);
    tree = parse("  ", NULL);
    span = mt_span(program_of(tree));
    CHECK(span.start == 2 && span.end == 2);
    mt_free(tree);
}

static void texts_of_every_length_end_with_a_nul(void) {
    char text[8000];
    size_t used = 0;
    for (size_t length = 1; length <= 70; length++) {
        memset(text + used, 'a', length);
        used += length + (size_t)sprintf(text + used + length, ":%0*d;", (int)length, 7);
    }
    mt_tree *tree = parse(text, NULL);
    memset(text, 0, sizeof text);
    for (size_t i = 0; i < 140; i++) {
        const void *token =
            mt_field_at(i % 2 ? (void *)exp_at(tree, i / 2) : mt_parent(exp_at(tree, i / 2)), 0)
                .items[0];
        CHECK(mt_length(token) == i / 2 + 1 && strlen(mt_text(token)) == i / 2 + 1);
    }
    CHECK(strlen(mt_text(calls_as_AStatement(mt_parent(exp_at(tree, 40)))->label)) == 41);
    mt_free(tree);
}

static void errors_are_structs(void) {
    mt_tree *tree = parse("f(1;", NULL);
    const mt_error *error = mt_error_at(tree, 0);
    CHECK(!mt_ok(tree) && mt_error_count(tree) == 1 && error->kind == MT_ERROR_SYNTAX);
    CHECK(error->range.column == 4 && error->found == calls_kind_TSemi &&
          error->expected_count == 3);
    CHECK_TEXT(mt_kind_name(tree, error->expected[2]), "TRPar");
    mt_report(exp_at(tree, 0), "%s is %d", "f", 1);
    mt_note(calls_start(tree)->eof, "see here");
    CHECK_TEXT(mt_error_at(tree, 1)->message, "f is 1");
    CHECK(mt_error_at(tree, 1)->kind == MT_ERROR_REPORTED &&
          mt_error_at(tree, 1)->note->range.column == 5);
    mt_free(tree);

    tree = parse("1 + ;", NULL);
    CHECK(mt_is_inserted(calls_as_ANumberExp(calls_as_AAddExp(exp_at(tree, 0))->right)->number));
    mt_free(tree);
    tree = calls_parse_file("no such file", NULL);
    CHECK(mt_error_at(tree, 0)->kind == MT_ERROR_READ && !calls_start(tree));
    mt_free(tree);
    tree = calls_parse("", (size_t)2100 << 20, "huge", NULL);
    CHECK(mt_error_at(tree, 0)->kind == MT_ERROR_LIMIT);
    mt_free(tree);
    tree = parse("1; # \xE9", NULL);
    CHECK(mt_ok(tree) && mt_source_encoding(tree) == MT_WINDOWS_1252);
    mt_free(tree);
    CHECK(!mt_ok(NULL) && mt_error_at(NULL, 0)->kind == MT_ERROR_MEMORY && !calls_start(NULL));
    mt_free(NULL);
}

static void tables_outlive_walks(void) {
    mt_tree *tree = parse("1; 2;", NULL);
    mt_table *table = mt_table_new(tree, sizeof(long double));
    CHECK(!mt_table_find(table, exp_at(tree, 0)));
    long double *value = mt_table_at(table, exp_at(tree, 0));
    CHECK(*value == 0 && (uintptr_t)value % _Alignof(long double) == 0);
    for (int i = 0; i < 1000; i++) {
        CHECK(mt_table_at(table, mt_clone(exp_at(tree, 1))) != value);
    }
    CHECK(mt_table_find(table, exp_at(tree, 0)) == value);
    mt_free(tree);
}

static void values_are_aligned_for_any_type_of_their_size(void) {
    mt_tree *tree = parse("a: 1;", NULL);
    const void *name = calls_as_AStatement(mt_parent(exp_at(tree, 0)))->label;
    for (size_t size = 16; size <= 4096; size *= 2) {
        mt_table *table = mt_table_new(tree, size);
        for (int i = 0; i < 20; i++) {
            CHECK((uintptr_t)mt_table_at(table, mt_clone(name)) % size == 0);
            CHECK((uintptr_t)mt_declare(mt_scope_new(tree, NULL, size), name) % size == 0);
            CHECK((uintptr_t)mt_allocate(tree, size) % size == 0);
        }
    }
    CHECK(mt_ok(tree));
    mt_free(tree);
}

int main(void) {
    values_are_aligned_for_any_type_of_their_size();
    fields_are_typed();
    spans_hold_the_dropped_tokens();
    texts_of_every_length_end_with_a_nul();
    errors_are_structs();
    tables_outlive_walks();
    return 0;
}
