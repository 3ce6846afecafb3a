// Random valid programs, which together use as many alternatives as they can.
#ifndef SAMPLE_SAMPLE_H
#define SAMPLE_SAMPLE_H

#include "language/front_end.h"
#include "support/text.h"

typedef struct {
    int count;
    int size; // In tokens; 0 for one that leaves room for every alternative.
    uint64_t seed;
} SampleOptions;

typedef VECTOR(Text) Samples;

// Each has been parsed with no error. What could not be covered is a warning, and an error ends
// the list early.
Samples samples_make(Arena *arena, const FrontEnd *front_end, SampleOptions options,
                     Diagnostics *diagnostics);

#endif
