include("${CMAKE_CURRENT_LIST_DIR}/marten-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MartenAddGrammar.cmake")
set_property(GLOBAL PROPERTY marten_is_built TRUE)
set_property(GLOBAL PROPERTY marten_runtime_folder "${CMAKE_CURRENT_LIST_DIR}/runtime/joined")
