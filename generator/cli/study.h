// What analyze, trace, rewrite and report share.
#ifndef CLI_STUDY_H
#define CLI_STUDY_H

#include <jansson.h>

#include "cli/command.h"
#include "textbook/analysis/method_table.h"
#include "textbook/output/document.h"

// clang-format off
#define METHOD_KEYS "ll1|lr0|slr|lalr|lr1"
#define METHOD_OPTION {"method", 0, METHOD_KEYS, "the parsing method"}
#define FORMAT_OPTION {"format", 0, "text|json|markdown|latex|dot", "text is the default"}
// clang-format on

// Reads the first operand and prints its errors. Returns the exit status so far.
int study_load(Call *call, bool needs_productions, Diagnostics *diagnostics,
               const Exercise **exercise);

// The same, but the warnings that it has printed stay in the list.
int study_load_with_warnings(Call *call, bool needs_productions, Diagnostics *diagnostics,
                             const Exercise **exercise);

Method study_method(const Call *call, Method by_default);
Document study_document(const Call *call);
bool study_is_json(const Call *call);

// JSON is the same whatever the habits of the file.
const Exercise *study_as_shown(const Call *call, const Exercise *exercise);

// Says that the method passed its limit, and returns STATUS_FAULT.
int study_refuse(const Call *call, const Diagnostics *diagnostics, const Analysis *analysis);

void study_print_note(const Call *call, const Source *source, const char *note);

#endif
