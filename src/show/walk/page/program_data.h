/* The page's program graph, as web/viewer/program-data.d.ts describes it. */
#pragma once

#include "show/walk/page/packer.h"
#include "show/walk/recording.h"

json_object *program_data(Packer *packer, const Recording *recording);
