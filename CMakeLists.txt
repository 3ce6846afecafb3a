cmake_minimum_required(VERSION 3.16)
project(marten VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Compiler front-end generator for SableCC 3 grammars")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" MARTEN_IS_TOP_LEVEL)
option(MARTEN_WERROR "Treat compiler warnings as errors" OFF)
set(MARTEN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(MARTEN_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/CompilerFlags.cmake)
add_subdirectory(runtime)
add_subdirectory(generator)
include(cmake/MartenAddGrammar.cmake)

if(MARTEN_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  enable_testing()
  include(cmake/Install.cmake)
  add_subdirectory(examples)
  if(BUILD_TESTING)
    add_subdirectory(tests)
  endif()
endif()
