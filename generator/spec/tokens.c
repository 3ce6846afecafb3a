#include "spec/tokens.h"

#include <stdlib.h>
#include <string.h>

#include "spec/definitions.h"
#include "spec/fixes.h"
#include "spec/names.h"
#include "spec/regex_classes.h"
#include "support/text.h"

static const Pattern *read_choice(Reader *reader);
static const Pattern *read_basic(Reader *reader);

static Pattern *new_pattern(Reader *reader, PatternKind kind) {
    Pattern *pattern = NEW(reader->arena, Pattern);
    pattern->kind = kind;
    pattern->span = reader_peek(reader, 0)->span;
    return pattern;
}

static const Pattern *read_number(Reader *reader) {
    Pattern *pattern = new_pattern(reader, PATTERN_CHARACTER);
    const char *text = reader->lexemes.items[reader->at++].text;
    unsigned long long code = strtoull(text, NULL, strpbrk(text, "xX") ? 16 : 10);
    if (code > 0x10FFFF) {
        reader_fail(reader, pattern->span, "there is no character %s: the last is 0x10FFFF", text);
    }
    pattern->code = (uint32_t)code;
    return pattern;
}

static const Pattern *read_quoted(Reader *reader) {
    Pattern *pattern = new_pattern(reader, PATTERN_STRING);
    const char *text = reader->diagnostics->source->text;
    const char *cursor = text + pattern->span.start + 1;
    pattern->code = text_next_code_point(&cursor);
    if (cursor == text + pattern->span.end - 1) {
        pattern->kind = PATTERN_CHARACTER;
    }
    reader->at++;
    return pattern;
}

// [a-z0-9_]
static void reject_class(Reader *reader) {
    Span span = reader_peek(reader, 0)->span;
    const char *text = reader->diagnostics->source->text + span.start;
    if (regex_class_starts(reader->arena, text)) {
        span.end += (int)strcspn(text, "]");
        if (reader_fail(reader, span, REGEX_CLASS_MESSAGE)) {
            regex_class_advise(reader->diagnostics, span);
        }
    }
}

static const Pattern *read_set(Reader *reader) {
    Pattern *set = new_pattern(reader, PATTERN_RANGE);
    reject_class(reader);
    reader->at++;
    const Lexeme *opening = reader_open(reader);
    PUSH(reader->arena, set->parts, read_basic(reader));
    if (reader_accept(reader, '+')) {
        set->kind = PATTERN_UNION;
    } else if (reader_accept(reader, '-')) {
        set->kind = PATTERN_DIFFERENCE;
    } else if (reader_sees(reader, ']')) {
        reader_fail(reader, (Span){opening->span.start, reader_peek(reader, 0)->span.end},
                    "a set has two sides, as in ['a'..'z'] or ['+' + '-']; "
                    "one character or helper needs no brackets");
    } else if (!reader_accept(reader, LEXEME_DOTS)) {
        reader_fail_expecting(reader, "'..', '+' or '-', as in ['a'..'z'] or ['+' + '-']");
    }
    PUSH(reader->arena, set->parts, read_basic(reader));
    if (reader_sees(reader, '+') || reader_sees(reader, '-') || reader_sees(reader, ',') ||
        reader_sees(reader, LEXEME_QUOTED)) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "a set has only two sides; nest them, as in [['a'..'z'] + ['_' + '$']]");
    }
    reader_close(reader, opening, ']');
    set->span = reader_span_from(reader, set->span.start);
    return set;
}

// Unicode 'XID_Start'
static const Pattern *read_unicode(Reader *reader) {
    Pattern *set = new_pattern(reader, PATTERN_UNICODE);
    reader->at++;
    const Lexeme *name = reader_peek(reader, 0);
    if (reader_accept(reader, LEXEME_QUOTED)) {
        size_t length = (size_t)(name->span.end - name->span.start - 2);
        const char *text = reader->diagnostics->source->text + name->span.start + 1;
        set->helper = (Name){arena_copy(reader->arena, text, length), name->span};
    } else {
        reader_fail_expecting(reader, "the name of a set in quotes, as in Unicode 'XID_Start'");
    }
    set->span = reader_span_from(reader, set->span.start);
    return set;
}

// Until '*/'
static const Pattern *read_until(Reader *reader) {
    Pattern *until = new_pattern(reader, PATTERN_UNTIL);
    reader->at++;
    reader_open(reader);
    PUSH(reader->arena, until->parts, read_basic(reader));
    reader->depth--;
    until->span = reader_span_from(reader, until->span.start);
    return until;
}

static const Pattern *read_basic(Reader *reader) {
    if (reader_sees_word(reader, "Unicode")) {
        return read_unicode(reader);
    }
    if (reader_sees_word(reader, "Until")) {
        return read_until(reader);
    }
    if (reader_sees(reader, LEXEME_NUMBER)) {
        return read_number(reader);
    }
    if (reader_sees(reader, LEXEME_QUOTED)) {
        return read_quoted(reader);
    }
    if (reader_sees(reader, '[')) {
        return read_set(reader);
    }
    if (reader_accept(reader, '(')) {
        const Lexeme *opening = reader_open(reader);
        const Pattern *inner = read_choice(reader);
        reader_close(reader, opening, ')');
        return inner;
    }
    Pattern *pattern = new_pattern(reader, PATTERN_HELPER);
    pattern->helper = read_name(reader, "a character, a set or a helper");
    return pattern;
}

static const Pattern *read_repeated(Reader *reader) {
    int start = reader_peek(reader, 0)->span.start;
    const Pattern *basic = read_basic(reader);
    if (reader_sees(reader, LEXEME_DOTS) && basic->kind == PATTERN_CHARACTER) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "a range stands in square brackets, as in ['a'..'z']");
    }
    Pattern *repeated = new_pattern(reader, reader_sees(reader, '?')   ? PATTERN_OPTIONAL
                                            : reader_sees(reader, '*') ? PATTERN_STAR
                                                                       : PATTERN_PLUS);
    if (!reader_accept(reader, '?') && !reader_accept(reader, '*') && !reader_accept(reader, '+')) {
        return basic;
    }
    PUSH(reader->arena, repeated->parts, basic);
    repeated->span = reader_span_from(reader, start);
    return repeated;
}

static const Pattern *finish(const Reader *reader, Pattern *pattern) {
    pattern->span = reader_span_from(reader, pattern->span.start);
    return pattern->parts.count == 1 ? pattern->parts.items[0] : pattern;
}

// As between the strings of Java: '<' + name + '>'.
static void explain_plus(Reader *reader) {
    Diagnostics *diagnostics = reader->diagnostics;
    if (!reader_fail(
            reader, reader_peek(reader, 0)->span,
            "'+' repeats what stands before it; the parts of a pattern just follow each other")) {
        return;
    }
    Fix *fix = diagnose_fix(diagnostics, "remove each '+' between two parts");
    int sets = 0;
    for (const Lexeme *at = &reader->lexemes.items[reader->first];
         at->kind != ';' && at->kind != LEXEME_END; at++) {
        sets += (at->kind == '[') - (at->kind == ']');
        if (at->kind == '+' && sets == 0 &&
            (at == reader_peek(reader, 0) || at[-1].span.end < at->span.start)) {
            diagnose_edit(diagnostics, fix, (Span){at[-1].span.end, at->span.end}, "%s", "");
        }
    }
}

static void explain_end_of_sequence(Reader *reader, bool has_parts) {
    const Lexeme *next = reader_peek(reader, 0);
    int after = reader_peek(reader, 1)->kind;
    // Between two parts, and with blanks around it, a dot is rather a wrong separator.
    bool is_between = has_parts && (after == LEXEME_WORD || after == LEXEME_QUOTED ||
                                    after == LEXEME_NUMBER || after == '[' || after == '(');
    if (reader_sees(reader, '.') &&
        reader_fail(reader, next->span, "this '.' does not belong here")) {
        if (is_between) {
            reader_advise_separators(reader);
        }
        diagnose_fix(reader->diagnostics,
                     "write '.' in quotes for a dot, or [0..0xffff] for any character");
    } else if (reader_sees(reader, '-')) {
        reader_fail(reader, next->span,
                    "write '-' in quotes for a minus sign, or [a - b] for a difference of sets");
    } else if (reader_sees(reader, '+') && is_between) {
        explain_plus(reader);
    } else if (reader_sees(reader, '{') && after == LEXEME_NUMBER) {
        reader_fail(reader, next->span,
                    "there are no counts; write the part out as often as it is needed, as in digit "
                    "digit digit?");
    } else if (reader_sees(reader, '{') && after == LEXEME_WORD &&
               reader_peek(reader, 2)->kind == '}' && !reader_sees_definition(reader)) {
        reader_fail(reader, next->span,
                    "a pattern names a helper without braces, and repeats with (...)*; or, if this "
                    "is a label, the title 'Productions' is missing above");
    }
}

static const Pattern *read_sequence(Reader *reader) {
    Pattern *sequence = new_pattern(reader, PATTERN_SEQUENCE);
    while (reader_sees(reader, LEXEME_NUMBER) || reader_sees(reader, LEXEME_QUOTED) ||
           reader_sees(reader, '[') || reader_sees(reader, '(') || reader_sees_name(reader)) {
        PUSH(reader->arena, sequence->parts, read_repeated(reader));
    }
    explain_end_of_sequence(reader, sequence->parts.count > 0);
    const Lexeme *bar =
        reader_previous(reader)->kind == '|' ? reader_previous(reader) : reader_peek(reader, 0);
    if (sequence->parts.count == 0 && bar->kind == '|') {
        sequence->span = bar->span;
        return sequence;
    }
    return finish(reader, sequence);
}

static const Pattern *read_choice(Reader *reader) {
    Pattern *choice = new_pattern(reader, PATTERN_CHOICE);
    do {
        PUSH(reader->arena, choice->parts, read_sequence(reader));
    } while (reader_accept(reader, '|'));
    return finish(reader, choice);
}

// text, Push text or Pop
static void read_move(Reader *reader, StateSpec *state) {
    state->pops = reader_accept_word(reader, "Pop");
    if (state->pops && reader_sees(reader, LEXEME_WORD) && reader_peek(reader, 1)->kind == '}') {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "'Pop' takes no state: it returns to the one that the latest 'Push' left");
    } else if (!state->pops) {
        state->pushes = reader_peek(reader, 1)->kind == LEXEME_WORD
                            ? names_accept_own(reader, "Push")
                            : reader_accept_word(reader, "Push");
        state->target = read_name(reader, state->pushes ? "a state, as in {code->Push text}"
                                                        : "the name of the next state");
    }
}

static void read_states(Reader *reader, TokenSpec *token) {
    const Lexeme *opening = reader_open(reader);
    do {
        if (reader_sees_word(reader, "Push") || reader_sees_word(reader, "Pop") ||
            reader_sees(reader, LEXEME_ARROW)) {
            reader_fail(reader, reader_peek(reader, 0)->span,
                        "first comes the state in which the token is matched, as in {code->Push "
                        "text} or {text->Pop}");
        }
        StateSpec state = {.state = read_name(reader, "the name of a state")};
        if (reader_accept(reader, LEXEME_ARROW)) {
            read_move(reader, &state);
        }
        PUSH(reader->arena, token->states, state);
    } while (reader_accept(reader, ','));
    reader_close(reader, opening, '}');
}

// /[a-z]+/
static void reject_slashes(Reader *reader) {
    int last = reader_sees(reader, '/');
    while (last > 0 && reader_peek(reader, last)->kind != '/' &&
           reader_peek(reader, last)->kind != ';' &&
           reader_peek(reader, last)->kind != LEXEME_END) {
        last++;
    }
    if (last > 0 && reader_peek(reader, last)->kind == '/') {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "a pattern has no slashes around it, and its text stands in quotes, as in "
                    "'#' ['a'..'z']+");
    }
}

void read_token(Reader *reader, TokenSpecs *into) {
    bool is_token = into == &reader->spec->tokens;
    TokenSpec token = {.span = reader_peek(reader, 0)->span};
    if (reader_sees(reader, '{') && !is_token) {
        diagnose_error(reader->diagnostics, reader_peek(reader, 0)->span,
                       "only a token can have states; is the title 'Tokens' missing?");
    }
    if (reader_accept(reader, '{')) {
        read_states(reader, &token);
    }
    if (is_token && reader_sees(reader, LEXEME_QUOTED)) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "a token starts with its name, as in plus = '+'; but a keyword or sign needs "
                    "no definition, and stands in quotes in the productions");
    }
    token.name = read_name(reader, is_token ? "the name of a token" : "the name of a helper");
    definitions_equals(reader);
    reject_slashes(reader);
    token.pattern = read_choice(reader);
    if (is_token && reader_accept(reader, '/')) {
        token.lookahead = read_choice(reader);
    }
    if (!definitions_end(reader)) {
        token = (TokenSpec){.name = token.name};
    }
    token.span = reader_span_from(reader, token.span.start);
    reader->spec->tokens_end = is_token ? token.span.end : reader->spec->tokens_end;
    if (token.name.text) {
        PUSH(reader->arena, *into, token);
    } else {
        reader->spec->has_gaps = true;
    }
}
