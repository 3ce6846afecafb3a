// What the commands share. Each lives in a file of its own, and main.c lists them.
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <jansson.h>

#include "language/front_end.h"
#include "support/output_file.h"
#include "support/text.h"
#include "text/arguments.h"

enum { STATUS_OK = 0, STATUS_FAULT = 1, STATUS_TROUBLE = 2 };

typedef struct {
    Arena *arena;
    mti_call arguments;
    bool is_silenced[WARNING_COUNT];
} Call;

typedef struct {
    mti_usage usage;
    int (*run)(Call *call); // Returns the exit status. main checks that the output was written.
} Command;

extern const Command generate_command, check_command, parse_command, test_command, sample_command,
    new_command, analyze_command, trace_command, rewrite_command, report_command, lsp_command;

// Prints `marten: error: ...` and returns STATUS_TROUBLE.
PRINTF_LIKE(1, 2) int cli_trouble(const char *format, ...);

// Returns 0 or an errno.
int cli_read_file(const char *path, Text *text);

// Reads and decodes a file, or standard input for "-". NULL after printing why not.
const Source *cli_read_source(Call *call, const char *path);

// Takes -Wno-NAME and -WNAME out of `words`. Returns how many are left, or -1 after a complaint.
int cli_take_warning_options(Call *call, int count, char **words);

// Prints them in the order of the file. It first drops the warnings that are turned off, and with
// --werror makes the others errors.
// Returns STATUS_FAULT if there are errors, else STATUS_OK.
int cli_print_diagnostics(const Call *call, Diagnostics *diagnostics);

// Prints a result on one line of standard output, and frees it.
void cli_print_json(json_t *result);

#define WARNING_HELP "\n-Wno-NAME turns off the warnings that are marked [-WNAME]."

// clang-format off
#define STRICTNESS_OPTIONS                                                                         \
    {"werror", 0, NULL, "treat warnings as errors"},                                               \
    {"strict-utf8", 0, NULL, "refuse invalid UTF-8 instead of reading Windows-1252"}
// clang-format on

// As front_end_build, but it heeds --strict-utf8.
const FrontEnd *cli_build_front_end(Call *call, Diagnostics *diagnostics);

// Builds the front end of the first operand and prints its errors. Warnings alone are printed only
// if it `warns`. Returns the exit status so far.
int cli_load_front_end(Call *call, bool warns, const FrontEnd **front_end);

// Writes all the files or leaves all as they were, and makes missing folders. It never replaces the
// first operand. Returns the exit status, after printing any reason.
int cli_write_files(Call *call, const OutputFile *files, int count);

// The folder may be "".
const char *cli_path_in(Arena *arena, const char *folder, const char *name);

// As cli_write_files, with each path taken to be inside `folder`.
int cli_write_into(Call *call, const char *folder, OutputFiles files);

#endif
