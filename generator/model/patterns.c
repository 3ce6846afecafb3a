#include "model/patterns.h"

#include <ctype.h>
#include <string.h>

#include "model/unicode.h"
#include "spec/fixes.h"
#include "spec/habits.h"
#include "support/text.h"

enum { MAX_PATTERN_DEPTH = 1000 };

static const char *written(const Builder *builder, const Pattern *pattern) {
    return arena_copy(builder->arena, builder->diagnostics->source->text + pattern->span.start,
                      (size_t)(pattern->span.end - pattern->span.start));
}

static bool has_all_surrogates(CodeSet set) {
    return code_set_covers(set, FIRST_SURROGATE, LAST_SURROGATE);
}

static Helper from_set(Arena *arena, CodeSet set, CodeSet taken_away) {
    Regex *regex = regex_new(arena, REGEX_SET);
    regex->set = set;
    if (has_all_surrogates(set)) {
        CodeSet astral = code_set_range(arena, FIRST_ASTRAL, MAX_CODE_POINT);
        regex->set = code_set_union(arena, set, code_set_difference(arena, astral, taken_away));
    }
    return (Helper){.regex = regex, .is_set = true, .set = set, .taken_away = taken_away};
}

static Helper from_range(Arena *arena, uint32_t first, uint32_t last) {
    return from_set(arena, code_set_range(arena, first, last), (CodeSet){0});
}

static bool is_doubled_backslash(const Builder *builder, const Pattern *pattern) {
    return pattern->kind == PATTERN_STRING && strcmp(written(builder, pattern), "'\\\\'") == 0;
}

static Helper resolve_string(Builder *builder, const Pattern *pattern) {
    const char *cursor = written(builder, pattern);
    const char *end = cursor++ + (pattern->span.end - pattern->span.start - 1);
    Regex *sequence = regex_new(builder->arena, REGEX_SEQUENCE);
    while (cursor < end) {
        uint32_t code = text_next_code_point(&cursor);
        regex_add(builder->arena, sequence, from_range(builder->arena, code, code).regex);
    }
    return (Helper){.regex = sequence, .depth = 1};
}

static const TokenSpec *find_definition(const TokenSpecs *definitions, const char *name) {
    for (int i = 0; i < definitions->count; i++) {
        if (strcmp(definitions->items[i].name.text, name) == 0) {
            return &definitions->items[i];
        }
    }
    return NULL;
}

static void explain_undefined(Builder *builder, Name name) {
    Diagnostics *diagnostics = builder->diagnostics;
    diagnose_error(diagnostics, name.span, "there is no helper '%s'", name.text);
    if (strcmp(name.text, "until") == 0 || strcmp(name.text, "unicode") == 0) {
        fixes_respell(diagnostics, name.span, arena_format(builder->arena, "U%s", name.text + 1));
    } else if (strcmp(name.text, "i") == 0 &&
               diagnostics->source->text[name.span.start - 1] == '\'') {
        diagnose_fix(diagnostics, CASELESS_KEYWORDS);
    } else if (!scope_suggest(diagnostics, name, &builder->helper_names, NULL)) {
        diagnose_fix(diagnostics,
                     "define it in Helpers or, if it is a text to be matched, put it in quotes");
    }
}

static Helper resolve_helper(Builder *builder, Name name) {
    Diagnostics *diagnostics = builder->diagnostics;
    int number = scope_find(&builder->helper_names, name.text);
    if (number >= 0 && number < builder->helpers.count) {
        builder->helpers.items[number].is_used = true;
        return builder->helpers.items[number];
    }
    if (diagnostics->error_count > MAX_KEPT_ERRORS) {
        return (Helper){0};
    }
    const TokenSpec *later = find_definition(&builder->spec->helpers, name.text);
    const TokenSpec *token = find_definition(&builder->spec->tokens, name.text);
    if (number >= 0) {
        diagnose_error(diagnostics, name.span,
                       "the helper '%s' cannot use itself; repeat with * or +, or nest with a "
                       "production",
                       name.text);
    } else if (later) {
        diagnose_error(diagnostics, name.span, "the helper '%s' is used before its definition",
                       name.text);
        const TokenSpec *user = later;
        while (user > builder->spec->helpers.items && user->span.start > name.span.start) {
            user--;
        }
        fixes_move(diagnostics, diagnose_fix(diagnostics, "move that up"), later->span, user->span);
        diagnose_fix(diagnostics, "a helper can use only those above it");
        diagnose_note(diagnostics, later->name.span, "it is defined here");
    } else if (token) {
        diagnose_error(diagnostics, name.span,
                       "'%s' is a token, and only helpers can be used here; define it in Helpers",
                       name.text);
        diagnose_note(diagnostics, token->name.span, "the token is defined here");
    } else if (!builder->spec->has_gaps && !name_is_foreign(name)) {
        explain_undefined(builder, name);
    }
    return (Helper){0};
}

static void advise_range(const Builder *builder, const Pattern *pattern, const char *from,
                         const char *to, const char *purpose) {
    const char *range = arena_format(builder->arena, "[%s..%s]", from, to);
    fixes_replace(builder->diagnostics, pattern->span, range, "%swrite %s", purpose, range);
}

// `is_among_codes` if it is joined to other characters that are given by their numbers.
static Helper resolve_range(Builder *builder, const Pattern *pattern, bool is_among_codes) {
    const Pattern *first = pattern->parts.items[0];
    const Pattern *last = pattern->parts.items[1];
    if (first->kind != PATTERN_CHARACTER || last->kind != PATTERN_CHARACTER) {
        const Pattern *wrong = first->kind == PATTERN_CHARACTER ? last : first;
        diagnose_error(builder->diagnostics, wrong->span,
                       "each end of a range is one character in quotes or a number, as in "
                       "['a'..'z'] or [32..126]%s",
                       written(builder, wrong)[1] == '\\'
                           ? "; there are no escapes, so a code is written as 0x20ac"
                           : "");
        return (Helper){0};
    }
    const char *from = written(builder, first);
    const char *to = written(builder, last);
    if (first->code > last->code) {
        diagnose_error(builder->diagnostics, pattern->span, "this range runs backwards");
        advise_range(builder, pattern, to, from, "");
        return (Helper){0};
    }
    if (strcmp(to, "9") == 0 && strlen(from) == 1 && first->code < 2 && !is_among_codes) {
        diagnose_warn(builder->diagnostics, WARN_RANGE, pattern->span,
                      "numbers are character codes, so these are control characters");
        advise_range(builder, pattern, name_in_quotes(builder->arena, from), "'9'", "for digits ");
    }
    return from_range(builder->arena, first->code, last->code);
}

// Whether it is written as a range is in other tools, such as [0-9], ['a'-'z'] or [a-z].
static bool explain_dash_range(const Builder *builder, const Pattern *pattern) {
    const char *ends[2];
    bool is_legal = true;
    for (int i = 0; i < 2; i++) {
        const Pattern *side = pattern->parts.items[i];
        const char *text = written(builder, side);
        bool is_bare_letter = side->kind == PATTERN_HELPER && strlen(text) == 1 &&
                              !find_definition(&builder->spec->helpers, text);
        if (side->kind != PATTERN_CHARACTER && !is_bare_letter) {
            return false;
        }
        is_legal = is_legal && !is_bare_letter;
        ends[i] = strlen(text) == 1 ? arena_format(builder->arena, "'%s'", text) : text;
    }
    diagnose_warn(builder->diagnostics, is_legal ? WARN_RANGE : NO_WARNING, pattern->span,
                  "'-' takes one set from another");
    advise_range(builder, pattern, ends[0], ends[1], "for a range ");
    return !is_legal;
}

static bool starts_with_code(const Builder *builder, const Pattern *pattern) {
    const char *text = builder->diagnostics->source->text + pattern->span.start;
    return isdigit((unsigned char)text[strspn(text, "[ ")]);
}

static Helper resolve_side(Builder *builder, const Pattern *pattern, const Pattern *other) {
    Helper side = pattern->kind == PATTERN_RANGE
                      ? resolve_range(builder, pattern, starts_with_code(builder, other))
                      : pattern_resolve(builder, pattern);
    if (!side.regex || side.is_set) {
        return side;
    }
    diagnose_error(builder->diagnostics, pattern->span,
                   "%s is not a set of single characters, so it cannot stand in [...]%s",
                   written(builder, pattern),
                   is_doubled_backslash(builder, pattern) ? "; there are no escapes: write '\\'"
                   : side.regex->kind != REGEX_CHOICE     ? ""
                   : side.regex->parts.count == 2         ? "; write [a + b] instead of a | b"
                                                  : "; write [[a + b] + c] instead of a | b | c");
    if (pattern->kind == PATTERN_HELPER) {
        int number = scope_find(&builder->helper_names, pattern->helper.text);
        diagnose_note(builder->diagnostics, builder->helper_names.spans.items[number],
                      "it is defined here");
    }
    return (Helper){0};
}

static Helper resolve_operation(Builder *builder, const Pattern *pattern) {
    Arena *arena = builder->arena;
    if (pattern->kind == PATTERN_DIFFERENCE && explain_dash_range(builder, pattern)) {
        return (Helper){0};
    }
    Helper a = resolve_side(builder, pattern->parts.items[0], pattern->parts.items[1]);
    Helper b = resolve_side(builder, pattern->parts.items[1], pattern->parts.items[0]);
    if (!a.regex || !b.regex) {
        return (Helper){0};
    }
    if (pattern->kind == PATTERN_DIFFERENCE) {
        CodeSet set = code_set_difference(arena, a.set, b.set);
        return from_set(arena, set, code_set_union(arena, a.taken_away, b.set));
    }
    CodeSet taken_away = has_all_surrogates(a.set) ? a.taken_away : b.taken_away;
    if (has_all_surrogates(a.set) && has_all_surrogates(b.set)) {
        taken_away = code_set_intersection(arena, a.taken_away, b.taken_away);
    }
    return from_set(arena, code_set_union(arena, a.set, b.set), taken_away);
}

static bool is_set_within(const Regex *regex, uint32_t first, uint32_t last) {
    return regex->kind == REGEX_SET && regex->set.count > 0 && regex->set.items[0].first >= first &&
           LAST(regex->set).last <= last;
}

// Grammars for Java spell a character above 0xFFFF as a high surrogate and then a low one.
static void append_joining_surrogates(Arena *arena, Regex *sequence, const Regex *low) {
    if (sequence->parts.count == 0 || !is_set_within(low, FIRST_LOW_SURROGATE, LAST_SURROGATE) ||
        !is_set_within(LAST(sequence->parts), FIRST_SURROGATE, FIRST_LOW_SURROGATE - 1)) {
        regex_add(arena, sequence, low);
        return;
    }
    CodeSet highs = LAST(sequence->parts)->set;
    Regex *pairs = regex_new(arena, REGEX_SET);
    for (int i = 0; i < highs.count; i++) {
        for (uint32_t high = highs.items[i].first; high <= highs.items[i].last; high++) {
            uint32_t base = FIRST_ASTRAL + ((high - FIRST_SURROGATE) << 10) - FIRST_LOW_SURROGATE;
            for (int j = 0; j < low->set.count; j++) {
                CodeRange range = low->set.items[j];
                code_set_append(arena, &pairs->set, base + range.first, base + range.last);
            }
        }
    }
    LAST(sequence->parts) = pairs;
}

static Helper resolve_compound(Builder *builder, const Pattern *pattern, RegexKind kind) {
    Regex *regex = regex_new(builder->arena, kind);
    Helper compound = {.regex = regex};
    for (int i = 0; i < pattern->parts.count; i++) {
        Helper part = pattern_resolve(builder, pattern->parts.items[i]);
        compound.empty_part = compound.empty_part ? compound.empty_part : part.empty_part;
        compound.depth = part.depth >= compound.depth ? part.depth + 1 : compound.depth;
        if (!part.regex) {
            compound.regex = NULL;
        } else if (kind == REGEX_SEQUENCE) {
            append_joining_surrogates(builder->arena, regex, part.regex);
        } else {
            regex_add(builder->arena, regex, part.regex);
        }
    }
    if (!regex->can_be_empty) {
        compound.empty_part = NULL;
    } else if (!compound.empty_part || kind == REGEX_OPTIONAL) {
        compound.empty_part = pattern;
    }
    if (compound.regex && compound.depth > MAX_PATTERN_DEPTH) {
        diagnose_error(builder->diagnostics, pattern->span,
                       "with its helpers, this nests deeper than the limit of %d",
                       MAX_PATTERN_DEPTH);
        compound.regex = NULL;
    }
    return compound;
}

static Helper resolve_unicode(Builder *builder, Name name) {
    int known = interner_find_string(&builder->unicode_names, name.text);
    if (known >= 0) {
        return builder->unicode_sets.items[known];
    }
    CodeSet set = {0};
    if (!unicode_set(builder->arena, name.text, &set)) {
        const char *nearest = unicode_nearest_set(builder->arena, name.text);
        if (strcmp(name.text, "Cs") == 0) {
            diagnose_error(builder->diagnostics, name.span,
                           "no input has surrogates, so there is no set 'Cs'; leave it out");
            return (Helper){0};
        }
        diagnose_error(builder->diagnostics, name.span, "there is no Unicode set '%s'", name.text);
        if (!fixes_respell(builder->diagnostics, name.span,
                           nearest ? name_in_quotes(builder->arena, nearest) : NULL)) {
            diagnose_fix(builder->diagnostics,
                         "there are 'XID_Start', 'XID_Continue', 'White_Space' and the "
                         "general categories, such as 'L', 'Lu' and 'Nd'");
        }
        return (Helper){0};
    }
    interner_add_string(&builder->unicode_names, name.text);
    PUSH(builder->arena, builder->unicode_sets, from_set(builder->arena, set, (CodeSet){0}));
    return LAST(builder->unicode_sets);
}

static Helper resolve_until(Builder *builder, const Pattern *pattern) {
    Helper until = resolve_compound(builder, pattern, REGEX_UNTIL);
    if (until.regex && until.regex->can_be_empty) {
        diagnose_error(builder->diagnostics, pattern->span,
                       "what follows 'Until' can be empty, so it would stop at once");
        return (Helper){0};
    }
    return until;
}

Helper pattern_resolve(Builder *builder, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_CHARACTER:
        return from_range(builder->arena, pattern->code, pattern->code);
    case PATTERN_STRING:
        return resolve_string(builder, pattern);
    case PATTERN_HELPER:
        return resolve_helper(builder, pattern->helper);
    case PATTERN_UNICODE:
        return resolve_unicode(builder, pattern->helper);
    case PATTERN_UNTIL:
        return resolve_until(builder, pattern);
    case PATTERN_RANGE:
        return resolve_range(builder, pattern, false);
    case PATTERN_UNION:
    case PATTERN_DIFFERENCE:
        return resolve_operation(builder, pattern);
    case PATTERN_SEQUENCE:
        return resolve_compound(builder, pattern, REGEX_SEQUENCE);
    case PATTERN_CHOICE:
        return resolve_compound(builder, pattern, REGEX_CHOICE);
    case PATTERN_OPTIONAL:
        return resolve_compound(builder, pattern, REGEX_OPTIONAL);
    case PATTERN_STAR:
        return resolve_compound(builder, pattern, REGEX_STAR);
    default:
        return resolve_compound(builder, pattern, REGEX_PLUS);
    }
}
