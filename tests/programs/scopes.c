// Scopes and warnings.
#include "check.h"

static const char *printed(const mt_tree *tree) {
    static char text[2000];
    FILE *file = tmpfile();
    mt_print_errors(tree, file);
    rewind(file);
    *text = '\0';
    for (char line[200]; fgets(line, sizeof line, file);) {
        if (*line != ' ') {
            snprintf(text + strlen(text), sizeof text - strlen(text), "%s", line);
        }
    }
    fclose(file);
    return text;
}

static calls_TName *label_at(const mt_tree *tree, size_t index) {
    return calls_as_AStatement(program_of(tree)->statement.items[index])->label;
}

static void test_warnings(void) {
    mt_tree *tree = parse("a:1; b:2; c:3;", NULL);
    mt_warn(label_at(tree, 2), "third");
    mt_note(label_at(tree, 0), "why");
    CHECK(mt_ok(tree) && mt_error_count(tree) == 0 && !mt_error_at(tree, 0));
    mt_report(label_at(tree, 1), "second");
    mt_warn(label_at(tree, 0), "first");
    CHECK(mt_error_count(tree) == 1 && !mt_error_at(tree, 0)->note);
    CHECK_TEXT(printed(tree), "text:1:11: warning: third\ntext:1:1: note: why\n"
                              "text:1:6: error: second\ntext:1:1: warning: first\n");
    mt_sort_errors(tree);
    CHECK_TEXT(printed(tree), "text:1:1: warning: first\ntext:1:6: error: second\n"
                              "text:1:11: warning: third\ntext:1:1: note: why\n");
    mt_free(tree);
}

static void test_messages(void) {
    mt_tree *tree = parse("count:1; count:2; cuont:3; zebra:4; zebras:5;", NULL);
    mt_scope *outer = mt_scope_new(tree, NULL, sizeof(int));
    mt_scope *inner = mt_scope_new(tree, outer, sizeof(int));
    int *value = mt_declare(outer, label_at(tree, 0));
    CHECK(*value == 0 && !mt_declare(outer, label_at(tree, 1)) && mt_scope_outer(inner) == outer);
    CHECK(mt_declare(inner, label_at(tree, 3)) && mt_resolve(inner, label_at(tree, 1)) == value);
    CHECK(!mt_resolve(inner, label_at(tree, 2)) && !mt_resolve(outer, label_at(tree, 4)));
    CHECK(mt_declaration(mt_clone(label_at(tree, 1))) == label_at(tree, 0));
    CHECK(!mt_declaration(label_at(tree, 2)));
    CHECK(mt_set_text(label_at(tree, 0), "renamed") && mt_lookup(inner, "count") == value);
    CHECK_TEXT(printed(tree), "text:1:10: error: 'count' is already declared in this scope\n"
                              "text:1:1: note: it is first declared here\n"
                              "text:1:19: error: 'cuont' is not declared; did you mean 'count'?\n"
                              "text:1:37: error: 'zebras' is not declared\n");

    mt_tree *other = parse("zebra:1;", NULL);
    CHECK(!mt_declare(inner, label_at(other, 0)) && mt_resolve(inner, label_at(other, 0)));
    CHECK(mt_declaration(label_at(other, 0)) == label_at(tree, 3));
    CHECK_TEXT(mt_error_at(other, 0)->note->message, "it is first declared at text:1:28");
    mt_free(other);
    mt_free(tree);
}

static bool suggests(const char *typed, const char *declared) {
    mt_tree *tree = parse("", NULL);
    mt_scope *scope = mt_scope_new(tree, NULL, 0);
    CHECK(mt_declare(scope, calls_new_TName(tree, declared)) != NULL);
    CHECK(!mt_resolve(scope, calls_new_TName(tree, typed)));
    bool does = strstr(mt_error_at(tree, 0)->message, "did you mean") != NULL;
    mt_free(tree);
    return does;
}

static void test_suggestions(void) {
    CHECK(suggests("TOTAL", "total") && suggests("totl", "total") && suggests("totals", "total"));
    CHECK(suggests("grose", "gröse") && suggests("lenghts", "length") && suggests("N", "n"));
    CHECK(!suggests("x", "y") && !suggests("sum", "max") && !suggests("lengthens", "length"));
}

static void *warn_of_numbers(mt_lexer *lexer, void *context) {
    (void)context;
    void *token = mt_lexer_next(lexer);
    if (calls_as_TNumber(token)) {
        mt_warn(token, "a number");
    }
    return token;
}

static void declare_label(mt_walker *walker, calls_AStatement *node) {
    mt_scope **scope = mt_context(walker);
    *scope = *scope ? *scope : mt_scope_new(mt_tree_of(node), NULL, 1);
    CHECK(mt_declare(*scope, node->label) && mt_resolve(*scope, node->label));
}

static void test_during_the_parse(void) {
    mt_scope *scope = NULL;
    mt_options options = {.filter = warn_of_numbers,
                          .adapter = &(calls_Adapter){.outAStatement = declare_label},
                          .adapter_context = &scope,
                          .no_repair = true};
    mt_tree *tree = parse("a:1; b:2;", &options);
    CHECK(mt_ok(tree) && calls_start(tree) && mt_lookup(scope, "b"));
    CHECK_TEXT(printed(tree), "text:1:3: warning: a number\ntext:1:8: warning: a number\n");
    mt_free(tree);

    tree = parse("a:;", NULL);
    scope = mt_scope_new(tree, NULL, 1);
    calls_TNumber *made_up = calls_as_ANumberExp(exp_at(tree, 0))->number;
    size_t errors = mt_error_count(tree);
    CHECK(mt_is_inserted(made_up) && mt_declare(scope, made_up) && mt_declare(scope, made_up));
    CHECK(!mt_resolve(scope, made_up) && mt_error_count(tree) == errors);
    mt_free(tree);
}

static unsigned random_below(unsigned limit) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(state >> 33) % limit;
}

// Scopes grow and get names in any order, and each lookup must find what climbing finds.
static void test_against_climbing(unsigned reach) {
    enum { SCOPES = 600, NAMES = 5 };
    static const char *const names[NAMES] = {"a", "b", "c", "d", "e"};
    static struct {
        mt_scope *scope;
        unsigned outer;
        void *values[NAMES];
    } all[SCOPES];
    memset(all, 0, sizeof all);
    mt_tree *tree = parse("", NULL);
    for (unsigned count = 1; count < SCOPES; count++) {
        unsigned outer = count - 1 - random_below(count < reach ? count : reach);
        all[count].outer = outer;
        all[count].scope = mt_scope_new(tree, all[outer].scope, 1);
        unsigned at = 1 + random_below(count);
        unsigned name = random_below(1 + random_below(NAMES));
        void *value = mt_declare(all[at].scope, calls_new_TName(tree, names[name]));
        CHECK(!value != !all[at].values[name]);
        all[at].values[name] = value ? value : all[at].values[name];
        for (unsigned i = 0; i < 4 * NAMES; i++) {
            unsigned from = at = 1 + random_below(count);
            while (at > 0 && !all[at].values[i % NAMES]) {
                at = all[at].outer;
            }
            CHECK(mt_lookup(all[from].scope, names[i % NAMES]) == all[at].values[i % NAMES]);
        }
    }
    mt_free(tree);
}

int main(void) {
    test_warnings();
    test_messages();
    test_suggestions();
    test_during_the_parse();
    for (unsigned reach = 1; reach < 1000; reach *= 2) {
        test_against_climbing(reach);
    }
    return 0;
}
