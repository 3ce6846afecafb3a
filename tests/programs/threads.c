// Parses in several threads, and reads one tree from all of them.
#include <pthread.h>
#include <unistd.h>

#include "check.h"

enum { THREADS = 4, STATEMENTS = 200 };

// Its name is long, so its text is copied only when it is first asked for.
static const char statement[] = "averylongnamethatgoesonandonandonandon(1, 2 + 3);\n";

static void read_name(mt_walker *walker, calls_TName *name) {
    int *line = mt_context(walker);
    CHECK(strncmp(mt_text(name), statement, mt_length(name)) == 0 && mt_line(name) == ++*line);
    mt_set(walker, mt_parent(name), 1);
}

static void *work(void *shared) {
    int line = 0;
    calls_walk(calls_start(shared), &(calls_Adapter){.caseTName = read_name}, &line);
    CHECK(line == STATEMENTS);
    for (int i = 0; i < 50; i++) {
        mt_tree *own = parse(i % 2 ? statement : "f(1 2;", NULL);
        CHECK(mt_ok(own) == i % 2 && calls_start(own));
        mt_free(own);
    }
    return NULL;
}

#if __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234
static void recurse(mt_walker *walker, calls_AAddExp *node) {
    volatile char large_frame[500] = {0};
    mt_visit(walker, large_frame[0] == 0 ? node->left : NULL);
}

static void *go_deep(void *tree) {
    CHECK(calls_walk(calls_start(tree), &(calls_Adapter){.caseAAddExp = recurse}, NULL) ==
          MT_WALK_TOO_DEEP);
    return NULL;
}

// The sum is within the depth that is allowed, but not within this thread's stack.
static void a_small_stack_stops_the_walk(size_t size) {
    static char text[2 * 9000 + 1];
    for (size_t i = 0; i + 1 < sizeof text; i += 2) {
        memcpy(text + i, i + 3 < sizeof text ? "1+" : "1;", 3);
    }
    mt_tree *tree = parse(text, NULL);
    pthread_attr_t small;
    pthread_t thread;
    size_t least = (size_t)sysconf(_SC_THREAD_STACK_MIN);
    CHECK(pthread_attr_init(&small) == 0 &&
          pthread_attr_setstacksize(&small, size > least ? size : least) == 0);
    CHECK(pthread_create(&thread, &small, go_deep, tree) == 0 && pthread_join(thread, NULL) == 0);
    mt_free(tree);
}
#else
#define a_small_stack_stops_the_walk(size)
#endif

int main(void) {
    a_small_stack_stops_the_walk(16 << 10);
    a_small_stack_stops_the_walk(32 << 10);
    a_small_stack_stops_the_walk(1 << 20);
    static char text[STATEMENTS * sizeof statement];
    for (size_t i = 0; i < STATEMENTS; i++) {
        memcpy(text + i * (sizeof statement - 1), statement, sizeof statement);
    }
    mt_tree *tree = parse(text, NULL);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_create(&threads[i], NULL, work, tree) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    mt_free(tree);
    return 0;
}
