#include "text/encoding.h"

#include <string.h>

enum { NO_CHARACTER = 0x110000, REPLACEMENT_CHARACTER = 0xFFFD };
enum { ASCII_STRIDE = 32, SUSPICION_SAMPLE = 4096 };

static bool stride_is_ascii(const uint8_t *bytes) {
    uint64_t words[ASCII_STRIDE / 8];
    memcpy(words, bytes, sizeof words);
    return ((words[0] | words[1] | words[2] | words[3]) & UINT64_C(0x8080808080808080)) == 0;
}

/* The size of the valid sequence that starts here, or 0. */
static size_t sequence_size(const uint8_t *bytes, size_t room) {
    uint8_t lead = bytes[0];
    if (lead < 0x80) {
        return 1;
    }
    size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || size > room) {
        return 0;
    }
    /* These bounds rule out overlong forms, surrogates and code points past 0x10FFFF. */
    int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    bool valid = bytes[1] >= least && bytes[1] <= most &&
                 (size < 3 || mti_is_continuation(bytes[2])) &&
                 (size < 4 || mti_is_continuation(bytes[3]));
    return valid ? size : 0;
}

size_t mti_valid_utf8_length(const uint8_t *bytes, size_t size) {
    size_t at = 0;
    while (at < size) {
        while (size - at >= ASCII_STRIDE && stride_is_ascii(bytes + at)) {
            at += ASCII_STRIDE;
        }
        size_t stop = size - at > ASCII_STRIDE ? at + ASCII_STRIDE : size;
        while (at < stop) {
            size_t step = sequence_size(bytes + at, size - at);
            if (step == 0) {
                return at;
            }
            at += step;
        }
    }
    return size;
}

size_t mti_encode_utf8(uint32_t code_point, uint8_t *out) {
    static const uint8_t lead_bits[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    size_t size = code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--) {
        out[i] = (uint8_t)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    out[0] = (uint8_t)(lead_bits[size] | code_point);
    return size;
}

uint32_t mti_decode_utf8(const uint8_t **cursor) {
    uint32_t code_point = *(*cursor)++;
    if (code_point >= 0xC0) {
        int rest = code_point < 0xE0 ? 1 : code_point < 0xF0 ? 2 : 3;
        for (code_point &= 0x3FU >> rest; rest > 0; rest--) {
            code_point = code_point << 6 | (*(*cursor)++ & 0x3FU);
        }
    }
    return code_point;
}

static uint32_t from_windows_1252(uint8_t byte) {
    /* The five bytes that have no character stand for themselves, as they do in browsers. */
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t utf16_unit(const uint8_t *bytes, mt_encoding encoding) {
    int high = encoding == MT_UTF16_LE;
    return (uint32_t)bytes[high] << 8 | bytes[!high];
}

static uint32_t from_utf16(const uint8_t **cursor, const uint8_t *end, mt_encoding encoding) {
    if (end - *cursor < 2) {
        *cursor = end;
        return NO_CHARACTER;
    }
    uint32_t unit = utf16_unit(*cursor, encoding);
    *cursor += 2;
    if (unit < 0xD800 || unit > 0xDFFF) {
        return unit;
    }
    uint32_t low = end - *cursor >= 2 ? utf16_unit(*cursor, encoding) : 0;
    if (unit > 0xDBFF || low < 0xDC00 || low > 0xDFFF) {
        return NO_CHARACTER;
    }
    *cursor += 2;
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

static size_t valid_utf16_size(const uint8_t *bytes, size_t size, mt_encoding encoding) {
    const uint8_t *valid = bytes;
    for (const uint8_t *at = bytes; at < bytes + size; valid = at) {
        if (from_utf16(&at, bytes + size, encoding) == NO_CHARACTER) {
            break;
        }
    }
    return (size_t)(valid - bytes);
}

mti_detection mti_detect_encoding(const uint8_t *bytes, size_t size) {
    if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0)) {
        mt_encoding encoding = bytes[0] == 0xFF ? MT_UTF16_LE : MT_UTF16_BE;
        return (mti_detection){encoding, 2, valid_utf16_size(bytes + 2, size - 2, encoding)};
    }
    size_t mark_size = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    size_t valid = mti_valid_utf8_length(bytes, size);
    return (mti_detection){valid == size ? MT_UTF8 : MT_WINDOWS_1252, mark_size, valid - mark_size};
}

uint32_t mti_first_invalid(mti_detection found, const uint8_t *bytes, size_t size) {
    return found.valid_size == size
               ? MTI_NO_OFFSET
               : (uint32_t)mti_transcode(found.encoding, bytes, found.valid_size, NULL);
}

const char *mti_encoding_refusal(mt_encoding encoding) {
    return encoding == MT_WINDOWS_1252 ? "this is not valid UTF-8; save the file as UTF-8"
                                       : "this is only half a character of UTF-16; type it again";
}

size_t mti_transcode(mt_encoding encoding, const uint8_t *bytes, size_t size, uint8_t *out) {
    if (encoding == MT_UTF8) {
        if (out) {
            memcpy(out, bytes, size);
        }
        return size;
    }
    size_t length = 0;
    for (const uint8_t *end = bytes + size; bytes < end;) {
        uint8_t unused[4];
        uint32_t code_point = encoding == MT_WINDOWS_1252 ? from_windows_1252(*bytes++)
                                                          : from_utf16(&bytes, end, encoding);
        code_point = code_point == NO_CHARACTER ? REPLACEMENT_CHARACTER : code_point;
        length += mti_encode_utf8(code_point, out ? out + length : unused);
    }
    return length;
}

const char *mti_encoding_name(mt_encoding encoding) {
    static const char *const names[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "Windows-1252"};
    return names[encoding];
}

const char *mti_suspicion(const uint8_t *text, size_t length) {
    size_t sample = length < SUSPICION_SAMPLE ? length : SUSPICION_SAMPLE;
    size_t lone_nuls = 0;
    size_t controls = 0;
    for (size_t i = 0; i < sample; i++) {
        controls += text[i] < '\t' || (text[i] > '\r' && text[i] < ' ');
        lone_nuls += text[i] == 0 && (i == 0 || text[i - 1] != 0);
    }
    if (lone_nuls >= 2 && lone_nuls * 10 >= sample * 3 && lone_nuls * 10 >= controls * 9) {
        return "this file looks like UTF-16 without a byte-order mark; save it as UTF-8";
    }
    if (controls >= 4 && controls * 20 >= sample) {
        return "this file looks like binary data, not text";
    }
    return NULL;
}
