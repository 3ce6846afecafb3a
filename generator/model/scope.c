#include "model/scope.h"

#include <ctype.h>

#include "support/text.h"

// Each suggestion looks at every name, so a file of nothing but mistakes gets only this many.
enum { MAX_SUGGESTIONS = 100 };

Scope scope_new(Arena *arena) {
    return (Scope){.numbers = {.arena = arena}};
}

int scope_define(Scope *scope, Diagnostics *diagnostics, const char *kind, Name name) {
    int number = interner_add_string(&scope->numbers, name.text);
    if (number < scope->names.count) {
        diagnose_error(diagnostics, name.span,
                       "the %s '%s' is defined twice; rename one, or join the two", kind,
                       name.text);
        diagnose_note(diagnostics, scope->spans.items[number], "it is first defined here");
        return -1;
    }
    PUSH(scope->numbers.arena, scope->names, name.text);
    PUSH(scope->numbers.arena, scope->spans, name.span);
    return number;
}

int scope_find(const Scope *scope, const char *name) {
    return interner_find_string(&scope->numbers, name);
}

const char *scope_suggestion(const Diagnostics *diagnostics, const char *name, const Scope *scope,
                             const Scope *other) {
    const char *candidates[2];
    int count = 0;
    for (int i = 0; i < 2 && diagnostics->error_count < MAX_SUGGESTIONS; i++) {
        const Scope *names = i == 0 ? scope : other;
        candidates[count] = names ? text_nearest(name, names->names.items, names->names.count) : 0;
        count += candidates[count] != NULL;
    }
    const char *nearest = text_nearest(name, candidates, count);
    return nearest ? arena_format(diagnostics->arena, "; did you mean %s?",
                                  name_in_quotes(diagnostics->arena, nearest))
                   : "";
}

const char *name_in_quotes(Arena *arena, const char *name) {
    return *name == '\'' ? name : arena_format(arena, "'%s'", name);
}

const char *camel_case(Arena *arena, const char *name) {
    Text camel = {.arena = arena};
    for (const char *at = name; *at; at++) {
        if (*at != '_') {
            bool starts_part = at == name || at[-1] == '_';
            text_add_char(&camel, (char)(starts_part ? toupper((unsigned char)*at) : *at));
        }
    }
    return text_string(&camel);
}
