#include "text/spelling.h"

#include "text/encoding.h"

/* Reads the bytes of a character as one number, but stays at the end. */
static uint32_t next_folded(const char **text) {
    uint32_t code = (uint8_t) * *text;
    *text += code != 0;
    while (code >= 0x80 && mti_is_continuation((uint8_t) * *text)) {
        code = code << 8 | (uint8_t) * (*text)++;
    }
    return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
}

int mti_likely_slips(const char *name) {
    int count = 0;
    while (count < 6 && next_folded(&name) != 0) {
        count++;
    }
    return count < 2 ? 0 : count < 6 ? 1 : 2;
}

int mti_slips_between(const char *a, const char *b, int most) {
    const char *as[3] = {a, a, a}; /* Before the first difference, after it, and after one more. */
    const char *bs[3] = {b, b, b};
    uint32_t x = 0;
    uint32_t y = 0;
    do {
        as[0] = as[1];
        bs[0] = bs[1];
        x = next_folded(&as[1]);
        y = next_folded(&bs[1]);
    } while (x == y && x != 0);
    if (x == y || most == 0) {
        return x != y;
    }
    as[2] = as[1];
    bs[2] = bs[1];
    bool is_swap = next_folded(&as[2]) == y && next_folded(&bs[2]) == x;
    static const uint8_t skips[][2] = {{1, 1}, {1, 0}, {0, 1}, {2, 2}};
    int fewest = most;
    for (int i = 0; i < 3 + is_swap && fewest > 0; i++) {
        fewest = mti_slips_between(as[skips[i][0]], bs[skips[i][1]], fewest - 1);
    }
    return fewest + 1;
}
