// Fills a file of templates/ from a jansson model. A template has no logic but these:
//
//   {{name}}                        a string or an integer, as it is: escape it in the model
//   {{for name}} ... {{end}}        once for each item of an array; {{.}} is the item itself
//   {{if name}} ... {{else}} ... {{end}}    false, null, "", [] and a missing name are false
//   {{include path}}                another embedded file, with the same names
//
// A name is looked up in the innermost item first and then outwards. A line that holds nothing
// but a for, if, else, end or include leaves no line behind.
#ifndef SUPPORT_TEMPLATE_H
#define SUPPORT_TEMPLATE_H

#include <jansson.h>

#include "support/arena.h"

// A hole that the model cannot fill is a bug in Marten, and fails an assertion.
NEVER_NULL const char *template_render(Arena *arena, const char *path, const json_t *model);
NEVER_NULL const char *template_render_text(Arena *arena, const char *text, const json_t *model);

#endif
