#include "textbook/reading/answer/cells.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"
#include "textbook/reading/signs.h"

enum { LONGEST_NAME = 250, LONGEST_RULE = 2000 };

#define NOTHING "- – — . ∅ Ø / _ none error err synch sync "

// With straight primes, and if `is_squeezed` with no blanks and one kind of arrow.
static const char *plain_copy(Arena *arena, const char *at, const char *end, bool is_squeezed) {
    Text text = {.arena = arena};
    while (at < end) {
        size_t arrow = is_squeezed ? arrow_at(at, ARROW_DRAWN) : 0;
        size_t size = arrow ? arrow : prime_at(at);
        if (size) {
            text_add(&text, arrow ? "→" : "'");
        } else if (!is_squeezed || !strchr(" \t", *at)) {
            text_add_char(&text, *at);
        }
        at += size ? size : 1;
    }
    return text_string(&text);
}

AnswerReader answer_reader_new(const Exercise *exercise) {
    Arena *arena = exercise->arena;
    AnswerReader reader = {arena, exercise, .answer.states.arena = arena,
                           .rule_texts.arena = arena};
    for (int i = 0; i < exercise->grammar->rules.count; i++) {
        const Rule *rule = &exercise->grammar->rules.items[i];
        const char *text =
            arena_format(arena, "%s→%s", exercise_symbol(exercise, rule->left),
                         exercise_symbols(exercise, rule->right.items, rule->right.count));
        if (interner_add_string(&reader.rule_texts, plain_copy(arena, text, text + strlen(text),
                                                               true)) == reader.rules.count) {
            PUSH(arena, reader.rules, i);
        }
    }
    return reader;
}

const char *answer_trimmed(const AnswerReader *reader, const char *start, const char *end) {
    start = skip_blanks(start) < end ? skip_blanks(start) : end;
    return arena_copy(reader->arena, start, (size_t)(trim_end(start, end) - start));
}

static const char *lower_copy(Arena *arena, const char *text) {
    char *copy = arena_copy(arena, text, strlen(text));
    for (char *at = copy; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    return copy;
}

static int symbol_named(const AnswerReader *reader, const char *name) {
    return exercise_find_symbol(reader->exercise, name, strlen(name));
}

int answer_symbol(const AnswerReader *reader, const char *text) {
    const Exercise *exercise = reader->exercise;
    const char *end = text + strlen(text);
    size_t size = 0;
    const char *close = closing_quote(text, end, &size);
    const char *inner = close && close + size == end
                            ? arena_copy(reader->arena, text + size, (size_t)(close - text) - size)
                            : text;
    int symbol = symbol_named(reader, text);
    symbol =
        symbol > 0 ? symbol : symbol_named(reader, plain_copy(reader->arena, text, end, false));
    if (symbol > 0 || !*text) {
        return symbol;
    }
    if (strcmp(text, exercise->habits.end) == 0 || strcmp(text, "$") == 0) {
        return END_OF_FILE;
    }
    if (strcmp(text, exercise->habits.empty) == 0 || sign_emptiness(text) == EMPTY_ALWAYS) {
        return EMPTY_STRING;
    }
    symbol = symbol_named(reader, arena_format(reader->arena, "'%s'", inner));
    symbol = symbol > 0 ? symbol : symbol_named(reader, inner);
    for (int i = 1; exercise->front_end && symbol < 0 && i < exercise->grammar->terminal_count;
         i++) {
        const char *own = exercise->front_end->model.lexicon->tokens.items[i].text;
        symbol = own && strcmp(own, inner) == 0 ? i : symbol;
    }
    return symbol > 0                                                        ? symbol
           : sign_is(text, END_MARKERS "EOF eof ")                           ? END_OF_FILE
           : sign_emptiness(text) == EMPTY_MOSTLY || sign_is(text, "e ^ € ") ? EMPTY_STRING
                                                                             : NO_SYMBOL;
}

int answer_take_symbol(const AnswerReader *reader, const char **at, const char *stops) {
    const char *start = *at;
    int found = NO_SYMBOL;
    for (const char *end = start + 1; *start && end - start < LONGEST_NAME; end++) {
        if (strchr(" \t", *end) || strchr(stops, *end)) {
            int symbol =
                answer_symbol(reader, arena_copy(reader->arena, start, (size_t)(end - start)));
            found = symbol == NO_SYMBOL ? found : symbol;
            *at = symbol == NO_SYMBOL ? *at : end;
            // Only a name in brackets or quotes, or one of SableCC's parts, goes on past a blank.
            if (!*end || (strchr(" \t", *end) && is_wordlike(*start) && !(*start & 0x80) &&
                          !reader->exercise->front_end)) {
                break;
            }
        }
    }
    return found;
}

const char *answer_state_name(const AnswerReader *reader, const char *text) {
    static const char subscripts[] = "₀₁₂₃₄₅₆₇₈₉";
    if (isupper((unsigned char)text[0]) && !text[1]) {
        return text;
    }
    Text digits = {.arena = reader->arena};
    const char *at = skip_blanks(text + sign_at(text, "state State I_ q_ I q Q S s "));
    for (; *at; at += *at & 0x80 ? 3 : 1) {
        const char *subscript = strncmp(at, subscripts, 2) == 0
                                    ? strstr(subscripts, arena_copy(reader->arena, at, 3))
                                    : NULL;
        if (!subscript && !isdigit((unsigned char)*at)) {
            return digits.length > 0 && sign_is(at, ": . ") ? text_string(&digits) : NULL;
        }
        text_add_char(&digits, (char)(subscript ? '0' + (subscript - subscripts) / 3 : *at));
    }
    return digits.length > 0 ? text_string(&digits) : NULL;
}

AnswerPart answer_set_named(const AnswerReader *reader, const char *text) {
    static const char *const names[] = {"nullable ", "first ", "follow "};
    const char *lower = lower_copy(reader->arena, text);
    for (AnswerPart part = PART_NULLABLE; part <= PART_FOLLOW; part++) {
        size_t size = sign_at(lower, names[part]);
        const char *rest = lower + size + strspn(lower + size, " -_");
        if (size && (!*rest || sign_is(rest, "s 1 ₁ ? : set sets set: sets: () (x) (a) (n) "))) {
            return part;
        }
    }
    return PART_COUNT;
}

Entry answer_add_row(AnswerReader *reader, AnswerPart part, int row) {
    Entry entry = {part, row, NO_SYMBOL, -1, -1, reader->line};
    PUSH(reader->arena, reader->answer.entries, entry);
    return entry;
}

static void add_slip(AnswerReader *reader, const char *text, const char *why) {
    PUSH(reader->arena, reader->answer.slips, (Slip){reader->line, text, why});
}

static bool is_nothing(const AnswerReader *reader, const char *text) {
    return !*text || sign_is(lower_copy(reader->arena, text), NOTHING);
}

// Where `,` is a terminal, one that stands alone is a member.
static bool has_parting_commas(const AnswerReader *reader, const char *text) {
    int count = answer_symbol(reader, ",") > 0 ? 0 : 2;
    for (const char *at = text; (at = strchr(at, ',')) != NULL; at++) {
        char before = (char)(at > text ? at[-1] : ' ');
        count += before == '\'' && at[1] == '\'' ? 0 : before != ' ' || !strchr(" ", at[1]) ? 2 : 1;
    }
    return count > 1;
}

static void add_nullable(AnswerReader *reader, Entry like, const char *text) {
    const char *lower = lower_copy(reader->arena, text);
    if (sign_is(lower, "yes y true t 1 x ✓ ✔ ") || answer_symbol(reader, text) == EMPTY_STRING) {
        like.symbol = EMPTY_STRING;
        PUSH(reader->arena, reader->answer.entries, like);
    } else if (!sign_is(lower, "no n false f 0 ✗ ✘ ") && !is_nothing(reader, text)) {
        add_slip(reader, text, "it is neither yes nor no");
    }
}

void answer_add_set(AnswerReader *reader, Entry like, const char *text, bool is_in_table) {
    size_t length = strlen(text);
    if (like.part == PART_NULLABLE && like.row >= 0) {
        add_nullable(reader, like, text);
        return;
    }
    if (length > 1 && text[0] == '{' && text[length - 1] == '}' &&
        (!is_in_table || text[1] != ' ' || text[length - 2] != ' ' ||
         has_parting_commas(reader, text) || symbol_named(reader, "{") < 0 ||
         symbol_named(reader, "}") < 0)) {
        text = answer_trimmed(reader, text + 1, text + length - 1);
    }
    if (answer_symbol(reader, text) == NO_SYMBOL && is_nothing(reader, text)) {
        return;
    }
    const char *stops = has_parting_commas(reader, text) ? "," : "";
    for (const char *at = text; *at; at = skip_blanks(at + (*at && *at == *stops))) {
        Entry entry = like;
        entry.symbol = answer_take_symbol(reader, &at, stops);
        if (entry.symbol == NO_SYMBOL || (like.part == PART_NULLABLE && entry.symbol < 0)) {
            size_t size = entry.symbol == NO_SYMBOL ? strcspn(at + 1, " \t,") + 1 : 0;
            add_slip(reader, size ? arena_copy(reader->arena, at, size) : text,
                     "it is no symbol of the grammar");
            at += size;
        } else {
            entry.row = like.part == PART_NULLABLE ? entry.symbol : entry.row;
            entry.symbol = like.part == PART_NULLABLE ? EMPTY_STRING : entry.symbol;
            PUSH(reader->arena, reader->answer.entries, entry);
        }
        at = skip_blanks(at);
    }
}

// By its number, by its text, or by the right side alone if `left` is a symbol. -1 for none.
static int rule_written(const AnswerReader *reader, const char *start, const char *end, int left) {
    const char *text = plain_copy(reader->arena, start, end, true);
    size_t length = strlen(text);
    int rule = exercise_find_rule(reader->exercise, text + (*text == 'r' && left >= 0));
    for (int pass = 0; pass < 1 + (left >= 0) && rule < 0 && length > 0; pass++) {
        const char *whole = pass == 0 ? text
                                      : arena_format(reader->arena, "%s→%s",
                                                     exercise_symbol(reader->exercise, left),
                                                     text + sign_at(text, "→ "));
        const char *arrow = strstr(whole, "→");
        int found = interner_find_string(&reader->rule_texts, whole);
        if (found < 0 && arrow && answer_symbol(reader, arrow + strlen("→")) == EMPTY_STRING) {
            found =
                interner_find(&reader->rule_texts, whole, (size_t)(arrow - whole) + strlen("→"));
        }
        rule = found < 0 ? -1 : reader->rules.items[found];
    }
    bool has_brackets = length > 2 && text[0] == '(' && text[length - 1] == ')' && text[1] != '(';
    return rule < 0 && has_brackets ? rule_written(reader, text + 1, text + length - 1, left)
                                    : rule;
}

// One action of an LR table: `s4`, `shift 4`, `4`, `r2`, `reduce E → T`, `acc`.
static bool read_action(AnswerReader *reader, const char *start, const char *end, Entry *entry) {
    const char *text = answer_trimmed(reader, start, end);
    const char *lower = lower_copy(reader->arena, text);
    if (sign_is(lower, "acc accept accepted acc. a ok ")) {
        entry->rule = 0;
        return true;
    }
    size_t reduces = sign_at(lower, "reduce red re r ");
    size_t size = reduces ? reduces : sign_at(lower, "shift sh s goto go g ");
    const char *rest = skip_blanks(text + size);
    rest = skip_blanks(rest + (size > 1 ? sign_at(rest, "by to ") : 0));
    rest += size > 0 && *rest == '_';
    if (reduces || strstr(plain_copy(reader->arena, text, text + strlen(text), true), "→")) {
        int whole = rule_written(reader, text, text + strlen(text), -1);
        entry->rule =
            whole >= 0 || !reduces ? whole : rule_written(reader, rest, rest + strlen(rest), -1);
        return entry->rule >= 0;
    }
    size_t length = strlen(rest);
    rest = length > 2 && *rest == '(' && rest[length - 1] == ')'
               ? answer_trimmed(reader, rest + 1, rest + length - 1)
               : rest;
    const char *name = answer_state_name(reader, *rest ? rest : text);
    entry->target = name ? interner_add_string(&reader->answer.states, name) : -1;
    return name != NULL;
}

void answer_add_cell(AnswerReader *reader, Entry like, const char *text) {
    static const char separators[] = " \t/,;|:.";
    size_t length = strlen(text);
    if (length > 2 && text[0] == '!' && text[length - 1] == '!' &&
        rule_written(reader, text, text + length, like.part == PART_LL ? like.row : -1) < 0) {
        text = answer_trimmed(reader, text + 1, text + length - 1);
    }
    for (const char *at = text; *at;) {
        Entry entry = like;
        const char *end = at + (strlen(at) < LONGEST_RULE ? strlen(at) : LONGEST_RULE);
        for (; end > at; end--) {
            entry = like;
            if (strchr(separators, *end) &&
                (like.part == PART_LL ? (entry.rule = rule_written(reader, at, end, like.row)) >= 0
                                      : read_action(reader, at, end, &entry))) {
                break;
            }
        }
        if (end == at) {
            if (!is_nothing(reader, at)) {
                add_slip(
                    reader, at,
                    like.part == PART_LL
                        ? "it is no rule of the grammar"
                        : "it is no shift, goto, reduction by a rule of the grammar, or accept");
            }
            return;
        }
        PUSH(reader->arena, reader->answer.entries, entry);
        at = end + strspn(end, separators);
    }
}
