#include <string.h>

#include "report/page_data.h"
#include "support/text.h"
#include "textbook/reading/sentence.h"

enum { LONGEST_EXAMPLE = 60 };

static json_t *lexer_data(const FrontEnd *front_end) {
    const Lexer *lexer = front_end->lexer;
    const Dfa *dfa = &lexer->characters;
    const Lexicon *lexicon = front_end->model.lexicon;
    json_t *ranges = json_array();
    for (int class = 0; class < dfa->class_count; class ++) {
        for (int i = 0; i < lexer->classes[class].count; i++) {
            CodeRange range = lexer->classes[class].items[i];
            json_array_append_new(ranges,
                                  json_pack("[iii]", (int)range.first, (int)range.last, class));
        }
    }
    json_t *tokens = json_array();
    for (int i = 0; i < lexicon->tokens.count; i++) {
        const Token *token = &lexicon->tokens.items[i];
        int count = token->next_state ? lexicon->states.count : 0;
        json_t *moves = json_array();
        for (int state = 0; state < count; state++) {
            json_array_append_new(moves, json_pack("[ii]", token->next_state[state],
                                                   token->moves ? (int)token->moves[state] : 0));
        }
        int flags = front_end->language->tokens[i].flags;
        json_array_append_new(
            tokens,
            json_pack("{sb si ss? si si so}", "ignored", token->ignored, "lookahead",
                      lexer->lookahead_entry[i], "text", token->text, "softFor", token->soft_for,
                      "nesting", !!(flags & MTI_OPENS_BRACKET) - !!(flags & MTI_CLOSES_BRACKET),
                      "moves", moves));
    }
    return json_pack("{si so so so so so s[iii]}", "classCount", dfa->class_count, "ranges", ranges,
                     "next", page_numbers(dfa->next, dfa->state_count * dfa->class_count),
                     "accepts", page_numbers(dfa->accepts, dfa->state_count), "entries",
                     page_numbers(dfa->entries.items, dfa->entries.count), "tokens", tokens,
                     "layout", lexicon->layout.newline, lexicon->layout.indent,
                     lexicon->layout.dedent);
}

static bool reads_as(const Exercise *exercise, const char *text, IntVector symbols) {
    Diagnostics diagnostics = {.arena = exercise->arena,
                               .source = source_new(exercise->arena, "", text, strlen(text))};
    Sentence sentence = sentence_read(exercise, &diagnostics);
    return diagnostics.error_count == 0 && sentence.symbols.count == symbols.count + 1;
}

// Something to step through at once: the longest sentence that one rule of the start gives.
static const char *first_input(const Exercise *exercise) {
    const IntVector *rules = &exercise->sets->rules_of[exercise->nonterminals.items[0]];
    IntVector best = {0};
    for (int i = 0; i < rules->count; i++) {
        const IntVector *right = &exercise->grammar->rules.items[rules->items[i]].right;
        int length = sets_length(exercise->sets, right->items, right->count);
        if (length > best.count && length <= LONGEST_EXAMPLE) {
            best = (IntVector){0};
            for (int j = 0; j < right->count; j++) {
                sets_add_shortest(exercise->arena, exercise->sets, right->items[j], LONGEST_EXAMPLE,
                                  &best);
            }
        }
    }
    Text text = {.arena = exercise->arena};
    for (int i = 0; i < best.count && exercise->front_end; i++) {
        text_format(&text, "%s%s", i > 0 ? " " : "",
                    exercise->front_end->lexer->examples[best.items[i]]);
    }
    return reads_as(exercise, text_string(&text), best)
               ? text_string(&text)
               : exercise_symbols(exercise, best.items, best.count);
}

void page_add_sentences(json_t *data, const Exercise *exercise) {
    json_object_update_new(
        data,
        json_pack("{so so so ss}", "lexer",
                  exercise->front_end ? lexer_data(exercise->front_end) : json_null(), "endMarkers",
                  page_strings(sentence_end_markers(exercise)), "emptySigns",
                  page_strings(sentence_empty_signs(exercise)), "input", first_input(exercise)));
}
