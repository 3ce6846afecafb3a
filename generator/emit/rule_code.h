// The model of one rule's instructions as code, for templates/c/rule.c.in.
#ifndef EMIT_RULE_CODE_H
#define EMIT_RULE_CODE_H

#include <jansson.h>

#include "language/front_end.h"

json_t *rule_code_model(const FrontEnd *front_end, int index);

#endif
