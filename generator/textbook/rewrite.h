// Removes left recursion and left-factors, keeping the language.
#ifndef TEXTBOOK_REWRITE_H
#define TEXTBOOK_REWRITE_H

#include "textbook/subject.h"

// The result as a .bnf file. NULL after errors.
const char *rewrite(const Subject *subject, bool removes_left_recursion, bool factors,
                    Diagnostics *diagnostics);

#endif
