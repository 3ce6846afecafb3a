// What can be wrong in an answer.
#ifndef TEXTBOOK_ANALYSIS_FAULTS_H
#define TEXTBOOK_ANALYSIS_FAULTS_H

#include "support/vector.h"

typedef enum { FAULT_MISSING, FAULT_TOO_MUCH, FAULT_WRONG, FAULT_UNREADABLE } FaultKind;

typedef struct {
    int line; // Or 0.
    const char *place;
    FaultKind kind;
    const char *entry, *why;
} Fault;

typedef VECTOR(Fault) Faults;

#endif
