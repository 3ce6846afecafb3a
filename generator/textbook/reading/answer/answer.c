#include "textbook/reading/answer/answer.h"

#include <ctype.h>
#include <jansson.h>
#include <string.h>

#include "textbook/reading/answer/grid.h"
#include "textbook/reading/plain_text.h"
#include "textbook/reading/signs.h"

enum { LONGEST_HEAD = 500 };

// As `FIRST(E) =`, `M[E, id] =`, `ACTION[0, id] =` or `nullable =`.
typedef struct {
    const char *start, *value;
    AnswerPart part;
    int symbol; // Of the row, or -1.
    const char *state;
    int column;
} Head;

static bool read_arguments(const AnswerReader *reader, const char *start, const char *end,
                           Head *head) {
    if (head->part <= PART_FOLLOW) {
        head->symbol = answer_symbol(reader, answer_trimmed(reader, start, end));
        return head->symbol > 0;
    }
    const char *comma = start < end ? memchr(start + 1, ',', (size_t)(end - start - 1)) : NULL;
    const char *second = comma ? comma + 1 : strstr(start, "][");
    if (!second || second >= end) {
        return false;
    }
    const char *row = answer_trimmed(reader, start, comma ? comma : second);
    head->symbol = answer_symbol(reader, row);
    head->state = answer_state_name(reader, row);
    head->column = answer_symbol(reader, answer_trimmed(reader, second + (comma ? 0 : 2), end));
    if (head->part == PART_COUNT) {
        head->part = head->symbol > reader->exercise->grammar->terminal_count ? PART_LL : PART_LR;
    }
    return head->column >= 0 && (head->part == PART_LL || head->state);
}

static bool read_head(const AnswerReader *reader, const char *at, Head *head) {
    const char *end = at;
    while (isalnum((unsigned char)*end)) {
        end++;
    }
    const char *word = arena_copy(reader->arena, at, (size_t)(end - at));
    Head named = {at, NULL, answer_set_named(reader, word), -1, NULL, -1};
    named.part = sign_is(word, "ACTION Action action GOTO Goto goto GO ") ? PART_LR : named.part;
    const char *open = skip_blanks(end);
    if (named.part == PART_NULLABLE && sign_at(open, "= : ") && *skip_blanks(open + 1)) {
        *head = named;
        head->value = open + 1;
        return true;
    }
    if (!sign_at(open, "( [ ") ||
        (named.part == PART_COUNT && (open > end || !sign_is(word, "M T Table table TABLE ")))) {
        return false;
    }
    for (const char *close = open + 1; *close && close - open < LONGEST_HEAD; close++) {
        const char *sign = skip_blanks(close + 1);
        *head = named;
        if (*close == (*open == '(' ? ')' : ']') && arrow_at(sign, ARROW_COLON) &&
            read_arguments(reader, open + 1, close, head)) {
            head->value = sign + arrow_at(sign, ARROW_COLON);
            return true;
        }
    }
    return false;
}

static void add_statement(AnswerReader *reader, Head head, const char *value) {
    int row = head.part == PART_LR ? interner_add_string(&reader->answer.states, head.state)
                                   : head.symbol;
    Entry like = answer_add_row(reader, head.part, row);
    like.symbol = head.column;
    if (head.part > PART_FOLLOW) {
        answer_add_cell(reader, like, value);
        return;
    }
    // Working such as `FIRST(T) ∪ {+} = {+, id}` counts by its result.
    for (const char *at = value;
         *value != '{' || strstr(value, "∪") ? (at = strchr(at, '=')) != NULL : false; at++) {
        value = *skip_blanks(at + 1) == '{' && at > value ? skip_blanks(at + 1) : value;
    }
    size_t length = strlen(value);
    bool is_closed = length > 1 && strchr(",;.", value[length - 1]) &&
                     (value[length - 2] == '}' ? *value == '{' : head.part == PART_NULLABLE);
    answer_add_set(reader, like, answer_trimmed(reader, value, value + length - is_closed), false);
}

// Then it is a part of the working, as in `FOLLOW(T) = FIRST(E') ∪ FOLLOW(E) = {+, $}`.
static bool follows_union(const char *line, const char *at) {
    const char *end = trim_end(line, at);
    return end - line > 3 && (sign_at(end - 3, "∪ ") || strncmp(end - 2, " U", 2) == 0);
}

static bool read_statements(AnswerReader *reader, const char *line) {
    VECTOR(Head) heads = {0};
    const char *first = skip_blanks(line);
    size_t digits = strspn(first, "0123456789");
    if (digits > 0 && strspn(first + digits, " \t") > 1) {
        return false; // It is a row of a table, as those of --steps are.
    }
    for (const char *at = line; *at; at++) {
        Head head;
        if (isalpha((unsigned char)*at) && (at == line || !isalnum((unsigned char)at[-1])) &&
            !follows_union(line, at) && read_head(reader, at, &head)) {
            PUSH(reader->arena, heads, head);
            at = head.value - 1;
        }
    }
    for (int i = 0; i < heads.count; i++) {
        // In `FIRST(E) = FIRST(T) = { id }`, both have the one value.
        const char *value = "";
        for (int j = i; j < heads.count && !*value; j++) {
            const char *start = heads.items[j].value;
            value = answer_trimmed(reader, start,
                                   j + 1 < heads.count ? heads.items[j + 1].start
                                                       : start + strlen(start));
        }
        add_statement(reader, heads.items[i], value);
    }
    return heads.count > 0;
}

// As `0: id s5, ( s4, E 1`, or `E: id 1, ( 1`. It counts only if all of it can be read.
static bool read_listed_row(AnswerReader *reader, const char *line) {
    const char *at = strchr(line, ':');
    const char *name = answer_trimmed(reader, line, at ? at : line);
    int symbol = answer_symbol(reader, name);
    const char *state =
        symbol > reader->exercise->grammar->terminal_count ? NULL : answer_state_name(reader, name);
    if (!at || (!state && symbol <= reader->exercise->grammar->terminal_count)) {
        return false;
    }
    Answer *answer = &reader->answer;
    int entries = answer->entries.count;
    int slips = answer->slips.count;
    Entry like = answer_add_row(reader, state ? PART_LR : PART_LL,
                                state ? interner_add_string(&answer->states, state) : symbol);
    for (at = skip_blanks(at + 1);
         *at && (like.symbol = answer_take_symbol(reader, &at, ":=")) >= 0;) {
        at = skip_blanks(at);
        at = skip_blanks(at + arrow_at(at, ARROW_COLON));
        const char *end = at + strcspn(at, ",;\t");
        end = strstr(at, "  ") && strstr(at, "  ") < end ? strstr(at, "  ") : end;
        answer_add_cell(reader, like, answer_trimmed(reader, at, end));
        at = skip_blanks(end + (*end != '\0'));
    }
    bool is_read = !*at && answer->slips.count == slips && answer->entries.count > entries + 1;
    answer->entries.count = is_read ? answer->entries.count : entries;
    answer->slips.count = slips;
    return is_read;
}

static bool is_ruling(const char *line) {
    while (sign_at(line, "- = + | : _ ─ ┼ │ ├ ┤ ┬ ┴ ┌ ┐ └ ┘ ")) {
        line = skip_blanks(line + sign_at(line, "- = + | : _ ─ ┼ │ ├ ┤ ┬ ┴ ┌ ┐ └ ┘ "));
    }
    return !*line;
}

// As `state  ACTION  GOTO` above the line with the columns.
static bool is_caption(const char *line) {
    static const char captions[] =
        "| , ; \" STATE State state ACTION Action action GOTO Goto goto ";
    while (sign_at(line, captions)) {
        line = skip_blanks(line + sign_at(line, captions));
    }
    return !*line;
}

static void read_json_cells(AnswerReader *reader, AnswerPart part, int row, json_t *cells) {
    Entry like = answer_add_row(reader, part, row);
    const char *key = NULL;
    json_t *cell = NULL;
    json_object_foreach(cells, key, cell) {
        like.symbol = answer_symbol(reader, key);
        const char *text = json_is_string(cell) ? json_string_value(cell)
                                                : arena_format(reader->arena, "%lld",
                                                               (long long)json_integer_value(cell));
        if (like.symbol >= 0) {
            answer_add_cell(reader, like, text);
        } else {
            PUSH(reader->arena, reader->answer.slips,
                 (Slip){1, arena_copy(reader->arena, key, strlen(key)),
                        "it is no symbol of the grammar"});
        }
    }
}

static void read_json_set(AnswerReader *reader, Entry like, json_t *members) {
    for (size_t i = 0; i < json_array_size(members); i++) {
        const char *member = json_string_value(json_array_get(members, i));
        answer_add_set(reader, like, arena_format(reader->arena, "%s", member ? member : "?"),
                       true);
    }
}

static void read_json(AnswerReader *reader, json_t *whole) {
    static const char *const keys[] = {"nullable", "first", "follow", "table"};
    reader->line = 1;
    if (json_object_get(whole, keys[PART_NULLABLE])) {
        read_json_set(reader, answer_add_row(reader, PART_NULLABLE, -1),
                      json_object_get(whole, keys[PART_NULLABLE]));
    }
    for (AnswerPart part = PART_FIRST; part <= PART_LL; part++) {
        const char *key = NULL;
        json_t *row = NULL;
        json_object_foreach(json_object_get(whole, keys[part]), key, row) {
            int symbol = answer_symbol(reader, key);
            if (symbol > 0 && part == PART_LL) {
                read_json_cells(reader, part, symbol, row);
            } else if (symbol > 0) {
                read_json_set(reader, answer_add_row(reader, part, symbol), row);
            }
        }
    }
    json_t *states = json_object_get(whole, "states");
    for (size_t i = 0; i < json_array_size(states); i++) {
        int state =
            interner_add_string(&reader->answer.states, arena_format(reader->arena, "%zu", i));
        read_json_cells(reader, PART_LR, state,
                        json_object_get(json_array_get(states, i), "action"));
        read_json_cells(reader, PART_LR, state, json_object_get(json_array_get(states, i), "goto"));
    }
}

Answer answer_read(const Exercise *exercise, Diagnostics *diagnostics) {
    const Source *source = diagnostics->source;
    json_t *json = *source->text == '{' ? json_loads(source->text, 0, NULL) : NULL;
    AnswerReader reader = answer_reader_new(json ? exercise_with_usual_habits(exercise) : exercise);
    if (json) {
        read_json(&reader, json);
        json_decref(json);
        return reader.answer;
    }
    PlainText plain = plain_text(diagnostics, strstr(source->text, "\\begin{") != NULL);
    Grid grid = {0};
    for (const char *at = plain.text, *end = NULL; at && *at; at = end + (*end != 0)) {
        end = line_end(at);
        const char *line = arena_copy(reader.arena, at, (size_t)(end - at));
        reader.line = source_position(source, plain_span(&plain, at, at).start).line;
        if ((is_ruling(skip_blanks(line)) &&
             !(strchr(line, '+') && !strstr(line, "--") && !strstr(line, "=="))) ||
            read_statements(&reader, line) ||
            (!grid.holds_sets && read_listed_row(&reader, line)) ||
            grid_read_row(&reader, line, &grid) || grid_read_header(&reader, line, &grid)) {
            continue;
        }
        // A blank line before it tells a title from a row with a mistyped name.
        if (at - plain.text < 2 || trim_end(plain.text, at) < at - 1) {
            grid = (Grid){0};
        }
        if (!is_caption(skip_blanks(line))) {
            PUSH(reader.arena, reader.answer.unread, reader.line);
        }
    }
    return reader.answer;
}
