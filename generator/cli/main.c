// Finds the command, reads its arguments and runs it.
#include <errno.h>
#include <jansson.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "marten.h"
#include "support/text.h"

static const Command *const commands[] = {
    &generate_command, &check_command,  &parse_command,   &test_command,
    &sample_command,   &new_command,    &analyze_command, &trace_command,
    &rewrite_command,  &report_command, &lsp_command,
};

static void exit_for_lack_of_memory(void) {
    exit(cli_trouble("out of memory"));
}

static void *allocate_for_jansson(size_t size) {
    void *memory = malloc(size);
    if (!memory) {
        exit_for_lack_of_memory();
    }
    return memory;
}

static void print_overview(FILE *stream) {
    fputs("Usage: marten COMMAND [ARGUMENT...]\n"
          "Turns a SableCC 3 grammar into a lexer, a parser and a typed tree in C.\n\n"
          "Commands:\n",
          stream);
    for (int i = 0; i < COUNT_OF(commands); i++) {
        const mti_usage *usage = &commands[i]->usage;
        fprintf(stream, "  %-10s%.*s\n", usage->name, (int)strcspn(usage->summary, "\n"),
                usage->summary);
    }
    fputs("\n'marten COMMAND --help' tells more, and 'marten --version' gives the version.\n",
          stream);
}

static int complain_of_command(const char *word) {
    const char *names[COUNT_OF(commands)];
    for (int i = 0; i < COUNT_OF(commands); i++) {
        names[i] = commands[i]->usage.name;
    }
    const char *nearest = text_nearest(word, names, COUNT_OF(names));
    if (nearest) {
        return cli_trouble("there is no command '%s'; did you mean '%s'?", word, nearest);
    }
    if (strchr(word, '.')) { // SableCC is called with a grammar alone.
        return cli_trouble("there is no command '%s'; did you mean 'marten generate %s'?", word,
                           word);
    }
    return cli_trouble("there is no command '%s'\nTry 'marten --help'.", word);
}

static int run_command(const Command *command, int count, char **words) {
    Call call = {.arena = arena_new(exit_for_lack_of_memory)};
    call.arguments.program = arena_format(call.arena, "marten %s", command->usage.name);
    call.arguments.usage = &command->usage;
    count = cli_take_warning_options(&call, count, words);
    int status = count < 0 ? STATUS_TROUBLE : mti_read_arguments(&call.arguments, count, words);
    if (status == MTI_GO_ON) {
        status = command->run(&call);
    }
    arena_free(call.arena);
    return status;
}

static int dispatch(int count, char **words) {
    // An option of every command, such as --color=never, may stand before the command's name.
    int at = 0;
    while (at < count && strncmp(words[at], "--color", strlen("--color")) == 0) {
        at += strchr(words[at], '=') ? 1 : 2;
    }
    if (at >= count) {
        print_overview(stderr);
        return STATUS_TROUBLE;
    }
    const char *name = words[at];
    if (strcmp(name, "-h") == 0 || strcmp(name, "--help") == 0 || strcmp(name, "help") == 0) {
        print_overview(stdout);
        return STATUS_OK;
    }
    if (strcmp(name, "-V") == 0 || strcmp(name, "--version") == 0) {
        printf("marten %s\n", MARTEN_VERSION);
        return STATUS_OK;
    }
    for (int i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->usage.name, name) == 0) {
            memmove(words + 1, words, (size_t)at * sizeof *words);
            return run_command(commands[i], count - 1, words + 1);
        }
    }
    return complain_of_command(name);
}

int main(int argc, char **argv) {
    json_set_alloc_funcs(allocate_for_jansson, free);
#ifdef SIGXFSZ
    signal(SIGXFSZ, SIG_IGN); // A limit on file size then fails the write, as a full disk does.
#endif
    int status = dispatch(argc - 1, argv + 1);
    if (fflush(stdout) != 0) {
        return cli_trouble("cannot write the output: %s", strerror(errno));
    }
    // If an earlier write failed, errno no longer tells why.
    return ferror(stdout) ? cli_trouble("cannot write the output") : status;
}
