#include "cli/study.h"
#include "report/report.h"

static int run(Call *call) {
    const char *path = mti_option_value(&call->arguments, "output");
    if (!path) {
        return cli_trouble("name the page to write, as in '-o page.html'");
    }
    Diagnostics diagnostics;
    const Exercise *exercise = NULL;
    int status = study_load(call, true, &diagnostics, &exercise);
    if (status != STATUS_OK) {
        return status;
    }
    OutputFile page = output_text(path, report_page(exercise, diagnostics.source));
    return cli_write_files(call, &page, 1);
}

const Command report_command = {
    .usage = {.name = "report",
              .operands = "GRAMMAR -o PAGE.html",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Write a page that shows a grammar's tables and steps through a parse.\n"
                         "GRAMMAR may be a .bnf file.",
              .options = {{"output", 'o', "FILE", "the page to write"}}},
    .run = run,
};
