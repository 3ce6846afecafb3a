// Reads a command line with GNU habits, for `marten` and for the program that --main writes.
#ifndef MARTEN_TEXT_ARGUMENTS_H
#define MARTEN_TEXT_ARGUMENTS_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    const char *name;  // Without the dashes.
    char letter;       // Its short form, or 0.
    const char *value; // NULL for a flag; "DIR" for any value; "a|b" for one of these.
    const char *help;
} mti_option;

enum { MTI_MAX_OPTIONS = 12, MTI_ANY_NUMBER = 1 << 30 };

// Every command also takes --help, --version and --color.
typedef struct {
    const char *name;     // "parse"
    const char *operands; // "GRAMMAR [FILE...]"
    int min_operands, max_operands;
    const char *summary;
    mti_option options[MTI_MAX_OPTIONS];
} mti_usage;

typedef struct {
    const char *program; // "marten parse"
    const mti_usage *usage;
    const char *values[MTI_MAX_OPTIONS];
    const char *color;
    char **operands;
    int operand_count;
} mti_call;

enum { MTI_GO_ON = -1 };

// Reads `words`, which it reorders, into a call whose `program` and `usage` are set. Returns
// MTI_GO_ON, or the exit status once it has printed the help or a complaint.
int mti_read_arguments(mti_call *call, int count, char **words);

// An option's value, "" for a flag that was given, or NULL.
const char *mti_option_value(const mti_call *call, const char *name);

// Whether an option was given with this value.
bool mti_option_is(const mti_call *call, const char *name, const char *value);

// Sets `*number` if the option was given. False, after a complaint, if it is not 0 to `most`.
bool mti_option_number(const mti_call *call, const char *name, unsigned long long most,
                       unsigned long long *number);

// Whether to colour what goes to standard output or standard error.
bool mti_use_color(const mti_call *call, FILE *stream);

#endif
