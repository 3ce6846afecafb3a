// The service for the programs of a grammar file, which it builds again whenever that changes.
#ifndef SERVER_WATCHED_GRAMMAR_H
#define SERVER_WATCHED_GRAMMAR_H

#include "server/programs/programs.h"
#include "support/text.h"

typedef struct {
    mti_programs programs;
    const char *path; // Absolute.

    // Reads the file. Returns 0 or an errno.
    int (*read)(const char *path, Text *text);

    Text text; // What was last read, in an arena of its own.
    int error;
    bool has_been_read, has_published;
    Arena *language_arena; // Of the last grammar that had no errors, which stays in use.
} WatchedGrammar;

void watched_grammar_start(WatchedGrammar *watched, const Arena *arena, const char *path,
                           int (*read)(const char *path, Text *text));
void watched_grammar_finish(WatchedGrammar *watched);

#endif
