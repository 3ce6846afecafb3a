include("${CMAKE_CURRENT_LIST_DIR}/marten-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/MartenAddGrammar.cmake")
