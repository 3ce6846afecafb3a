set(sources encoding.c positions.c writer.c message.c)
set(command_sources command/arguments.c)

add_library(marten_runtime STATIC ${sources})
add_library(marten::runtime ALIAS marten_runtime)
marten_strict_c(marten_runtime)
set_target_properties(marten_runtime PROPERTIES OUTPUT_NAME marten EXPORT_NAME runtime
                      POSITION_INDEPENDENT_CODE ON)

add_library(marten_command STATIC ${command_sources})
marten_strict_c(marten_command)
target_include_directories(marten_command PUBLIC .)
target_link_libraries(marten_command PUBLIC marten_runtime)
