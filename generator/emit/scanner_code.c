// The model of the DFA as code: a block for each state, which jumps to the next.
#include <string.h>

#include "emit/branches.h"
#include "emit/models.h"

enum { MAX_CODED_STATES = 1200, MAX_SKIPPED_RANGES = 5, MAX_BYTE_CASES = 6, BYTES = 256 };

typedef struct {
    Arena *arena;
    const mt_language *language;
    const Lexer *lexer;
    Interner used; // Labels.
    bool *is_reached;
    IntVector order; // The states that are reached.
} Scanner;

typedef struct {
    bool has[BYTES];
} ByteSet;

static int target_of(const Scanner *scanner, int state, int byte) {
    return dfa_next(&scanner->lexer->bytes, state, scanner->lexer->byte_classes[byte]);
}

static json_t *ranges_of(const ByteSet *set, bool wanted) {
    json_t *ranges = json_array();
    for (int first = 0, end = 0; first < BYTES; first = end) {
        while (end < BYTES && set->has[end] == set->has[first]) {
            end++;
        }
        if (set->has[first] == wanted) {
            json_array_append_new(ranges, json_pack("{si si}", "first", first, "last", end - 1));
        }
    }
    return ranges;
}

static int range_end(const json_t *ranges, size_t index, const char *end) {
    return (int)json_integer_value(json_object_get(json_array_get(ranges, index), end));
}

// Gives a block a loop over the set, which loses its narrowest ranges if it has too many.
static void add_skip(json_t *block, ByteSet *set) {
    json_t *inside = ranges_of(set, true);
    json_t *outside = ranges_of(set, false);
    bool stops = json_array_size(outside) < json_array_size(inside) + 1 &&
                 json_array_size(outside) <= MAX_SKIPPED_RANGES;
    while (!stops && json_array_size(inside) > MAX_SKIPPED_RANGES) {
        size_t worst = 0;
        for (size_t i = 0; i < json_array_size(inside); i++) {
            int width = range_end(inside, i, "last") - range_end(inside, i, "first");
            worst = width <= range_end(inside, worst, "last") - range_end(inside, worst, "first") ? i : worst;
        }
        for (int byte = range_end(inside, worst, "first"); byte <= range_end(inside, worst, "last"); byte++) {
            set->has[byte] = false;
        }
        json_array_remove(inside, worst);
    }
    json_object_set_new(block, "stops", json_boolean(stops));
    json_object_set_new(block, "ranges", stops ? outside : inside);
    json_decref(stops ? inside : outside);
}

static const char *enter_label(Scanner *scanner, const char *kind, int state) {
    if (!scanner->is_reached[state]) {
        scanner->is_reached[state] = true;
        PUSH(scanner->arena, scanner->order, state);
    }
    return arena_format(scanner->arena, "%s_%d", kind, state);
}

// Where a byte leads from a state that accepts `token`.
static const char *edge_label(Scanner *scanner, int target, int token) {
    if (target != DEAD_STATE) {
        return enter_label(scanner, "step", target);
    }
    return token == NO_TOKEN ? "back" : arena_format(scanner->arena, "token_%d", token);
}

// A state inside a keyword differs from that of a name in only a byte or two, so it tests for
// those and leaves the rest to the other.
static int find_model(const Scanner *scanner, int state) {
    const Dfa *dfa = &scanner->lexer->bytes;
    int best = DEAD_STATE;
    int most = 0;
    for (int class = 0; class < dfa->class_count; class++) {
        int model = dfa_next(dfa, state, class);
        if (model == state) {
            return DEAD_STATE;
        }
        if (model == best || dfa_next(dfa, model, class) != model ||
            dfa->accepts[model] != dfa->accepts[state]) {
            continue;
        }
        int gain = 0;
        for (int byte = 0; byte < BYTES && model != DEAD_STATE; byte++) {
            int target = target_of(scanner, state, byte);
            gain += (target == target_of(scanner, model, byte)) - (target == DEAD_STATE);
        }
        best = gain > most ? model : best;
        most = gain > most ? gain : most;
    }
    return best;
}

static void add_edges(Scanner *scanner, json_t *block, int state, int token, const ByteSet *skipped,
                      int model) {
    Branches by_byte = {.labels.arena = scanner->arena};
    Branches by_class = {.labels.arena = scanner->arena};
    const char *labels[BYTES] = {0}; // By class.
    int count = 0;
    for (int byte = 0; byte < BYTES; byte++) {
        int target = target_of(scanner, state, byte);
        int class = scanner->lexer->byte_classes[byte];
        if (skipped->has[byte] || (model != DEAD_STATE && target == target_of(scanner, model, byte))) {
            continue;
        }
        if (!labels[class]) {
            labels[class] = edge_label(scanner, target, token);
            branches_add(&by_class, class, labels[class]);
        }
        branches_add(&by_byte, byte, labels[class]);
        count++;
    }
    const char *otherwise =
        model != DEAD_STATE ? enter_label(scanner, "state", model) : branches_commonest(&by_byte);
    int usual = interner_find_string(&by_byte.labels, otherwise);
    count -= usual >= 0 ? by_byte.values.items[usual].count : 0;
    // An entry jumps on every token, so it does not wait for a class to be looked up.
    bool uses_classes = count > MAX_BYTE_CASES && !json_object_get(block, "entry");
    json_object_set_new(block, "uses_classes", json_boolean(uses_classes));
    branches_finish(uses_classes ? &by_class : &by_byte, otherwise, block, &scanner->used);
}

static json_t *state_block(Scanner *scanner, int state) {
    const Dfa *dfa = &scanner->lexer->bytes;
    int token = dfa->accepts[state];
    ByteSet loop = {{false}};
    bool can_fail = false;
    for (int byte = 0; byte < BYTES; byte++) {
        int target = target_of(scanner, state, byte);
        loop.has[byte] = target == state;
        can_fail |= target != DEAD_STATE && dfa->accepts[target] == NO_TOKEN;
    }
    json_t *block = json_pack("{si si sb}", "state", state, "token", token, "marks",
                              can_fail && token != NO_TOKEN);
    add_skip(block, &loop);
    add_edges(scanner, block, state, token, &loop, find_model(scanner, state));
    return block;
}

static bool is_plain_blank(const Scanner *scanner, int state) {
    const mti_token *token = &scanner->language->tokens[scanner->lexer->bytes.accepts[state]];
    return (token->flags & MTI_IS_IGNORED) && !(token->flags & MTI_CHANGES_STATE) && !token->lookahead;
}

// Whether all that can follow `first` stays within `blanks`, and is an ignored token at each step.
static bool stays_blank(const Scanner *scanner, int first, const ByteSet *blanks) {
    Interner seen = {.arena = scanner->arena};
    interner_add(&seen, &first, sizeof first);
    for (int at = 0; at < seen.keys.count; at++) {
        int state = *(const int *)seen.keys.items[at].bytes;
        if (!is_plain_blank(scanner, state)) {
            return false;
        }
        for (int byte = 0; byte < BYTES; byte++) {
            int target = target_of(scanner, state, byte);
            if (target != DEAD_STATE && !blanks->has[byte]) {
                return false;
            }
            if (target != DEAD_STATE) {
                interner_add(&seen, &target, sizeof target);
            }
        }
    }
    return true;
}

// The bytes of which any run is ignored tokens and nothing more, however it is cut into those.
static ByteSet find_blanks(const Scanner *scanner, int entry) {
    ByteSet blanks = {{false}};
    memset(blanks.has, true, 0x80);
    for (bool again = true; again;) {
        again = false;
        for (int byte = 0; byte < BYTES; byte++) {
            if (blanks.has[byte] && !stays_blank(scanner, target_of(scanner, entry, byte), &blanks)) {
                blanks.has[byte] = false;
                again = true;
            }
        }
    }
    json_t *ranges = ranges_of(&blanks, true);
    bool can_skip_all = json_array_size(ranges) <= MAX_SKIPPED_RANGES;
    json_decref(ranges);
    return can_skip_all ? blanks : (ByteSet){{false}};
}

static json_t *entry_block(Scanner *scanner, int lexer_state) {
    int state = scanner->lexer->bytes.entries.items[lexer_state];
    json_t *block = json_pack("{si}", "entry", lexer_state);
    ByteSet blanks = find_blanks(scanner, state);
    add_skip(block, &blanks);
    add_edges(scanner, block, state, NO_TOKEN, &blanks, DEAD_STATE);
    return block;
}

static bool is_used(const Scanner *scanner, const char *kind, int number) {
    return interner_find_string(&scanner->used, arena_format(scanner->arena, "%s_%d", kind, number)) >= 0;
}

static void add_endings(Scanner *scanner, json_t *code) {
    Branches marked = {.labels.arena = scanner->arena};
    bool *is_marked = NEW_ARRAY(scanner->arena, bool, scanner->language->token_count);
    json_t *states = json_object_get(code, "states");
    for (int i = 0; i < scanner->order.count; i++) {
        json_t *block = json_array_get(states, (size_t)i);
        int state = scanner->order.items[i];
        int token = scanner->lexer->bytes.accepts[state];
        json_object_set_new(block, "is_stepped_into", json_boolean(is_used(scanner, "step", state)));
        json_object_set_new(block, "is_jumped_into", json_boolean(is_used(scanner, "state", state)));
        if (json_is_true(json_object_get(block, "marks")) && !is_marked[token]) {
            is_marked[token] = true;
            branches_add(&marked, token, edge_label(scanner, DEAD_STATE, token));
        }
    }
    branches_finish(&marked, "no_token", code, &scanner->used);
    json_t *endings = add_array(code, "endings");
    for (int kind = 1; kind < scanner->language->token_count; kind++) {
        const mti_token *token = &scanner->language->tokens[kind];
        if (is_used(scanner, "token", kind)) {
            json_array_append_new(
                endings, json_pack("{si ss sb sb sb}", "token", kind, "name", token->name, "is_ignored",
                                   token->flags & MTI_IS_IGNORED, "changes_state",
                                   token->flags & MTI_CHANGES_STATE, "gives_back", token->lookahead));
            if (token->flags & MTI_IS_IGNORED) {
                json_object_set_new(code, "repeats", json_true());
            }
        }
    }
}

void model_scanner_code(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const Lexer *lexer = front_end->lexer;
    if (!front_end->parser || lexer->bytes.state_count > MAX_CODED_STATES) {
        return;
    }
    Scanner scanner = {arena, front_end->language, lexer, .used.arena = arena,
                       .is_reached = NEW_ARRAY(arena, bool, lexer->bytes.state_count)};
    json_t *code = json_pack("{sb}", "has_states", front_end->language->lexer_state_count > 1);
    json_t *entries = add_array(code, "entries");
    for (int state = 0; state < front_end->language->lexer_state_count; state++) {
        json_array_append_new(entries, entry_block(&scanner, state));
    }
    json_t *states = add_array(code, "states");
    for (int i = 0; i < scanner.order.count; i++) {
        json_array_append_new(states, state_block(&scanner, scanner.order.items[i]));
    }
    add_endings(&scanner, code);
    json_object_set_new(model, "scanner", json_pack("[o]", code));
}
