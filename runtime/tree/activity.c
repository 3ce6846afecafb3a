#include "tree/activity.h"

#if defined(_MSC_VER) && !defined(__clang__)
static __declspec(thread) mti_activity *latest_activity;
#else
static _Thread_local mti_activity *latest_activity;
#endif

mti_activity *mti_current_activity(void) {
    return latest_activity;
}

void mti_begin_activity(mti_activity *activity) {
    activity->outer = latest_activity;
    latest_activity = activity;
}

/* With coroutines, it need not be the latest. */
void mti_end_activity(const mti_activity *activity) {
    for (mti_activity **link = &latest_activity; *link; link = &(*link)->outer) {
        if (*link == activity) {
            *link = activity->outer;
            return;
        }
    }
}

void mti_end_activities_on(const mt_tree *tree) {
    for (mti_activity **link = &latest_activity; *link;) {
        if ((*link)->tree == tree) {
            *link = (*link)->outer;
        } else {
            link = &(*link)->outer;
        }
    }
}
