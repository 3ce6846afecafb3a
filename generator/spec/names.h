// Reads a name.
#ifndef SPEC_NAMES_H
#define SPEC_NAMES_H

#include "spec/reader.h"

// One that breaks SableCC's rules is reported, and then taken as it is.
Name read_name(Reader *reader, const char *expected);

// A name, or a text in quotes.
Name read_token_name(Reader *reader, const char *expected);

// Takes a word of Marten's own or, with an error, the same with no capital.
bool names_accept_own(Reader *reader, const char *word);

#endif
