// Names for the tokens that a grammar declares by their text.
#ifndef MODEL_TOKEN_NAMES_H
#define MODEL_TOKEN_NAMES_H

#include "support/interner.h"

// "while" for while, "less_equal" for <=. The name is legal and not in `taken`, and is added there.
const char *token_name_from_text(Interner *taken, const char *text);

#endif
