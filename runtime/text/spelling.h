/* How near two names are, for "did you mean". A slip is a character that is added, left out,
 * changed, or swapped with the next. The case of a letter does not count. */
#ifndef MARTEN_TEXT_SPELLING_H
#define MARTEN_TEXT_SPELLING_H

/* How many slips leave this name recognisable. */
int mti_likely_slips(const char *name);

/* The fewest slips that turn `a` into `b`, or `most + 1` if that is less. Both are valid UTF-8. */
int mti_slips_between(const char *a, const char *b, int most);

#endif
