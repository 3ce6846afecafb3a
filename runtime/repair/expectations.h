/* Says in few words which tokens could have come. */
#ifndef MARTEN_REPAIR_EXPECTATIONS_H
#define MARTEN_REPAIR_EXPECTATIONS_H

#include "language/language.h"
#include "text/writer.h"

/* Adds `; expected a, b or c`. In a long list, a production stands for all that can start it. */
void mti_word_expected(mti_writer *message, const mt_language *language, const int *kinds,
                       size_t count);

#endif
