#include "server/watched_grammar.h"

#include <string.h>

#include "language/front_end.h"
#include "server/grammars.h"

// Its text is compared, since two saves can have one time and size.
static bool read_again(WatchedGrammar *watched) {
    Text text = {.arena = arena_like(watched->text.arena)};
    int error = watched->read(watched->path, &text);
    bool is_new = !watched->has_been_read || error != watched->error ||
                  text.length != watched->text.length ||
                  memcmp(text_string(&text), text_string(&watched->text), text.length) != 0;
    arena_free(watched->text.arena);
    watched->text = text;
    watched->error = error;
    watched->has_been_read = true;
    return is_new;
}

// Only errors: its warnings are for the server that its own file has.
static void publish(WatchedGrammar *watched, mti_client *client, Diagnostics *diagnostics) {
    bool is_silenced[WARNING_COUNT];
    for (int i = 0; i < WARNING_COUNT; i++) {
        is_silenced[i] = i != NO_WARNING;
    }
    json_t *uri = mti_uri_of(&client->heap, watched->path);
    mti_document document;
    if (mti_document_start(&document, &client->heap, uri, diagnostics->source->text,
                           (size_t)diagnostics->source->length)) {
        mti_findings findings = mti_no_findings(client, &document);
        grammars_report(diagnostics, is_silenced, &findings);
        mti_publish(&findings, NULL);
        mti_findings_finish(&findings);
    }
    mti_document_finish(&document);
    json_decref(uri);
    watched->has_published = diagnostics->error_count > 0;
}

static void complain(const WatchedGrammar *watched, mti_client *client, const char *trouble) {
    mti_tell_user(
        client,
        arena_format(watched->text.arena, "%s: %s%s", watched->path, trouble,
                     watched->programs.language ? "; its last good version stays in use" : ""));
}

static bool has_changed(mti_service *service, mti_client *client) {
    WatchedGrammar *watched = (WatchedGrammar *)service;
    if (!read_again(watched)) {
        return false;
    }
    if (watched->error != 0) {
        complain(watched, client, strerror(watched->error));
        return false;
    }
    Arena *arena = arena_like(watched->text.arena);
    Diagnostics diagnostics = {
        .arena = arena,
        .source = source_new(arena, watched->path, watched->text.bytes, watched->text.length)};
    const FrontEnd *front_end = front_end_build(arena, &diagnostics);
    if (!front_end || watched->has_published) {
        publish(watched, client, &diagnostics);
    }
    if (!front_end) {
        complain(watched, client, "the grammar has errors");
        arena_free(arena);
        return false;
    }
    arena_free(watched->language_arena);
    watched->language_arena = arena;
    watched->programs.language = front_end->language;
    return true;
}

void watched_grammar_start(WatchedGrammar *watched, const Arena *arena, const char *path,
                           int (*read)(const char *path, Text *text)) {
    *watched = (WatchedGrammar){.path = path,
                                .read = read,
                                .text.arena = arena_like(arena),
                                .language_arena = arena_like(arena)};
    mti_start_programs(&watched->programs);
    watched->programs.service.has_changed = has_changed;
}

void watched_grammar_finish(WatchedGrammar *watched) {
    arena_free(watched->text.arena);
    arena_free(watched->language_arena);
}
