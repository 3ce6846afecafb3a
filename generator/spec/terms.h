// Reads a term of a transformation.
#ifndef SPEC_TERMS_H
#define SPEC_TERMS_H

#include "spec/reader.h"

const TermSpec *read_term(Reader *reader);

// `T.` or `P.`, if one comes next.
Specifier read_specifier(Reader *reader);

#endif
