#include "base/platform.h"

#include "walk/walker.h"

#include "tree/activity.h"
#include "tree/errors.h"

/* The members of an adapter: these, a case hook for each token, and three for each other class. */
enum { DEFAULT_IN, DEFAULT_OUT, DEFAULT_CASE, FIRST_HOOK };
enum { IN_HOOK, OUT_HOOK, CASE_HOOK, HOOKS_PER_CLASS };

enum { DEFAULT_MAX_DEPTH = 10000 };

/* Any thread has the first of these to spare, and the first thread the second. */
enum { SURE_STACK = 2 << 10, SURE_LARGE_STACK = 32 << 10 };
enum { LEAST_SPARE_STACK = 6 << 10, LARGEST_FRAME = 1 << 20 };

/* A task is a pointer with one of these added. A field is read only when its turn comes, so that
 * hooks before it can still change it; a list is then copied, so that its items' hooks can edit it.
 */
enum { VISIT_FIELD, VISIT_NODE, LEAVE_NODE, VISIT_LIST, TASK_MASK = 3 };

typedef void (*any_hook)(void);

/* How a walk treats a class, worked out when it first meets one. Most nodes have no hook and few
 * children that matter, and those take a short way. */
enum {
    NOT_PLANNED,
    NOT_PLAIN,
    NO_CHILD,
    ONE_CHILD,
    TWO_CHILDREN,
    THREE_CHILDREN,
    FIRST_FIELD_ONLY
};
enum { MOST_PLAIN_CHILDREN = THREE_CHILDREN - NO_CHILD };

typedef struct {
    uint16_t shape;
    uint16_t words[MOST_PLAIN_CHILDREN];
} class_plan;

struct mt_walker {
    mti_activity activity;
    const mt_language *language;
    mti_heap *heap;
    const void *adapter;
    void *context;
    bool is_reversed, has_default_in, has_default_out, has_default_case;
    mt_walk_result result;
    mti_vector tasks;
    mti_map attributes;
    class_plan plans[];
};

static inline bool has_hook(const void *adapter, int hook) {
    any_hook function;
    memcpy(&function, (const char *)adapter + (size_t)hook * sizeof function, sizeof function);
    return function != NULL;
}

static inline int first_hook_of(const mt_language *language, int kind) {
    return FIRST_HOOK + language->token_count + HOOKS_PER_CLASS * (kind - language->token_count);
}

static inline void call_hook(mt_walker *walker, int hook, void *node) {
    if (walker->result == MT_WALK_DONE) {
        const void *outer = walker->activity.node;
        walker->activity.node = node;
        walker->language->call_hook(walker->adapter, hook, walker, node);
        walker->activity.node = outer;
    }
}

static bool reserve_tasks(mt_walker *walker, size_t count) {
    if (!mti_reserve(walker->heap, &walker->tasks, count, sizeof(char *))) {
        walker->result = MT_WALK_NO_MEMORY;
        return false;
    }
    return true;
}

static void push_items(mt_walker *walker, mti_list list) {
    if (walker->tasks.capacity - walker->tasks.count >= list.count ||
        reserve_tasks(walker, list.count)) {
        char **tasks = (char **)walker->tasks.items + walker->tasks.count;
        for (size_t i = 0; i < list.count; i++) {
            size_t item = walker->is_reversed ? i : list.count - 1 - i;
            tasks[i] = (char *)mti_in(&list.items[item]) + VISIT_NODE;
        }
        walker->tasks.count += list.count;
    }
}

static inline bool matters(const mt_walker *walker, const mti_field *field) {
    return !(field->flags & MTI_HOLDS_TOKEN) || walker->has_default_case ||
           has_hook(walker->adapter, FIRST_HOOK + field->first_kind);
}

static class_plan plan_for(const mt_walker *walker, int kind) {
    const mt_language *language = walker->language;
    int hooks = first_hook_of(language, kind);
    bool is_plain =
        kind >= language->token_count && !walker->has_default_in && !walker->has_default_out;
    for (int i = 0; i < HOOKS_PER_CLASS && is_plain; i++) {
        is_plain = !has_hook(walker->adapter, hooks + i);
    }
    class_plan plan = {NO_CHILD, {0}};
    size_t count = language->classes[kind].field_count;
    for (size_t i = 0; i < count && is_plain; i++) {
        const mti_field *field = &language->fields[language->classes[kind].first_field +
                                                   (walker->is_reversed ? count - 1 - i : i)];
        if (matters(walker, field)) {
            is_plain = plan.shape < THREE_CHILDREN && !(field->flags & MTI_IS_LIST);
            plan.words[is_plain ? plan.shape++ - NO_CHILD : 0] = field->word;
        }
    }
    if (plan.shape == ONE_CHILD && plan.words[0] == 0) {
        plan.shape = FIRST_FIELD_ONLY; /* Then the child's address need not wait for the plan. */
    }
    return is_plain ? plan : (class_plan){NOT_PLAIN, {0}};
}

/* Calls the in hook, and leaves tasks for the children and the out hook. */
static inline void open_node(mt_walker *walker, mti_node *node, int hooks) {
    const mt_language *language = walker->language;
    if (has_hook(walker->adapter, hooks + IN_HOOK)) {
        call_hook(walker, hooks + IN_HOOK, node);
    } else if (walker->has_default_in) {
        call_hook(walker, DEFAULT_IN, node);
    }
    const mti_class *shape = mti_class_of(language, node);
    size_t count = shape->field_count;
    if (walker->tasks.capacity - walker->tasks.count <= count &&
        !reserve_tasks(walker, count + 1)) {
        return;
    }
    if (walker->has_default_out || has_hook(walker->adapter, hooks + OUT_HOOK)) {
        ((char **)walker->tasks.items)[walker->tasks.count++] = (char *)node + LEAVE_NODE;
    }
    const mti_field *fields = language->fields + shape->first_field;
    for (size_t i = 0; i < count; i++) {
        const mti_field *field = &fields[walker->is_reversed ? i : count - 1 - i];
        if (matters(walker, field)) {
            ((char **)walker->tasks.items)[walker->tasks.count++] =
                (char *)(mti_slots(node) + field->word) +
                (field->flags & MTI_IS_LIST ? VISIT_LIST : VISIT_FIELD);
        }
    }
}

static inline void visit_node(mt_walker *walker, mti_node *node, bool uses_case_hook) {
    int kind = node->mti_kind;
    if (kind >= walker->language->token_count) {
        int hooks = first_hook_of(walker->language, kind);
        if (uses_case_hook && has_hook(walker->adapter, hooks + CASE_HOOK)) {
            call_hook(walker, hooks + CASE_HOOK, node);
        } else {
            open_node(walker, node, hooks);
        }
    } else if (uses_case_hook && has_hook(walker->adapter, FIRST_HOOK + kind)) {
        call_hook(walker, FIRST_HOOK + kind, node);
    } else if (walker->has_default_case) {
        call_hook(walker, DEFAULT_CASE, node);
    }
}

/* Measuring the stack takes time, so the allowance grows only as it is used up. */
static size_t larger_allowance(const mti_activity *activity) {
    if (activity->stack_allowance == SURE_STACK && !mti_may_have_small_stack()) {
        return SURE_LARGE_STACK;
    }
    size_t left = mti_stack_left(activity->stack_base);
    size_t spare = left / 4 > LEAST_SPARE_STACK ? left / 4 : LEAST_SPARE_STACK;
    return left > spare ? (left - spare) | 1 : 1; /* Odd, to tell it from the sure ones. */
}

static bool is_too_deep(mti_activity *activity) {
    size_t max_depth = activity->tree->options.max_depth;
    uintptr_t here = activity->stack_top = MTI_STACK_ADDRESS(max_depth);
    if (max_depth != 0) {
        return activity->depth > max_depth;
    }
    uintptr_t base = activity->stack_base;
    size_t used = here < base ? base - here : here - base;
    while (used > activity->stack_allowance && activity->stack_allowance % 2 == 0) {
        activity->stack_allowance = larger_allowance(activity);
    }
    return activity->depth > DEFAULT_MAX_DEPTH || used > activity->stack_allowance;
}

/* Does the tasks above `floor` while they are plain nodes. Returns the first other one, or NULL. */
static inline char *pass_plain_nodes(mt_walker *walker, size_t floor) {
    char **const bottom = (char **)walker->tasks.items + floor;
    char **const limit =
        (char **)walker->tasks.items + walker->tasks.capacity - MOST_PLAIN_CHILDREN;
    char **top = (char **)walker->tasks.items + walker->tasks.count;
    const class_plan *plans = walker->plans;
    char *other = NULL;
    while (!other && top > bottom) {
        char *task = *--top;
        uintptr_t tag = (uintptr_t)task & TASK_MASK;
        if (tag >= LEAVE_NODE) {
            other = task;
            break;
        }
        for (mti_node *node = tag == VISIT_FIELD ? mti_in((mti_slot *)task) : (void *)(task - tag);
             node;) {
            /* Nodes lie roughly in the order of the text. */
            MTI_PREFETCH(node, MTI_PAGE, 0);
            MTI_PREFETCH(node, 4 * MTI_PAGE + 32, 0);
            const class_plan *plan = &plans[node->mti_kind];
            mti_slot *words = mti_slots(node);
            if (plan->shape == FIRST_FIELD_ONLY) {
                node = mti_in(words);
            } else if (plan->shape == NO_CHILD) {
                node = NULL;
            } else if (plan->shape < NO_CHILD || top >= limit) {
                other = (char *)node + VISIT_NODE;
                break;
            } else {
                *top = (char *)&words[plan->words[2]];
                top += plan->shape >= THREE_CHILDREN;
                *top = (char *)&words[plan->words[1]];
                top += plan->shape >= TWO_CHILDREN;
                node = mti_in(&words[plan->words[0]]);
            }
        }
    }
    walker->tasks.count = (size_t)(top - (char **)walker->tasks.items);
    return other;
}

void mti_call_out_hook(mt_walker *walker, void *node) {
    int hook = first_hook_of(walker->language, ((mti_node *)node)->mti_kind) + OUT_HOOK;
    if (has_hook(walker->adapter, hook)) {
        call_hook(walker, hook, node);
    } else if (walker->has_default_out) {
        call_hook(walker, DEFAULT_OUT, node);
    }
}

/* `root` stands alone, or is the first of `list`. */
static void walk_from(mt_walker *walker, void *root, const mti_list *list, bool uses_case_hook) {
    if (!root || walker->result != MT_WALK_DONE ||
        mti_tree_of(root)->language != walker->language) {
        return;
    }
    uintptr_t outer_top = walker->activity.stack_top;
    if (is_too_deep(&walker->activity)) {
        walker->result = MT_WALK_TOO_DEEP;
        mti_go_too_deep(mti_tree_of(root), root);
        return;
    }
    walker->activity.depth++;
    size_t floor = walker->tasks.count;
    if (list) {
        push_items(walker, *list);
    } else {
        visit_node(walker, root, uses_case_hook);
    }
    while (walker->tasks.count > floor && walker->result == MT_WALK_DONE) {
        char *task = pass_plain_nodes(walker, floor);
        uintptr_t tag = (uintptr_t)task & TASK_MASK;
        if (!task) {
            break;
        }
        mti_node *node = (void *)(task - tag);
        if (tag == VISIT_LIST) {
            push_items(walker, mti_list_in((mti_slot *)(void *)node));
        } else if (tag == LEAVE_NODE) {
            mti_call_out_hook(walker, node);
        } else {
            if (walker->plans[node->mti_kind].shape == NOT_PLANNED) {
                walker->plans[node->mti_kind] = plan_for(walker, node->mti_kind);
            }
            visit_node(walker, node, true);
        }
    }
    walker->activity.depth--;
    walker->activity.stack_top = outer_top;
}

static size_t walker_size(const mt_language *language) {
    return sizeof(mt_walker) + (size_t)language->class_count * sizeof(class_plan);
}

mt_walker *mti_walker_new(const mt_language *language, mt_tree *tree, const void *adapter,
                          void *context) {
    mt_walker *walker = mti_allocate_zeros(tree->heap, 1, walker_size(language));
    if (!walker) {
        return NULL;
    }
    uintptr_t here = MTI_STACK_ADDRESS(walker);
    *walker =
        (mt_walker){.activity = {.tree = tree, .stack_base = here, .stack_allowance = SURE_STACK},
                    .language = language,
                    .heap = tree->heap,
                    .adapter = adapter,
                    .context = context,
                    .has_default_in = has_hook(adapter, DEFAULT_IN),
                    .has_default_out = has_hook(adapter, DEFAULT_OUT),
                    .has_default_case = has_hook(adapter, DEFAULT_CASE)};
    /* A walk that a hook starts goes on from that hook's depth. One that is not just below it on
     * the stack has come after a longjmp, or in another coroutine. */
    const mti_activity *outer = mti_current_activity();
    if (outer && outer->stack_top > here && outer->stack_top - here < LARGEST_FRAME) {
        walker->activity.depth = outer->depth;
        walker->activity.stack_base = outer->stack_base;
        walker->activity.stack_allowance = outer->stack_allowance;
    }
    mti_begin_activity(&walker->activity);
    return walker;
}

mt_walk_result mti_walker_finish(mt_walker *walker) {
    mt_walk_result result = walker->result;
    mti_end_activity(&walker->activity);
    mti_vector_free(walker->heap, &walker->tasks, sizeof(char *));
    mti_map_free(walker->heap, &walker->attributes);
    mti_release(walker->heap, walker, walker_size(walker->language));
    return result;
}

mt_walk_result mti_walk(const mt_language *language, void *node, const void *adapter, void *context,
                        bool is_reversed) {
    if (!node || !adapter) {
        return MT_WALK_DONE;
    }
    mt_walker *walker = mti_walker_new(language, mti_tree_of(node), adapter, context);
    if (!walker) {
        return MT_WALK_NO_MEMORY;
    }
    walker->is_reversed = is_reversed;
    walk_from(walker, node, NULL, true);
    return mti_walker_finish(walker);
}

bool mt_visit(mt_walker *walker, void *node) {
    walk_from(walker, node, NULL, true);
    return walker->result == MT_WALK_DONE;
}

bool mti_visit_items(mt_walker *walker, size_t count, const void *items) {
    walk_from(walker, count > 0 ? mti_in(items) : NULL, &(mti_list){count, (mti_slot *)items},
              true);
    return walker->result == MT_WALK_DONE;
}

bool mt_visit_default(mt_walker *walker, void *node) {
    walk_from(walker, node, NULL, false);
    return walker->result == MT_WALK_DONE;
}

void mt_stop(mt_walker *walker) {
    if (walker->result == MT_WALK_DONE) {
        walker->result = MT_WALK_STOPPED;
    }
}

void *mt_context(const mt_walker *walker) {
    return walker->context;
}

intptr_t mt_get(const mt_walker *walker, const void *node) {
    const mti_word *value = node ? mti_map_find(&walker->attributes, (uintptr_t)node) : NULL;
    return value ? value->number : 0;
}

void mt_set(mt_walker *walker, const void *node, intptr_t value) {
    mti_word *slot = node ? mti_map_add(walker->heap, &walker->attributes, (uintptr_t)node) : NULL;
    if (slot) {
        slot->number = value;
    } else if (node) {
        walker->result = MT_WALK_NO_MEMORY;
    }
}
