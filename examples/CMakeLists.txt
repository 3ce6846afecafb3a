add_subdirectory(postfix)
add_subdirectory(decaf)
