// From a grammar file through to the C text and, for a small grammar, a sample that is printed.
#include "driver/entry_points.h"
#include "emit/emit.h"
#include "fuzz.h"
#include "marten.h"
#include "round_trip.h"
#include "sample/sample.h"

static void print_sample(const mt_language *language, Text sample) {
    mt_tree *tree = mti_parse(language, text_string(&sample), sample.length, "",
                              &(mt_options){.keep_ignored = true});
    Printed printed = printed_from(mti_start(tree));
    must(printed.is_printed ? parses_to(language, tree, printed) : !mt_ok(tree));
    free(printed.text);
    mt_free(tree);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Arena *arena = arena_new(abort);
    Diagnostics diagnostics = diagnostics_for(arena, "g.sablecc", bytes, size);
    const FrontEnd *front_end = front_end_build(arena, &diagnostics);
    must(!front_end == (diagnostics.error_count > 0));
    for (int i = 0; i < diagnostics.list.count; i++) {
        Span span = diagnostics.list.items[i].span;
        must(span.start >= 0 && span.start <= span.end && span.end <= diagnostics.source->length);
    }
    if (front_end) {
        must(emit_front_end(arena, front_end, (EmitOptions){"p", "g", false, false, false}).count ==
             2);
    }
    if (front_end && front_end->parser) {
        mt_free(
            mti_parse(front_end->language, (const char *)bytes, size < 100 ? size : 100, "", NULL));
        if (front_end->language->rule_count < 20 && size % 4 == 0) {
            Samples samples =
                samples_make(arena, front_end, (SampleOptions){1, 10, size}, &diagnostics);
            if (samples.count > 0) {
                print_sample(front_end->language, samples.items[0]);
            }
        }
    }
    arena_free(arena);
    return 0;
}
