// Marks an ACTION and GOTO table whose states may be numbered in any order.
#ifndef TEXTBOOK_ANALYSIS_LR_MARKING_H
#define TEXTBOOK_ANALYSIS_LR_MARKING_H

#include "textbook/analysis/faults.h"
#include "textbook/analysis/method_table.h"
#include "textbook/reading/answer/entries.h"

Faults lr_mark(const Analysis *analysis, const Answer *answer);

#endif
