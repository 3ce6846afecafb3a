#include "model/shown.h"

#include <string.h>

#include "support/text.h"

const char *shown_choice(Arena *arena, const Production *production, const Choice *choice) {
    return choice->label ? arena_format(arena, "%s.%s", production->shown, choice->label)
                         : production->shown;
}

const char *shown_type(const Builder *builder, const Syntax *syntax, const Element *element) {
    if (element->symbol == UNRESOLVED) {
        return element->name;
    }
    return (element->is_token ? &builder->token_names : &syntax->scope)
        ->names.items[element->symbol];
}

const char *shown_item(const Builder *builder, const char *item, IntVector separators) {
    Text choice = {.arena = builder->arena};
    for (int i = 0; i < separators.count; i++) {
        text_format(&choice, "%s%s", i > 0 ? " | " : "",
                    builder->token_names.names.items[separators.items[i]]);
    }
    return separators.count == 0 ? item
           : separators.count == 1
               ? arena_format(builder->arena, "(%s Separator %s)", item, text_string(&choice))
               : arena_format(builder->arena, "(%s Separator (%s))", item, text_string(&choice));
}

const char *shown_element(const Builder *builder, const Syntax *syntax, Element element) {
    const char *type = shown_type(builder, syntax, &element);
    const char *sign = multiplicity_sign(element.multiplicity);
    if (element.is_dropped) {
        return element.name;
    }
    if (!element.is_token && element.symbol != UNRESOLVED &&
        syntax->productions.items[element.symbol]->passes_on) {
        type = syntax->productions.items[element.symbol]->shown;
    }
    const char *name =
        strcmp(type, element.name) == 0 ? "" : arena_format(builder->arena, "[%s]:", element.name);
    return arena_format(builder->arena, "%s%s%s", name,
                        shown_item(builder, type, element.separators), sign);
}

const char *shown_declaration(const Builder *builder, const Production *production,
                              const Choice *choice) {
    Text text = {.arena = builder->arena};
    text_format(&text, "%s =", production->name);
    if (choice->label) {
        text_format(&text, " {%s}", choice->label);
    }
    for (int i = 0; i < choice->elements.count; i++) {
        text_format(&text, " %s", shown_element(builder, builder->tree, choice->elements.items[i]));
    }
    return text_string(&text);
}

const char *shown_source(const Builder *builder, Span span) {
    const char *text = builder->diagnostics->source->text;
    Text shown = {.arena = builder->arena};
    for (int at = span.start; at < span.end; at++) {
        bool is_blank = (unsigned char)text[at] <= ' ';
        if (!is_blank || (unsigned char)text[at - 1] > ' ') {
            text_add_char(&shown, (char)(is_blank ? ' ' : text[at]));
        }
    }
    return text_string(&shown);
}
