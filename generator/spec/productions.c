#include "spec/productions.h"

#include <string.h>

static void read_alternatives(Reader *reader, ProductionSpec *production);
static const TermSpec *read_term(Reader *reader);

static Specifier read_specifier(Reader *reader) {
    if (reader_peek(reader, 1)->kind != '.') {
        return UNSPECIFIED;
    }
    Specifier specifier = reader_accept_word(reader, "T")   ? SPECIFIES_TOKEN
                          : reader_accept_word(reader, "P") ? SPECIFIES_PRODUCTION
                                                            : UNSPECIFIED;
    reader->at += specifier != UNSPECIFIED;
    return specifier;
}

static Name read_element_name(Reader *reader) {
    const Lexeme *opening = reader_open(reader);
    Name name = reader_name(reader, "a name for the element, as in [left]:exp");
    if (!reader->failed && reader_peek(reader, reader_sees(reader, ']'))->kind != ':') {
        reader_fail(reader, opening->span,
                    "square brackets name an element, as in [%s]:exp; "
                    "for an optional part write %s? or (...)?",
                    name.text, name.text);
    }
    reader_close(reader, opening, ']');
    reader_accept(reader, ':');
    return name;
}

static Name read_symbol(Reader *reader, const char *expected) {
    Name name = reader_token_name(reader, expected);
    if (name_is_quoted(name) && reader->declares_tokens) {
        PUSH(reader->arena, reader->spec->quoted, name);
    }
    return name;
}

// ',' or (',' | ';')
static void read_separators(Reader *reader, Names *separators) {
    const Lexeme *opening = reader_accept(reader, '(') ? reader_open(reader) : NULL;
    do {
        read_specifier(reader);
        PUSH(reader->arena, *separators, read_symbol(reader, "a token to separate the items"));
    } while (opening && reader_accept(reader, '|'));
    if (opening) {
        reader_close(reader, opening, ')');
    }
    if (!reader_sees(reader, ')') && !reader_sees(reader, ';')) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "a separator is one token or a choice of tokens, and ends the brackets: "
                    "(exp Separator ',')* or (exp Separator (',' | ';'))*");
    }
}

// The one plain element that is all of a group, or NULL.
static const ElementSpec *only_element(const ProductionSpec *group) {
    const AlternativeSpec *only = group->alternatives.items;
    bool is_plain = group->alternatives.count == 1 && only->elements.count == 1 &&
                    !only->label.text && !only->transformation && !only->elements.items->repeat;
    return is_plain ? only->elements.items : NULL;
}

// (a b | c), or a list: (exp Separator ',')
static void read_group(Reader *reader, ElementSpec *element) {
    const Lexeme *opening = reader_open(reader);
    ProductionSpec *group = NEW(reader->arena, ProductionSpec);
    read_alternatives(reader, group);
    Span inside = reader_span_from(reader, opening->span.end);
    bool is_list = reader_accept_word(reader, "Separator");
    if (is_list) {
        read_separators(reader, &element->separators);
    }
    reader_close(reader, opening, ')');
    element->symbol.span = reader_span_from(reader, opening->span.start);
    element->group = group;
    if (is_list && !reader_sees(reader, '*') && !reader_sees(reader, '+')) {
        reader_fail(reader, element->symbol.span,
                    "a list with a separator needs '*' after it, or '+' if it cannot be empty");
    } else if (is_list && inside.start == inside.end) {
        reader_fail(reader, element->symbol.span,
                    "the items come before 'Separator', as in (exp Separator ',')*");
    }
    group->name.span = is_list ? inside : element->symbol.span;
    const ElementSpec *item = is_list ? only_element(group) : NULL;
    if (item) {
        *element = (ElementSpec){.name = element->name.text ? element->name : item->name,
                                 .specifier = item->specifier,
                                 .symbol = item->symbol,
                                 .group = item->group,
                                 .separators = element->separators};
    }
}

static ElementSpec read_element(Reader *reader) {
    int start = reader_peek(reader, 0)->span.start;
    ElementSpec element = {0};
    if (reader_accept(reader, '[')) {
        element.name = read_element_name(reader);
    }
    if (reader_accept(reader, '(')) {
        read_group(reader, &element);
    } else {
        element.specifier = read_specifier(reader);
        element.symbol = read_symbol(reader, "the name of a token or a production");
    }
    if (reader_sees(reader, ':') && element.symbol.text && !name_is_quoted(element.symbol)) {
        reader_fail(reader, reader_span_from(reader, start),
                    "the name of an element stands in square brackets: [%s]:", element.symbol.text);
    }
    if (reader_accept(reader, '?') || reader_accept(reader, '*') || reader_accept(reader, '+')) {
        element.repeat = reader_previous(reader)->text[0];
    }
    element.span = reader_span_from(reader, start);
    return element;
}

static void read_elements(Reader *reader, ElementSpecs *elements) {
    while (reader_sees(reader, '[') || reader_sees(reader, '(') ||
           reader_sees(reader, LEXEME_QUOTED) ||
           (reader_sees_name(reader) && !reader_sees_word(reader, "Separator"))) {
        PUSH(reader->arena, *elements, read_element(reader));
    }
    if (reader_sees_word(reader, "Separator") && reader->depth == 0) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "a list with a separator stands in brackets, as in (exp Separator ',')*");
    }
}

static void read_arguments(Reader *reader, TermSpec *term, int closing) {
    const Lexeme *opening = reader_open(reader);
    if (!reader_sees(reader, closing)) {
        do {
            PUSH(reader->arena, term->arguments, read_term(reader));
            if (reader_sees_name(reader) || reader_sees(reader, '[')) {
                int end = reader_previous(reader)->span.end;
                reader_fail(reader, (Span){end, end}, "missing ',' before '%s'",
                            reader_peek(reader, 0)->text);
            }
        } while (reader_accept(reader, ','));
    }
    reader_close(reader, opening, closing);
}

// SableCC needs no space after New, since a name has no capitals.
static bool accept_new(Reader *reader) {
    Lexeme *word = &reader->lexemes.items[reader->at];
    if (reader_sees(reader, LEXEME_WORD) && strncmp(word->text, "New", 3) == 0 && word->text[3]) {
        word->text += 3;
        word->span.start += 3;
        return true;
    }
    if (reader_sees_word(reader, "new") && reader_peek(reader, 1)->kind == LEXEME_WORD &&
        (reader_peek(reader, 2)->kind == '(' || reader_peek(reader, 4)->kind == '(')) {
        diagnose_error(reader->diagnostics, word->span, "write 'New' with a capital");
        return reader_accept(reader, LEXEME_WORD);
    }
    return reader_accept_word(reader, "New");
}

static const TermSpec *read_term(Reader *reader) {
    TermSpec *term = NEW(reader->arena, TermSpec);
    int start = reader_peek(reader, 0)->span.start;
    if (reader_accept_word(reader, "Null")) {
        term->kind = WRITES_NULL;
    } else if (reader_accept(reader, '[')) {
        term->kind = WRITES_LIST;
        read_arguments(reader, term, ']');
    } else {
        term->kind = accept_new(reader) ? WRITES_NEW : WRITES_ELEMENT;
        read_specifier(
            reader); // The names of an alternative's elements differ, so it adds nothing.
        term->name = reader_token_name(reader, "an element, a [list], New or Null");
        if (reader_accept(reader, '.')) {
            term->part = reader_name(reader, "a name");
        }
        if (term->kind == WRITES_ELEMENT && reader_sees(reader, '(')) {
            reader_fail(reader, reader_span_from(reader, start),
                        "missing 'New' before '%s', to make a node", term->name.text);
        } else if (term->kind == WRITES_NEW && reader_accept(reader, '(')) {
            read_arguments(reader, term, ')');
        } else if (term->kind == WRITES_NEW) {
            reader_fail_expecting(reader, "'(', even if the node has no fields");
        }
    }
    term->span = reader_span_from(reader, start);
    return term;
}

// The '{' of a `{->` that comes next, or NULL.
static const Lexeme *open_transformation(Reader *reader) {
    if (reader_peek(reader, 1)->kind != LEXEME_ARROW || !reader_accept(reader, '{')) {
        return NULL;
    }
    const Lexeme *opening = reader_open(reader);
    reader->at++;
    return opening;
}

static const TermSpec *read_transformation(Reader *reader, const Lexeme *opening) {
    TermSpec *terms = NEW(reader->arena, TermSpec);
    while (reader_sees(reader, '[') || reader_sees(reader, LEXEME_QUOTED) ||
           reader_sees_name(reader)) {
        PUSH(reader->arena, terms->arguments, read_term(reader));
    }
    if (reader_sees(reader, ',')) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "results are separated by spaces; a list stands in square brackets: [a, b]");
    }
    reader_close(reader, opening, '}');
    terms->span = reader_span_from(reader, opening->span.start);
    return terms;
}

static bool sees_label(const Reader *reader) {
    return reader_sees(reader, '{') && reader_peek(reader, 1)->kind != LEXEME_ARROW;
}

static AlternativeSpec read_alternative(Reader *reader) {
    AlternativeSpec alternative = {0};
    int start = reader_peek(reader, 0)->span.start;
    if (sees_label(reader)) {
        reader->at++;
        const Lexeme *opening = reader_open(reader);
        alternative.label = reader_name(reader, "a label, or '->'");
        reader_close(reader, opening, '}');
    }
    read_elements(reader, &alternative.elements);
    alternative.span = reader_span_from(reader, start);
    const Lexeme *opening = open_transformation(reader);
    if (opening) {
        alternative.transformation = read_transformation(reader, opening);
    }
    if (sees_label(reader)) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "a {label} starts an alternative: is a '|' missing before it? "
                    "A repeated part is written (...)*");
    }
    return alternative;
}

static void read_alternatives(Reader *reader, ProductionSpec *production) {
    do {
        PUSH(reader->arena, production->alternatives, read_alternative(reader));
        if (reader_peek(reader, 1)->kind == '|' && reader_accept(reader, ';')) {
            diagnose_error(reader->diagnostics, reader_previous(reader)->span,
                           "this ';' ends the production, but another alternative follows; "
                           "remove it");
        }
    } while (reader_accept(reader, '|'));
}

void read_production(Reader *reader, ProductionSpecs *into) {
    ProductionSpec *production = NEW(reader->arena, ProductionSpec);
    production->name = reader_name(reader, "the name of a production");
    reader->declares_tokens = false;
    const Lexeme *opening = open_transformation(reader);
    if (opening) {
        read_elements(reader, &production->results);
        reader_close(reader, opening, '}');
        production->is_transformed = true;
        production->results_span = reader_span_from(reader, opening->span.start);
    }
    reader_equals(reader);
    reader->declares_tokens = into == &reader->spec->productions;
    read_alternatives(reader, production);
    if (!reader_end_definition(reader)) {
        *production = (ProductionSpec){.name = production->name, .is_broken = true};
    }
    if (production->name.text) {
        PUSH(reader->arena, *into, production);
    } else {
        reader->spec->has_gaps = true;
    }
}
