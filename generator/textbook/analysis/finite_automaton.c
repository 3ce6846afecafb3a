#include "textbook/analysis/finite_automaton.h"

#include "lexer/lexer.h"

int finite_add_state(Arena *arena, FiniteAutomaton *automaton, bool accepts) {
    PUSH(arena, automaton->accepts, accepts);
    return automaton->accepts.count - 1;
}

static int add_empty_move(Arena *arena, FiniteAutomaton *nfa, int from, int to) {
    PUSH(arena, nfa->moves, (Move){from, to, true, {0}});
    return to;
}

void finite_add_move(Arena *arena, FiniteAutomaton *automaton, int first, Move move) {
    for (Move *old = automaton->moves.items; first < automaton->moves.count; first++) {
        if (old[first].to == move.to) {
            old[first].on = code_set_union(arena, old[first].on, move.on);
            return;
        }
    }
    PUSH(arena, automaton->moves, move);
}

// "The first match" is no choice that an NFA can make, so the lexer's DFA for it is copied in.
static int add_until(Arena *arena, FiniteAutomaton *nfa, const Regex *regex, int start) {
    Lexicon lexicon = {0};
    PUSH(arena, lexicon.states, "");
    PUSH(arena, lexicon.tokens, (Token){.name = ""});
    PUSH(arena, lexicon.tokens,
         (Token){.name = "",
                 .regex = regex,
                 .next_state = NEW(arena, int),
                 .moves = NEW(arena, StateMove)});
    Diagnostics unheard = {.arena = arena, .source = source_new(arena, "", "", 0)};
    const Lexer *lexer = lexer_build(arena, &lexicon, &unheard);
    int offset = nfa->accepts.count - 1;
    int count = lexer ? lexer->characters.state_count : MAX_SHOWN_STATES;
    for (int state = 1; state <= count; state++) {
        finite_add_state(arena, nfa, false);
    }
    for (int state = 1; state < count && count < MAX_SHOWN_STATES; state++) {
        const Dfa *dfa = &lexer->characters;
        if (state == dfa->entries.items[0]) {
            add_empty_move(arena, nfa, start, offset + state);
        }
        for (int class = 0, first = nfa->moves.count; class < dfa->class_count; class ++) {
            if (dfa_next(dfa, state, class) != DEAD_STATE) {
                finite_add_move(arena, nfa, first,
                                (Move){offset + state, offset + dfa_next(dfa, state, class), false,
                                       lexer->classes[class]});
            }
        }
        if (dfa->accepts[state]) {
            add_empty_move(arena, nfa, offset + state, offset + count);
        }
    }
    return offset + count;
}

// Returns the state in which a match from `start` ends.
static int add_regex(Arena *arena, FiniteAutomaton *nfa, const Regex *regex, int start, int *work) {
    if (nfa->accepts.count > MAX_SHOWN_STATES || ++*work > MAX_SHOWN_MOVES) {
        return start;
    }
    if (regex->kind == REGEX_SET) {
        int end = finite_add_state(arena, nfa, false);
        PUSH(arena, nfa->moves, (Move){start, end, false, regex->set});
        return end;
    }
    if (regex->kind == REGEX_UNTIL) {
        return add_until(arena, nfa, regex, start);
    }
    if (regex->kind == REGEX_SEQUENCE || (regex->kind == REGEX_CHOICE && regex->parts.count == 1)) {
        for (int i = 0; i < regex->parts.count; i++) {
            start = add_regex(arena, nfa, regex->parts.items[i], start, work);
        }
        return start;
    }
    IntVector ends = {0};
    for (int i = 0; i < regex->parts.count; i++) {
        int inner = add_empty_move(arena, nfa, start, finite_add_state(arena, nfa, false));
        int end = add_regex(arena, nfa, regex->parts.items[i], inner, work);
        PUSH(arena, ends, end);
        if (regex->kind == REGEX_STAR || regex->kind == REGEX_PLUS) {
            add_empty_move(arena, nfa, end, inner);
        }
    }
    if (regex->kind == REGEX_STAR || regex->kind == REGEX_OPTIONAL) {
        PUSH(arena, ends, start);
    }
    int end = finite_add_state(arena, nfa, false);
    for (int i = 0; i < ends.count; i++) {
        add_empty_move(arena, nfa, ends.items[i], end);
    }
    return end;
}

bool finite_add_thompson(Arena *arena, FiniteAutomaton *nfa, const Regex *regex) {
    int work = 0;
    int end = add_regex(arena, nfa, regex, finite_add_state(arena, nfa, false), &work);
    nfa->accepts.items[end] = true;
    return nfa->accepts.count <= MAX_SHOWN_STATES && work <= MAX_SHOWN_MOVES;
}
