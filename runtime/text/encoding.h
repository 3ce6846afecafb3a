/* Finds out how a file was saved and turns it into UTF-8, which is all that later stages see. */
#ifndef MARTEN_TEXT_ENCODING_H
#define MARTEN_TEXT_ENCODING_H

#include "text/api.h"

#define MTI_NO_OFFSET UINT32_MAX

typedef struct {
    mt_encoding encoding;
    size_t mark_size;
    size_t valid_size; /* How much after the mark is valid UTF-8 or UTF-16. */
} mti_detection;

mti_detection mti_detect_encoding(const uint8_t *bytes, size_t size);

/* Where the decoded text first holds a guess, or MTI_NO_OFFSET. `bytes` start after the mark. */
uint32_t mti_first_invalid(mti_detection found, const uint8_t *bytes, size_t size);

/* The error at that place, where guesses are not allowed. */
const char *mti_encoding_refusal(mt_encoding encoding);

/* The length of the longest start of `bytes` that is valid UTF-8. */
size_t mti_valid_utf8_length(const uint8_t *bytes, size_t size);

/* Returns the size of the text as UTF-8, and stores it unless `out` is NULL. */
size_t mti_transcode(mt_encoding encoding, const uint8_t *bytes, size_t size, uint8_t *out);

/* Stores up to four bytes and returns how many. */
size_t mti_encode_utf8(uint32_t code_point, uint8_t *out);

/* Reads one code point of valid UTF-8 and moves `*cursor` past it. */
uint32_t mti_decode_utf8(const uint8_t **cursor);

static inline bool mti_is_continuation(uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

const char *mti_encoding_name(mt_encoding encoding);

/* Why this decoded text may not be text at all, or NULL. */
const char *mti_suspicion(const uint8_t *text, size_t length);

#endif
