// The characters that LaTeX's own math fonts have, and their commands.
#ifndef TEXTBOOK_READING_LATEX_SIGNS_H
#define TEXTBOOK_READING_LATEX_SIGNS_H

#include <stddef.h>
#include <stdint.h>

// "alpha" for α; or NULL.
const char *latex_command_of(uint32_t code);

// The character of a command's name, or 0.
uint32_t latex_character_of(const char *name, size_t size);

#endif
