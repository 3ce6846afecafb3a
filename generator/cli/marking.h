// The option --check of analyze and report.
#ifndef CLI_MARKING_H
#define CLI_MARKING_H

#include "cli/study.h"

// Marks the answer that --check names, or each file of that folder. With no document, it prints a
// line of JSON for each. Returns the exit status.
int marking_run(Call *call, const Exercise *exercise, Method asked, Document *document);

#endif
