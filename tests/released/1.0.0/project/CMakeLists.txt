cmake_minimum_required(VERSION 3.16)
project(released C)
find_package(marten 1.0 REQUIRED)

# A grammar in a library, whose header a rule of the project depends on.
add_library(calls STATIC)
marten_add_grammar(calls ../programs/calls.sablecc)
set(header "${PROJECT_BINARY_DIR}/marten_generated/calls/calls.h")
add_custom_command(OUTPUT copy.h COMMAND ${CMAKE_COMMAND} -E copy "${header}" copy.h
                   DEPENDS "${header}")

# Another in the program that links it.
add_executable(both main.c copy.h)
marten_add_grammar(both ../postfix/postfix.sablecc PREFIX sums OUTPUT_DIR made OPTIONS --werror)
target_link_libraries(both calls)

# The imported targets, used directly.
add_custom_command(OUTPUT postfix.h postfix.c postfix_main.c
  COMMAND marten::marten generate "${PROJECT_SOURCE_DIR}/../postfix/postfix.sablecc"
          --main --no-runtime)
add_executable(by_hand postfix.c postfix_main.c)
target_link_libraries(by_hand PRIVATE marten::runtime)
