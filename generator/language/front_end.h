// Runs every stage from a grammar file to the description that emit/ and the runtime take.
#ifndef LANGUAGE_FRONT_END_H
#define LANGUAGE_FRONT_END_H

#include "language/language.h"
#include "lexer/lexer.h"
#include "model/model.h"
#include "parser/parser.h"

// The lengths of the language's tables, where nothing else tells them.
typedef struct {
    int fields, instructions, cells, holes, sentences, summary_tokens, phrases;
} TableSizes;

typedef struct {
    const Source *source;
    Model model;
    const Lexer *lexer;
    const Parser *parser; // NULL for a lexer alone.
    const mt_language *language;
    TableSizes sizes;
} FrontEnd;

// Reads `diagnostics->source`. NULL after errors.
const FrontEnd *front_end_build(Arena *arena, Diagnostics *diagnostics);

// The same with no parser, so that conflicts are no errors.
const FrontEnd *front_end_build_lexer(Arena *arena, Diagnostics *diagnostics);

#endif
