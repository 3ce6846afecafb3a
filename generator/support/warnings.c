#include "support/warnings.h"

// docs/errors.md says what each is for.
const char *const warning_names[WARNING_COUNT] = {
    [NO_WARNING] = "",
    [WARN_UNUSED_HELPER] = "unused-helper",
    [WARN_UNUSED_STATE] = "unused-state",
    [WARN_UNUSED_TOKEN] = "unused-token",
    [WARN_UNUSED_PRODUCTION] = "unused-production",
    [WARN_UNUSED_CLASS] = "unused-class",
    [WARN_UNUSED_PRECEDENCE] = "unused-precedence",
    [WARN_ENDLESS_PRODUCTION] = "endless-production",
    [WARN_HIDDEN_TOKEN] = "hidden-token",
    [WARN_EMPTY_TOKEN] = "empty-token",
    [WARN_EMPTY_GRAMMAR] = "empty-grammar",
    [WARN_ESCAPE] = "escape",
    [WARN_RANGE] = "range",
    [WARN_POP] = "pop",
    [WARN_LAYOUT] = "layout",
    [WARN_SOFT_KEYWORD] = "soft-keyword",
    [WARN_PREFIX] = "prefix",
    [WARN_UNCOVERED] = "uncovered",
    [WARN_BNF] = "bnf",
};
