// `marten parse` for C: it takes the same files and options, and knows what a typedef declares.
#include "typedefs.h"

int main(int argc, char **argv) {
    Typedefs typedefs;
    return c_main(argc, argv, typedefs_prepare, &typedefs);
}
