#include "cli/command.h"
#include "command/parsing.h"

static int run(Call *call) {
    const FrontEnd *front_end = NULL;
    int status = cli_load_front_end(call, false, &front_end);
    return status == STATUS_OK
               ? mti_parse_operands(front_end->language, &call->arguments, 1, (mti_preparation){0})
               : status;
}

const Command parse_command = {
    .usage = {.name = "parse",
              .operands = "GRAMMAR [FILE...]",
              .min_operands = 1,
              .max_operands = MTI_ANY_NUMBER,
              .summary = "Parse files, or standard input, and print their trees.",
              .options = MTI_PARSING_OPTIONS},
    .run = run,
};
