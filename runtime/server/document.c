#include "server/document.h"

#include <string.h>

/* A spot is remembered every so many bytes, so that finding one is quick in the longest line. */
enum { MILESTONE_DISTANCE = 64 };

static int hex_value(char digit) {
    return digit >= '0' && digit <= '9'   ? digit - '0'
           : digit >= 'a' && digit <= 'f' ? digit - 'a' + 10
           : digit >= 'A' && digit <= 'F' ? digit - 'A' + 10
                                          : -1;
}

static mti_vector name_in_uri(mti_heap *heap, const json_t *uri) {
    const char *at = json_is_string(uri) ? json_string_value(uri) : "";
    at += strncmp(at, "file:///", 8) == 0 ? 7 : strncmp(at, "file:/", 6) == 0 ? 5 : 0;
    mti_vector name = {0};
    for (mti_add_bytes(heap, &name, "", 0); *at; at++) {
        bool is_escape = at[0] == '%' && hex_value(at[1]) >= 0 && hex_value(at[2]) >= 0;
        char byte = (char)(is_escape ? hex_value(at[1]) * 16 + hex_value(at[2]) : *at);
        mti_add_bytes(heap, &name, &byte, 1);
        at += is_escape ? 2 : 0;
    }
    return name;
}

json_t *mti_uri_of(mti_heap *heap, const char *path) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
    mti_vector text = {0};
    for (mti_add_bytes(heap, &text, "file://", 7); *path; path++) {
        char piece[4];
        snprintf(piece, sizeof piece, strchr(plain, *path) ? "%c" : "%%%02X", (uint8_t)*path);
        mti_add_bytes(heap, &text, piece, strlen(piece));
    }
    json_t *uri = json_string(text.items);
    mti_vector_free(heap, &text, 1);
    return uri;
}

bool mti_document_is(const mti_document *document, const json_t *uri) {
    mti_vector name = name_in_uri(document->heap, uri);
    bool is_same = name.items && name.count == document->name.count &&
                   memcmp(name.items, document->name.items, name.count) == 0;
    mti_vector_free(document->heap, &name, 1);
    return is_same;
}

bool mti_document_start(mti_document *document, mti_heap *heap, json_t *uri, const char *text,
                        size_t size) {
    *document = (mti_document){heap, json_incref(uri), .name = name_in_uri(heap, uri)};
    return mti_add_bytes(heap, &document->bytes, text, size) && document->name.items;
}

void mti_document_finish(mti_document *document) {
    json_decref(document->uri);
    mti_vector_free(document->heap, &document->name, 1);
    mti_vector_free(document->heap, &document->bytes, 1);
    mti_vector_free(document->heap, &document->milestones, sizeof(mti_spot));
}

static uint32_t mark_size_of(const mti_document *document) {
    return strncmp(document->bytes.items, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

const char *mti_document_text(const mti_document *document) {
    return (const char *)document->bytes.items + mark_size_of(document);
}

uint32_t mti_document_length(const mti_document *document) {
    return (uint32_t)document->bytes.count - mark_size_of(document);
}

/* Here offsets count the mark too. CR LF is one step, since no position lies inside it. */
static mti_spot spot_after(const uint8_t *bytes, mti_spot spot) {
    uint8_t byte = bytes[spot.offset];
    if (byte == '\n' || byte == '\r') {
        bool is_pair = byte == '\r' && bytes[spot.offset + 1] == '\n';
        return (mti_spot){spot.offset + 1 + is_pair, spot.line + 1, 0};
    }
    uint32_t size = byte < 0x80 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
    return (mti_spot){spot.offset + size, spot.line, spot.character + (size == 4 ? 2 : 1)};
}

static bool lies_past(mti_spot spot, mti_spot goal) {
    return spot.offset > goal.offset || spot.line > goal.line ||
           (spot.line == goal.line && spot.character > goal.character);
}

/* The last spot that is not past the goal, in which what does not matter is UINT32_MAX. */
static mti_spot seek_spot(mti_document *document, mti_spot goal) {
    mti_vector *milestones = &document->milestones;
    const mti_spot *known = milestones->items;
    size_t low = 0;
    for (size_t high = milestones->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (lies_past(known[middle], goal)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    mti_spot spot = low > 0 ? known[low - 1] : (mti_spot){0, 0, 0};
    uint32_t due = low == milestones->count ? spot.offset + MILESTONE_DISTANCE : UINT32_MAX;
    while (spot.offset < document->bytes.count) {
        mti_spot next = spot_after(document->bytes.items, spot);
        if (lies_past(next, goal)) {
            break;
        }
        spot = next;
        mti_spot *added =
            spot.offset >= due ? mti_push(document->heap, milestones, sizeof spot) : NULL;
        if (added) {
            *added = spot;
            due = spot.offset + MILESTONE_DISTANCE;
        }
    }
    return spot;
}

static bool read_count(const json_t *object, const char *key, uint32_t *count) {
    const json_t *number = json_object_get(object, key);
    json_int_t value = json_integer_value(number);
    *count = value < INT32_MAX ? (uint32_t)value : INT32_MAX;
    return json_is_integer(number) && value >= 0;
}

static bool find_byte(mti_document *document, const json_t *position, uint32_t *offset) {
    mti_spot goal = {.offset = UINT32_MAX};
    if (!read_count(position, "line", &goal.line) ||
        !read_count(position, "character", &goal.character)) {
        return false;
    }
    *offset = seek_spot(document, goal).offset;
    return true;
}

bool mti_offset_at(mti_document *document, const json_t *position, uint32_t *offset) {
    bool is_found = find_byte(document, position, offset);
    *offset = is_found && *offset > 0 ? *offset - mark_size_of(document) : 0;
    return is_found;
}

mti_spot mti_spot_at(mti_document *document, uint32_t offset) {
    uint32_t mark_size = mark_size_of(document);
    mti_spot spot = seek_spot(document, (mti_spot){offset + mark_size, UINT32_MAX, UINT32_MAX});
    spot.offset -= mark_size;
    return spot;
}

static bool replace_bytes(mti_document *document, size_t start, size_t end, const char *text,
                          size_t size) {
    size_t rest = document->bytes.count - end;
    if (start + size + rest > MTI_LARGEST_TEXT ||
        !mti_reserve(document->heap, &document->bytes, size + 1, 1)) {
        return false;
    }
    char *bytes = document->bytes.items;
    memmove(bytes + start + size, bytes + end, rest + 1);
    memcpy(bytes + start, text, size);
    document->bytes.count = start + size + rest;
    mti_vector *milestones = &document->milestones;
    while (milestones->count > 0 &&
           ((mti_spot *)milestones->items)[milestones->count - 1].offset >= start) {
        milestones->count--;
    }
    return true;
}

bool mti_document_change(mti_document *document, const json_t *change) {
    const json_t *text = json_object_get(change, "text");
    const json_t *range = json_object_get(change, "range");
    uint32_t start = 0;
    uint32_t end = (uint32_t)document->bytes.count;
    bool has_place = !range || json_is_null(range) ||
                     (find_byte(document, json_object_get(range, "start"), &start) &&
                      find_byte(document, json_object_get(range, "end"), &end) && start <= end);
    return has_place && json_is_string(text) &&
           replace_bytes(document, start, end, json_string_value(text), json_string_length(text));
}

bool mti_document_copy(mti_document *copy, const mti_document *document, uint32_t start,
                       uint32_t end, const char *text, size_t size) {
    uint32_t mark_size = mark_size_of(document);
    return mti_document_start(copy, document->heap, document->uri, document->bytes.items,
                              document->bytes.count) &&
           replace_bytes(copy, start + mark_size, end + mark_size, text, size);
}

json_t *mti_json_range(mti_document *document, uint32_t start, uint32_t end) {
    mti_spot first = mti_spot_at(document, start);
    mti_spot last = end > start ? mti_spot_at(document, end) : first;
    return json_pack("{s{si si} s{si si}}", "start", "line", (int)first.line, "character",
                     (int)first.character, "end", "line", (int)last.line, "character",
                     (int)last.character);
}

json_t *mti_json_location(mti_document *document, uint32_t start, uint32_t end) {
    return json_pack("{sO so}", "uri", document->uri, "range",
                     mti_json_range(document, start, end));
}

json_t *mti_json_edit(mti_document *document, uint32_t start, uint32_t end, const char *text,
                      size_t size) {
    return json_pack("{so ss%}", "range", mti_json_range(document, start, end), "newText", text,
                     size);
}

json_t *mti_json_changes(const mti_document *document, json_t *edits) {
    return json_pack("{s{so}}", "changes", json_string_value(document->uri), edits);
}
