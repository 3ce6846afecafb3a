// The project that `marten new` writes, from templates/starter/.
#ifndef STARTER_STARTER_H
#define STARTER_STARTER_H

#include "support/output_file.h"

// `name` is a C name. The paths have no folder.
OutputFiles starter_files(Arena *arena, const char *name);

#endif
