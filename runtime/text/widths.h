/* How wide characters are, to keep a caret in its place. */
#ifndef MARTEN_TEXT_WIDTHS_H
#define MARTEN_TEXT_WIDTHS_H

#include <stdint.h>

/* The cells that a terminal gives it: 0, 1 or 2. */
int mti_width_of(uint32_t code_point);

#endif
