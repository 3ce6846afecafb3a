#include "parse/soft_keywords.h"

/* Each further soft keyword can double the readings, but they seldom stay apart for long. */
enum { MOST_READINGS = 32 };

/* The stacks that took the first token as a keyword, and after them those that took it as a name.
 */
typedef struct {
    mti_stack stacks[2 * MOST_READINGS];
    size_t keywords, count;
} soft_readings;

/* A name's stack that equals a keyword's can at best tie with it, and so is left out too. */
static void add_reading(soft_readings *readings, size_t most, mti_stack stack) {
    bool is_new = stack != MTI_STUCK && readings->count < most;
    for (size_t i = 0; i < readings->count && is_new; i++) {
        is_new = readings->stacks[i] != stack;
    }
    if (is_new) {
        readings->stacks[readings->count++] = stack;
    }
}

static soft_readings read_on(mti_trial_parser *trial, const soft_readings *before, int kind) {
    int name = trial->tree->language->tokens[kind].soft_for;
    soft_readings after = {{0}, 0, 0};
    for (size_t i = 0; i < before->count; i++) {
        size_t most = i < before->keywords ? MOST_READINGS : 2 * MOST_READINGS;
        add_reading(&after, most, mti_try(trial, before->stacks[i], kind));
        if (name != 0) {
            add_reading(&after, most, mti_try(trial, before->stacks[i], name));
        }
        after.keywords = i < before->keywords ? after.count : after.keywords;
    }
    return after;
}

bool mti_is_name_here(mti_trial_parser *trial, int keyword, mti_look_ahead look, void *context) {
    int name = trial->tree->language->tokens[keyword].soft_for;
    bool takes_name = mti_takes(trial, name);
    if (!takes_name || !mti_takes(trial, keyword)) {
        return takes_name;
    }
    mti_stack real = mti_real_stack(trial);
    soft_readings readings = {{mti_try(trial, real, keyword)}, 1, 2};
    readings.stacks[1] = mti_try(trial, real, name);
    for (size_t distance = 1;
         readings.keywords > 0 && readings.count > readings.keywords && distance <= MTI_SOFT_REACH;
         distance++) {
        int kind = look(context, distance);
        if (kind < 0) {
            break;
        }
        readings = read_on(trial, &readings, kind);
    }
    return readings.keywords == 0 && readings.count > 0;
}
