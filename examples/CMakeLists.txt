link_libraries(marten::runtime) # Otherwise each program would compile the runtime for itself.

add_subdirectory(postfix)
add_subdirectory(decaf)
add_subdirectory(languages)
