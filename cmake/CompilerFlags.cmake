if(MARTEN_SANITIZE)
  add_compile_options(-fsanitize=${MARTEN_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${MARTEN_SANITIZE})
endif()

# Gives one of Marten's own targets C11 and the strict warnings, without passing them on.
function(marten_strict_c target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                           -Wstrict-prototypes -Wmissing-prototypes -Wvla
                           $<$<BOOL:${MARTEN_WERROR}>:-Werror>)
  endif()
endfunction()
