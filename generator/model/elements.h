// Looks up what the names in Productions, Precedence and Abstract Syntax Tree stand for.
#ifndef MODEL_ELEMENTS_H
#define MODEL_ELEMENTS_H

#include "model/builder.h"

// Its name and multiplicity alone.
Element elements_start(const ElementSpec *spec, const char *default_name);

// Of an element that is no group.
Element elements_resolve(Builder *builder, const Syntax *syntax, const ElementSpec *spec);

// Reports two fields with one name.
void elements_check_names(Builder *builder, Elements elements);

// Advises, for the latest error, a token that is made of this helper.
void elements_advise_token(const Builder *builder, Name helper);

// The position of the element with this name, or -1 after an error.
int elements_find(Builder *builder, const Choice *choice, Name name);

// The index of a production of Productions; else UNRESOLVED, after an error that may quote `rule`.
int elements_find_production(Builder *builder, Name name, const char *rule);

// The alternative with this label, or with none. If there is no such it gives NULL, and unless the
// production `is_doubtful` an error, for which the caller adds the last advice.
Choice *elements_find_choice(Builder *builder, const Production *production, Name name, Name label);

#endif
