#include "server/reader.h"

#include <string.h>

/* Of a longer line only the end is kept, where the next header may have started. */
enum { LONGEST_HEADER_LINE = 4096, KEPT_OF_LONG_LINE = 128 };

static char ascii_lower(char letter) {
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

/* Just past the last `word` in the text, in either case; or NULL. */
static const char *past_word(const char *text, const char *end, const char *word) {
    size_t length = strlen(word);
    for (; (size_t)(end - text) >= length; end--) {
        const char *start = end - length;
        size_t same = 0;
        while (same < length && ascii_lower(start[same]) == word[same]) {
            same++;
        }
        if (same == length) {
            return end;
        }
    }
    return NULL;
}

static bool skips_edits(const char *text, const char *end) {
    return past_word(text, end, "/didchange") != NULL;
}

/* Only the first fault of a run gets a reply. */
static void drift(mti_reader *reader, mti_incoming *message, const char *complaint) {
    message->code = MTI_INVALID_REQUEST;
    message->complaint = reader->state == MTI_ADRIFT ? NULL : complaint;
    reader->state = MTI_ADRIFT;
    reader->has_length = reader->has_other_charset = false;
}

/* Whether all from `at` to `end` is a number. One that is too large stays so. */
static bool read_length(const char *at, const char *end, size_t *length) {
    at += strspn(at, " \t");
    const char *first = at;
    for (*length = 0; at < end && *at >= '0' && *at <= '9'; at++) {
        *length = *length > MTI_LARGEST_TEXT ? *length : *length * 10 + (size_t)(*at - '0');
    }
    return at > first && at == end;
}

static void read_header_line(mti_reader *reader, const char *line, const char *end,
                             mti_incoming *message) {
    static const char field[] = "content-length:";
    while (end > line && (end[-1] == '\r' || end[-1] == ' ' || end[-1] == '\t')) {
        end--;
    }
    const char *value = past_word(line, end, field);
    size_t length = 0;
    if (value && read_length(value, end, &length)) {
        if (value != line + strlen(field)) {
            drift(reader, message, "there is text between two messages; is a length wrong?");
        }
        reader->state = MTI_IN_HEADER;
        reader->has_length = true;
        reader->content_length = length;
    } else if (line < end && reader->state != MTI_ADRIFT) {
        const char *charset = past_word(line, end, "charset=");
        reader->has_other_charset |=
            charset && !past_word(charset, end, "utf-8") && !past_word(charset, end, "utf8");
        reader->state = MTI_IN_HEADER;
        if (!memchr(line, ':', (size_t)(end - line))) {
            drift(reader, message, "a line of the header is no field");
        }
    } else if (reader->state != MTI_IN_HEADER) {
        return;
    } else if (!reader->has_length) {
        drift(reader, message, "the header has no valid Content-Length");
    } else if (reader->content_length > MTI_LARGEST_TEXT) {
        drift(reader, message, "the message is over the limit of 64 MiB");
    } else {
        reader->state = MTI_BEFORE_CONTENT;
    }
}

/* The surrogate that an escape such as \ud83d stands for: 1 if high, 2 if low, else 0. */
static int surrogate_at(const char *at, const char *end) {
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u' || ascii_lower(at[2]) != 'd') {
        return 0;
    }
    char digit = ascii_lower(at[3]);
    return digit >= 'c' && digit <= 'f' ? 2 : digit && strchr("89ab", digit) ? 1 : 0;
}

/* An editor's text may hold half a character, which jansson refuses. U+FFFD is as long. */
static void replace_lone_surrogates(char *at, const char *end) {
    while (at < end && (at = memchr(at, '\\', (size_t)(end - at))) != NULL) {
        int half = surrogate_at(at, end);
        bool is_pair = half == 1 && surrogate_at(at + 6, end) == 2;
        for (int i = 0; half != 0 && !is_pair && i < 4; i++) {
            at[2 + i] = "fffd"[i];
        }
        at += is_pair ? 12 : end - at > 1 ? 2 : 1;
    }
}

static void read_content(mti_reader *reader, char *start, mti_incoming *message) {
    const char *end = start + reader->content_length;
    if (reader->has_other_charset) {
        message->complaint = "the only charset is utf-8";
    } else {
        replace_lone_surrogates(start, end);
        message->value =
            json_loadb(start, reader->content_length, JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
        message->complaint = message->value ? NULL : "the content is not valid JSON";
    }
    message->code = MTI_PARSE_ERROR;
    message->loses_edits = !message->value && skips_edits(start, end);
    reader->taken += reader->content_length;
    reader->state = MTI_BETWEEN_MESSAGES;
    reader->has_length = reader->has_other_charset = false;
}

/* False if it needs more input. */
static bool read_piece(mti_reader *reader, mti_incoming *message) {
    char *start = (char *)reader->input.items + reader->taken;
    size_t size = reader->input.count - reader->taken;
    if (reader->state == MTI_BEFORE_CONTENT) {
        bool is_whole = size >= reader->content_length;
        if (is_whole) {
            read_content(reader, start, message);
        }
        return is_whole;
    }
    const char *end = memchr(start, '\n', size);
    if (!end && size <= LONGEST_HEADER_LINE) {
        return false;
    }
    message->loses_edits = skips_edits(start, end ? end : start + size);
    reader->taken += end ? (size_t)(end - start) + 1 : size - KEPT_OF_LONG_LINE;
    if (end) {
        read_header_line(reader, start, end, message);
    } else {
        drift(reader, message, "a line of the header is too long");
    }
    return true;
}

bool mti_read_message(mti_reader *reader, mti_incoming *message) {
    *message = (mti_incoming){0};
    while (reader->input.items && read_piece(reader, message)) {
        if (message->value || message->complaint || message->loses_edits) {
            return true;
        }
    }
    if (reader->input.items && reader->taken > 0) {
        char *bytes = reader->input.items;
        reader->input.count -= reader->taken;
        memmove(bytes, bytes + reader->taken, reader->input.count + 1);
        reader->taken = 0;
    }
    return false;
}
