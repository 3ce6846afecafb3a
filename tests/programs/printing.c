// Prints parts of a tree and edited trees as source, and reaches every comment.
#include "check.h"

// Valid until the next call. It is "refused" if mt_print fails and writes nothing.
static const char *source_of(const void *node) {
    static char text[300];
    FILE *file = tmpfile();
    CHECK(file != NULL);
    bool is_printed = mt_print(node, MT_SOURCE, file);
    rewind(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return is_printed || *text ? text : "refused";
}

static size_t count_notes(mt_tokens ignored) {
    size_t count = 0;
    for (size_t i = 0; i < ignored.count; i++) {
        count += calls_as_TNote(ignored.items[i]) != NULL;
    }
    return count;
}

static void comments_are_reached_beside_dropped_tokens(void) {
    mt_tree *tree =
        parse("#1\nf #2\n( #3\n(1 #4\n), 2) #5\n; #6\n#7", &(mt_options){.keep_ignored = true});
    CHECK(count_notes(mt_ignored_in(calls_start(tree))) == 7);
    CHECK(count_notes(mt_ignored_in(exp_at(tree, 0))) == 3);
    CHECK(mt_ignored_in(calls_new_TName(tree, "x")).count == 0 && mt_ignored_in(NULL).count == 0);
    CHECK_TEXT(source_of(calls_start(tree)),
               "#1\nf #2\n    ( #3\n        1, #4\n        2\n    ); #5\n#6\n#7\n");
    mt_free(tree);
}

static void any_node_is_printed(void) {
    mt_tree *tree =
        parse("/*a*/ x: f((1 /*b*/+(2+3))); /*c*/", &(mt_options){.keep_ignored = true});
    calls_ACallExp *call = calls_as_ACallExp(exp_at(tree, 0));
    CHECK_TEXT(source_of(call->arguments.items[0]), "1 /*b*/ + (2 + 3)\n");
    CHECK_TEXT(source_of(mt_parent(call)), "x: f(1 /*b*/ + (2 + 3));\n");
    CHECK_TEXT(source_of(call->name), "f\n");
    CHECK_TEXT(source_of(calls_quote_PExp(tree, "g(1,(2))")), "g(1, 2)\n");
    CHECK_TEXT(source_of(NULL), "");
    CHECK(mt_ok(tree));
    mt_free(tree);
}

static void comments_outlast_their_nodes(void) {
    mt_tree *tree =
        parse("1; #a\nf(/*b*/ 2); #c\n3 + 4; #d\n", &(mt_options){.keep_ignored = true});
    mt_replace(exp_at(tree, 1), calls_quote_PExp(tree, "0 + $1", exp_at(tree, 2)));
    CHECK_TEXT(source_of(calls_start(tree)), "1; #a\n0 + (3 + 4) /*b*/; #c\n3 + 4; #d\n");
    mt_free(tree);
}

static void what_has_no_text_is_refused(void) {
    mt_tree *tree = parse("f(1);\n2 + 3;", NULL);
    CHECK(mt_set_text(calls_as_ACallExp(exp_at(tree, 0))->name, "f g"));
    CHECK_TEXT(source_of(calls_start(tree)), "refused");
    CHECK_TEXT(mt_error_at(tree, 0)->message,
               "cannot print this: the text 'f g' would not be read as the token 'name' here");
    mt_detach(calls_as_AAddExp(exp_at(tree, 1))->left);
    CHECK_TEXT(source_of(calls_start(tree)), "refused");
    CHECK_TEXT(mt_error_at(tree, 1)->message,
               "cannot print this: 'exp.add' needs more or fewer children than this AAddExp has");
    CHECK(mt_error_count(tree) == 2 && mt_error_at(tree, 1)->range.line == 2);
    mt_free(tree);
}

int main(void) {
    comments_are_reached_beside_dropped_tokens();
    any_node_is_printed();
    comments_outlast_their_nodes();
    what_has_no_text_is_refused();
    return 0;
}
