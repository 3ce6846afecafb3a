set(sources memory.c attributes.c builder.c completion.c cursor.c editing.c encoding.c errors.c
    input.c lexer.c map.c matching.c message.c nodes.c parse.c positions.c printing.c recogniser.c
    recovery.c repair.c syntax_errors.c walker.c wording.c writer.c)
set(command_sources command/arguments.c command/parsing.c)

# Users get the runtime as marten.h and marten.c. The library is built from those very files.
set(joined "${CMAKE_CURRENT_BINARY_DIR}/joined")
set(outputs "${joined}/marten.h" "${joined}/marten.c" "${joined}/command.c")
file(GLOB headers CONFIGURE_DEPENDS *.h command/*.h)
add_custom_command(
  OUTPUT ${outputs}
  COMMAND ${CMAKE_COMMAND} "-DSOURCES=${sources}" "-DCOMMAND_SOURCES=${command_sources}"
          "-DOUTPUT=${joined}" -P "${PROJECT_SOURCE_DIR}/cmake/Join.cmake"
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  DEPENDS ${sources} ${command_sources} ${headers} "${PROJECT_SOURCE_DIR}/cmake/Join.cmake"
  COMMENT "Joining the runtime into marten.h and marten.c"
  VERBATIM)
set(MARTEN_JOINED_RUNTIME ${outputs} PARENT_SCOPE)

add_library(marten_runtime STATIC "${joined}/marten.c")
add_library(marten::runtime ALIAS marten_runtime)
marten_strict_c(marten_runtime)
target_include_directories(marten_runtime INTERFACE "$<BUILD_INTERFACE:${joined}>")
set_target_properties(marten_runtime PROPERTIES OUTPUT_NAME marten EXPORT_NAME runtime
                      POSITION_INDEPENDENT_CODE ON)

add_library(marten_command STATIC ${command_sources})
marten_strict_c(marten_command)
target_include_directories(marten_command PUBLIC .)
target_link_libraries(marten_command PUBLIC marten_runtime)
