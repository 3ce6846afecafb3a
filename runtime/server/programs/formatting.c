#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE 1 /* For open_memstream. */
#endif

#include "server/programs/formatting.h"

#include <stdlib.h>

#include "print/api.h"
#include "server/programs/keywords.h"

static void count_letters(const char *text, size_t length, int step, int32_t counts[256]) {
    for (size_t i = 0; i < length; i++) {
        if (mti_is_letter_byte(text[i]) || mti_is_digit_byte(text[i])) {
            counts[(uint8_t)text[i] | (text[i] >= 'A' && text[i] <= 'Z' ? 0x20 : 0)] += step;
        }
    }
}

/* The printer cannot know a word that a filter drops or changes. It may move
 * comments and change the case of a keyword, so the letters are only counted. */
static bool keeps_words(const mti_document *document, const char *text, size_t length) {
    int32_t counts[256] = {0};
    count_letters(mti_document_text(document), mti_document_length(document), 1, counts);
    count_letters(text, length, -1, counts);
    return memcmp(counts, (int32_t[256]){0}, sizeof counts) == 0;
}

static bool is_bare_line_feed(const char *text, size_t offset) {
    return text[offset] == '\n' && (offset == 0 || text[offset - 1] != '\r');
}

/* The printer ends lines with LF. A file with nothing but CR LF keeps that. */
static mti_vector with_line_ends_of(const mti_document *document, const char *text, size_t length) {
    const char *old = mti_document_text(document);
    bool has_pairs = memchr(old, '\n', mti_document_length(document)) != NULL;
    for (size_t i = 0; has_pairs && i < mti_document_length(document); i++) {
        has_pairs = !is_bare_line_feed(old, i);
    }
    mti_vector result = {0};
    size_t start = 0;
    for (size_t i = 0; has_pairs && i < length; i++) {
        if (is_bare_line_feed(text, i)) {
            mti_add_bytes(document->heap, &result, text + start, i - start);
            mti_add_bytes(document->heap, &result, "\r", 1);
            start = i;
        }
    }
    mti_add_bytes(document->heap, &result, text + start, length - start);
    return result;
}

static bool is_position(const char *text, size_t offset) {
    return !mti_is_continuation((uint8_t)text[offset]) &&
           !(offset > 0 && text[offset - 1] == '\r' && text[offset] == '\n');
}

/* One edit from the first difference to the last, or none. */
static json_t *edits_to(mti_document *document, const char *text, size_t length) {
    const char *old = mti_document_text(document);
    size_t old_length = mti_document_length(document);
    size_t shorter = length < old_length ? length : old_length;
    size_t head = 0;
    while (head < shorter && old[head] == text[head]) {
        head++;
    }
    if (head == length && head == old_length) {
        return json_array();
    }
    while (!is_position(old, head)) {
        head--;
    }
    size_t tail = 0;
    while (head + tail < shorter && old[old_length - tail - 1] == text[length - tail - 1]) {
        tail++;
    }
    while (!is_position(old, old_length - tail)) {
        tail--;
    }
    return json_pack("[o]", mti_json_edit(document, (uint32_t)head, (uint32_t)(old_length - tail),
                                          text + head, length - head - tail));
}

json_t *mti_format_document(mti_request *request) {
    mti_reading reading = {mti_programs_of(request), .keeps_ignored = true};
    mti_read_program(&reading, request->document);
    json_t *edits = NULL;
    if (mt_ok(reading.tree) && reading.tree->start) {
        char *text = NULL;
        size_t length = 0;
        FILE *stream = open_memstream(&text, &length);
        bool is_printed = stream && mt_print(reading.tree->start, MT_SOURCE, stream);
        is_printed = stream && fclose(stream) == 0 && is_printed;
        if (!is_printed) {
            mti_refuse(request, MTI_REQUEST_FAILED, "",
                       mt_ok(reading.tree) ? "out of memory"
                                           : mt_error_at(reading.tree, 0)->message);
        } else if (!keeps_words(request->document, text, length)) {
            mti_refuse(request, MTI_REQUEST_FAILED,
                       "formatting would change words of this file, which its tree does not hold",
                       "");
        } else {
            mti_vector whole = with_line_ends_of(request->document, text, length);
            edits = whole.items ? edits_to(request->document, whole.items, whole.count) : NULL;
            mti_vector_free(&request->client->heap, &whole, 1);
        }
        free(text);
    }
    mti_reading_finish(&reading);
    return edits;
}
