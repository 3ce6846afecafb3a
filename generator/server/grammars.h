// The language server's service for .sablecc and .bnf files.
#ifndef SERVER_GRAMMARS_H
#define SERVER_GRAMMARS_H

#include "server/service.h"
#include "support/diagnostics.h"

typedef struct {
    mti_service service;
    const Arena *arena;      // Only for its handler: each look has an arena of its own.
    const bool *is_silenced; // By warning.
} GrammarService;

GrammarService grammars_service(const Arena *arena, const bool *is_silenced);

// Adds what the stages have said, but for the warnings that are turned off.
void grammars_report(Diagnostics *diagnostics, const bool *is_silenced, mti_findings *findings);

#endif
