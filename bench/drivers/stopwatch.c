/* Runs a command in silence, and prints its seconds and its peak memory in KiB. A child starts
 * with its parent's peak, so that parent must be this small. */
#define _DEFAULT_SOURCE

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common.h"

int main(int argc, char **argv) {
    double start = now();
    pid_t child = argc > 1 ? fork() : -1;
    if (child == 0) {
        if (freopen("/dev/null", "w", stdout)) {
            execvp(argv[1], argv + 1);
        }
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child) {
        return 2;
    }
    printf("%f %ld\n", now() - start, usage.ru_maxrss);
    return status != 0;
}
