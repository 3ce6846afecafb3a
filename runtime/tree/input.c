#include "base/platform.h"

#include "tree/input.h"

#include <errno.h>

#include "text/writer.h"
#include "tree/errors.h"

/* Offsets have 32 bits, and lines and columns are ints. */
#define MAX_INPUT ((size_t)2000 << 20)

enum { FIRST_READ = 16 << 10 };

static bool refuse(mt_tree *tree, mt_error_kind kind, const char *problem, const char *reason) {
    mti_writer message;
    mti_writer_start(&message, NULL);
    mti_write(&message, problem);
    mti_write(&message, reason);
    mti_add_error(tree, kind, MTI_NO_OFFSET, 0, mti_writer_string(&message));
    return false;
}

static bool refuse_size(mt_tree *tree) {
    return refuse(tree, MT_ERROR_LIMIT, "the input is over the limit of 2000 MiB", "");
}

static bool refuse_reading(mt_tree *tree, int error) {
    return refuse(tree, MT_ERROR_READ, "cannot read it: ", error ? strerror(error) : "no stream");
}

static uint8_t *room_for_text(mt_tree *tree, mti_allocation **list, size_t size) {
    return (uint8_t *)mti_add_block(tree->heap, list, size + MTI_PADDING);
}

/* `bytes` is the only block in `text_blocks`. */
static bool decode(mt_tree *tree, uint8_t *bytes, size_t size) {
    mti_detection found = mti_detect_encoding(bytes, size);
    bytes += found.mark_size;
    size -= found.mark_size;
    uint32_t invalid = mti_first_invalid(found, bytes, size);
    if (found.encoding != MT_UTF8) {
        size_t length =
            size < SIZE_MAX / 3 ? mti_transcode(found.encoding, bytes, size, NULL) : SIZE_MAX;
        mti_allocation *decoded = NULL;
        uint8_t *text = length <= MAX_INPUT ? room_for_text(tree, &decoded, length) : NULL;
        if (!text) {
            return length > MAX_INPUT && refuse_size(tree);
        }
        size = mti_transcode(found.encoding, bytes, size, text);
        bytes = text;
        mti_release_blocks(tree->heap, &tree->text_blocks);
        tree->text_blocks = decoded;
    }
    memset(bytes + size, MTI_END_MARK, MTI_PADDING);
    char *index = mti_add_block(tree->heap, &tree->text_blocks,
                                mti_index_size(size) + size + size / MTI_LONG_TEXT + 1);
    if (!index) {
        return false;
    }
    mti_source *source = &tree->source;
    source->text = bytes;
    source->length = (uint32_t)size;
    source->encoding = found.encoding;
    source->first_invalid = invalid;
    source->index = (mti_stretch *)(void *)index;
    tree->long_texts = index + mti_index_size(size);
    mti_forget_nodes(tree);
    if (invalid != MTI_NO_OFFSET && tree->options.strict_utf8) {
        mti_add_error(tree, MT_ERROR_ENCODING, invalid, invalid,
                      mti_encoding_refusal(found.encoding));
        return false;
    }
    return true;
}

bool mti_take_text(mt_tree *tree, const char *text, size_t length) {
    if (length > MAX_INPUT) {
        return refuse_size(tree);
    }
    uint8_t *bytes = room_for_text(tree, &tree->text_blocks, length);
    if (bytes && length > 0) {
        memcpy(bytes, text, length);
    }
    return bytes && decode(tree, bytes, length);
}

/* How much is left in a file that can tell, else 0. */
static size_t size_left(FILE *stream) {
    long here = ftell(stream);
    if (here < 0 || fseek(stream, 0, SEEK_END) != 0) {
        return 0;
    }
    long end = ftell(stream);
    return fseek(stream, here, SEEK_SET) == 0 && end > here ? (size_t)(end - here) : 0;
}

/* Whether the call that has just failed was only cut short by a signal. */
static bool was_interrupted(void) {
#ifdef EINTR
    return errno == EINTR;
#else
    return false;
#endif
}

/* As fread, but it goes on after a signal, and never asks a terminal for more after the end. */
static size_t read_bytes(FILE *stream, uint8_t *bytes, size_t size) {
    size_t count = 0;
    while (count < size && !feof(stream) && !ferror(stream)) {
        count += fread(bytes + count, 1, size - count, stream);
        if (ferror(stream) && was_interrupted()) {
            clearerr(stream);
        }
    }
    return count;
}

static bool read_whole(mt_tree *tree, FILE *stream) {
    size_t expected = size_left(stream);
    size_t capacity = expected > 0 ? expected + 1 : FIRST_READ;
    uint8_t *bytes = NULL;
    size_t size = 0;
    for (; capacity <= MAX_INPUT + 1 && size <= MAX_INPUT;
         capacity = capacity < MAX_INPUT / 2 ? 2 * capacity : MAX_INPUT + 1) {
        mti_allocation *block = NULL;
        uint8_t *larger = room_for_text(tree, &block, capacity);
        if (!larger) {
            return false;
        }
        bytes = bytes ? memcpy(larger, bytes, size) : larger;
        mti_release_blocks(tree->heap, &tree->text_blocks);
        tree->text_blocks = block;
        size += read_bytes(stream, bytes + size, capacity - size);
        if (size < capacity) {
            return ferror(stream) ? refuse_reading(tree, errno) : decode(tree, bytes, size);
        }
    }
    return refuse_size(tree);
}

/* With no buffer, and no call to find an end that is known. Whatever else may happen is left to
 * read_whole, so this leaves the stream where it was. */
static uint8_t *read_plain_file(mt_tree *tree, FILE *stream, size_t size) {
    uint8_t *bytes =
        size > 0 && size <= MAX_INPUT ? room_for_text(tree, &tree->text_blocks, size) : NULL;
    return bytes && mti_read_file(stream, bytes, size + 1) == size ? bytes : NULL;
}

bool mti_take_stream(mt_tree *tree, FILE *stream) {
    /* A folder can claim any size, so it must fail to be read before its size is believed. */
    uint8_t first = 0;
    if (stream && read_bytes(stream, &first, 1) == 1) {
        ungetc(first, stream);
    }
    if (!stream || ferror(stream)) {
        return refuse_reading(tree, stream ? errno : 0);
    }
    return read_whole(tree, stream);
}

bool mti_take_file(mt_tree *tree, const char *path) {
    FILE *stream = path ? fopen(path, "rb") : NULL;
    while (path && !stream && was_interrupted()) { /* A named pipe waits for its writer. */
        stream = fopen(path, "rb");
    }
    if (!stream) {
        return refuse_reading(tree, path ? errno : 0);
    }
    size_t size = mti_file_size(stream);
    uint8_t *bytes = read_plain_file(tree, stream, size);
    bool is_taken = bytes ? decode(tree, bytes, size)
                          : !mti_is_out_of_memory(tree) && mti_take_stream(tree, stream);
    fclose(stream);
    return is_taken;
}
