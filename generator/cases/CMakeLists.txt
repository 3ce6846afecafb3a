target_sources(marten_generator PRIVATE case_file.c difference.c outcome.c)
target_compile_definitions(marten_generator PRIVATE _POSIX_C_SOURCE=200809L) # open_memstream
