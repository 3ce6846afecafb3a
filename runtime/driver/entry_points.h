/* Where a parse or a lexer starts. Generated code passes its own language to these. */
#ifndef MARTEN_DRIVER_ENTRY_POINTS_H
#define MARTEN_DRIVER_ENTRY_POINTS_H

#include "language/language.h"
#include "lex/api.h"

mt_tree *mti_parse(const mt_language *language, const char *text, size_t length, const char *name,
                   const mt_options *options);
mt_tree *mti_parse_stream(const mt_language *language, FILE *stream, const char *name,
                          const mt_options *options);
mt_tree *mti_parse_file(const mt_language *language, const char *path, const mt_options *options);
mt_lexer *mti_lexer(const mt_language *language, const char *text, size_t length, const char *name,
                    const mt_options *options);
mt_lexer *mti_lexer_stream(const mt_language *language, FILE *stream, const char *name,
                           const mt_options *options);
mt_lexer *mti_lexer_file(const mt_language *language, const char *path, const mt_options *options);
void *mti_start(const mt_tree *tree);

#endif
