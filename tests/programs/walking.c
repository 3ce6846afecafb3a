// The adapter's hooks, and their order.
#include "check.h"

typedef struct {
    char text[400];
} Log;

static void write_down(mt_walker *walker, const char *before, const char *what) {
    Log *log = mt_context(walker);
    size_t used = strlen(log->text);
    snprintf(log->text + used, sizeof log->text - used, "%s%s", before, what);
}

static void enter(mt_walker *walker, void *node) {
    write_down(walker, "(", mt_name(node));
}

static void leave(mt_walker *walker, void *node) {
    (void)node;
    write_down(walker, ")", "");
}

static void token(mt_walker *walker, void *node) {
    write_down(walker, " ", mt_kind(node) == calls_kind_EOF ? "$" : mt_text(node));
}

static void number(mt_walker *walker, calls_TNumber *node) {
    write_down(walker, "#", mt_text(node));
    if (strcmp(mt_text(node), "0") == 0) {
        mt_stop(walker);
    }
}

static void infix(mt_walker *walker, calls_AAddExp *node) {
    bool goes_on = mt_visit(walker, node->left);
    const Log *log = mt_context(walker);
    CHECK(goes_on == !strchr(log->text, '0'));
    write_down(walker, "+", "");
    CHECK(mt_visit(walker, NULL) == goes_on);
    mt_visit(walker, node->right);
}

static void bracketed(mt_walker *walker, calls_ACallExp *node) {
    write_down(walker, "[", "");
    mt_visit_default(walker, node);
    write_down(walker, "]", "");
}

static void after_call(mt_walker *walker, calls_ACallExp *node) {
    write_down(walker, "!", mt_text(node->name));
}

static void check_walk(const char *text, const calls_Adapter *adapter, const char *forwards,
                       const char *backwards) {
    mt_tree *tree = parse(text, NULL);
    Log logs[2] = {{""}, {""}};
    mt_walk_result result = calls_walk(calls_start(tree), adapter, &logs[0]);
    CHECK(result == (strchr(text, '0') ? MT_WALK_STOPPED : MT_WALK_DONE));
    calls_walk_reversed(calls_start(tree), adapter, &logs[1]);
    CHECK_TEXT(logs[0].text, forwards);
    CHECK_TEXT(logs[1].text, backwards);
    mt_free(tree);
}

static void count_operands(mt_walker *walker, calls_AAddExp *node) {
    CHECK(mt_get(walker, node) == 0);
    mt_set(walker, node, 1 + mt_get(walker, node->left) + mt_get(walker, node->right));
    *(intptr_t *)mt_context(walker) = mt_get(walker, node);
}

static void recurse(mt_walker *walker, calls_AAddExp *node) {
    mt_visit(walker, node->left);
}

static MT_HOOK(walk_anew, calls_AAddExp) {
    if (calls_walk(node->left, &(calls_Adapter){.caseAAddExp = walk_anew}, NULL) != MT_WALK_DONE) {
        mt_stop(walker);
    }
}

// The test runs this on a stack of 256 KB.
static void depth_needs_no_stack(void) {
    enum { TERMS = 1000000 };
    char *text = malloc(2 * TERMS + 1);
    CHECK(text != NULL);
    for (size_t i = 0; i < TERMS; i++) {
        memcpy(text + 2 * i, i + 1 < TERMS ? "1+" : "1;", 3);
    }
    mt_tree *tree = parse(text, NULL);
    intptr_t count = 0;
    calls_walk(mt_clone(calls_start(tree)), &(calls_Adapter){.outAAddExp = count_operands}, &count);
    CHECK(count == TERMS - 1 && mt_to_string(calls_start(tree), NULL, 0) == 2 * TERMS - 1);
    CHECK(calls_walk(calls_start(tree), &(calls_Adapter){.caseAAddExp = recurse}, NULL) ==
          MT_WALK_TOO_DEEP);
    CHECK(mt_error_count(tree) == 1 && mt_error_at(tree, 0)->kind == MT_ERROR_LIMIT);
    mt_free(tree);

    tree = parse(text, NULL);
    CHECK(calls_walk(calls_start(tree), &(calls_Adapter){.caseAAddExp = walk_anew}, NULL) ==
          MT_WALK_STOPPED);
    CHECK(mt_error_count(tree) == 1 && mt_error_at(tree, 0)->kind == MT_ERROR_LIMIT);
    mt_free(tree);
    free(text);
}

static void case_hooks_nest_up_to_max_depth(void) {
    for (size_t depth = 2; depth <= 3; depth++) {
        for (int nests_walks = 0; nests_walks <= 1; nests_walks++) {
            mt_tree *tree = parse("1 + 2 + 3 + 4;", &(mt_options){.max_depth = depth});
            calls_Adapter hooks = {.caseAAddExp = nests_walks ? walk_anew : recurse};
            calls_walk(calls_start(tree), &hooks, NULL);
            CHECK(mt_ok(tree) == (depth == 3));
            mt_free(tree);
        }
    }
}

static MT_HOOK(ask_for_label, calls_AStatement) {
    calls_walk(node->exp, &(calls_Adapter){.caseTNumber = number}, &(Log){""});
    mt_report(node->label, "a label is needed");
    mt_note(node->label, "here");
    mt_warn(node->label, "a warning");
}

static void a_report_at_null_stands_at_the_node_of_the_hook(void) {
    mt_tree *tree = parse("\n  1;", NULL);
    calls_walk(calls_start(tree), &(calls_Adapter){.outAStatement = ask_for_label}, NULL);
    const mt_error *error = mt_error_at(tree, 0);
    CHECK(mt_error_count(tree) == 1 && error->range.line == 2 && error->range.column == 3);
    CHECK_TEXT(error->message, "a label is needed");
    mt_free(tree);
}

int main(void) {
    check_walk("a: 1;",
               &(calls_Adapter){.defaultIn = enter, .defaultOut = leave, .defaultCase = token},
               "(Start(AProgram(AStatement a(ANumberExp 1))) $)",
               "(Start $(AProgram(AStatement(ANumberExp 1) a)))");
    check_walk("1 + 2 + 3; f(4, 5);", &(calls_Adapter){.caseTNumber = number}, "#1#2#3#4#5",
               "#5#4#3#2#1");
    check_walk("f(1 + 2, 3);",
               &(calls_Adapter){.caseTNumber = number,
                                .caseAAddExp = infix,
                                .caseACallExp = bracketed,
                                .outACallExp = after_call},
               "[#1+#2#3!f]", "[#3#1+#2!f]");
    check_walk("f(1, 0 + 2); 3;",
               &(calls_Adapter){.caseTNumber = number, .outACallExp = after_call}, "#1#0",
               "#3#2#0");
    a_report_at_null_stands_at_the_node_of_the_hook();
    depth_needs_no_stack();
    case_hooks_nest_up_to_max_depth();
    return 0;
}
