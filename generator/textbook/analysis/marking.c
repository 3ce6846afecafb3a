#include "textbook/analysis/marking.h"

#include "textbook/analysis/lr_marking.h"
#include "textbook/analysis/set_rounds.h"

typedef struct {
    const Exercise *exercise;
    const Answer *answer;
    Marks marks;
    Interner given;      // Entries, as far as their rule.
    int *lines[PART_LR]; // By symbol: where its row is first given, or 0.
    Rounds rounds[SET_KIND_COUNT];
} Script;

static const Analysis *analysis_of(Marker *marker, Method method) {
    if (!marker->analyses[method].exercise) {
        marker->analyses[method] = analysis_build(marker->exercise, method);
    }
    return &marker->analyses[method];
}

static bool is_given(const Script *script, AnswerPart part, int row, int symbol, int rule) {
    return interner_find(&script->given, (int[]){(int)part, row, symbol, rule}, sizeof(int[4])) >=
           0;
}

static const char *member_name(const Exercise *exercise, SetKind kind, int member) {
    return kind == SET_NULLABLE     ? "yes"
           : member == EMPTY_STRING ? exercise->habits.empty
                                    : exercise_symbol(exercise, member);
}

static bool is_member(const Exercise *exercise, SetKind kind, int symbol, int member) {
    if (member == EMPTY_STRING) {
        return kind != SET_FOLLOW && exercise->sets->nullable[symbol];
    }
    return grammar_is_terminal(exercise->grammar, member) &&
           bitset_has((kind == SET_FIRST ? exercise->sets->first : exercise->sets->follow)[symbol],
                      member);
}

static const char *why_member(Script *script, SetKind kind, int symbol, int member) {
    const Exercise *exercise = script->exercise;
    kind = member == EMPTY_STRING ? SET_NULLABLE : kind;
    if (script->rounds[kind].count == 0) {
        script->rounds[kind] = rounds_work(exercise, kind);
    }
    for (int i = 0; i < script->rounds[kind].gains.count; i++) {
        const Gain *gain = &script->rounds[kind].gains.items[i];
        if (gain->symbol == symbol && (kind == SET_NULLABLE || bitset_has(gain->members, member))) {
            return gain->round == 0 ? rounds_reason(exercise, kind, gain)
                                    : arena_format(exercise->arena, "by rule %s: %s",
                                                   exercise_rule(exercise, gain->rule),
                                                   rounds_reason(exercise, kind, gain));
        }
    }
    return grammar_is_terminal(exercise->grammar, symbol) ? "a terminal starts with itself"
                                                          : "by the rule that augments the grammar";
}

// The commonest slip: to look past a symbol that is not nullable. "" if this is none.
static const char *blocked_way(const Exercise *exercise, SetKind kind, int symbol, int member) {
    const Sets *sets = exercise->sets;
    for (int i = 1; i < exercise->grammar->rules.count; i++) {
        const Rule *rule = &exercise->grammar->rules.items[i];
        const IntVector *right = &rule->right;
        for (int from = 0; from < right->count; from++) {
            if (kind == SET_FIRST ? from > 0 || rule->left != symbol
                                  : from == 0 || right->items[from - 1] != symbol) {
                continue;
            }
            int at = from;
            while (at < right->count && sets->nullable[right->items[at]]) {
                at++;
            }
            bool lies_behind = kind == SET_FOLLOW && bitset_has(sets->follow[rule->left], member);
            for (int behind = at + 1; behind < right->count; behind++) {
                lies_behind |= bitset_has(sets->first[right->items[behind]], member);
            }
            if (at < right->count && lies_behind) {
                return arena_format(
                    exercise->arena, "; in rule %s it comes only after %s, which is not nullable",
                    exercise_rule(exercise, i), exercise_symbol(exercise, right->items[at]));
            }
        }
    }
    return "";
}

static const char *why_not_member(const Exercise *exercise, SetKind kind, int symbol, int member) {
    Arena *arena = exercise->arena;
    const char *name = exercise_symbol(exercise, symbol);
    if (member == EMPTY_STRING) {
        return kind == SET_FOLLOW
                   ? "a FOLLOW set never holds the empty string"
                   : arena_format(arena, "each rule of %s has a symbol that is not nullable", name);
    }
    if (!grammar_is_terminal(exercise->grammar, member)) {
        return "these sets hold only terminals";
    }
    const char *other = exercise_symbol(exercise, member);
    const char *hint = blocked_way(exercise, kind, symbol, member);
    if (!*hint && is_member(exercise, kind == SET_FIRST ? SET_FOLLOW : SET_FIRST, symbol, member)) {
        hint =
            arena_format(arena, "; it is in %s(%s)", kind == SET_FIRST ? "FOLLOW" : "FIRST", name);
    }
    return kind == SET_FIRST
               ? arena_format(arena, "nothing that %s derives starts with %s%s", name, other, hint)
               : arena_format(arena, "%s never comes right after %s%s", other, name, hint);
}

static void mark_missing_members(Script *script, SetKind kind, int symbol, bool wants_empty) {
    const Exercise *exercise = script->exercise;
    for (int i = 0; i < exercise->terminals.count + wants_empty; i++) {
        int member = i < exercise->terminals.count ? exercise->terminals.items[i] : EMPTY_STRING;
        if ((kind != SET_NULLABLE || member == EMPTY_STRING) &&
            is_member(exercise, kind, symbol, member) &&
            !is_given(script, (AnswerPart)kind, symbol, member, -1)) {
            Fault fault = {script->lines[kind][symbol], rounds_set_name(exercise, kind, symbol),
                           FAULT_MISSING, member_name(exercise, kind, member),
                           why_member(script, kind, symbol, member)};
            PUSH(exercise->arena, script->marks.faults, fault);
        }
    }
}

static void mark_sets(Script *script, SetKind kind) {
    const Exercise *exercise = script->exercise;
    // Books that list the nullable nonterminals leave ε out of FIRST.
    bool wants_empty = kind == SET_NULLABLE || !script->marks.has_part[PART_NULLABLE];
    for (int i = 0; i < script->answer->entries.count; i++) {
        Entry entry = script->answer->entries.items[i];
        if (entry.part != (AnswerPart)kind || entry.symbol == NO_SYMBOL) {
            continue;
        }
        wants_empty |= entry.symbol == EMPTY_STRING;
        if (!is_member(exercise, kind, entry.row, entry.symbol)) {
            PUSH(exercise->arena, script->marks.faults,
                 (Fault){entry.line, rounds_set_name(exercise, kind, entry.row), FAULT_TOO_MUCH,
                         member_name(exercise, kind, entry.symbol),
                         why_not_member(exercise, kind, entry.row, entry.symbol)});
        }
    }
    for (int symbol = 1; symbol < exercise->grammar->symbols.count; symbol++) {
        if (symbol > exercise->grammar->terminal_count || script->lines[kind][symbol]) {
            mark_missing_members(script, kind, symbol, wants_empty);
        }
    }
}

static void add_prediction_fault(Script *script, Entry entry, FaultKind kind) {
    const Exercise *exercise = script->exercise;
    const char *row = exercise_symbol(exercise, entry.row);
    const char *why = exercise->grammar->rules.items[entry.rule].left != entry.row
                          ? arena_format(exercise->arena, "it is no rule of %s", row)
                      : !grammar_is_terminal(exercise->grammar, entry.symbol)
                          ? "the columns are terminals"
                          : prediction_reason(exercise, entry.rule, entry.symbol);
    PUSH(exercise->arena, script->marks.faults,
         (Fault){entry.line,
                 arena_format(exercise->arena, "M[%s, %s]", row,
                              exercise_symbol(exercise, entry.symbol)),
                 kind, exercise_rule(exercise, entry.rule), why});
}

static void mark_predictions(Script *script, const Analysis *analysis) {
    const Grammar *grammar = script->exercise->grammar;
    for (int i = 0; i < script->answer->entries.count; i++) {
        Entry entry = script->answer->entries.items[i];
        if (entry.part == PART_LL && entry.rule >= 0 &&
            (grammar->rules.items[entry.rule].left != entry.row ||
             !grammar_is_terminal(grammar, entry.symbol) ||
             !bitset_has(bitset_at(analysis->predictions, entry.rule), entry.symbol))) {
            add_prediction_fault(script, entry, FAULT_TOO_MUCH);
        }
    }
    for (int rule = 1; rule < grammar->rules.count; rule++) {
        int left = grammar->rules.items[rule].left;
        FOR_EACH_MEMBER(terminal, bitset_at(analysis->predictions, rule)) {
            if (!is_given(script, PART_LL, left, terminal, rule)) {
                add_prediction_fault(
                    script,
                    (Entry){PART_LL, left, terminal, rule, -1, script->lines[PART_LL][left]},
                    FAULT_MISSING);
            }
        }
    }
}

static void mark_lr_table(Script *script, Marker *marker, Method asked) {
    static const Method likeliest[] = {SLR, LALR, LR1, LR0};
    Faults fewest = {0};
    bool is_asked = asked != LL1 && asked != METHOD_COUNT;
    for (int i = 0; i < (is_asked ? 1 : COUNT_OF(likeliest)); i++) {
        const Analysis *analysis = analysis_of(marker, is_asked ? asked : likeliest[i]);
        Faults faults = analysis->automaton ? lr_mark(analysis, script->answer) : (Faults){0};
        if (!analysis->automaton) {
            PUSH(marker->exercise->arena, faults,
                 (Fault){0, "the table", FAULT_UNREADABLE, "", analysis_reason(analysis)});
        }
        if (i == 0 || (analysis->automaton && faults.count < fewest.count)) {
            fewest = faults;
            script->marks.method = analysis->method;
        }
        if (fewest.count == 0) {
            return;
        }
    }
    for (int i = 0; i < fewest.count; i++) {
        PUSH(marker->exercise->arena, script->marks.faults, fewest.items[i]);
    }
}

static void mark_absence(Script *script, Method asked) {
    const bool *has = script->marks.has_part;
    Fault fault = {
        0, "the answer", FAULT_MISSING, "sets or a table",
        "write sets as 'FIRST(E) = { (, id }', and a table under a line with its columns"};
    if (asked != METHOD_COUNT && !has[asked == LL1 ? PART_LL : PART_LR]) {
        fault.entry = arena_format(script->exercise->arena, "the %s table", method_titles[asked]);
        fault.why =
            "no rows were found under a line with the symbols of the grammar as its columns";
    } else if (script->answer->entries.count > 0) {
        return;
    }
    PUSH(script->exercise->arena, script->marks.faults, fault);
}

// As the answer has them, with what it lacks altogether at the end.
static Faults by_line(Arena *arena, Faults faults) {
    int last = 0;
    for (int i = 0; i < faults.count; i++) {
        last = faults.items[i].line > last ? faults.items[i].line : last;
    }
    Faults *lines = NEW_ARRAY(arena, Faults, last + 1);
    for (int i = 0; i < faults.count; i++) {
        PUSH(arena, lines[faults.items[i].line ? faults.items[i].line - 1 : last], faults.items[i]);
    }
    for (int line = 0, count = 0; line <= last; line++) {
        for (int i = 0; i < lines[line].count; i++) {
            faults.items[count++] = lines[line].items[i];
        }
    }
    return faults;
}

Marks marker_mark(Marker *marker, const Answer *answer, Method asked) {
    const Exercise *exercise = marker->exercise;
    Script script = {exercise, answer, .marks = {.method = METHOD_COUNT, .unread = answer->unread},
                     .given.arena = exercise->arena};
    for (AnswerPart part = PART_NULLABLE; part < PART_LR; part++) {
        script.lines[part] = NEW_ARRAY(exercise->arena, int, exercise->grammar->symbols.count);
    }
    for (int i = 0; i < answer->entries.count; i++) {
        Entry entry = answer->entries.items[i];
        script.marks.has_part[entry.part] = true;
        if (entry.part < PART_LR && entry.row >= 0) {
            interner_add(&script.given,
                         (int[]){(int)entry.part, entry.row, entry.symbol, entry.rule},
                         sizeof(int[4]));
            int *line = &script.lines[entry.part][entry.row];
            *line = *line ? *line : entry.line;
        }
    }
    for (int i = 0; i < answer->slips.count; i++) {
        Slip slip = answer->slips.items[i];
        PUSH(exercise->arena, script.marks.faults,
             (Fault){slip.line, "", FAULT_UNREADABLE, slip.text, slip.why});
    }
    for (SetKind kind = SET_NULLABLE; kind < SET_KIND_COUNT; kind++) {
        if (script.marks.has_part[kind]) {
            mark_sets(&script, kind);
        }
    }
    if (script.marks.has_part[PART_LL]) {
        mark_predictions(&script, analysis_of(marker, LL1));
    }
    if (script.marks.has_part[PART_LR]) {
        mark_lr_table(&script, marker, asked);
    }
    mark_absence(&script, asked);
    script.marks.faults = by_line(exercise->arena, script.marks.faults);
    return script.marks;
}
