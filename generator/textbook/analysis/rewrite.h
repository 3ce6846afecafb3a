// Removes left recursion and left-factors, keeping the language.
#ifndef TEXTBOOK_ANALYSIS_REWRITE_H
#define TEXTBOOK_ANALYSIS_REWRITE_H

#include "textbook/analysis/editable_grammar.h"

// NULL after errors.
const EditableGrammar *rewrite(const Exercise *exercise, bool removes_left_recursion, bool factors,
                               Diagnostics *diagnostics);

#endif
