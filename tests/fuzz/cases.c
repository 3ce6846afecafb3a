// A file of cases: after an update it has the same inputs, and every case passes.
#include "cases/cases.h"

#include <string.h>

#include "fuzz.h"

extern const mt_language calls_language;

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Arena *arena = arena_new(abort);
    Diagnostics diagnostics = diagnostics_for(arena, "a.cases", bytes, size);
    TestCases cases = cases_read(arena, &diagnostics);
    StringVector *outcomes = NEW_ARRAY(arena, StringVector, cases.count);
    for (int i = 0; i < cases.count; i++) {
        outcomes[i] = case_outcome(arena, &calls_language, &cases.items[i]);
        case_difference(arena, cases.items[i].expected, outcomes[i]);
    }
    if (diagnostics.error_count == 0) {
        const char *text = cases_updated(arena, diagnostics.source, cases, outcomes, &size);
        Diagnostics again = diagnostics_for(arena, "a.cases", text, size);
        TestCases updated = cases_read(arena, &again);
        must(updated.count == cases.count);
        for (int i = 0; i < cases.count; i++) {
            const TestCase *test = &updated.items[i];
            must(test->input_length == cases.items[i].input_length &&
                 memcmp(test->input, cases.items[i].input, test->input_length) == 0);
            must(!case_difference(arena, test->expected, outcomes[i]));
        }
    }
    arena_free(arena);
    return 0;
}
