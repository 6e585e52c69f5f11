/* All that the page knows, in the form that web/viewer/data.d.ts describes. */
#pragma once

#include "show/walk/page/packer.h"
#include "show/walk/recording.h"

json_object *page_data(const Recording *recording, Graph *graph, Grain grain, bool exercise);
