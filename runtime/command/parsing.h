// What `marten parse` does once it has a language, and all that the program of --main does.
#ifndef MARTEN_COMMAND_PARSING_H
#define MARTEN_COMMAND_PARSING_H

#include "text/arguments.h"
#include "tree/api.h"

// clang-format off
#define MTI_PARSING_OPTIONS {                                                                      \
    {"format", 0, "tree|json|dot|source|none", "how to print each tree; tree is the default"},     \
    {"tokens", 0, NULL, "run the lexer alone, and list ignored tokens too"},                       \
    {"root", 0, "NAME", "parse this Root production alone"},                                       \
    {"no-repair", 0, NULL, "stop at the first error in a file"},                                   \
    {"max-errors", 0, "N", "stop in a file that has more than N errors"},                          \
    {"strict-utf8", 0, NULL, "refuse invalid UTF-8 or UTF-16 instead of guessing"}}
// clang-format on

struct mt_language;

// What a user's program does to the options before each file.
typedef struct {
    void (*prepare)(mt_options *options, void *context); // Or NULL.
    void *context;
} mti_preparation;

// Parses and prints the operands from `first` on, and returns the exit status.
int mti_parse_operands(const struct mt_language *language, const mti_call *call, int first,
                       mti_preparation preparation);

int mti_main(const struct mt_language *language, int count, char **words,
             mti_preparation preparation);

#endif
