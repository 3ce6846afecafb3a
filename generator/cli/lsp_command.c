#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "server/grammars.h"
#include "server/session.h"
#include "server/watched_grammar.h"

static int serve_programs(Call *call, const char *path) {
    // Links are left as they are, since one may be pointed elsewhere while the server runs.
    char folder[PATH_MAX] = "";
    struct stat file;
    if (stat(path, &file) != 0 || (path[0] != '/' && !getcwd(folder, sizeof folder))) {
        return cli_trouble("cannot read '%s': %s", path, strerror(errno));
    }
    if (!S_ISREG(file.st_mode)) {
        return cli_trouble("cannot watch '%s': it is no regular file", path);
    }
    WatchedGrammar watched;
    watched_grammar_start(&watched, call->arena, cli_path_in(call->arena, folder, path),
                          cli_read_file);
    int status = mti_with_standard_client(mti_run_session, &watched);
    watched_grammar_finish(&watched);
    return status;
}

static int run(Call *call) {
    const char *path = mti_option_value(&call->arguments, "grammar");
    GrammarService grammars = grammars_service(call->arena, call->is_silenced);
    return path ? serve_programs(call, path) : mti_with_standard_client(mti_run_session, &grammars);
}

const Command lsp_command = {
    .usage =
        {.name = "lsp",
         .operands = "",
         .summary =
             "Serve an editor by the Language Server Protocol.\n"
             "It speaks on standard input and output, of .sablecc and .bnf files." WARNING_HELP,
         .options = {{"grammar", 0, "GRAMMAR", "serve the programs of this grammar instead"}}},
    .run = run,
};
