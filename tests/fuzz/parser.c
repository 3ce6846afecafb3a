// A generated parser with repair. Its code, its tables and the careful path must make one tree,
// and the printer must keep its promise.
#include <string.h>

#include "driver/entry_points.h"
#include "fuzz.h"
#include "marten.h"
#include "round_trip.h"

extern const mt_language calls_language, decaf_language;

static void compare(const void *a, const void *b) {
    mt_range x = mt_span(a);
    mt_range y = mt_span(b);
    must(mt_kind(a) == mt_kind(b) && x.start == y.start && x.end == y.end && x.start <= x.end);
    must(mt_length(a) == mt_length(b) && memcmp(mt_text(a), mt_text(b), mt_length(a) + 1) == 0);
    for (size_t i = 0; i < mt_field_count(a); i++) {
        mt_field field = mt_field_at(a, i);
        must(field.count == mt_field_at(b, i).count);
        for (size_t j = 0; j < field.count; j++) {
            must(mt_parent(field.items[j]) == a);
            compare(field.items[j], mt_field_at(b, i).items[j]);
        }
    }
}

static void parse_three_ways(const mt_language *language, const char *text, size_t size) {
    mt_language tables = *language;
    tables.scan = NULL;
    tables.build = NULL;
    mt_tree *tree = mti_parse(language, text, size, "", NULL);
    must(mti_start(tree) || mt_error_at(tree, mt_error_count(tree) - 1)->kind == MT_ERROR_LEXICAL);
    for (int i = 0; i < 2 && mt_ok(tree); i++) {
        mt_tree *other = mti_parse(&tables, text, size, "", &(mt_options){.keep_ignored = i == 0});
        must(mt_error_count(other) == mt_error_count(tree));
        compare(mti_start(tree), mti_start(other));
        mt_free(other);
    }
    mt_free(tree);
}

static void print_and_parse(const mt_language *language, const char *text, size_t size) {
    mt_tree *tree = mti_parse(language, text, size, "", &(mt_options){.keep_ignored = true});
    bool parses = mt_ok(tree);
    Printed printed = printed_from(mti_start(tree));
    must(!parses || (printed.is_printed && !fault_of(language, tree, printed)));
    must(!mti_start(tree) || !printed.is_printed || parses_to(language, tree, printed));
    free(printed.text);
    mt_free(tree);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const mt_language *language = size > 0 && bytes[0] % 4 == 0 ? &calls_language : &decaf_language;
    parse_three_ways(language, (const char *)bytes, size);
    print_and_parse(language, (const char *)bytes, size);
    return 0;
}
