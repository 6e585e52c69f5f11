/* The data of the page's other tabs: the program's graph, and its types. */
#pragma once

#include "show/walk/page/packer.h"
#include "show/walk/recording.h"

/* The graph with its values as SVG, or why there is none. */
json_object *pack_program(const Recording *recording);
/* The type of each phrase of the source. */
json_object *pack_types(Packer *packer, const Graph *graph);
json_object *pack_derivation(Packer *packer, Graph *graph);
/* page_data.c: all that the page knows. */
json_object *page_data(const Recording *recording, Graph *graph, Grain grain);
