#include "model/dots.h"

#include <string.h>

#include "spec/fixes.h"

static const Element *find_element(const Choice *choice, const char *name) {
    for (int i = 0; i < choice->elements.count; i++) {
        if (strcmp(choice->elements.items[i].name, name) == 0) {
            return &choice->elements.items[i];
        }
    }
    return NULL;
}

// Whether the element yields a value of this name, or may do so if an error hides that.
static bool may_yield(const Builder *builder, const Element *element, const char *name) {
    if (element->is_token || element->symbol == UNRESOLVED) {
        return !element->is_token;
    }
    const Production *source = builder->concrete->productions.items[element->symbol];
    bool is_so = source->spec->is_broken;
    for (int i = 0; i < source->values.count; i++) {
        const Element *value = &source->values.items[i];
        is_so |=
            strcmp(value->name, name) == 0 || (value->alias && strcmp(value->alias, name) == 0);
    }
    return is_so;
}

static bool report(Builder *builder, Name before, Name after, const char *wrong,
                   const char *right) {
    const char *text = builder->diagnostics->source->text;
    int at = before.span.end + (int)strspn(text + before.span.end, " \t\r\n");
    if (at >= after.span.start || text[at] != *wrong) {
        return false;
    }
    diagnose_error(builder->diagnostics, (Span){at, at + 1},
                   "this '%s' does not belong here, since '%s' is %s", wrong, after.text,
                   *wrong == ',' ? arena_format(builder->arena, "a value of '%s'", before.text)
                                 : "an element of its own");
    fixes_replace(builder->diagnostics, (Span){at, at + 1}, right, "write '%s' instead", right);
    return true;
}

static bool check_arguments(Builder *builder, const Choice *choice, const TermSpec *outer,
                            bool has_commas) {
    for (int i = 0; i < outer->arguments.count; i++) {
        const TermSpec *term = outer->arguments.items[i];
        const TermSpec *next =
            i + 1 < outer->arguments.count ? outer->arguments.items[i + 1] : NULL;
        const Element *element = term->kind == WRITES_ELEMENT && has_commas
                                     ? find_element(choice, term->name.text)
                                     : NULL;
        if (element && term->part.text && !may_yield(builder, element, term->part.text) &&
            find_element(choice, term->part.text)) {
            return report(builder, term->name, term->part, ".", ",");
        }
        if (element && element->symbol != UNRESOLVED && !term->part.text && next &&
            next->kind == WRITES_ELEMENT && !next->part.text &&
            may_yield(builder, element, next->name.text) &&
            !find_element(choice, next->name.text)) {
            return report(builder, term->name, next->name, ",", ".");
        }
        if (check_arguments(builder, choice, term, true)) {
            return true;
        }
    }
    return false;
}

bool dots_check(Builder *builder, const Choice *choice, const TermSpec *terms) {
    return check_arguments(builder, choice, terms, false);
}
