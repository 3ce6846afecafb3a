/* The life of a server by the Language Server Protocol 3.17, from `initialize` to `exit`. */
#ifndef MARTEN_SERVER_SESSION_H
#define MARTEN_SERVER_SESSION_H

#include "server/service.h"

/* Returns the exit status: 0 after `shutdown`, 1 without it, and 2 if memory or the output has
 * failed. `service` is an mti_service. */
MTI_LINKAGE int mti_run_session(mti_client *client, void *service);

#endif
