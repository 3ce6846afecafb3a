/* Definition, references and rename, from the occurrences that a service has found. */
#ifndef MARTEN_SERVER_NAMES_H
#define MARTEN_SERVER_NAMES_H

#include "server/service.h"

MTI_LINKAGE const mti_method *mti_name_methods(void);

#endif
