# In a project that is cross-compiled, marten::marten must run on this machine. So it has a build of
# its own, which does not see the project's toolchain.
include(ExternalProject)

set(folder "${PROJECT_BINARY_DIR}/host")
ExternalProject_Add(marten_for_host
  SOURCE_DIR "${PROJECT_SOURCE_DIR}"
  BINARY_DIR "${folder}"
  DOWNLOAD_COMMAND ""
  CONFIGURE_COMMAND "${CMAKE_COMMAND}" -E env --unset=CC --unset=CFLAGS --unset=LDFLAGS
                    --unset=CMAKE_TOOLCHAIN_FILE
                    "${CMAKE_COMMAND}" "${PROJECT_SOURCE_DIR}" -G "${CMAKE_GENERATOR}"
                    "-DCMAKE_MAKE_PROGRAM=${CMAKE_MAKE_PROGRAM}" -DCMAKE_BUILD_TYPE=Debug
                    "-DCMAKE_RUNTIME_OUTPUT_DIRECTORY_DEBUG=${folder}" -DBUILD_TESTING=OFF
  BUILD_COMMAND "${CMAKE_COMMAND}" --build . --config Debug --target marten
  BUILD_ALWAYS ON
  BUILD_BYPRODUCTS "${folder}/marten"
  INSTALL_COMMAND "")

add_executable(marten::marten IMPORTED GLOBAL)
set_target_properties(marten::marten PROPERTIES IMPORTED_LOCATION "${folder}/marten")
add_dependencies(marten::marten marten_for_host marten_runtime)
