// Reads a definition of Helpers or Tokens.
#ifndef SPEC_TOKENS_H
#define SPEC_TOKENS_H

#include "spec/reader.h"

void read_token(Reader *reader, TokenSpecs *into);

#endif
