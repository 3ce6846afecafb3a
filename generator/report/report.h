// One HTML page with a grammar's tables in it as data, which templates/report/ shows.
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "textbook/subject.h"

const char *report_page(const Subject *subject, const Source *source);

#endif
