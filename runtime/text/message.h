/* Prints a message as gcc does: its place, its text, the source line and a caret. Messages about
 * grammars and about parsed programs both go through here. */
#ifndef MARTEN_TEXT_MESSAGE_H
#define MARTEN_TEXT_MESSAGE_H

#include "text/positions.h"

typedef enum { MTI_ERROR, MTI_WARNING, MTI_NOTE } mti_severity;

typedef struct {
    mti_severity severity;
    uint32_t start, end; /* `start` is MTI_NO_OFFSET if it has no place. */
    const char *text;
} mti_message;

void mti_print_message(FILE *stream, bool color, const mti_source *source, mti_message message);

/* Prints a note if decoding the source took a guess. */
void mti_print_encoding_note(FILE *stream, bool color, const mti_source *source);

#endif
