/* Finds tokens that finish the input, by finishing one open rule after another. */
#ifndef MARTEN_REPAIR_SHORTEST_ENDING_H
#define MARTEN_REPAIR_SHORTEST_ENDING_H

#include "parse/trial_parser.h"

/* Adds to `kinds`, a vector of int, up to about `most` tokens of a short way to finish the input.
 * False if there is none. */
bool mti_complete(mti_trial_parser *trial, size_t most, mti_vector *kinds);

#endif
