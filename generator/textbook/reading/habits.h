// How a file writes what courses write differently. The output follows it.
#ifndef TEXTBOOK_READING_HABITS_H
#define TEXTBOOK_READING_HABITS_H

typedef struct {
    const char *empty, *end;
    const char *const *numbers; // By rule; NULL if they count in order, from 0 for S' → S.
} Habits;

#define USUAL_HABITS ((Habits){"ε", "$", NULL})

#endif
