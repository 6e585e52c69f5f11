/* The program graph of a recording, ready to be drawn at any step: the strokes that never move,
   what each step changes in the slots, and which vertex each step is about. The page and the slides
   both draw from this, with the classes of web/viewer/style/program.css. */
#pragma once

#include "show/dot/chart/chart.h"
#include "show/walk/recording.h"

#define NEVER_REACHED UINT32_MAX
enum { NO_NODE = -1 };
enum { CHART_BASELINE = 14 }; /* from the top of a line */

typedef struct {
    Stroke stroke;
    uint32_t reached; /* the step before which it is pale */
    int binder;       /* the node that it leads to, if it is part of a binding edge; or NO_NODE */
} ProgramStroke;

/* What a node's slot says from this step on. */
typedef struct {
    uint32_t step;
    uint32_t node;
    const char *earlier, *newest; /* as in a ValueLine */
    const char *lost;             /* the value that it showed, if a jump made the change; or "" */
} SlotChange;

typedef struct {
    int node;
    int related; /* the binder of the name that the step uses, or its handler; or NO_NODE */
    Box name;    /* that name in the node's form; of no width if there is none */
} StepFocus;

typedef struct {
    Chart *chart;
    GArray *strokes; /* from the bottom up */
    GArray *changes; /* by their steps */
    GArray *focuses; /* one for each step */
} ProgramView;

/* Reports it and returns NULL if the graph is too large. */
ProgramView *program_view_new(const Recording *recording, Diagnostics *diagnostics);
void program_view_free(ProgramView *view);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ProgramView, program_view_free)

Box box_of_node(const ChartNode *node);
Box box_of_slot(const ChartNode *node);
