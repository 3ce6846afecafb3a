// Files that the build puts inside the program: all of templates/, and the runtime.
#ifndef SUPPORT_EMBEDDED_H
#define SUPPORT_EMBEDDED_H

// The text of a file by its path below templates/, or of "marten.h", "marten.c" or "command.c".
// NULL if there is none.
const char *embedded_file(const char *name);

#endif
