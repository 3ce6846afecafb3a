# marten_add_grammar(<target> <grammar> [PREFIX <p>] [OUTPUT_DIR <d>] [OPTIONS <option>...])
#
# Generates the grammar's front end when it or Marten changes, and adds it to the target.

# CMake must know the names of the files before Marten runs, so it reads Package for itself.
function(_marten_default_prefix grammar result)
  get_filename_component(name "${grammar}" NAME_WLE)
  if(EXISTS "${grammar}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${grammar}")
    file(STRINGS "${grammar}" text)
    string(REPLACE "\\;" " , " text "${text}")
    string(REPLACE ";" "\n" text "${text}")
    string(REGEX REPLACE "//[^\n]*|/\\*([^*]|\\*+[^*/])*\\*+/" " " text "${text}")
    if(text MATCHES "(^|[ \t\n])Package[ \t\n]+([^,]*[. \t\n])?([A-Za-z0-9_$]+)[ \t\n]*,")
      set(name "${CMAKE_MATCH_3}")
    endif()
  endif()
  string(MAKE_C_IDENTIFIER "${name}" name)
  set(${result} "${name}" PARENT_SCOPE)
endfunction()

function(marten_add_grammar target grammar)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "PREFIX;OUTPUT_DIR" "OPTIONS")
  if(given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "marten_add_grammar does not take: ${given_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(grammar "${grammar}" ABSOLUTE)
  set(prefix "${given_PREFIX}")
  if(NOT DEFINED given_PREFIX)
    _marten_default_prefix("${grammar}" prefix)
  endif()
  if(NOT DEFINED given_OUTPUT_DIR)
    set(given_OUTPUT_DIR "marten_generated/${target}")
  endif()
  get_filename_component(folder "${given_OUTPUT_DIR}" ABSOLUTE
                         BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")

  set(outputs "${folder}/${prefix}.h" "${folder}/${prefix}.c")
  if(";${given_OPTIONS};" MATCHES ";--main;")
    list(APPEND outputs "${folder}/${prefix}_main.c")
  endif()
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND marten::marten generate "${grammar}" -o "${folder}" --prefix "${prefix}" --no-runtime
            ${given_OPTIONS}
    DEPENDS "${grammar}" marten::marten
    COMMENT "Generating ${prefix}.h and ${prefix}.c"
    VERBATIM)
  target_sources(${target} PRIVATE ${outputs})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  # The properties leave the caller free to use either form of target_link_libraries.
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES marten::runtime)
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES marten::runtime)
endfunction()
