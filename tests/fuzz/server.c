// What an editor sends: the reader cuts it alike however it arrives, and all that either service
// sends back is well formed. A line that starts with '{' is given its header, which a mutation
// would seldom get right.
#define _POSIX_C_SOURCE 200809L

#include <string.h>
#include <unistd.h>

#include "decaf.h"
#include "fuzz.h"
#include "server/grammars.h"
#include "server/programs/programs.h"
#include "server/session.h"
#include "support/text.h"

static Text with_headers(Arena *arena, const char *bytes, size_t size) {
    Text stream = {.arena = arena};
    for (const char *end = bytes + size; bytes < end;) {
        const char *line_end = memchr(bytes, '\n', (size_t)(end - bytes));
        size_t length = (size_t)((line_end ? line_end + 1 : end) - bytes);
        if (*bytes == '{') {
            text_format(&stream, "Content-Length: %zu\r\n\r\n", length);
        }
        text_add_bytes(&stream, bytes, length);
        bytes += length;
    }
    return stream;
}

static json_t *read_in_pieces(const Text *stream, size_t size) {
    mti_heap heap = {0};
    mti_reader reader = {.heap = &heap};
    json_t *values = json_array();
    for (size_t at = 0; at < stream->length; at += size) {
        size_t left = stream->length - at;
        mti_add_bytes(&heap, &reader.input, stream->bytes + at, left < size ? left : size);
        for (mti_incoming message; mti_read_message(&reader, &message);) {
            json_array_append_new(values, message.value);
        }
    }
    mti_vector_free(&heap, &reader.input, 1);
    return values;
}

static void serve(const Text *stream, void *service) {
    FILE *input = tmpfile();
    FILE *output = tmpfile();
    must(input && output);
    fwrite(text_string(stream), 1, stream->length, input);
    rewind(input);
    mti_client client;
    mti_client_start(&client, fileno(input), fileno(output));
    must(mti_run_session(&client, service) < 2);
    mti_client_finish(&client);

    lseek(fileno(output), 0, SEEK_SET);
    mti_client_start(&client, fileno(output), -1);
    for (mti_incoming sent; mti_receive(&client, MTI_FOR_EVER, &sent); json_decref(sent.value)) {
        must(json_object_size(sent.value) == 3 &&
             (json_object_get(sent.value, "id") || json_object_get(sent.value, "method")));
    }
    must(client.reader.input.count == 0);
    mti_client_finish(&client);
    fclose(input);
    fclose(output);
}

static MT_HOOK(link_name, decaf_TName) {
    if (decaf_as_PExp(mt_parent(node))) {
        mt_resolve(mt_context(walker), node);
    } else {
        mt_declare(mt_context(walker), node);
    }
}

static void check(mt_tree *tree, void *context) {
    decaf_Adapter hooks = {.caseTName = link_name};
    decaf_walk(decaf_start(tree), &hooks, mt_scope_new(tree, context, 0));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Arena *arena = arena_new(abort);
    Text stream = with_headers(arena, (const char *)bytes, size);
    json_t *whole = read_in_pieces(&stream, stream.length);
    json_t *piecemeal = read_in_pieces(&stream, 7);
    must(json_equal(whole, piecemeal));
    json_decref(whole);
    json_decref(piecemeal);

    GrammarService grammars = grammars_service(arena, NEW_ARRAY(arena, bool, WARNING_COUNT));
    mti_programs programs = {.language = &decaf_language, .check = check};
    mti_start_programs(&programs);
    // To repair a grammar as if it were Decaf would take most of the time.
    serve(&stream, strstr(text_string(&stream), "sablecc") ? &grammars.service : &programs.service);
    arena_free(arena);
    return 0;
}
