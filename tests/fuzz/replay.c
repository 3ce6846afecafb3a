// Stands in for libFuzzer: gives a target each file that is named.
#include <stdio.h>

#include "fuzz.h"

int main(int argc, char **argv) {
    static uint8_t bytes[1 << 20];
    must(argc > 1);
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        must(file != NULL);
        LLVMFuzzerTestOneInput(bytes, fread(bytes, 1, sizeof bytes, file));
        fclose(file);
    }
    return 0;
}
