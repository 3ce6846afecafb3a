set(least_jansson 2.13) # It brought json_object_update_new.

find_path(JANSSON_INCLUDE_DIR jansson.h)
find_library(JANSSON_LIBRARY jansson)
set(found "none")
if(JANSSON_INCLUDE_DIR AND JANSSON_LIBRARY)
  file(STRINGS "${JANSSON_INCLUDE_DIR}/jansson.h" found REGEX "^#define JANSSON_VERSION +\"")
  string(REGEX MATCH "[0-9.]+" found "${found}")
endif()
if(NOT found VERSION_GREATER_EQUAL least_jansson)
  message(FATAL_ERROR "Marten needs jansson ${least_jansson} or later (Debian: libjansson-dev), "
                      "and found ${found}")
endif()
