// Parses in several threads, and reads one tree from all of them.
#include <pthread.h>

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

int main(void) {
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
