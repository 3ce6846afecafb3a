#include "driver/entry_points.h"
#include "marten.h"
