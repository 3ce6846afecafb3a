// Every warning has a name, by which it can be turned off.
#ifndef SUPPORT_WARNINGS_H
#define SUPPORT_WARNINGS_H

typedef enum {
    NO_WARNING, // Of an error.
    WARN_UNUSED_HELPER,
    WARN_UNUSED_STATE,
    WARN_UNUSED_TOKEN,
    WARN_UNUSED_PRODUCTION,
    WARN_UNUSED_CLASS,
    WARN_UNUSED_PRECEDENCE,
    WARN_ENDLESS_PRODUCTION,
    WARN_HIDDEN_TOKEN,
    WARN_EMPTY_TOKEN,
    WARN_EMPTY_GRAMMAR,
    WARN_ESCAPE,
    WARN_RANGE,
    WARN_POP,
    WARN_LAYOUT,
    WARN_SOFT_KEYWORD,
    WARN_PREFIX,
    WARN_UNCOVERED,
    WARN_BNF,
    WARNING_COUNT
} Warning;

extern const char *const warning_names[WARNING_COUNT];

#endif
