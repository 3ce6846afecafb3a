add_executable(c11 c/main.c c/typedefs.c)
marten_add_grammar(c11 c/c.sablecc OPTIONS --werror --main)
target_compile_definitions(c11 PRIVATE MARTEN_NO_MAIN)
marten_strict_c(c11)
