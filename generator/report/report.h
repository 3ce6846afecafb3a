// One HTML page with a grammar's tables in it as data, which templates/report/ shows.
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include <jansson.h>

#include "textbook/reading/exercise.h"

// `reading` has the warnings to show. It frees `marks`, the blocks of a document or NULL.
const char *report_page(const Exercise *exercise, const Diagnostics *reading, json_t *marks);

#endif
