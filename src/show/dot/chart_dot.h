/* A chart as DOT text. */
#pragma once

#include "show/dot/chart/chart.h"

/* What the chart's stage shows. Vertex 12 is the node `v12`, at every stage and as an id in SVG. If
   the chart is laid out, the text fixes every place, and Graphviz only renders it. */
GString *chart_dot(const Chart *chart);
