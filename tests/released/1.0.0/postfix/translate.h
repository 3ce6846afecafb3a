#ifndef TRANSLATE_H
#define TRANSLATE_H

#include "postfix.h"

// Prints the translation of an expression. postfix_hooks.c and atoms_hooks.c each have one.
void translate(postfix_Start *start);

#endif
