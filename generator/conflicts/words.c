#include "conflicts/words.h"

#include "conflicts/customs.h"
#include "conflicts/naming.h"
#include "support/text.h"

static const Rule *rule_of(const Drawing *drawing, const Cause *cause, int side) {
    return &drawing->sets->grammar->rules.items[cause->readings[side].rule];
}

const char *words_for_twins(const Drawing *drawing, const Cause *cause) {
    Arena *arena = drawing->arena;
    const Grammar *grammar = drawing->sets->grammar;
    if (cause->readings[0].alternative == cause->readings[1].alternative) {
        return arena_format(arena,
                            "'%s' has optional elements that match the same text, so nothing "
                            "tells which is there; nest them, as in (a b?)?",
                            drawing_rule_name(grammar, cause->readings[0].named_rule));
    }
    return arena_format(
        arena, "%s and %s are the same sequence of elements; change one, or remove it",
        naming_reading(arena, grammar, cause, 0), naming_reading(arena, grammar, cause, 1));
}

const char *words_for_operator(const Drawing *drawing, const Rule *rule) {
    const Sets *sets = drawing->sets;
    const Grammar *grammar = sets->grammar;
    return arena_format(
        drawing->arena,
        "'%s' takes its operator from %s, and Precedence can give it only one level for all of "
        "them; "
        "write an alternative of '%s' for each level, with its operators in it, and rank those",
        grammar->alternatives.items[rule->alternative].name,
        naming_symbol(drawing->arena, grammar, customs_mixed_operator(sets, rule, drawing->texts)),
        grammar->symbols.items[rule->left].name);
}

const char *words_for_lookahead(const Drawing *drawing, Lookahead lookahead, IntVector doubles) {
    Text text = {.arena = drawing->arena};
    if (lookahead.is_longest) {
        text_format(&text, "both can go on with '%s', but ",
                    drawing_sentence(drawing, lookahead.common));
    }
    text_add(&text, "the parser must choose when it has seen one token. ");
    for (int i = 0; i < doubles.count; i++) {
        text_format(&text, "%s%s",
                    i == 0                  ? "Use one production in the places of "
                    : i + 1 < doubles.count ? ", "
                                            : " and ",
                    naming_symbol(drawing->arena, drawing->sets->grammar, doubles.items[i]));
    }
    text_add(&text, doubles.count > 0
                        ? ", and let a pass check what it holds"
                        : "Let both inputs go through the same productions up to where they "
                          "differ, and tell them apart "
                          "there or in a pass; or add a token that shows the difference earlier");
    return text_string(&text);
}

const char *words_for_scattered(const Drawing *drawing, const Cause *cause, int operand) {
    Arena *arena = drawing->arena;
    const Grammar *grammar = drawing->sets->grammar;
    return arena_format(arena,
                        "Precedence ranks only the alternatives of one production; write %s, %s "
                        "and any other operators as alternatives of %s, and rank those",
                        naming_reading(arena, grammar, cause, 0),
                        naming_reading(arena, grammar, cause, 1),
                        naming_symbol(arena, grammar, operand));
}

const char *words_for_application(const Drawing *drawing, const Rule *rule) {
    const Grammar *grammar = drawing->sets->grammar;
    return arena_format(
        drawing->arena,
        "the argument of '%s' can start with %s, which is also an operator between two, and no "
        "rank "
        "tells those apart; give it a production of its own, with names and brackets as its only "
        "arguments",
        grammar->alternatives.items[rule->alternative].name,
        naming_symbol(drawing->arena, grammar, customs_doubtful_operator(drawing->sets, rule)));
}

const char *words_for_hollow(const Drawing *drawing, int item) {
    return arena_format(
        drawing->arena,
        "%s can be empty, so a list can hold any number of them for no text; remove "
        "the * or + after it, or make it need a token of its own",
        naming_symbol(drawing->arena, drawing->sets->grammar, item));
}

const char *words_for_input(const Drawing *drawing, const Cause *cause, IntVector tokens) {
    IntVector all = derivation_tokens(drawing->arena, drawing->sets, &cause->readings[0].tree, 0,
                                      cause->parting);
    bool is_whole = LAST(tokens) == END_OF_FILE;
    for (int i = 0; i < tokens.count - is_whole; i++) {
        PUSH(drawing->arena, all, tokens.items[i]);
    }
    return arena_format(drawing->arena, "'%s%s'", drawing_sentence(drawing, all),
                        is_whole ? "" : " ...");
}

// Whether all of a rule can be empty but for its own production.
static bool is_circular(const Sets *sets, const Rule *rule) {
    const int *right = rule->right.items;
    for (int i = 0; i < rule->right.count && rule->alternative >= 0; i++) {
        if (right[i] == rule->left && sets_length(sets, right, i) == 0 &&
            sets_length(sets, right + i + 1, rule->right.count - i - 1) == 0) {
            return true;
        }
    }
    return false;
}

const char *words_for_ambiguity(const Drawing *drawing, const Cause *cause) {
    Arena *arena = drawing->arena;
    const Grammar *grammar = drawing->sets->grammar;
    for (int side = 0; side < 2; side++) {
        const Rule *rule = rule_of(drawing, cause, side);
        if (is_circular(drawing->sets, rule)) {
            return arena_format(
                arena, "'%s' can be just another %s, and so on without end; make it need a token",
                drawing_rule_name(grammar, cause->readings[side].rule),
                naming_symbol(arena, grammar, rule->left));
        }
    }
    bool are_ranked = rule_of(drawing, cause, 0)->left == rule_of(drawing, cause, 1)->left;
    for (int side = 0; side < 2; side++) {
        const Rule *rule = rule_of(drawing, cause, side);
        if (grammar->symbols.items[rule->left].kind == SYMBOL_LIST) {
            const Reading *reading = &cause->readings[side];
            return arena_format(
                arena,
                "nothing shows where the list %s starts or ends; mark that with a token, put a "
                "separator between its items, or remove one of two nested * or +",
                drawing_node_name(arena, grammar, &reading->tree, reading->node));
        }
        are_ranked = are_ranked && rule->alternative >= 0 &&
                     grammar->alternatives.items[rule->alternative].precedence != 0;
    }
    if (cause->readings[1].reduces &&
        cause->readings[0].alternative == cause->readings[1].alternative) {
        return arena_format(
            arena,
            "nothing shows whether an optional element belongs to '%s' or to what is around it; "
            "keep it in only one of the two places",
            drawing_rule_name(grammar, cause->readings[0].named_rule));
    }
    if (are_ranked) {
        return cause->readings[1].reduces ? "a rank in Precedence decides only between ending and "
                                            "going on, and here both end; change one so "
                                            "that they never match the same text"
                                          : "Precedence ranks these, but not in a way that decides "
                                            "here; give the alternatives "
                                            "that go on with the same token one line";
    }
    if (rule_of(drawing, cause, 0)->right.count == 0) {
        return arena_format(arena,
                            "%s can be empty, and nothing shows whether it is there; make it need "
                            "a token, or remove a ? or * around it",
                            naming_reading(arena, grammar, cause, 0));
    }
    return cause->readings[1].reduces
               ? "change one so that they never match the same text in the same place, or keep "
                 "one and tell the two apart in a pass"
               : arena_format(arena,
                              "end %s with a token of its own, or change one so that they never "
                              "match the same text",
                              naming_reading(arena, grammar, cause, 0));
}
