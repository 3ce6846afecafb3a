/* ---- What generated code is made of. Nothing from here on is for your own use. ------------ */
#ifndef MARTEN_GENERATED_H
#define MARTEN_GENERATED_H

#include "driver/entry_points.h"
#include "lex/keywords.h"
#include "parse/table_run.h"
#include "walk/walker.h"

/* In a unity build, the runtime's own definitions may pass through the macros that check nodes. */
#undef MTI_NODE
#define MTI_NODE(node) node

#endif
