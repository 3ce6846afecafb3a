#include "cli/marking.h"
#include "report/report.h"

static int run(Call *call) {
    const char *path = mti_option_value(&call->arguments, "output");
    if (!path) {
        return cli_trouble("name the page to write, as in '-o page.html'");
    }
    Diagnostics diagnostics;
    const Exercise *exercise = NULL;
    int status = study_load_with_warnings(call, true, &diagnostics, &exercise);
    if (status != STATUS_OK) {
        return status;
    }
    Document marks = {0};
    if (mti_option_value(&call->arguments, "check")) {
        marks = document_new(call->arena, AS_BLOCKS);
        status = marking_run(call, exercise, study_method(call, METHOD_COUNT), &marks);
    }
    if (status == STATUS_TROUBLE) {
        json_decref(marks.blocks);
        return status;
    }
    OutputFile page = output_text(path, report_page(exercise, &diagnostics, marks.blocks));
    return cli_write_files(call, &page, 1) == STATUS_OK ? status : STATUS_TROUBLE;
}

const Command report_command = {
    .usage = {.name = "report",
              .operands = "GRAMMAR -o PAGE.html",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Write a page that shows a grammar's tables and steps through a parse.\n"
                         "GRAMMAR may be a .bnf file.",
              .options = {{"output", 'o', "FILE", "the page to write"},
                          {"check", 0, "ANSWER",
                           "also show the marks of an answer, as analyze does"},
                          {"method", 0, METHOD_KEYS, "the table that the answer must hold"}}},
    .run = run,
};
