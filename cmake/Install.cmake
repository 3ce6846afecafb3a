include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/marten")
install(TARGETS marten marten_runtime EXPORT marten-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES "${PROJECT_BINARY_DIR}/runtime/joined/marten.h" TYPE INCLUDE)
install(EXPORT marten-targets NAMESPACE marten:: DESTINATION "${package_folder}")

# The build folder is a package too, so a project can use Marten without installing it.
export(EXPORT marten-targets NAMESPACE marten:: FILE marten-targets.cmake)
foreach(name marten-config.cmake MartenAddGrammar.cmake MartenWrapOutputs.cmake marten_runtime.c.in)
  configure_file(cmake/${name} ${name} COPYONLY)
  install(FILES cmake/${name} DESTINATION "${package_folder}")
endforeach()
# Projects compile the runtime themselves, so the package suits any target.
write_basic_package_version_file(marten-config-version.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES "${PROJECT_BINARY_DIR}/marten-config-version.cmake" DESTINATION "${package_folder}")
install(FILES "${PROJECT_BINARY_DIR}/runtime/joined/marten.h"
              "${PROJECT_BINARY_DIR}/runtime/joined/marten.c" runtime/marten-gdb.py
        DESTINATION "${package_folder}/runtime/joined")

# Its paths are relative to the file, so that an unpacked package works anywhere.
set(pkg_config_folder "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig")
file(RELATIVE_PATH to_include "${pkg_config_folder}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
file(RELATIVE_PATH to_bin "${pkg_config_folder}" "${CMAKE_INSTALL_FULL_BINDIR}")
configure_file(packaging/marten.pc.in marten.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/marten.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

set(data "${CMAKE_INSTALL_DATADIR}")
install(FILES packaging/marten.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES packaging/marten.bash DESTINATION "${data}/bash-completion/completions" RENAME marten)
install(DIRECTORY packaging/vim/ DESTINATION "${data}/vim/vimfiles")
install(FILES runtime/marten-gdb.py DESTINATION "${data}/marten")
install(DIRECTORY packaging/textmate DESTINATION "${data}/marten"
        REGEX "/node_modules$|\\.vsix$" EXCLUDE)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_VENDOR "The Marten project")
set(CPACK_PACKAGE_CONTACT "The Marten project")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Writes a lexer, an LALR(1) parser, a typed tree and a depth-first adapter in C.")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6, libjansson4 (>= ${least_jansson}), libunistring2")
set(CPACK_STRIP_FILES ON)
include(CPack)
