#include "model/scope.h"

#include <ctype.h>

#include "spec/fixes.h"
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

bool scope_suggest(Diagnostics *diagnostics, Name name, const Scope *scope, const Scope *other) {
    const char *quoted = name_in_quotes(diagnostics->arena, name.text);
    if (scope && scope_find(scope, quoted) >= 0) {
        fixes_replace(diagnostics, name.span, quoted,
                      "a quoted token has its quotes everywhere: %s", quoted);
        return true;
    }
    const char *candidates[2];
    int count = 0;
    for (int i = 0; i < 2 && diagnostics->error_count < MAX_SUGGESTIONS; i++) {
        const Scope *names = i == 0 ? scope : other;
        candidates[count] =
            names ? text_nearest(name.text, names->names.items, names->names.count) : 0;
        count += candidates[count] != NULL;
    }
    return fixes_respell(diagnostics, name.span, text_nearest(name.text, candidates, count));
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
