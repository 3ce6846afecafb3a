/* Serves the programs of a language, with or without the user's own checking pass. */
#ifndef MARTEN_SERVER_PROGRAMS_PROGRAMS_H
#define MARTEN_SERVER_PROGRAMS_PROGRAMS_H

#include "server/programs/reading.h"

/* Fills in `service`. The other members must be set. */
MTI_LINKAGE void mti_start_programs(mti_programs *programs);

#endif
