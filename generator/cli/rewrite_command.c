#include "cli/study.h"
#include "textbook/analysis/rewrite.h"
#include "textbook/output/bnf_text.h"

static int run(Call *call) {
    Diagnostics diagnostics;
    const Exercise *exercise = NULL;
    int status = study_load(call, true, &diagnostics, &exercise);
    if (status != STATUS_OK) {
        return status;
    }
    bool removes = mti_option_value(&call->arguments, "left-recursion") != NULL;
    bool factors = mti_option_value(&call->arguments, "left-factor") != NULL;
    const EditableGrammar *result =
        rewrite(exercise, removes || !factors, factors || !removes, &diagnostics);
    fputs(result ? bnf_text(result, exercise->habits) : "", stdout);
    return cli_print_diagnostics(call, &diagnostics);
}

const Command rewrite_command = {
    .usage = {.name = "rewrite",
              .operands = "GRAMMAR",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Print a grammar without left recursion, and left-factored.\n"
                         "GRAMMAR may be a .bnf file. With neither option, it does both.",
              .options = {{"left-recursion", 0, NULL, "remove direct and indirect left recursion"},
                          {"left-factor", 0, NULL, "factor out common prefixes"}}},
    .run = run,
};
