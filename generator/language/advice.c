#include "language/advice.h"

#include <string.h>

#include "support/interner.h"
#include "support/text.h"

typedef struct {
    int all, in_edits;
    bool is_error;
} Count;

// What the stage says of one text.
typedef struct {
    bool is_checked;
    bool is_shown; // Some diagnostic has its fix as a note already.
    Interner messages;
    VECTOR(Count) counts; // By message.
} Outcome;

typedef struct {
    Arena *arena;
    const Source *source;
    Stage stage;
    long work;
    Interner tried; // Lists of edits, which several diagnostics may share. The first is empty.
    VECTOR(Outcome *) outcomes;
} Trials;

typedef VECTOR(Span) Spans;

// Each of `places` is what an edit wrote, up to the start of the next word.
static const Source *edited_copy(Arena *arena, const Source *source, const Fix *fix,
                                 Spans *places) {
    Text text = {.arena = arena};
    int done = 0;
    for (int i = 0; i < fix->edits.count; i++) {
        Edit edit = fix->edits.items[i];
        if (edit.span.start < done || edit.span.end < edit.span.start ||
            edit.span.end > source->length) {
            return NULL;
        }
        text_add_bytes(&text, source->text + done, (size_t)(edit.span.start - done));
        int start = (int)text.length;
        text_add(&text, edit.text);
        done = edit.span.end;
        PUSH(arena, *places,
             (Span){start, (int)(text.length + strspn(source->text + done, " \t\r\n"))});
    }
    text_add_bytes(&text, source->text + done, (size_t)(source->length - done));
    return text.length <= SOURCE_MAX_SIZE ? source_new(arena, source->name, text.bytes, text.length)
                                          : NULL;
}

static bool is_among(Spans places, int offset) {
    for (int i = 0; i < places.count; i++) {
        if (places.items[i].start <= offset && offset <= places.items[i].end) {
            return true;
        }
    }
    return false;
}

static Outcome *run_trial(Trials *trials, const Fix *fix) {
    Arena *scratch = arena_like(trials->arena);
    Spans places = {0};
    Diagnostics said = {.arena = scratch,
                        .source = edited_copy(scratch, trials->source, fix, &places)};
    Outcome *outcome = NEW(trials->arena, Outcome);
    outcome->messages.arena = trials->arena;
    outcome->is_checked = said.source && trials->stage.check(scratch, &said, &trials->work) &&
                          said.error_count <= MAX_KEPT_ERRORS;
    for (int i = 0; i < said.list.count; i++) {
        const Diagnostic *diagnostic = &said.list.items[i];
        int number = interner_add_string(&outcome->messages, diagnostic->message);
        if (number == outcome->counts.count) {
            PUSH(trials->arena, outcome->counts, (Count){0, 0, diagnostic->is_error});
        }
        outcome->counts.items[number].all++;
        outcome->counts.items[number].in_edits +=
            diagnostic->is_error && is_among(places, diagnostic->span.start);
    }
    arena_free(scratch);
    return outcome;
}

// NULL once the work is used up. The grammar itself and one fix are always tried.
static Outcome *outcome_of(Trials *trials, const Fix *fix) {
    Text key = {.arena = trials->arena};
    for (int i = 0; i < fix->edits.count; i++) {
        Edit edit = fix->edits.items[i];
        text_format(&key, "%d %d %zu %s", edit.span.start, edit.span.end, strlen(edit.text),
                    edit.text);
    }
    int number = interner_add_string(&trials->tried, text_string(&key));
    if (number == trials->outcomes.count) {
        PUSH(trials->arena, trials->outcomes,
             number < 2 || trials->work < MAX_ADVICE_WORK ? run_trial(trials, fix) : NULL);
    }
    return trials->outcomes.items[number];
}

static int times_said(const Outcome *outcome, const char *message) {
    int number = interner_find_string(&outcome->messages, message);
    return number >= 0 ? outcome->counts.items[number].all : 0;
}

static bool works(Trials *trials, const Diagnostic *diagnostic, const Fix *fix, bool may_uncover) {
    const Outcome *before = outcome_of(trials, &(Fix){0});
    const Outcome *after = outcome_of(trials, fix);
    if (!after || !after->is_checked) {
        return false;
    }
    for (int i = 0; i == 0 || i < fix->cures.count; i++) {
        const char *fault = fix->cures.count > 0 ? fix->cures.items[i] : diagnostic->message;
        if (times_said(after, fault) >= times_said(before, fault)) {
            return false;
        }
    }
    for (int i = 0; i < after->counts.count; i++) {
        Count count = after->counts.items[i];
        // Many warnings are held back while there are errors.
        bool was_hidden =
            trials->stage.errors_hide_others && diagnostic->is_error && !count.is_error;
        if (!was_hidden && count.all > times_said(before, after->messages.keys.items[i].bytes) &&
            (!may_uncover || count.in_edits > 0)) {
            return false;
        }
    }
    return true;
}

static void show(Trials *trials, Arena *arena, Diagnostic *diagnostic, const Fix *fix) {
    diagnostic->fix = fix->edits.count > 0 ? fix : NULL;
    if (fix->is_implied) {
        return;
    }
    if (!fix->note) {
        diagnostic->message = arena_format(arena, "%s; %s", diagnostic->message, fix->title);
        return;
    }
    Outcome *outcome = diagnostic->fix ? outcome_of(trials, fix) : &(Outcome){0};
    PUSH(arena, diagnostic->notes, (Note){0});
    Note *place = &diagnostic->notes.items[fix->notes_before];
    memmove(place + 1, place, (size_t)(&LAST(diagnostic->notes) - place) * sizeof *place);
    *place = (Note){NO_SPAN, outcome->is_shown ? "the change that is advised above mends this too"
                                               : fix->note};
    outcome->is_shown = true;
}

// One that leaves no new error at all is better than one that may only have uncovered some.
static const Fix *choose(Trials *trials, const Diagnostic *diagnostic) {
    bool may_uncover = trials->stage.errors_hide_others && diagnostic->is_error;
    const Fix *chosen = NULL;
    for (int i = 0; i < diagnostic->proposals.count; i++) {
        const Fix *fix = diagnostic->proposals.items[i];
        if (fix->edits.count == 0) {
            return chosen ? chosen : fix;
        }
        if (works(trials, diagnostic, fix, false)) {
            return fix;
        }
        chosen = !chosen && may_uncover && works(trials, diagnostic, fix, true) ? fix : chosen;
    }
    return chosen;
}

void advice_test(Diagnostics *diagnostics, Stage stage) {
    Arena *arena = arena_like(diagnostics->arena);
    Trials trials = {arena, diagnostics->source, stage, .tried.arena = arena};
    diagnostics_sort(diagnostics);
    for (int i = 0; i < diagnostics->list.count; i++) {
        Diagnostic *diagnostic = &diagnostics->list.items[i];
        const Fix *fix = choose(&trials, diagnostic);
        if (fix) {
            show(&trials, diagnostics->arena, diagnostic, fix);
        }
        diagnostic->proposals.count = 0;
    }
    arena_free(arena);
}
