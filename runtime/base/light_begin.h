/* No parse or walk of valid input runs what follows. Optimising it less makes this file a third
 * quicker to compile. Before version 12, gcc would also forget the user's other options here. */
#if defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) && !defined(__clang__) && __GNUC__ >= 12
#define MTI_OPTIMISES_LIGHTLY
#pragma GCC push_options
#pragma GCC optimize("Og")
#endif
