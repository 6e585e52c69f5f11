/* The paths of a chart's arcs, once its nodes have their places. */
#pragma once

#include "show/dot/chart/chart.h"

/* The room under a row of boxes. */
typedef struct {
    int top, bottom;
} RowGap;

/* `gaps` has a RowGap for each row. */
void wire_arcs(Chart *chart, const GArray *gaps);
