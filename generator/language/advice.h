// Tests advice before it is given: a fix is applied to a copy of the grammar, and the stages up to
// the one that proposed it check the copy.
#ifndef LANGUAGE_ADVICE_H
#define LANGUAGE_ADVICE_H

#include "support/diagnostics.h"

typedef struct {
    // Says what is wrong with `diagnostics->source`, and adds its work to `*work`, in units of
    // about 10 ns. False if errors of earlier stages kept it from looking.
    bool (*check)(Arena *arena, Diagnostics *diagnostics, long *work);
    bool errors_hide_others; // So mending one may bring more to light.
} Stage;

// Work, and not time, bounds the trials, so that every run says the same.
enum { MAX_ADVICE_WORK = 10000000 };

// Shows the first proposal that works of each diagnostic that has any, and drops the others. It
// works if the fault is gone and it has caused no other. Those past the bound are not tried.
void advice_test(Diagnostics *diagnostics, Stage stage);

#endif
