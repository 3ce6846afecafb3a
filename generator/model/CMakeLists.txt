target_sources(marten_generator PRIVATE classes.c code_set.c declarations.c dots.c elements.c escapes.c
               groups.c levels.c lowering.c model.c patterns.c precedence.c quoted_tokens.c regex.c roots.c
               scope.c shown.c syntax.c terms.c token_names.c tokens.c transformations.c twins.c
               unicode.c usage.c values.c)

find_path(UNISTRING_INCLUDE_DIR unictype.h)
find_library(UNISTRING_LIBRARY unistring)
if(NOT UNISTRING_INCLUDE_DIR OR NOT UNISTRING_LIBRARY)
  message(FATAL_ERROR "Marten needs libunistring to build (Debian: libunistring-dev)")
endif()
target_include_directories(marten_generator SYSTEM PRIVATE ${UNISTRING_INCLUDE_DIR})
target_link_libraries(marten_generator PRIVATE ${UNISTRING_LIBRARY})
