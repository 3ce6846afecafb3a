# marten_add_grammar(<target> <grammar> [LSP] [PREFIX <p>] [OUTPUT_DIR <d>] [OPTIONS <option>...])
#
# Generates the grammar's front end when it or Marten changes, and adds it and the runtime to the
# target. LSP adds a language server too, and links jansson for it.
cmake_policy(PUSH)
cmake_policy(VERSION 3.16)
set_property(GLOBAL PROPERTY marten_script_folder "${CMAKE_CURRENT_LIST_DIR}")

# The files that `marten generate <grammar> <option>...` will write. The result is empty if it is too
# early to ask, because Marten or the grammar has yet to be made.
function(_marten_ask_for_names result grammar)
  set(${result} "" PARENT_SCOPE)
  get_property(is_built GLOBAL PROPERTY marten_is_built)
  if(NOT is_built OR NOT EXISTS "${grammar}")
    return()
  endif()
  get_target_property(program marten::marten LOCATION)
  execute_process(COMMAND "${program}" generate "${grammar}" ${ARGN} --list-outputs
                  RESULT_VARIABLE status OUTPUT_VARIABLE lines ERROR_QUIET)
  if(status EQUAL 0)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${grammar}" "${program}")
    string(REGEX MATCHALL "[^\n]+" names "${lines}")
    set(${result} "${names}" PARENT_SCOPE)
  endif()
endfunction()

# Each target compiles the runtime for itself, and so with its own flags. A linker takes none from a
# static library if it has one already. It takes all of an object library, so there the users do it.
function(_marten_add_runtime target)
  get_target_property(libraries ${target} LINK_LIBRARIES)
  if("marten::runtime" IN_LIST libraries)
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES marten::runtime)
    return()
  endif()
  get_property(folder GLOBAL PROPERTY marten_runtime_folder)
  get_property(scripts GLOBAL PROPERTY marten_script_folder)
  set(source "${CMAKE_BINARY_DIR}/marten_generated/marten_runtime.c")
  configure_file("${scripts}/marten_runtime.c.in" "${source}" COPYONLY)
  configure_file("${folder}/marten-gdb.py" "${CMAKE_BINARY_DIR}/marten_generated/" COPYONLY)
  set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              SKIP_PRECOMPILE_HEADERS ON)
  target_include_directories(${target} SYSTEM PUBLIC "$<BUILD_INTERFACE:${folder}>")
  get_target_property(type ${target} TYPE)
  if(type STREQUAL OBJECT_LIBRARY)
    set(is_linked "$<NOT:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,OBJECT_LIBRARY>>")
    target_sources(${target} INTERFACE "$<BUILD_INTERFACE:$<${is_linked}:${source}>>")
    target_compile_features(${target} INTERFACE c_std_11)
  else()
    target_sources(${target} PRIVATE "${source}")
    target_compile_features(${target} PRIVATE c_std_11)
  endif()
  # The users of an installed library get marten.h from the package, if they have found it.
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES
               "$<INSTALL_INTERFACE:$<TARGET_NAME_IF_EXISTS:marten::runtime>>")
endfunction()

# Properties are set, since target_link_libraries would tie the project to one of its two signatures.
function(_marten_add_jansson target)
  find_path(JANSSON_INCLUDE_DIR jansson.h)
  find_library(JANSSON_LIBRARY jansson)
  if(NOT JANSSON_INCLUDE_DIR OR NOT JANSSON_LIBRARY)
    message(FATAL_ERROR "The language server of ${target} needs jansson (Debian: libjansson-dev)")
  endif()
  target_include_directories(${target} SYSTEM PRIVATE "${JANSSON_INCLUDE_DIR}")
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES "${JANSSON_LIBRARY}")
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES "${JANSSON_LIBRARY}")
endfunction()

function(marten_add_grammar target grammar)
  cmake_parse_arguments(PARSE_ARGV 2 given LSP "PREFIX;OUTPUT_DIR" "OPTIONS")
  if(given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "marten_add_grammar does not take: ${given_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT CMAKE_C_COMPILER_LOADED)
    message(FATAL_ERROR "Marten writes C, so enable that language too: project(NAME C CXX)")
  endif()
  get_filename_component(grammar "${grammar}" ABSOLUTE)
  if(NOT DEFINED given_OUTPUT_DIR)
    set(given_OUTPUT_DIR "marten_generated/${target}")
  endif()
  get_filename_component(folder "${given_OUTPUT_DIR}" ABSOLUTE
                         BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  set(options --no-runtime ${given_OPTIONS})
  if(DEFINED given_PREFIX)
    list(PREPEND options --prefix "${given_PREFIX}")
  endif()
  if(given_LSP)
    list(APPEND options --lsp)
  endif()
  if("--lsp" IN_LIST options)
    _marten_add_jansson(${target})
  endif()

  get_target_property(earlier ${target} marten_grammar_count)
  if(NOT earlier)
    set(earlier 0)
    _marten_add_runtime(${target})
  endif()
  math(EXPR number "${earlier} + 1")
  set_property(TARGET ${target} PROPERTY marten_grammar_count ${number})

  _marten_ask_for_names(names "${grammar}" ${options})
  set(wrapping "")
  if(NOT names AND DEFINED given_PREFIX)
    set(names "${given_PREFIX}.h" "${given_PREFIX}.c")
    foreach(extra main lsp)
      if("--${extra}" IN_LIST options)
        list(APPEND names "${given_PREFIX}_${extra}.c")
      endif()
    endforeach()
  elseif(NOT names)
    set(stem "${target}-grammar-${number}")
    set(names "${stem}.h" "${stem}.c" "${stem}.txt")
    get_property(scripts GLOBAL PROPERTY marten_script_folder)
    set(wrapping
        COMMAND marten::marten generate "${grammar}" ${options} --list-outputs
                > "${folder}/${stem}.txt"
        COMMAND "${CMAKE_COMMAND}" -E chdir "${folder}"
                "${CMAKE_COMMAND}" "-DSTEM=${stem}" -P "${scripts}/MartenWrapOutputs.cmake")
  endif()

  list(TRANSFORM names PREPEND "${folder}/" OUTPUT_VARIABLE outputs)
  get_filename_component(grammar_name "${grammar}" NAME)
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND marten::marten generate "${grammar}" -o "${folder}" ${options}
    ${wrapping}
    DEPENDS "${grammar}" marten::marten
    COMMENT "Generating the front end of ${grammar_name}"
    VERBATIM)
  target_sources(${target} PRIVATE ${outputs})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()

cmake_policy(POP)
