#include "spec/productions.h"

#include <string.h>

#include "spec/definitions.h"
#include "spec/fixes.h"
#include "spec/habits.h"
#include "spec/names.h"
#include "spec/terms.h"

static void read_alternatives(Reader *reader, ProductionSpec *production);

static Name read_element_name(Reader *reader) {
    const Lexeme *opening = reader_open(reader);
    int second = reader_peek(reader, 1)->kind;
    if (reader_sees(reader, '[') || second == LEXEME_DOTS || second == '-') {
        reader_fail(reader, opening->span, "a set " PATTERN_IN_PRODUCTION);
    }
    if (reader_sees(reader, LEXEME_QUOTED)) {
        reader_fail(
            reader, opening->span,
            "square brackets name an element, as in [left]:exp; for an optional part write (...)?");
    }
    Name name = read_name(reader, "a name for the element, as in [left]:exp");
    bool is_symbol =
        !reader->failed && outline_has_name(&reader->outline, reader->section, name.text);
    const Lexeme *sign = reader_peek(reader, reader_sees(reader, ']'));
    const Lexeme *after = sign + (sign->kind != LEXEME_END);
    bool is_tight = sign->span.end == after->span.start && sign->kind < LEXEME_WORD &&
                    after->kind != LEXEME_END;
    if (is_symbol && sign->kind != ':' && !is_tight) {
        reader_fail(reader, opening->span,
                    "square brackets name an element, as in [%s]:exp; "
                    "for an optional part write %s? or (...)?",
                    name.text, name.text);
    }
    reader_close(reader, opening, ']');
    if (!reader_accept(reader, ':')) {
        reader_fail_expecting(reader, "':', as in [left]:exp");
    }
    return name;
}

static Name read_symbol(Reader *reader, const char *expected) {
    Name name = read_token_name(reader, expected);
    if (name_is_quoted(name) && reader->section == SECTION_PRODUCTIONS) {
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

// left:exp or left=exp
static void reject_bare_name(Reader *reader, Name name) {
    Span span = {name.span.start, reader_peek(reader, 0)->span.end};
    bool is_tight = name.span.end + 1 == span.end && span.end == reader_peek(reader, 1)->span.start;
    bool is_name = is_tight || (reader_sees(reader, ':') &&
                                !outline_has_name(&reader->outline, reader->section, name.text));
    if (is_name && reader_fail(reader, span, "the name of an element stands in square brackets")) {
        const char *named = arena_format(reader->arena, "[%s]:", name.text);
        fixes_replace(reader->diagnostics, span, named, "write %s", named);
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
    if ((reader_sees(reader, ':') || reader_sees(reader, '=')) && element.symbol.text &&
        !name_is_quoted(element.symbol) && !element.name.text) {
        reject_bare_name(reader, element.symbol);
    }
    if (reader_sees(reader, '.') && name_is_quoted(element.symbol) &&
        (reader_peek(reader, 2)->kind == '+' || reader_peek(reader, 2)->kind == '*')) {
        reader_fail(
            reader, element.symbol.span, "a list with a separator is written (%s Separator %s)%s",
            reader_peek(reader, 1)->text, element.symbol.text, reader_peek(reader, 2)->text);
    }
    if (reader_accept(reader, '?') || reader_accept(reader, '*') || reader_accept(reader, '+')) {
        element.repeat = reader_previous(reader)->text[0];
    }
    element.span = reader_span_from(reader, start);
    return element;
}

// What a pattern or another notation has after an element, and an alternative has not.
static void explain_end_of_elements(Reader *reader) {
    const Lexeme *next = reader_peek(reader, 0);
    const Lexeme *after = reader_peek(reader, 1);
    bool stands_alone =
        reader_previous(reader)->span.end < next->span.start && next->span.end < after->span.start;
    if (reader_sees_word(reader, "Separator") && reader->depth == 0) {
        reader_fail(reader, next->span,
                    "a list with a separator stands in brackets, as in (exp Separator ',')*");
    } else if ((next->kind == '{' && after->kind == LEXEME_NUMBER) ||
               (next->kind == LEXEME_NUMBER && after->kind == '*')) {
        reader_fail(reader, next->span,
                    "there are no counts; write the element out, or take a list and let a pass "
                    "check its length");
    } else if (next->kind == LEXEME_NUMBER) {
        reader_fail(reader, next->span, "the code of a character " PATTERN_IN_PRODUCTION);
    } else if (next->kind == LEXEME_DOTS && after->kind == LEXEME_QUOTED) {
        reader_fail(reader, next->span, "a range " PATTERN_IN_PRODUCTION);
    } else if (stands_alone && next->kind > 0 && next->kind < LEXEME_WORD &&
               strchr("/-+*", next->kind) && after->kind != '{') {
        reader_fail(reader, next->span, "a sign to be matched stands in quotes, as '%s'%s",
                    next->text, next->kind == '/' ? ", and '|' parts alternatives" : "");
    }
}

static void read_elements(Reader *reader, ElementSpecs *elements) {
    while (reader_sees(reader, '[') || reader_sees(reader, '(') ||
           reader_sees(reader, LEXEME_QUOTED) ||
           (reader_sees_name(reader) && !reader_sees_word(reader, "Separator"))) {
        PUSH(reader->arena, *elements, read_element(reader));
    }
    explain_end_of_elements(reader);
}

static bool sees_label(const Reader *reader) {
    int kind = reader_peek(reader, 1)->kind;
    return reader_sees(reader, '{') &&
           (kind == LEXEME_WORD || kind == LEXEME_QUOTED || kind == '(');
}

// `{x y}`, as EBNF writes a repeated part.
static void reject_repetition(Reader *reader) {
    int kind = reader_peek(reader, 2)->kind;
    if (reader_peek(reader, 1)->kind != LEXEME_WORD ||
        ((kind == LEXEME_WORD || kind == LEXEME_QUOTED) &&
         outline_has_name(&reader->outline, reader->section, reader_peek(reader, 1)->text))) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "braces hold the label of an alternative; a repeated part is written (...)*, "
                    "and a list with commas (exp Separator ',')*");
    }
}

// Braces that end an alternative or follow a production's name, and hold terms or values.
static void reject_missing_arrow(Reader *reader) {
    int end = outline_closing(&reader->outline, reader->section, reader->at + 1, '{', '}');
    int after = end < 0 ? LEXEME_END : reader->lexemes.items[end + 1].kind;
    bool has_terms = after == '=';
    for (int at = reader->at + 1; at < end && (after == ';' || after == '|'); at++) {
        has_terms |= reader->lexemes.items[at].kind == '.' ||
                     strcmp(reader->lexemes.items[at].text, "New") == 0;
    }
    Span place = {reader_peek(reader, 0)->span.end, reader_peek(reader, 0)->span.end};
    if (has_terms &&
        reader_fail(reader, reader_peek(reader, 0)->span, "a transformation starts with '{->'")) {
        fixes_replace(reader->diagnostics, place, "->", "add the '->'");
    }
}

// `-> exp` at the end of an alternative, as ANTLR 3 has it.
static void reject_bare_arrow(Reader *reader) {
    int end = reader_sees(reader, LEXEME_ARROW) && reader->depth == 0;
    while (end > 0 && !strchr(";|{=", reader_peek(reader, end)->text[0])) {
        end++;
    }
    Span arrow = reader_peek(reader, 0)->span;
    if (end > 1 && reader_fail(reader, arrow, "this '->' does not belong here")) {
        Diagnostics *diagnostics = reader->diagnostics;
        int last = reader_peek(reader, end - 1)->span.end;
        Fix *fix = diagnose_fix(diagnostics, "a transformation stands in braces, as {-> ...}");
        diagnose_edit(diagnostics, fix, arrow, "{->");
        diagnose_edit(diagnostics, fix, (Span){last, last}, "}");
        reader_advise_separators(reader);
    }
}

// The '{' of a `{->` that comes next, or NULL.
static const Lexeme *open_transformation(Reader *reader) {
    if (!reader_sees(reader, '{') || sees_label(reader)) {
        return NULL;
    }
    reader->at++;
    const Lexeme *opening = reader_open(reader);
    if (!reader_accept(reader, LEXEME_ARROW)) {
        reader_fail_expecting(reader, "a label, or '->'");
    }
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

static AlternativeSpec read_alternative(Reader *reader) {
    AlternativeSpec alternative = {0};
    int start = reader_peek(reader, 0)->span.start;
    if (sees_label(reader)) {
        reject_repetition(reader);
        reader->at++;
        const Lexeme *opening = reader_open(reader);
        alternative.label = read_name(reader, "a label, or '->'");
        reader_close(reader, opening, '}');
    }
    read_elements(reader, &alternative.elements);
    alternative.span = reader_span_from(reader, start);
    reject_bare_arrow(reader);
    const Lexeme *opening = open_transformation(reader);
    if (opening) {
        alternative.transformation = read_transformation(reader, opening);
    }
    if (sees_label(reader)) {
        reject_missing_arrow(reader);
        reject_repetition(reader);
        Span brace = reader_peek(reader, 0)->span;
        if (reader_fail(reader, brace, "a {label} starts an alternative")) {
            Diagnostics *diagnostics = reader->diagnostics;
            diagnose_edit(diagnostics,
                          diagnose_fix(diagnostics, "for a transformation write '{->'"), brace,
                          "{->");
            diagnose_edit(diagnostics,
                          diagnose_fix(diagnostics,
                                       "put a '|' before it or, for a repeated part, write (...)*"),
                          brace, "| {");
            diagnose_fix(diagnostics,
                         "is a '|' missing before it? A repeated part is written (...)*");
        }
    }
    return alternative;
}

static void read_alternatives(Reader *reader, ProductionSpec *production) {
    do {
        PUSH(reader->arena, production->alternatives, read_alternative(reader));
        if (reader_peek(reader, 1)->kind == '|' && reader_accept(reader, ';')) {
            Span span = reader_previous(reader)->span;
            diagnose_error(reader->diagnostics, span,
                           "this ';' ends the production, but another alternative follows");
            fixes_replace(reader->diagnostics, span, "", "remove it");
        }
    } while (reader_accept(reader, '|'));
}

void read_production(Reader *reader, ProductionSpecs *into) {
    ProductionSpec *production = NEW(reader->arena, ProductionSpec);
    production->name = read_name(reader, "the name of a production");
    const Lexeme *opening = open_transformation(reader);
    if (opening) {
        read_elements(reader, &production->results);
        reader_close(reader, opening, '}');
        production->is_transformed = true;
        production->results_span = reader_span_from(reader, opening->span.start);
    }
    if (reader_sees(reader, '{')) {
        reject_missing_arrow(reader);
    }
    definitions_equals(reader);
    read_alternatives(reader, production);
    if (!definitions_end(reader)) {
        *production = (ProductionSpec){.name = production->name, .is_broken = true};
    }
    if (production->name.text) {
        PUSH(reader->arena, *into, production);
    } else {
        reader->spec->has_gaps = true;
    }
}
