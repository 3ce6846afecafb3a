find_package(FLEX REQUIRED)

marten_glob(templates RECURSE ../templates/*)
add_custom_command(
  OUTPUT embedded.c
  COMMAND ${CMAKE_COMMAND} "-DFOLDER=${PROJECT_SOURCE_DIR}/templates" "-DTEMPLATES=${templates}"
          "-DRUNTIME=${MARTEN_JOINED_RUNTIME}" -DOUTPUT=embedded.c
          -P "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
  DEPENDS ${templates} ${MARTEN_JOINED_RUNTIME} "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
  COMMENT "Embedding the templates and the runtime"
  VERBATIM)

add_library(marten_generator STATIC embedded.c)
marten_strict_c(marten_generator)
target_include_directories(marten_generator PUBLIC .)
target_include_directories(marten_generator SYSTEM PUBLIC ${JANSSON_INCLUDE_DIR})
target_link_libraries(marten_generator PUBLIC marten_command ${JANSSON_LIBRARY})

foreach(stage support spec model lexer parser conflicts language emit textbook report sample cases
        starter server cli)
  add_subdirectory(${stage})
endforeach()
