// The lexer alone, filters, and ignored tokens.
#include "check.h"

static void the_lexer_can_peek_and_change_state(void) {
    mt_lexer *lexer = calls_lexer("a/*?*/?b", 8, "text", NULL);
    void *first = mt_lexer_peek(lexer);
    CHECK(mt_lexer_next(lexer) == first &&
          mt_kind(mt_lexer_peek(lexer)) == calls_kind_TCommentStart);
    CHECK(mt_lexer_state(lexer) == calls_state_code && mt_lexer_next(lexer));
    CHECK(mt_lexer_state(lexer) == calls_state_comment && mt_lexer_next(lexer) &&
          mt_lexer_next(lexer));
    CHECK_TEXT(mt_text(mt_lexer_peek(lexer)), "b");
    CHECK(!mt_ok(mt_lexer_tree(lexer)) && !mt_lexer_set_state(lexer, 2));
    CHECK(mt_lexer_set_state(lexer, calls_state_comment) && mt_ok(mt_lexer_tree(lexer)));
    CHECK_TEXT(mt_text(mt_lexer_next(lexer)), "?");
    mt_lexer_next(lexer);
    CHECK(mt_kind(mt_lexer_next(lexer)) == calls_kind_EOF &&
          mt_kind(mt_lexer_next(lexer)) == calls_kind_EOF);
    mt_lexer_free(lexer);
}

// Makes one token of a comment with others inside it.
static void *nest_comments(mt_lexer *lexer, void *context) {
    (void)context;
    void *first = mt_lexer_next(lexer);
    void *last = first;
    for (int depth = calls_as_TCommentStart(first) != NULL; depth > 0;) {
        last = mt_lexer_next(lexer);
        if (mt_kind(last) <= calls_kind_EOF) {
            mt_report(first, "this comment is never closed");
            return last;
        }
        depth += (calls_as_TCommentStart(last) != NULL) - (calls_as_TCommentEnd(last) != NULL);
        mt_lexer_set_state(lexer, depth > 0 ? calls_state_comment : calls_state_code);
    }
    return last == first ? first : mt_lexer_merge(lexer, calls_kind_TNote, first, last);
}

static void comments_can_nest(void) {
    mt_options options = {.filter = nest_comments, .keep_ignored = true};
    mt_tree *tree = parse("1 + /* a /* b */ c */ 2;", &options);
    mt_tokens before = mt_ignored_before(calls_as_AAddExp(exp_at(tree, 0))->right);
    CHECK(mt_ok(tree) && before.count == 3 && mt_ignored_before(exp_at(tree, 0)).count == 0);
    CHECK_TEXT(mt_text(before.items[1]), "/* a /* b */ c */");
    mt_free(tree);
    tree = parse("1; /* /* */", &options);
    CHECK(mt_error_count(tree) == 1 && mt_error_at(tree, 0)->range.column == 4);
    mt_free(tree);
    tree = parse("# note\n1;", NULL);
    CHECK(mt_ignored_before(exp_at(tree, 0)).count == 0);
    mt_free(tree);
}

// A line that ends with a number or ')' ends its statement.
static void *insert_semicolons(mt_lexer *lexer, void *context) {
    int *previous = context;
    int next = mt_kind(mt_lexer_peek(lexer));
    bool is_due = (next == calls_kind_TLineEnd || next == calls_kind_EOF) &&
                  (*previous == calls_kind_TNumber || *previous == calls_kind_TRPar);
    void *token = is_due ? calls_new_TSemi(mt_lexer_tree(lexer)) : mt_lexer_next(lexer);
    *previous = calls_as_TBlank(token) ? *previous : mt_kind(token);
    return token;
}

// Drops commas at the start, and renames every name.
static void *drop_and_change(mt_lexer *lexer, void *context) {
    void *token = mt_lexer_next(lexer);
    while (calls_as_TComma(token) && mt_line(token) == 1) {
        token = mt_lexer_next(lexer);
    }
    if (calls_as_TName(token)) {
        mt_set_text(token, context);
    }
    return token;
}

static void a_filter_can_insert_drop_and_change(void) {
    int previous = 0;
    mt_tree *tree = parse("1 +\n2 \nf(3)",
                          &(mt_options){.filter = insert_semicolons, .filter_context = &previous});
    CHECK(mt_ok(tree) && program_of(tree)->statement.count == 2 &&
          mt_span(mt_parent(exp_at(tree, 0))).end == 5);
    check_parents(calls_start(tree));
    mt_free(tree);
    tree = parse(",,f(\n1, 2);", &(mt_options){.filter = drop_and_change, .filter_context = "g"});
    CHECK(mt_ok(tree));
    CHECK_TEXT(text_of(calls_start(tree)), "g 1 2");
    mt_free(tree);
}

// Gives all the tokens of another lexer first.
static void *include(mt_lexer *lexer, void *included) {
    void *token = mt_lexer_next(included);
    return mt_kind(token) != calls_kind_EOF ? token : mt_lexer_next(lexer);
}

static void *give_context(mt_lexer *lexer, void *context) {
    (void)lexer;
    return context;
}

static void a_filter_can_take_tokens_from_elsewhere(void) {
    mt_lexer *included = calls_lexer("f(1);", 5, "included", NULL);
    mt_tree *tree = parse("2;", &(mt_options){.filter = include, .filter_context = included});
    mt_lexer_free(included);
    CHECK(mt_ok(tree));
    CHECK_TEXT(text_of(calls_start(tree)), "f 1 2");
    mt_tree *refused =
        parse("3;", &(mt_options){.filter = give_context, .filter_context = calls_start(tree)});
    CHECK(!mt_ok(refused) && strstr(mt_error_at(refused, 0)->message, "no token") != NULL);
    mt_free(refused);
    mt_free(tree);
}

int main(void) {
    the_lexer_can_peek_and_change_state();
    comments_can_nest();
    a_filter_can_insert_drop_and_change();
    a_filter_can_take_tokens_from_elsewhere();
    return 0;
}
