target_sources(marten_generator PRIVATE code_set.c lexicon.c lowering.c model.c patterns.c
               precedence.c quoted_tokens.c regex.c schema.c scope.c syntax.c token_names.c
               transformations.c unicode.c usage.c values.c)

find_path(UNISTRING_INCLUDE_DIR unictype.h)
find_library(UNISTRING_LIBRARY unistring)
if(NOT UNISTRING_INCLUDE_DIR OR NOT UNISTRING_LIBRARY)
  message(FATAL_ERROR "Marten needs libunistring to build (Debian: libunistring-dev)")
endif()
target_include_directories(marten_generator SYSTEM PRIVATE ${UNISTRING_INCLUDE_DIR})
target_link_libraries(marten_generator PRIVATE ${UNISTRING_LIBRARY})
