# Users get the runtime as marten.h and marten.c. The library is built from those very files.
set(sources "")
foreach(layer base text tree walk lex parse quote repair print driver)
  marten_glob(found ${layer}/*.c)
  list(APPEND sources ${found})
endforeach()
# Only `marten` and the program of --main read a command line.
list(FILTER sources EXCLUDE REGEX "/text/arguments\\.c$")
# What is off the way of valid input comes last, where it is optimised less.
set(light_names "/(quote|repair|print)/[^/]*$|/(message|widths|spelling|editing|errors|copying)\\.c$")
string(APPEND light_names "|/(lexical_messages|borrowed_errors|token_names|longest_match)\\.c$")
set(light ${sources})
list(FILTER light INCLUDE REGEX "${light_names}")
list(FILTER light EXCLUDE REGEX "/tree_formats\\.c$")
list(REMOVE_ITEM sources ${light})
list(APPEND sources base/light_begin.h ${light} base/light_end.h)
marten_glob(command_sources text/arguments.c command/*.c)
marten_glob(server_sources RECURSE server/*.c)
marten_glob(headers RECURSE *.h)

set(joined "${CMAKE_CURRENT_BINARY_DIR}/joined")
set(outputs "${joined}/marten.h" "${joined}/marten.c" "${joined}/command.c" "${joined}/server.c")
add_custom_command(
  OUTPUT ${outputs}
  COMMAND ${CMAKE_COMMAND} "-DSOURCES=${sources}" "-DCOMMAND_SOURCES=${command_sources}"
          "-DSERVER_SOURCES=${server_sources}" "-DOUTPUT=${joined}"
          -P "${PROJECT_SOURCE_DIR}/cmake/Join.cmake"
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  DEPENDS ${sources} ${command_sources} ${server_sources} ${headers}
          "${PROJECT_SOURCE_DIR}/cmake/Join.cmake"
  COMMENT "Joining the runtime into marten.h and marten.c"
  VERBATIM)
configure_file(marten-gdb.py "${joined}/marten-gdb.py" COPYONLY)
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
