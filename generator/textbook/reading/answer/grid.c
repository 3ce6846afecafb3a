#include "textbook/reading/answer/grid.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/text.h"
#include "textbook/reading/signs.h"

enum { TAB_WIDTH = 8 };

// Without Markdown's marks, and a spreadsheet's quotes.
static const char *unmarked(const AnswerReader *reader, const char *text, Parting parting) {
    size_t length = strlen(text);
    size_t mark = sign_at(text, parting == BY_BARS ? "** ` " : parting == BY_TABS ? "" : "\" ");
    if (mark > 0 && length >= 2 * mark && strncmp(text, text + length - mark, mark) == 0) {
        text = arena_copy(reader->arena, text + mark, length - 2 * mark);
    }
    Text plain = {.arena = reader->arena};
    for (const char *at = text; *at; at++) {
        at += parting == BY_BARS && *at == '\\' && ispunct((unsigned char)at[1]);
        text_add_char(&plain, *at);
    }
    return text_string(&plain);
}

static Pieces part_at_signs(const AnswerReader *reader, const char *line, Parting parting) {
    static const char *const signs[] = {"| │ ", "\t ", ", ", "; "};
    const char *end = line + strlen(line);
    if (parting == BY_BARS) {
        line = skip_blanks(line);
        line += sign_at(line, signs[BY_BARS]);
    }
    Pieces pieces = {0};
    bool is_quoted = false;
    for (const char *at = line; at <= end; at++) {
        size_t size = is_quoted ? 0 : sign_at(at, signs[parting]);
        is_quoted ^= *at == '"' && parting >= BY_COMMAS;
        if (size > 0 || at == end) {
            PUSH(reader->arena, pieces,
                 (Piece){.text = unmarked(reader, answer_trimmed(reader, line, at), parting)});
            line = at + size;
        }
        at += size > 1 ? size - 1 : *at == '\\' && at[1] && parting == BY_BARS;
    }
    while (pieces.count > 1 && !*LAST(pieces).text) {
        pieces.count--;
    }
    return pieces;
}

static Pieces part_at_blanks(const AnswerReader *reader, const char *line, Parting parting,
                             bool at_braces) {
    Pieces pieces = {0};
    const char *start = NULL;
    int column = 0;
    for (const char *at = line, *next = line;; at = next) {
        uint32_t code = *at ? text_next_code_point(&next) : 0;
        bool is_gap = !code || code == '\t' ||
                      (parting == BY_BLANKS_AND_BARS && (code == '|' || code == 0x2502)) ||
                      (code == ' ' && (!start || parting != BY_GAPS || strchr(" \t", *next) ||
                                       (at_braces && *next == '{')));
        if (is_gap && start) {
            LAST(pieces).text = arena_copy(reader->arena, start, (size_t)(at - start));
            LAST(pieces).end = column;
        } else if (!is_gap && !start) {
            PUSH(reader->arena, pieces, (Piece){.start = column});
        }
        start = is_gap ? NULL : start ? start : at;
        column += code == '\t' ? TAB_WIDTH - column % TAB_WIDTH : 1;
        if (!code) {
            return pieces;
        }
    }
}

static bool is_row_name(const AnswerReader *reader, const char *text) {
    return answer_symbol(reader, text) > 0 || answer_state_name(reader, text);
}

static bool try_header(const AnswerReader *reader, Pieces pieces, Grid *grid) {
    if (pieces.count == 0 || (pieces.count == 1 && grid->parting != BY_GAPS)) {
        return false;
    }
    const char *corner = pieces.items[0].text;
    grid->holds_sets = answer_set_named(reader, LAST(pieces).text) != PART_COUNT;
    bool lacks_corner = grid->holds_sets ? answer_set_named(reader, corner) != PART_COUNT
                                         : answer_symbol(reader, corner) >= 0 &&
                                               !sign_is(corner, "state nonterminal ");
    if (lacks_corner) {
        PUSH(reader->arena, grid->header, (Piece){"", -1, 0});
    } else if (isdigit((unsigned char)*corner) || sign_at(corner, "⇒ ├ └ │ ") ||
               strpbrk(corner, ":=[\t") || strstr(corner, "  ") || strstr(corner, "→") ||
               strstr(corner, "->")) {
        return false;
    }
    Interner seen = {.arena = reader->arena};
    PUSH(reader->arena, grid->columns, 0);
    for (int i = 0; i < pieces.count; i++) {
        PUSH(reader->arena, grid->header, pieces.items[i]);
        if (i == 0 && !lacks_corner) {
            continue;
        }
        int column = grid->holds_sets ? (int)answer_set_named(reader, pieces.items[i].text)
                                      : answer_symbol(reader, pieces.items[i].text);
        if (column < 0 || (grid->holds_sets && column == PART_COUNT) ||
            interner_add(&seen, &column, sizeof column) < grid->columns.count - 1) {
            return false;
        }
        PUSH(reader->arena, grid->columns, column);
    }
    bool is_plain = grid->holds_sets ||
                    (!lacks_corner && (*corner ? sign_at(corner, "state State nonterminal ") > 0
                                               : !grammar_is_terminal(reader->exercise->grammar,
                                                                      LAST(grid->columns))));
    return grid->columns.count > (is_plain ? 1 : 2);
}

bool grid_read_header(AnswerReader *reader, const char *line, Grid *grid) {
    // A comma may be a column itself.
    static const Parting order[] = {BY_BARS,   BY_TABS,      BY_GAPS, BY_BLANKS, BY_BLANKS_AND_BARS,
                                    BY_COMMAS, BY_SEMICOLONS};
    for (int i = 0; i < COUNT_OF(order); i++) {
        Parting parting = order[i];
        Grid tried = {.parting = parting};
        Pieces pieces = parting < BY_GAPS ? part_at_signs(reader, line, parting)
                                          : part_at_blanks(reader, line, parting, false);
        if (try_header(reader, pieces, &tried)) {
            *grid = tried;
            return true;
        }
    }
    return false;
}

// The column that starts where a piece does, or else the one that is nearest to it.
static int column_of(const Grid *grid, Piece piece) {
    int best = 1;
    int least = -1;
    for (int i = 1; i < grid->header.count; i++) {
        Piece above = grid->header.items[i];
        bool is_covered = piece.start <= above.start && above.start < piece.end;
        int distance = piece.start == above.start ? 0
                       : is_covered               ? 1
                                    : 2 + abs(piece.start + piece.end - above.start - above.end);
        if (least < 0 || distance < least) {
            best = i;
            least = distance;
        }
    }
    return best;
}

// Whether a word goes on with the one before it, as in `shift 4` and `s4 / r2`.
static bool goes_on(Piece before, Piece piece) {
    return piece.start - before.end == 1 &&
           (sign_is(before.text, "shift reduce goto s r Shift Reduce by to ") ||
            strchr("/,", before.text[strlen(before.text) - 1]) || *piece.text == '/');
}

// By column, of a row that is set out with spaces.
static const char **place_pieces(const AnswerReader *reader, const char *line, const Grid *grid,
                                 bool is_lr) {
    int count = grid->header.count;
    Pieces pieces =
        part_at_blanks(reader, line, BY_GAPS, grid->holds_sets && answer_symbol(reader, "{") < 0);
    bool has_rules = strstr(line, "->") || strstr(line, "→");
    if (pieces.count != count || grid->parting == BY_BLANKS_AND_BARS) {
        Pieces words = part_at_blanks(reader, line,
                                      grid->parting == BY_GAPS ? BY_BLANKS : grid->parting, false);
        bool has_numbers =
            !has_rules && !grid->holds_sets &&
            strspn(skip_blanks(line) + strlen(words.items[0].text), "0123456789 \t/-.|") ==
                strlen(skip_blanks(line) + strlen(words.items[0].text));
        if ((is_lr && !has_rules) || has_numbers) {
            pieces = words;
        } else if (grid->parting == BY_BLANKS_AND_BARS) {
            char *copy = arena_copy(reader->arena, line, strlen(line));
            for (char *bar = copy; (bar = strchr(bar, '|')) != NULL;) {
                *bar = ' ';
            }
            pieces = part_at_blanks(reader, copy, BY_GAPS, false);
        }
    }
    const char **cells = NEW_ARRAY(reader->arena, const char *, count);
    int joined = 0;
    for (int i = 2; i < pieces.count; i++) {
        joined += goes_on(pieces.items[i - 1], pieces.items[i]);
    }
    for (int i = 1, column = 0; i < pieces.count; i++) {
        if (i == 1 || !goes_on(pieces.items[i - 1], pieces.items[i])) {
            column = pieces.count - joined == count ? column + 1 : column_of(grid, pieces.items[i]);
        }
        cells[column] = cells[column] ? arena_format(reader->arena, "%s %s", cells[column],
                                                     pieces.items[i].text)
                                      : pieces.items[i].text;
    }
    return cells;
}

// Under a heading such as `FIRST:`, a row may be `E = { (, id }`.
static bool read_lone_set(AnswerReader *reader, const char *line, const Grid *grid) {
    const char *at = skip_blanks(line);
    int row = answer_take_symbol(reader, &at, ":=");
    if (row <= 0) {
        return false;
    }
    const char *sign = skip_blanks(at);
    size_t size =
        sign - at < 2 || skip_blanks(sign + 1)[0] == '{' ? arrow_at(sign, ARROW_COLON) : 0;
    answer_add_set(reader, answer_add_row(reader, (AnswerPart)grid->columns.items[1], row),
                   answer_trimmed(reader, sign + size, line + strlen(line)), size == 0);
    return true;
}

bool grid_read_row(AnswerReader *reader, const char *line, const Grid *grid) {
    int count = grid->header.count;
    if (count == 0 || (count == 2 && grid->holds_sets && grid->parting >= BY_GAPS)) {
        return count > 0 && read_lone_set(reader, line, grid);
    }
    Pieces pieces = grid->parting < BY_GAPS ? part_at_signs(reader, line, grid->parting)
                                            : part_at_blanks(reader, line, BY_GAPS, false);
    if (grid->parting >= BY_GAPS &&
        (pieces.count == 0 || !is_row_name(reader, pieces.items[0].text))) {
        pieces = part_at_blanks(reader, line, grid->parting == BY_GAPS ? BY_BLANKS : grid->parting,
                                false);
    }
    if (pieces.count == 0) {
        return false;
    }
    int row = answer_symbol(reader, pieces.items[0].text);
    const char *state = answer_state_name(reader, pieces.items[0].text);
    const Grammar *grammar = reader->exercise->grammar;
    bool names_states = sign_at(grid->header.items[0].text, "state State STATE ") > 0;
    bool has_gotos = !grammar_is_terminal(grammar, LAST(grid->columns));
    bool is_lr =
        !grid->holds_sets && state && (row < grammar->terminal_count || names_states || has_gotos);
    if (!is_lr && (row < (grid->holds_sets ? 1 : grammar->terminal_count) ||
                   (has_gotos && !grid->holds_sets))) {
        return false;
    }
    if (is_lr && row >= grammar->terminal_count && !names_states) {
        return false; // It is the header of the gotos.
    }
    const char **cells = grid->parting < BY_GAPS ? NULL : place_pieces(reader, line, grid, is_lr);
    row = is_lr ? interner_add_string(&reader->answer.states, state) : row;
    for (int i = 1; i < count; i++) {
        const char *text = cells ? cells[i] : i < pieces.count ? pieces.items[i].text : NULL;
        Entry like = answer_add_row(reader,
                                    grid->holds_sets ? (AnswerPart)grid->columns.items[i]
                                    : is_lr          ? PART_LR
                                                     : PART_LL,
                                    row);
        like.symbol = grid->columns.items[i];
        if (text && grid->holds_sets) {
            answer_add_set(reader, like, text, true);
        } else if (text) {
            answer_add_cell(reader, like, text);
        }
    }
    for (int i = count; !cells && i < pieces.count; i++) {
        if (*pieces.items[i].text) {
            PUSH(reader->arena, reader->answer.slips,
                 (Slip){reader->line, pieces.items[i].text, "it is past the last column"});
        }
    }
    return true;
}
