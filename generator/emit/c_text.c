// Keeps a user's text from being read as C.
#include <string.h>

#include "emit/models.h"
#include "support/text.h"

// A compiler need take no longer string.
enum { LONGEST_STRING = 4000, LONGEST_COMMENT = 60 };

const char *c_string(Arena *arena, const char *text) {
    bool is_array = strlen(text) > LONGEST_STRING;
    Text result = {.arena = arena};
    text_add(&result, is_array ? "(const char[]){" : "\"");
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (is_array) {
            text_format(&result, "'\\%o',", *at);
        } else if (*at < ' ' || *at > '~') {
            text_format(&result, "\\%03o", *at);
        } else {
            text_format(&result, "%s%c", strchr("\"\\?", *at) ? "\\" : "", *at);
        }
    }
    text_add(&result, is_array ? "0}" : "\"");
    return text_string(&result);
}

static const char *comment_up_to(Arena *arena, const char *text, size_t longest) {
    Text result = {.arena = arena};
    const unsigned char *at = (const unsigned char *)text;
    for (; *at && result.length < longest; at++) {
        if (*at < ' ' || *at > '~') {
            text_format(&result, "\\x%02X", *at);
            continue;
        }
        text_add_char(&result, (char)*at);
        char pair[] = {(char)at[0], (char)at[1], '\0'};
        text_add(&result, at[1] && strstr("*/* ?\?", pair) && !strchr(pair, ' ') ? " " : "");
    }
    text_add(&result, *at ? "..." : "");
    return text_string(&result);
}

const char *c_comment(Arena *arena, const char *text) {
    return comment_up_to(arena, text, LONGEST_COMMENT);
}

const char *c_whole_comment(Arena *arena, const char *text) {
    return comment_up_to(arena, text, SIZE_MAX);
}
