/* Which tokens are keywords, and which of those the parser expects at the cursor. */
#ifndef MARTEN_SERVER_PROGRAMS_KEYWORDS_H
#define MARTEN_SERVER_PROGRAMS_KEYWORDS_H

#include "server/programs/reading.h"

static inline bool mti_is_letter_byte(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' ||
           (uint8_t)byte >= 0x80;
}

static inline bool mti_is_digit_byte(char byte) {
    return byte >= '0' && byte <= '9';
}

MTI_LINKAGE bool mti_is_reserved_word(const mt_language *language, int kind);
MTI_LINKAGE json_t *mti_complete_keywords(mti_request *request);

#endif
