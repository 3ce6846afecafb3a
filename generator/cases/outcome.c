// Parses the input of a case.
#include <stdlib.h>
#include <string.h>

#include "cases/cases.h"
#include "driver/entry_points.h"
#include "marten.h"

static void print_errors(const mt_tree *tree, FILE *stream) {
    for (size_t i = 0; i < mt_error_count(tree); i++) {
        const mt_error *error = mt_error_at(tree, i);
        fprintf(stream, "%d:%d: error: %s\n", error->range.line, error->range.column,
                error->message);
    }
}

static void print_outcome(const mt_language *language, const TestCase *test, FILE *stream) {
    if (language->rule_count > 0) {
        mt_tree *tree = mti_parse(language, test->input, test->input_length, "", NULL);
        if (mt_ok(tree)) {
            mt_print(mt_field_at(mti_start(tree), 0).items[0], MT_OUTLINE, stream);
        }
        print_errors(tree, stream);
        mt_free(tree);
        return;
    }
    mt_lexer *lexer = mti_lexer(language, test->input, test->input_length, "", NULL);
    for (int kind = 1; kind > MTI_EOF;) {
        void *token = mt_lexer_next(lexer);
        kind = mt_kind(token);
        mt_print(token, MT_OUTLINE, stream);
    }
    print_errors(mt_lexer_tree(lexer), stream);
    mt_lexer_free(lexer);
}

StringVector case_outcome(Arena *arena, const mt_language *language, const TestCase *test) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream) {
        print_outcome(language, test, stream);
    }
    if (!stream || fclose(stream) != 0) {
        arena_allocate(arena, SIZE_MAX, SIZE_MAX); // Reports exhaustion.
    }
    StringVector lines = {0};
    for (size_t at = 0; at < size; at += strlen(LAST(lines)) + 1) {
        PUSH(arena, lines, arena_copy(arena, text + at, strcspn(text + at, "\n")));
    }
    free(text);
    return lines;
}
