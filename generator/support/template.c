#include "support/template.h"

#include <assert.h>
#include <stdbool.h>
#include <string.h>

#include "support/embedded.h"
#include "support/text.h"

typedef struct Scope {
    const json_t *item;
    const struct Scope *outer;
} Scope;

typedef enum { TAG_FOR, TAG_IF, TAG_ELSE, TAG_END, TAG_INCLUDE, TAG_HOLE, TAG_NONE } TagKind;

typedef struct {
    TagKind kind;
    char name[64];
    const char *start, *end; // With its whole line, if it stands alone there.
} Tag;

static void widen_to_line(Tag *tag, const char *text) {
    const char *start = tag->start;
    while (start > text && start[-1] == ' ') {
        start--;
    }
    if ((start == text || start[-1] == '\n') && *tag->end == '\n') {
        tag->start = start;
        tag->end++;
    }
}

static Tag next_tag(const char *text, const char *at) {
    static const char *const keywords[] = {"for ", "if ", "else}", "end}", "include "};
    const char *open = strstr(at, "{{");
    if (!open) {
        const char *end = at + strlen(at);
        return (Tag){.kind = TAG_NONE, .start = end, .end = end};
    }
    open += strspn(open, "{") - 2; // In `{{{name}}` the first brace is text.
    const char *close = strstr(open, "}}");
    assert(close && "a tag is not closed");
    Tag tag = {.kind = TAG_HOLE, .start = open, .end = close + 2};
    const char *name = open + 2;
    for (int kind = 0; kind < COUNT_OF(keywords) && tag.kind == TAG_HOLE; kind++) {
        size_t length = strlen(keywords[kind]);
        if (strncmp(name, keywords[kind], length) == 0) {
            tag.kind = (TagKind)kind;
            name += length;
            widen_to_line(&tag, text);
        }
    }
    snprintf(tag.name, sizeof tag.name, "%.*s", name < close ? (int)(close - name) : 0, name);
    return tag;
}

static const json_t *look_up(const Scope *scope, const char *name) {
    if (strcmp(name, ".") == 0) {
        return scope->item;
    }
    for (; scope; scope = scope->outer) {
        const json_t *value = json_object_get(scope->item, name);
        if (value) {
            return value;
        }
    }
    return NULL;
}

static bool is_true(const json_t *value) {
    return value && !json_is_false(value) && !json_is_null(value) &&
           !(json_is_string(value) && json_string_length(value) == 0) &&
           !(json_is_array(value) && json_array_size(value) == 0);
}

static void fill_hole(Text *out, const json_t *value) {
    assert((json_is_string(value) || json_is_integer(value)) && "the model cannot fill a hole");
    if (json_is_string(value)) {
        text_add_bytes(out, json_string_value(value), json_string_length(value));
    } else {
        text_format(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    }
}

static const char *template_named(const char *path) {
    const char *text = embedded_file(path);
    assert(text && "there is no such template");
    return text;
}

// Renders up to the tag that closes this block, and returns that tag. Without a scope it only
// finds the tag.
static Tag render_block(Text *out, const char *text, const char *at, const Scope *scope) {
    for (;;) {
        Tag tag = next_tag(text, at);
        if (scope) {
            text_add_bytes(out, at, (size_t)(tag.start - at));
        }
        const json_t *value = scope ? look_up(scope, tag.name) : NULL;
        if (tag.kind == TAG_FOR) {
            for (size_t i = 0; i < json_array_size(value); i++) {
                render_block(out, text, tag.end, &(Scope){json_array_get(value, i), scope});
            }
            tag = render_block(out, text, tag.end, NULL);
        } else if (tag.kind == TAG_IF) {
            tag = render_block(out, text, tag.end, is_true(value) ? scope : NULL);
            if (tag.kind == TAG_ELSE) {
                tag = render_block(out, text, tag.end, is_true(value) ? NULL : scope);
            }
        } else if (tag.kind == TAG_INCLUDE && scope) {
            render_block(out, template_named(tag.name), template_named(tag.name), scope);
        } else if (tag.kind == TAG_HOLE && scope) {
            fill_hole(out, value);
        } else if (tag.kind == TAG_ELSE || tag.kind == TAG_END || tag.kind == TAG_NONE) {
            return tag;
        }
        at = tag.end;
    }
}

const char *template_render_text(Arena *arena, const char *text, const json_t *model) {
    Text out = {.arena = arena};
    render_block(&out, text, text, &(Scope){model, NULL});
    return text_string(&out);
}

const char *template_render(Arena *arena, const char *path, const json_t *model) {
    return template_render_text(arena, template_named(path), model);
}
