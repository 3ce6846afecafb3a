# marten_glob(<result> [RECURSE] <pattern>...), with patterns relative to the current folder.
# file(GLOB) would read brackets in the path of that folder as a part of the pattern.
function(marten_glob result)
  cmake_parse_arguments(PARSE_ARGV 1 given RECURSE "" "")
  string(REGEX REPLACE "[[*?]" "[\\0]" folder "${CMAKE_CURRENT_SOURCE_DIR}")
  set(patterns "")
  foreach(pattern IN LISTS given_UNPARSED_ARGUMENTS)
    # After a wildcard, even an escaped one, `..` would match nothing.
    get_filename_component(pattern "${folder}/${pattern}" ABSOLUTE)
    list(APPEND patterns "${pattern}")
  endforeach()
  if(given_RECURSE)
    file(GLOB_RECURSE paths CONFIGURE_DEPENDS ${patterns})
  else()
    file(GLOB paths CONFIGURE_DEPENDS ${patterns})
  endif()
  set(${result} ${paths} PARENT_SCOPE)
endfunction()
