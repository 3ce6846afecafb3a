#include "calls.h"
#include "sums.h"

int main(void) {
    mt_tree *call = calls_parse("f(1);", 5, "call", NULL);
    mt_tree *sum = sums_parse("1+2", 3, "sum", NULL);
    printf("%s %s\n", mt_name(calls_start(call)->root), mt_name(sums_start(sum)->root));
    mt_free(call);
    mt_free(sum);
    return 0;
}
