// The parts of the model that the templates are filled from.
#ifndef EMIT_MODELS_H
#define EMIT_MODELS_H

#include <jansson.h>

#include "language/front_end.h"

// Each adds its names to `model`.
void model_header(Arena *arena, const FrontEnd *front_end, json_t *model);
void model_tables(Arena *arena, const FrontEnd *front_end, json_t *model);

// These add nothing where the code would take too long to compile, and the tables serve instead.
void model_scanner_code(Arena *arena, const FrontEnd *front_end, json_t *model);
void model_parser_code(Arena *arena, const FrontEnd *front_end, json_t *model);

// A constant expression for a string, whatever it holds.
const char *c_string(Arena *arena, const char *text);

// Text that cannot end a comment, or hide anything in it.
const char *c_comment(Arena *arena, const char *text);
const char *c_whole_comment(Arena *arena, const char *text); // It is not cut short.

static inline json_t *add_array(json_t *object, const char *name) {
    json_t *array = json_array();
    json_object_set_new(object, name, array);
    return array;
}

#endif
