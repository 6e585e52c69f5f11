/* What a layout must respect, gathered from a whole run: which places are in the picture at the
   same time, and which wish to stand together. */
#pragma once

#include "show/walk/drawing/scene.h"

typedef struct Place Place;

/* The wish that `to` stand at `offset` from `from`. Without `from`, the offset is absolute. */
typedef struct {
    Place *from;
    Place *to;
    Point offset;
    double weight; /* by the kind of the link, and for how many scenes it lasts */
    bool loose;    /* another tie holds `to` more: this one only wishes to be short */
} Tie;

/* Another place in the picture at the same time, and the sizes that the two have then. A size
   includes the gap to the right and below. */
typedef struct {
    Place *other;
    Point own_size;
    Point other_size;
} Overlap;

struct Place {
    GPtrArray *ties; /* from it and to it */
    GArray *overlaps;
    guint life; /* in scenes */
    int widest;
    Point size; /* in the last of them */
    guint last_scene;
    guint resized; /* the scene since which it has had that size */

    Point at;
    bool placed;
    bool visited;
};

typedef struct {
    GArray *numbered;  /* Places, some never used. It does not grow once anything points into it. */
    GPtrArray *places; /* those that are */
    GHashTable *ties;
    int gap_below;
} Plan;

/* The figures of the stack must have their spots. */
Plan *plan_new(const GPtrArray *scenes);
void plan_free(Plan *plan);

/* NULL for a figure of the stack. */
Place *plan_place(const Plan *plan, const Figure *figure);
/* Of the ties to it; NULL if there is none. */
const Tie *strongest_tie(const Place *place);

static inline int round_up_to_row(int length) {
    return (length + ROW - 1) / ROW * ROW;
}
