#include "text/arguments.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#if defined(__unix__) || defined(__APPLE__)
#include <unistd.h>
#define HAS_ISATTY
#endif

#include "base/api.h"

enum { WRONG_CALL = 2, HELP_COLUMN = 26 };

static const mti_option color_option = {"color", 0, "auto|always|never", "when to use colour"};
static const mti_option help_option = {"help", 'h', NULL, "show this help"};
static const mti_option version_option = {"version", 'V', NULL, "show the version"};

/* The command's own options, then those that every command has, then NULL. */
static const mti_option *option_at(const mti_usage *usage, int index) {
    static const mti_option *const common[] = {&color_option, &help_option, &version_option, NULL};
    int own = 0;
    while (own < MTI_MAX_OPTIONS && usage->options[own].name) {
        own++;
    }
    return index < own ? &usage->options[index] : common[index - own];
}

MTI_PRINTF(2, 3) static int complain(const mti_call *call, const char *format, ...) {
    va_list values;
    va_start(values, format);
    fprintf(stderr, "%s: error: ", call->program);
    vfprintf(stderr, format, values);
    fprintf(stderr, "\nTry '%s --help'.\n", call->program);
    va_end(values);
    return WRONG_CALL;
}

static void print_help(const mti_call *call) {
    const mti_usage *usage = call->usage;
    printf("Usage: %s %s%s[OPTION...]\n%s\n\nOptions:\n", call->program, usage->operands,
           *usage->operands ? " " : "", usage->summary);
    const mti_option *option = NULL;
    for (int i = 0; (option = option_at(usage, i)) != NULL; i++) {
        int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
        width += printf("--%s%s%s", option->name, option->value ? "=" : "",
                        option->value ? option->value : "");
        if (width + 2 > HELP_COLUMN) {
            printf("\n");
            width = 0;
        }
        printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
    }
}

/* `word` is "--name", "--name=value", "-x" or "-xvalue". Sets `*value` if it holds one. */
static int find_option(const mti_usage *usage, const char *word, const char **value) {
    bool is_long = word[1] == '-';
    size_t length = strcspn(word + 2, "=");
    const char *rest = is_long ? word + 2 + length : word + 2;
    *value = *rest == '\0' ? NULL : rest + (is_long ? 1 : 0);
    const mti_option *option = NULL;
    for (int i = 0; (option = option_at(usage, i)) != NULL; i++) {
        if (is_long ? strlen(option->name) == length && memcmp(option->name, word + 2, length) == 0
                    : option->letter == word[1]) {
            return i;
        }
    }
    return -1;
}

static bool is_allowed(const char *choices, const char *value) {
    if (!strchr(choices, '|')) {
        return true;
    }
    for (;; choices += strcspn(choices, "|") + 1) {
        size_t length = strcspn(choices, "|");
        if (strlen(value) == length && memcmp(choices, value, length) == 0) {
            return true;
        }
        if (choices[length] == '\0') {
            return false;
        }
    }
}

/* Takes the option at `*at`, and moves on if its value is the next word. */
static int take_option(mti_call *call, int count, char **words, int *at) {
    const char *value = NULL;
    int index = find_option(call->usage, words[*at], &value);
    if (index < 0) {
        return complain(call, "there is no option '%s'", words[*at]);
    }
    const mti_option *option = option_at(call->usage, index);
    if (option->value) {
        value = value || *at + 1 == count ? value : words[++*at];
        if (!value || *value == '\0') {
            return complain(call, "--%s needs a value: %s", option->name, option->value);
        }
        if (!is_allowed(option->value, value)) {
            return complain(call, "--%s takes %s, not '%s'", option->name, option->value, value);
        }
    } else if (value) {
        return complain(call, "--%s takes no value", option->name);
    }
    if (option == &help_option) {
        print_help(call);
        return 0;
    }
    if (option == &version_option) {
        printf("marten %s\n", MARTEN_VERSION);
        return 0;
    }
    *(option == &color_option ? &call->color : &call->values[index]) = value ? value : "";
    return MTI_GO_ON;
}

int mti_read_arguments(mti_call *call, int count, char **words) {
    call->operands = words;
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        if (options_ended || words[at][0] != '-' || words[at][1] == '\0') {
            words[call->operand_count++] = words[at];
        } else if (strcmp(words[at], "--") == 0) {
            options_ended = true;
        } else {
            int status = take_option(call, count, words, &at);
            if (status != MTI_GO_ON) {
                return status;
            }
        }
    }
    if (call->operand_count < call->usage->min_operands) {
        return complain(call, "it needs %s", call->usage->operands);
    }
    if (call->operand_count > call->usage->max_operands) {
        return complain(call, "it takes only %s, so '%s' is one too many",
                        *call->usage->operands ? call->usage->operands : "options",
                        words[call->usage->max_operands]);
    }
    return MTI_GO_ON;
}

const char *mti_option_value(const mti_call *call, const char *name) {
    for (int i = 0; i < MTI_MAX_OPTIONS && call->usage->options[i].name; i++) {
        if (strcmp(call->usage->options[i].name, name) == 0) {
            return call->values[i];
        }
    }
    return NULL;
}

bool mti_option_is(const mti_call *call, const char *name, const char *value) {
    const char *given = mti_option_value(call, name);
    return given && strcmp(given, value) == 0;
}

bool mti_option_number(const mti_call *call, const char *name, unsigned long long most,
                       unsigned long long *number) {
    const char *given = mti_option_value(call, name);
    if (!given) {
        return true;
    }
    errno = 0;
    unsigned long long value = strtoull(given, NULL, 10);
    if (given[strspn(given, "0123456789")] != '\0' || errno != 0 || value > most) {
        complain(call, "--%s takes a whole number from 0 to %llu, not '%s'", name, most, given);
        return false;
    }
    *number = value;
    return true;
}

bool mti_use_color(const mti_call *call, FILE *stream) {
    if (call->color && strcmp(call->color, "auto") != 0) {
        return strcmp(call->color, "always") == 0;
    }
#ifdef HAS_ISATTY
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return !(no_color && *no_color) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           isatty(stream == stdout ? STDOUT_FILENO : STDERR_FILENO);
#else
    (void)stream;
    return false;
#endif
}
