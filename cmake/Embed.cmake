# Writes OUTPUT, which defines embedded_file() for the TEMPLATES, by their paths in FOLDER, and for
# the files of RUNTIME.
cmake_minimum_required(VERSION 3.16)

set(arrays "")
set(entries "")
set(count 0)

macro(embed name path)
  file(READ "${path}" hex HEX)
  string(REGEX REPLACE "(................................)" "\\1\n" hex "${hex}")
  string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char file_${count}[] = {\n${bytes}0};\n")
  string(APPEND entries "    {\"${name}\", file_${count}},\n")
  math(EXPR count "${count} + 1")
endmacro()

foreach(path IN LISTS TEMPLATES)
  file(RELATIVE_PATH name "${FOLDER}" "${path}")
  embed("${name}" "${path}")
endforeach()
foreach(path IN LISTS RUNTIME)
  get_filename_component(name "${path}" NAME)
  embed("${name}" "${path}")
endforeach()

configure_file("${CMAKE_CURRENT_LIST_DIR}/embedded.c.in" "${OUTPUT}" @ONLY)
file(TOUCH "${OUTPUT}")
