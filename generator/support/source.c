#include "support/source.h"

#include <string.h>

#include "text/encoding.h"
#include "text/positions.h"

const Source *source_new(Arena *arena, const char *name, const void *bytes, size_t size) {
    const uint8_t *saved = size > 0 ? bytes : "";
    mti_detection found = mti_detect_encoding(saved, size);
    saved += found.mark_size;
    size -= found.mark_size;
    size_t length = mti_transcode(found.encoding, saved, size, NULL);
    uint8_t *text = NEW_ARRAY(arena, uint8_t, length + 1);
    mti_transcode(found.encoding, saved, size, text);

    mti_source *decoded = NEW(arena, mti_source);
    decoded->name = arena_copy(arena, name, strlen(name));
    decoded->text = text;
    decoded->length = (uint32_t)length;
    decoded->encoding = found.encoding;
    decoded->first_invalid = mti_first_invalid(found, saved, size);
    decoded->index = arena_allocate(arena, 1, mti_index_size(length));

    Source *source = NEW(arena, Source);
    *source = (Source){decoded->name, (const char *)text, (int)length,
                       mti_encoding_name(found.encoding), decoded};
    return source;
}

Position source_position(const Source *source, int offset) {
    mti_position position = mti_position_at(source->decoded, (uint32_t)offset);
    return (Position){position.line, position.column};
}

const char *source_suspicion(const Source *source) {
    return mti_suspicion(source->decoded->text, source->decoded->length);
}
