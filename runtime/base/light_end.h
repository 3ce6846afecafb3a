#ifdef MTI_OPTIMISES_LIGHTLY
#pragma GCC pop_options
#endif
