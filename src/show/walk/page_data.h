/* All that the page knows, in the form that page/data.d.ts describes. */
#pragma once

#include <json.h>

#include "show/walk/recording.h"

json_object *page_data(const Recording *recording, Graph *graph, Grain grain);
