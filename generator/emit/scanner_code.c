// The model of the DFA as code: a block for each state, which jumps to the next.
#include <string.h>

#include "emit/branches.h"
#include "emit/keywords.h"
#include "emit/models.h"

enum { MAX_CODED_STATES = 700, MAX_CODED_INNER_STATES = 40, MAX_BYTE_CASES = 6 };

typedef struct {
    Arena *arena;
    const mt_language *language;
    const Lexer *lexer;
    Interner used; // Labels.
    bool *is_reached;
    IntVector order; // The states that are reached.
} Scanner;

static int target_of(const Scanner *scanner, int state, int byte) {
    return lexer_step(scanner->lexer, state, byte);
}

static const char *enter_label(Scanner *scanner, const char *kind, int state) {
    if (!scanner->is_reached[state]) {
        scanner->is_reached[state] = true;
        PUSH(scanner->arena, scanner->order, state);
    }
    return arena_format(scanner->arena, "%s_%d", kind, state);
}

// A set such as all of Unicode's letters needs hundreds of states in the middle of a character.
// They are seldom reached and slow to compile, so a token that needs one is left to the tables.
static int coded_state_count(const Lexer *lexer) {
    int inner = lexer->bytes.state_count - lexer->characters.state_count;
    return lexer->characters.state_count + (inner <= MAX_CODED_INNER_STATES ? inner : 0);
}

// Where a byte leads from a state that accepts `token`.
static const char *edge_label(Scanner *scanner, int target, int token) {
    if (target != DEAD_STATE) {
        return target < coded_state_count(scanner->lexer) ? enter_label(scanner, "step", target)
                                                          : "tables";
    }
    return token == NO_TOKEN ? "back" : arena_format(scanner->arena, "token_%d", token);
}

// A state inside a keyword differs from that of a name in only a byte or two, so it tests for
// those and leaves the rest to the other.
static int find_model(const Scanner *scanner, int state) {
    const Dfa *dfa = &scanner->lexer->bytes;
    int best = DEAD_STATE;
    int most = 0;
    for (int class = 0; class < dfa->class_count; class ++) {
        int model = dfa_next(dfa, state, class);
        if (model == state) {
            return DEAD_STATE;
        }
        if (model == best || dfa_next(dfa, model, class) != model ||
            dfa->accepts[model] != dfa->accepts[state]) {
            continue;
        }
        int gain = 0;
        for (int byte = 0; byte < BYTE_COUNT && model != DEAD_STATE; byte++) {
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
    const char *labels[BYTE_COUNT] = {0}; // By class.
    int count = 0;
    for (int byte = 0; byte < BYTE_COUNT; byte++) {
        int target = target_of(scanner, state, byte);
        int class = scanner->lexer->byte_classes[byte];
        if (skipped->has[byte] ||
            (model != DEAD_STATE && target == target_of(scanner, model, byte))) {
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
    bool uses_classes = count > MAX_BYTE_CASES;
    json_object_set_new(block, "uses_classes", json_boolean(uses_classes));
    branches_finish(uses_classes ? &by_class : &by_byte, otherwise, block, &scanner->used);
}

// A comment's loop is left at every `*`, only to be entered again unless `/` follows. Where the
// state after a byte so differs from the loop's own in few steps, the loop need stop only for
// those.
static bool add_pair_skip(const Scanner *scanner, json_t *block, int state, const ByteSet *loop) {
    const uint16_t *accepts = scanner->language->accepts;
    for (int byte = 0; byte < 0x80; byte++) {
        int next = target_of(scanner, state, byte);
        if (next == state || next == DEAD_STATE || accepts[next] != accepts[state]) {
            continue;
        }
        ByteSet seconds = {{false}};
        for (int second = 0; second < BYTE_COUNT; second++) {
            seconds.has[second] =
                target_of(scanner, next, second) != target_of(scanner, state, second);
        }
        if (loop->has[' '] && !seconds.has[' '] &&
            byte_set_add_pair_skip(block, loop, byte, &seconds)) {
            return true;
        }
    }
    return false;
}

static json_t *state_block(Scanner *scanner, int state) {
    const Dfa *dfa = &scanner->lexer->bytes;
    int token = dfa->accepts[state];
    ByteSet loop = {{false}};
    bool can_fail = false;
    for (int byte = 0; byte < BYTE_COUNT; byte++) {
        int target = target_of(scanner, state, byte);
        loop.has[byte] = target == state;
        can_fail |= target != DEAD_STATE && dfa->accepts[target] == NO_TOKEN;
    }
    json_t *block = json_pack("{si si sb}", "state", state, "token", token, "marks",
                              can_fail && token != NO_TOKEN);
    if (!add_pair_skip(scanner, block, state, &loop)) {
        byte_set_add_skip(block, &loop);
    }
    add_edges(scanner, block, state, token, &loop, find_model(scanner, state));
    return block;
}

static bool is_plain_blank(const Scanner *scanner, int state) {
    const mti_token *token = &scanner->language->tokens[scanner->lexer->bytes.accepts[state]];
    return (token->flags & MTI_IS_IGNORED) && !(token->flags & MTI_CHANGES_STATE) &&
           !token->lookahead;
}

// Whether a blank that leads to `first` can be skipped by itself. Each further blank must end an
// ignored token. Any other byte that goes on with one, as a backslash before a line end may, must
// start the same way from `entry`, and come to nothing but ignored tokens.
static bool stays_blank(const Scanner *scanner, int entry, int first, const ByteSet *blanks) {
    typedef struct {
        int state, has_left_blanks;
    } Visit;
    Interner seen = {.arena = scanner->arena};
    interner_add(&seen, &(Visit){first, false}, sizeof(Visit));
    for (int at = 0; at < seen.keys.count; at++) {
        Visit visit = *(const Visit *)seen.keys.items[at].bytes;
        if (!is_plain_blank(scanner, visit.state) &&
            !(visit.has_left_blanks && scanner->lexer->bytes.accepts[visit.state] == NO_TOKEN)) {
            return false;
        }
        for (int byte = 0; byte < BYTE_COUNT; byte++) {
            Visit next = {target_of(scanner, visit.state, byte),
                          visit.has_left_blanks || !blanks->has[byte]};
            if (next.state == DEAD_STATE) {
                continue;
            }
            if (next.has_left_blanks != visit.has_left_blanks &&
                next.state != target_of(scanner, entry, byte)) {
                return false;
            }
            interner_add(&seen, &next, sizeof next);
        }
    }
    return true;
}

// The bytes of which any run is ignored tokens and nothing more, however it is cut into those.
static ByteSet find_blanks(const Scanner *scanner, int entry) {
    ByteSet blanks = {{false}};
    for (int byte = 0; byte < 0x80; byte++) {
        blanks.has[byte] = is_plain_blank(scanner, target_of(scanner, entry, byte));
    }
    for (bool again = true; again;) {
        again = false;
        for (int byte = 0; byte < BYTE_COUNT; byte++) {
            if (blanks.has[byte] &&
                !stays_blank(scanner, entry, target_of(scanner, entry, byte), &blanks)) {
                blanks.has[byte] = false;
                again = true;
            }
        }
    }
    return blanks;
}

// Where the scanner ends once it has a token's kind.
static const char *exit_label(const Scanner *scanner, int kind) {
    const mti_token *token = &scanner->language->tokens[kind];
    return arena_format(scanner->arena, "%s%s",
                        token->flags & (MTI_IS_KEPT | MTI_IS_IGNORED) ? "" : "unkept_",
                        mti_keeps_text(token) ? "text" : "literal");
}

// The block that reads a name and then looks whether it is a keyword.
static json_t *word_block(Scanner *scanner, const Keywords *keywords) {
    int name = keywords->name_state;
    int token = scanner->lexer->bytes.accepts[name];
    json_t *block = keywords_model(scanner->arena, keywords);
    Branches kinds = {.labels.arena = scanner->arena};
    for (int i = 0; i < keywords->kinds.count; i++) {
        int kind = keywords->kinds.items[i];
        const mti_token *keyword = &scanner->language->tokens[kind];
        bool is_plain =
            !(keyword->flags & (MTI_IS_IGNORED | MTI_CHANGES_STATE)) && !keyword->lookahead;
        branches_add(&kinds, kind,
                     is_plain ? exit_label(scanner, kind) : edge_label(scanner, DEAD_STATE, kind));
    }
    const char *as_name = edge_label(scanner, DEAD_STATE, token);
    interner_add_string(&scanner->used, as_name);
    json_object_set_new(block, "as_name", json_string(as_name));
    branches_finish(&kinds, branches_commonest(&kinds), block, &scanner->used);
    for (int byte = 0; byte < BYTE_COUNT; byte++) {
        if (!keywords->letters.has[byte] && target_of(scanner, name, byte) != DEAD_STATE) {
            interner_add_string(&scanner->used, "tables");
            json_object_update_new(block, json_pack("{sb sb si}", "has_other_letters", true,
                                                    "is_beyond_ascii", byte >= 0x80, "row",
                                                    name * scanner->lexer->bytes.class_count));
            break;
        }
    }
    return block;
}

static bool is_used(const Scanner *scanner, const char *kind, int number) {
    return interner_find_string(&scanner->used,
                                arena_format(scanner->arena, "%s_%d", kind, number)) >= 0;
}

// One space stands between most tokens, so it has a way of its own.
static json_t *space_block(Scanner *scanner, int entry) {
    const Dfa *dfa = &scanner->lexer->bytes;
    int state = target_of(scanner, entry, ' ');
    const char *alone = edge_label(scanner, DEAD_STATE, dfa->accepts[state]);
    interner_add_string(&scanner->used, alone);
    return json_pack("{si ss}", "row", state * dfa->class_count, "alone", alone);
}

static json_t *entry_block(Scanner *scanner, int lexer_state) {
    int state = scanner->lexer->bytes.entries.items[lexer_state];
    ByteSet blanks = find_blanks(scanner, state);
    json_t *blank_block = json_object();
    ByteSet skipped = blanks;
    byte_set_add_skip(blank_block, &skipped);
    bool skips =
        memcmp(&skipped, &blanks, sizeof blanks) == 0 && memchr(blanks.has, true, sizeof blanks);
    json_t *block = json_pack("{si s[] s[] s[]}", "entry", lexer_state, "space", "blanks", "words");
    if (skips && blanks.has[' ']) {
        json_array_append_new(json_object_get(block, "space"), space_block(scanner, state));
    }
    if (skips) {
        Branches first_blanks = {.labels.arena = scanner->arena};
        for (int byte = 0; byte < BYTE_COUNT; byte++) {
            if (blanks.has[byte]) {
                branches_add(&first_blanks, byte,
                             edge_label(scanner, target_of(scanner, state, byte), NO_TOKEN));
            }
        }
        branches_finish(&first_blanks, branches_commonest(&first_blanks), blank_block,
                        &scanner->used);
        json_array_append(json_object_get(block, "blanks"), blank_block);
    }
    json_decref(blank_block);
    Keywords keywords = keywords_find(scanner->arena, scanner->lexer, state);
    // It jumps on the byte itself, which is known sooner than its class.
    Branches branches = {.labels.arena = scanner->arena};
    for (int byte = 0; byte < BYTE_COUNT; byte++) {
        branches_add(&branches, byte,
                     skips && blanks.has[byte]
                         ? arena_format(scanner->arena, "blanks_%d", lexer_state)
                     : keywords.initials.has[byte]
                         ? arena_format(scanner->arena, "word_%d", lexer_state)
                         : edge_label(scanner, target_of(scanner, state, byte), NO_TOKEN));
    }
    branches_finish(&branches, branches_commonest(&branches), block, &scanner->used);
    if (is_used(scanner, "word", lexer_state)) { // It is not, if all words are skipped as blanks.
        json_array_append_new(json_object_get(block, "words"), word_block(scanner, &keywords));
    }
    return block;
}

static void add_endings(Scanner *scanner, json_t *code) {
    Branches marked = {.labels.arena = scanner->arena};
    bool *is_marked = NEW_ARRAY(scanner->arena, bool, scanner->language->token_count);
    json_t *states = json_object_get(code, "states");
    for (int i = 0; i < scanner->order.count; i++) {
        json_t *block = json_array_get(states, (size_t)i);
        int state = scanner->order.items[i];
        int token = scanner->lexer->bytes.accepts[state];
        json_object_set_new(block, "is_stepped_into",
                            json_boolean(is_used(scanner, "step", state)));
        json_object_set_new(block, "is_jumped_into",
                            json_boolean(is_used(scanner, "state", state)));
        if (json_is_true(json_object_get(block, "marks")) && !is_marked[token]) {
            is_marked[token] = true;
            branches_add(&marked, token, edge_label(scanner, DEAD_STATE, token));
        }
    }
    branches_finish(&marked, "no_token", code, &scanner->used);
    json_object_set_new(code, "uses_tables",
                        json_boolean(interner_find_string(&scanner->used, "tables") >= 0));
    json_t *endings = add_array(code, "endings");
    for (int kind = 1; kind < scanner->language->token_count; kind++) {
        const mti_token *token = &scanner->language->tokens[kind];
        if (is_used(scanner, "token", kind)) {
            json_array_append_new(endings,
                                  json_pack("{si ss ss sb sb sb}", "token", kind, "name",
                                            token->name, "exit", exit_label(scanner, kind),
                                            "is_ignored", token->flags & MTI_IS_IGNORED,
                                            "changes_state", token->flags & MTI_CHANGES_STATE,
                                            "gives_back", token->lookahead));
            interner_add_string(&scanner->used, exit_label(scanner, kind));
            if (token->flags & MTI_IS_IGNORED) {
                json_object_set_new(code, "repeats", json_true());
            }
        }
    }
}

static void add_exit(const Scanner *scanner, json_t *exits, const char *form) {
    bool has_kept = interner_find_string(&scanner->used, form) >= 0;
    bool has_unkept =
        interner_find_string(&scanner->used, arena_format(scanner->arena, "unkept_%s", form)) >= 0;
    if (has_kept || has_unkept) {
        json_array_append_new(exits, json_pack("{ss sb sb}", "form", form, "has_kept", has_kept,
                                               "has_unkept", has_unkept));
    }
}

void model_scanner_code(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const Lexer *lexer = front_end->lexer;
    if (!front_end->parser || coded_state_count(lexer) > MAX_CODED_STATES) {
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
    json_t *exits = add_array(code, "exits");
    add_exit(&scanner, exits, "literal");
    add_exit(&scanner, exits, "text");
    json_object_set_new(model, "scanner", json_pack("[o]", code));
}
