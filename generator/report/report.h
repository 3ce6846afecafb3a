// One HTML page with a grammar's tables in it as data, which templates/report/ shows.
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "textbook/reading/exercise.h"

const char *report_page(const Exercise *exercise, const Source *source);

#endif
