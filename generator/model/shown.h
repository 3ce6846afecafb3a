// Parts of a grammar as text, for messages and for the comments of generated code.
#ifndef MODEL_SHOWN_H
#define MODEL_SHOWN_H

#include "model/builder.h"

// "exp.add", or "exp" with no label.
const char *shown_choice(Arena *arena, const Production *production, const Choice *choice);

// The token or production of an element.
const char *shown_type(const Builder *builder, const Syntax *syntax, const Element *element);

// "exp", or "(exp Separator ',')".
const char *shown_item(const Builder *builder, const char *item, IntVector separators);

// "[left]:exp?"
const char *shown_element(const Builder *builder, const Syntax *syntax, Element element);

// "exp = {add} [left]:exp '+' [right]:exp"
const char *shown_declaration(const Builder *builder, const Production *production,
                              const Choice *choice);

// What the grammar has there, on one line.
const char *shown_source(const Builder *builder, Span span);

#endif
