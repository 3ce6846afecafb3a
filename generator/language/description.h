// Each of these fills in one part of the description that runtime/language.h defines.
#ifndef LANGUAGE_DESCRIPTION_H
#define LANGUAGE_DESCRIPTION_H

#include "language/front_end.h"

void describe_tree(Arena *arena, FrontEnd *front_end, mt_language *language);
void describe_lexer(Arena *arena, const FrontEnd *front_end, mt_language *language);
void describe_actions(Arena *arena, FrontEnd *front_end, mt_language *language);
void describe_parser(Arena *arena, FrontEnd *front_end, mt_language *language);
void describe_holes(Arena *arena, FrontEnd *front_end, mt_language *language);
void describe_exits(Arena *arena, FrontEnd *front_end, mt_language *language);
void describe_phrases(Arena *arena, FrontEnd *front_end, mt_language *language);
void describe_roles(Arena *arena, FrontEnd *front_end, mt_language *language);

#endif
