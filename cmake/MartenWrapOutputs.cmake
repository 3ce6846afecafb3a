# Runs after `marten generate`, for outputs whose names CMake could not know. STEM.txt lists them.
# It writes two files whose names CMake does know: STEM.c includes the sources, and the headers
# include STEM.h, so that a build tool sees in time that their users must be compiled again.
cmake_minimum_required(VERSION 3.16)

file(STRINGS "${STEM}.txt" names)
set(includes "")
foreach(name IN LISTS names)
  if(name MATCHES "\\.c$")
    # The later ones ask libc for more than C11, which only the first in a file can do.
    string(PREPEND includes "#include \"${name}\"\n")
  else()
    file(APPEND "${name}" "
/* For CMake, which did not know the name of this file when it planned the build. */
#ifdef __has_include
#if __has_include(\"${STEM}.h\")
#include \"${STEM}.h\"
#endif
#endif
")
  endif()
endforeach()
file(WRITE "${STEM}.h" "/* Written again whenever the front end is. */\n")
file(WRITE "${STEM}.c" "${includes}")
