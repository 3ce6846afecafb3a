/* The Marten runtime: what every generated front end shares.
 *
 * The header of your own grammar includes this one and adds the typed parts: the structs of the
 * tree, the adapter, and the functions that parse and walk. Here a `void *node` is a pointer to
 * any of those structs, a token or an alternative.
 *
 * Everything that comes from a tree belongs to it, and mt_free releases it all. Several threads
 * may read and walk one tree at once; a thread that edits it or reports on it must be alone. */
#ifndef MARTEN_H
#define MARTEN_H

/* clang-format off */
#include "base/api.h"

#ifdef __cplusplus
extern "C" {
#endif

#include "text/api.h"
#include "tree/api.h"
#include "walk/api.h"
#include "lex/api.h"
#include "parse/api.h"
#include "quote/api.h"
#include "print/api.h"

#ifdef __cplusplus
}
#endif

#include "node_checks.h"
/* clang-format on */

#endif
