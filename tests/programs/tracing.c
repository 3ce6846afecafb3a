// Usage: tracing FLAGS TEXT...
// Parses each text with the grammar of the prefix `subject`, and prints what a filter and hooks see
// of it, as lines of fields with tabs between. An empty line ends each text. The flags are:
//   f  a filter passes tokens on, but for @abc it hands over the tokens of the text abc
//   e  it first asks for each kind whether the parser expects it
//   h  hooks run during the parse      s  the first of them calls mt_stop
//   k  keep_ignored      n  no_repair      1 to 9  the option root
#include <stdlib.h>
#include <string.h>

#include "subject.h"

typedef struct {
    const char *flags;
    mt_lexer *included;
} Tracer;

static void show(const char *event, const void *node) {
    mt_range span = mt_span(node);
    printf("%s\t%s\t%zu\t%zu\t%p\n", event, mt_name(node), (size_t)span.start, (size_t)span.end,
           node);
}

static void show_expected(mt_lexer *lexer) {
    printf("expects");
    for (int kind = 0; mt_kind_name(mt_lexer_tree(lexer), kind); kind++) {
        if (mt_lexer_expects(lexer, kind)) {
            printf("\t%s", mt_kind_name(mt_lexer_tree(lexer), kind));
        }
    }
    printf("\n");
}

static void *next_with_includes(Tracer *tracer, mt_lexer *lexer) {
    for (;;) {
        void *token = mt_lexer_next(tracer->included ? tracer->included : lexer);
        if (tracer->included && mt_kind(token) == subject_kind_EOF) {
            mt_lexer_free(tracer->included);
            tracer->included = NULL;
        } else if (!tracer->included && mt_text(token)[0] == '@') {
            tracer->included =
                subject_lexer(mt_text(token) + 1, mt_length(token) - 1, "included", NULL);
        } else {
            return token;
        }
    }
}

static void *filter(mt_lexer *lexer, void *context) {
    Tracer *tracer = context;
    if (strchr(tracer->flags, 'e')) {
        show_expected(lexer);
    }
    void *token = next_with_includes(tracer, lexer);
    if (token) {
        show("token", token);
    }
    return token;
}

static void hook(mt_walker *walker, void *node) {
    const Tracer *tracer = mt_context(walker);
    show(mt_parent(node) ? "hook with a parent" : "hook", node);
    if (strchr(tracer->flags, 's')) {
        mt_stop(walker);
    }
}

static void other_hook(mt_walker *walker, void *node) {
    (void)walker;
    show("other hook", node);
}

static void show_node(mt_walker *walker, void *node) {
    (void)walker;
    show(mt_is_token(node) ? "leaf" : "node", node);
}

static void show_errors(const mt_tree *tree) {
    for (size_t i = 0; i < mt_error_count(tree); i++) {
        const mt_error *error = mt_error_at(tree, i);
        printf("error\t%s:%d:%d\t%s", error->file, (int)error->range.line, (int)error->range.column,
               error->message);
        for (size_t j = 0; j < error->expected_count; j++) {
            printf("\t%s", mt_kind_name(tree, error->expected[j]));
        }
        printf("\n");
    }
    printf("verdict\t%s\n\n", mt_ok(tree) ? "ok" : mt_is_incomplete(tree) ? "incomplete" : "wrong");
}

static void trace(const char *flags, const char *text) {
    static const subject_Adapter hooks = {
        .defaultIn = other_hook, .defaultOut = hook, .defaultCase = other_hook};
    static const subject_Adapter lister = {.defaultOut = show_node, .defaultCase = show_node};
    Tracer tracer = {flags, NULL};
    const char *root = strpbrk(flags, "123456789");
    mt_options options = {.filter = strchr(flags, 'f') ? filter : NULL,
                          .filter_context = &tracer,
                          .adapter = strchr(flags, 'h') ? &hooks : NULL,
                          .adapter_context = &tracer,
                          .keep_ignored = strchr(flags, 'k') != NULL,
                          .no_repair = strchr(flags, 'n') != NULL,
                          .root = root ? *root - '0' : 0};
    mt_tree *tree = subject_parse(text, strlen(text), "text", &options);
    mt_lexer_free(tracer.included);
    if (subject_start(tree)) {
        subject_walk(subject_start(tree), &lister, NULL);
    }
    show_errors(tree);
    mt_free(tree);
}

int main(int argc, char **argv) {
    for (int i = 2; i < argc; i++) {
        trace(argv[1], argv[i]);
    }
    return 0;
}
