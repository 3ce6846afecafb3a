/* What an editor can fold and select: the nodes of the tree, and comments. */
#ifndef MARTEN_SERVER_PROGRAMS_RANGES_H
#define MARTEN_SERVER_PROGRAMS_RANGES_H

#include "server/programs/reading.h"

MTI_LINKAGE json_t *mti_find_folds(mti_request *request);
MTI_LINKAGE json_t *mti_find_selections(mti_request *request);

#endif
