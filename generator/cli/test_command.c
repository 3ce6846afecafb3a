#include "cases/cases.h"
#include "cli/command.h"

typedef struct {
    int passed, failed, updated;
} Tally;

static int save(Call *call, const char *path, const Source *source, TestCases cases,
                const StringVector *outcomes) {
    OutputFile file = {.path = path};
    file.bytes = cases_updated(call->arena, source, cases, outcomes, &file.size);
    return cli_write_files(call, &file, 1);
}

static int run_file(Call *call, const mt_language *language, const char *path, Tally *tally) {
    Diagnostics diagnostics = {.arena = call->arena, .source = cli_read_source(call, path)};
    if (!diagnostics.source) {
        return STATUS_TROUBLE;
    }
    bool updates = mti_option_value(&call->arguments, "update") && strcmp(path, "-") != 0;
    TestCases cases = cases_read(call->arena, &diagnostics);
    cases.count = diagnostics.error_count > 0 ? 0 : cases.count;
    StringVector *outcomes = NEW_ARRAY(call->arena, StringVector, cases.count);
    int changed = 0;
    for (int i = 0; i < cases.count; i++) {
        const TestCase *test = &cases.items[i];
        StringVector outcome = case_outcome(call->arena, language, test);
        const char *difference = case_difference(call->arena, test->expected, outcome);
        if (!difference ||
            (!updates &&
             !case_difference(call->arena, case_without_wording(call->arena, test->expected),
                              outcome))) {
            tally->passed++;
        } else if (updates) {
            outcomes[i] = outcome;
            changed++;
        } else {
            tally->failed++;
            diagnose_error(&diagnostics, test->title, "the case '%s' %s:%s", test->name,
                           test->expected.count > 0
                               ? "gives the lines with + instead of those with -"
                               : "has no expectation; --update would write this",
                           difference);
        }
    }
    int status = changed > 0 ? save(call, path, diagnostics.source, cases, outcomes)
                             : cli_print_diagnostics(call, &diagnostics);
    tally->updated += status == STATUS_OK ? changed : 0;
    return status;
}

static int run(Call *call) {
    const FrontEnd *front_end = NULL;
    int worst = cli_load_front_end(call, false, &front_end);
    if (worst != STATUS_OK) {
        return worst;
    }
    Tally tally = {0};
    for (int i = 1; i < call->arguments.operand_count; i++) {
        int status = run_file(call, front_end->language, call->arguments.operands[i], &tally);
        worst = status > worst ? status : worst;
    }
    printf("%d passed, %d failed", tally.passed, tally.failed);
    printf(tally.updated > 0 ? ", %d updated\n" : "\n", tally.updated);
    return worst;
}

const Command test_command = {
    .usage = {.name = "test",
              .operands = "GRAMMAR CASES...",
              .min_operands = 2,
              .max_operands = MTI_ANY_NUMBER,
              .summary = "Run files of inputs with their expected trees or errors.",
              .options = {{"update", 0, NULL, "rewrite the expectations that differ"}}},
    .run = run,
};
