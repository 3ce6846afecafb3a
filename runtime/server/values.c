#include "server/values.h"

#include <string.h>

#include "text/encoding.h"

bool mti_add_bytes(mti_heap *heap, mti_vector *text, const void *bytes, size_t size) {
    if (!mti_reserve(heap, text, size + 1, 1)) {
        return false;
    }
    char *end = (char *)text->items + text->count;
    memcpy(end, bytes, size);
    end[size] = '\0';
    text->count += size;
    return true;
}

json_t *mti_json_text(mti_heap *heap, const char *text) {
    mti_vector valid = {0};
    for (size_t left = strlen(text); left > 0;) {
        size_t size = mti_valid_utf8_length((const uint8_t *)text, left);
        mti_add_bytes(heap, &valid, size > 0 ? text : "\xEF\xBF\xBD", size > 0 ? size : 3);
        text += size > 0 ? size : 1;
        left -= size > 0 ? size : 1;
    }
    json_t *string = json_string(valid.items ? valid.items : "");
    mti_vector_free(heap, &valid, 1);
    return string;
}

void mti_json_add(mti_heap *heap, json_t *array, json_t *item) {
    if (json_array_append_new(array, item) != 0) {
        mti_fail(heap);
    }
}

json_t *mti_json_at(const json_t *object, const char *path) {
    char key[64];
    int length = (int)strcspn(path, ".");
    snprintf(key, sizeof key, "%.*s", length, path);
    json_t *member = json_object_get(object, key);
    return path[length] ? mti_json_at(member, path + length + 1) : member;
}
