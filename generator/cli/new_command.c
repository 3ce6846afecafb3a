#include "cli/command.h"

static int run(Call *call) {
    return cli_trouble("'%s' is not built yet", call->arguments.program);
}

const Command new_command = {
    .usage = {"new", "GRAMMAR", 1, 1, "Not built yet.", {{0}}},
    .run = run,
};
