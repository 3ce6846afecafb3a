#include <string.h>

#include "driver/entry_points.h"
#include "marten.h"
#include "sample/sample.h"
#include "sample/sampler.h"

enum { MAX_ATTEMPTS = 400, SPELLINGS = 3, LEAST_DEFAULT_SIZE = 60, TOKENS_PER_ALTERNATIVE = 12 };
enum { LONGEST_SAMPLE = 10000000, MOST_NAMED = 8, PROBES = 16, MAX_PROBED = 3000 };
enum { IDLE_ROUNDS = 3 };

static bool parses_as(const mt_language *language, const Text *text, IntVector tokens) {
    mt_options options = {.no_repair = true};
    mt_lexer *lexer = mti_lexer(language, text_string(text), text->length, "", &options);
    bool is_same = true;
    for (int i = 0; i <= tokens.count && is_same;) {
        int kind = mt_kind(mt_lexer_next(lexer));
        if (kind < 0 || !(language->tokens[kind].flags & MTI_IS_IGNORED)) {
            is_same = kind == (i < tokens.count ? tokens.items[i] : MTI_EOF);
            i++;
        }
    }
    mt_lexer_free(lexer);
    mt_tree *tree =
        is_same ? mti_parse(language, text_string(text), text->length, "", &options) : NULL;
    is_same = mt_ok(tree);
    mt_free(tree);
    return is_same;
}

// Marks the alternatives of a sentence that parses as covered.
static bool try_sample(Sampler *sampler, int size, int quota, Text *text) {
    Arena *scratch = arena_like(sampler->arena);
    Sentence sentence = growing_sentence(scratch, sampler, size, quota);
    bool is_valid = false;
    for (int i = 0; i < SPELLINGS && !is_valid; i++) {
        text->length = 0;
        is_valid = spelling_add(scratch, text, sampler, sentence.tokens) &&
                   parses_as(sampler->front_end->language, text, sentence.tokens);
    }
    for (int i = 0; i < sentence.alternatives.count && is_valid; i++) {
        sampler->is_covered[sentence.alternatives.items[i]] = true;
        if (sampler->is_hopeless) {
            sampler->is_hopeless[sentence.alternatives.items[i]] = false;
        }
    }
    arena_free(scratch);
    return is_valid;
}

// Tries an alternative alone in short programs. One that parses clears all that it uses.
static bool probe(Sampler *sampler, int alternative, Text *text) {
    sampler->is_covered[alternative] = sampler->is_hopeless[alternative] = false;
    for (int attempt = 0; attempt < PROBES && !sampler->is_covered[alternative]; attempt++) {
        try_sample(sampler, 2 * attempt, 1, text);
    }
    sampler->is_hopeless[alternative] = !sampler->is_covered[alternative];
    sampler->is_covered[alternative] = true;
    return !sampler->is_hopeless[alternative];
}

// Learns which alternatives must be avoided. One may fail only for what surrounds it, so those
// that failed are tried again, avoiding each other, while that clears any.
static void find_hopeless(Sampler *sampler) {
    int count = sampler->sets->grammar->alternatives.count;
    bool *is_covered = sampler->is_covered;
    sampler->is_covered = NEW_ARRAY(sampler->arena, bool, count);
    memset(sampler->is_covered, true, (size_t)count);
    sampler->is_hopeless = NEW_ARRAY(sampler->arena, bool, count);
    Text text = {.arena = sampler->arena};
    int probed = 0;
    for (int round = 0, idle = 0; idle < IDLE_ROUNDS; round++, idle++) {
        for (int i = 0; i < count && probed < MAX_PROBED; i++) {
            if (round == 0 || sampler->is_hopeless[i]) {
                idle = probe(sampler, i, &text) ? -1 : idle;
                probed++;
            }
        }
    }
    sampler->is_covered = is_covered;
}

static bool make_sample(Sampler *sampler, int size, Text *text) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        // Where long programs keep failing, short ones try for one new alternative, then for none.
        bool is_late = attempt > MAX_ATTEMPTS / 4;
        int quota = !is_late ? UNREACHABLE : attempt <= MAX_ATTEMPTS / 2;
        if (try_sample(sampler, is_late ? 1 + sampler_random(sampler, 40) : size, quota, text)) {
            return true;
        }
        if (!sampler->is_hopeless) {
            find_hopeless(sampler);
        }
        size -= size / 20;
    }
    return false;
}

// By alternative: whether some program has it.
static const bool *find_usable(Arena *arena, const Sets *sets) {
    const Grammar *grammar = sets->grammar;
    bool *is_reached = NEW_ARRAY(arena, bool, grammar->symbols.count);
    bool *can_be_used = NEW_ARRAY(arena, bool, grammar->alternatives.count);
    IntVector pending = {0};
    PUSH(arena, pending, grammar->rules.items[0].left);
    while (pending.count > 0) {
        const IntVector *rules = &sets->rules_of[POP(pending)];
        for (int i = 0; i < rules->count; i++) {
            const Rule *rule = &grammar->rules.items[rules->items[i]];
            if (sets_length(sets, rule->right.items, rule->right.count) == ENDLESS) {
                continue;
            }
            if (rule->alternative >= 0) {
                can_be_used[rule->alternative] = true;
            }
            for (int j = 0; j < rule->right.count; j++) {
                if (!is_reached[rule->right.items[j]]) {
                    is_reached[rule->right.items[j]] = true;
                    PUSH(arena, pending, rule->right.items[j]);
                }
            }
        }
    }
    return can_be_used;
}

static void warn_of_uncovered(const Sampler *sampler, Diagnostics *diagnostics) {
    static const char *const reasons[] = {
        "that needs one of the Extra Tokens, which have no text",
        "no text for that parsed, for lexer states, hidden tokens, Layout or Precedence",
        "a larger --count or --size would make room"};
    Arena *arena = sampler->arena;
    const Grammar *grammar = sampler->front_end->model.grammar;
    const bool *has_text = find_usable(arena, sampler->sets);
    const bool *can_be_used = sampler->sets->grammar == grammar
                                  ? has_text
                                  : find_usable(arena, sets_build(arena, grammar));
    for (int reason = 0; reason < COUNT_OF(reasons); reason++) {
        Text names = {.arena = arena};
        int count = 0;
        for (int i = 0; i < grammar->alternatives.count; i++) {
            int own = !has_text[i] ? 0 : sampler->is_hopeless && sampler->is_hopeless[i] ? 1 : 2;
            if (can_be_used[i] && !sampler->is_covered[i] && own == reason &&
                count++ < MOST_NAMED) {
                const char *name = grammar->alternatives.items[i].name;
                const char *quote = *name == '(' ? "" : "'"; // A group has its brackets.
                text_format(&names, "%s%s%s%s", count > 1 ? ", " : "", quote, name, quote);
            }
        }
        if (count > MOST_NAMED) {
            text_format(&names, " or %d more", count - MOST_NAMED);
        }
        if (count > 0) {
            diagnose_warn(diagnostics, WARN_UNCOVERED, NO_SPAN, "no sample uses %s: %s",
                          text_string(&names), reasons[reason]);
        }
    }
}

static bool has_extra_token(const Lexicon *lexicon, const Rule *rule) {
    for (int i = 0; i < rule->right.count; i++) {
        int symbol = rule->right.items[i];
        if (symbol < lexicon->tokens.count && !lexicon->tokens.items[symbol].regex &&
            symbol != lexicon->layout.indent && symbol != lexicon->layout.dedent) {
            return true;
        }
    }
    return false;
}

// Without the rules that need a token which only a filter makes.
static const Grammar *without_extra_tokens(Arena *arena, const Model *model) {
    Grammar *grammar = arena_copy(arena, model->grammar, sizeof *grammar);
    memset(&grammar->rules, 0, sizeof grammar->rules);
    for (int i = 0; i < model->grammar->rules.count; i++) {
        if (!has_extra_token(model->lexicon, &model->grammar->rules.items[i])) {
            PUSH(arena, grammar->rules, model->grammar->rules.items[i]);
        }
    }
    return grammar->rules.count < model->grammar->rules.count ? grammar : model->grammar;
}

Samples samples_make(Arena *arena, const FrontEnd *front_end, SampleOptions options,
                     Diagnostics *diagnostics) {
    const Grammar *grammar = without_extra_tokens(arena, &front_end->model);
    Sampler sampler = {arena,
                       front_end,
                       sets_build(arena, grammar),
                       options.seed,
                       .is_covered = NEW_ARRAY(arena, bool, grammar->alternatives.count),
                       .distances = NEW_ARRAY(arena, int *, grammar->terminal_count)};
    Samples samples = {0};
    const Symbol *start = &grammar->symbols.items[grammar->rules.items[0].right.items[0]];
    if (sampler.sets->shortest_length[grammar->rules.items[0].left] > LONGEST_SAMPLE) {
        diagnose_error(
            diagnostics, start->span, "'%s' has no program of up to %d tokens%s", start->name,
            LONGEST_SAMPLE,
            grammar == front_end->model.grammar ? "" : " without Extra Tokens, which have no text");
        return samples;
    }
    growing_prepare(&sampler);
    int size = options.size > 0
                   ? options.size
                   : LEAST_DEFAULT_SIZE +
                         TOKENS_PER_ALTERNATIVE * grammar->alternatives.count / options.count;
    while (samples.count < options.count) {
        Text text = {.arena = arena};
        if (!make_sample(&sampler, size, &text)) {
            diagnose_error(
                diagnostics, start->span,
                "no sample of '%s' parsed in %d attempts: its lexer states or hidden tokens "
                "keep the tokens that it needs from following one another",
                start->name, MAX_ATTEMPTS);
            return samples;
        }
        PUSH(arena, samples, text);
    }
    warn_of_uncovered(&sampler, diagnostics);
    return samples;
}
