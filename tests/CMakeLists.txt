find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
find_package(Python3 3.8 COMPONENTS Interpreter)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY OR NOT Python3_FOUND)
  message(WARNING "The tests need cmocka and Python 3 (Debian: libcmocka-dev, python3), "
                  "so they are left out")
  return()
endif()

marten_glob(fixtures unit/*.c)
list(FILTER fixtures EXCLUDE REGEX "_test\\.c$")
add_library(fixtures STATIC ${fixtures})
marten_strict_c(fixtures)
target_include_directories(fixtures SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR})
target_compile_definitions(fixtures PUBLIC _XOPEN_SOURCE=700)
target_link_libraries(fixtures PUBLIC marten_generator ${CMOCKA_LIBRARY})

marten_glob(unit_tests unit/*_test.c)
foreach(source IN LISTS unit_tests)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  marten_strict_c(${name})
  target_link_libraries(${name} PRIVATE fixtures)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES LABELS unit)
endforeach()

set(environment "MARTEN=$<TARGET_FILE:marten>" "MARTEN_BUILD=${PROJECT_BINARY_DIR}"
    "MARTEN_RUNTIME=$<TARGET_FILE:marten_runtime>" "MARTEN_SANITIZE=${MARTEN_SANITIZE}"
    "CC=${CMAKE_C_COMPILER}" PYTHONDONTWRITEBYTECODE=1)
marten_glob(end_to_end_tests end_to_end/test_*.py)
foreach(script IN LISTS end_to_end_tests)
  get_filename_component(name "${script}" NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter "${script}")
  set_tests_properties(${name} PROPERTIES LABELS end_to_end ENVIRONMENT "${environment}"
                       SKIP_RETURN_CODE 77)
endforeach()
# The longest start first, so that none is left to run alone at the end.
set_tests_properties(test_cmake test_docs test_library test_packaging PROPERTIES COST 100)

if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/fuzz/CMakeLists.txt")
  add_subdirectory(fuzz)
endif()
