/* A diagram in layers, after Sugiyama. The stages of its layout fill this in, one after another.

   The cells of a list form a row, any other node is a row by itself, and each row stands in one
   layer. Between two layers is a channel. An edge crosses each channel on its way as a segment, and
   each layer in a lane of its own, so that it always has room. */
#pragma once

#include "show/walk/equations/layout.h"

typedef struct Item Item;
typedef struct Segment Segment;

/* Where a segment meets an item. */
typedef struct {
    Item *item;
    bool is_above;   /* the item is above the channel, so this is its lower side */
    int least, most; /* from the item's left: a dot, a lane, or where an arrow may arrive */
    int x;           /* in the picture, once it is chosen */
    int hook;        /* if not 0, it passes the box and turns in at the right, this far up */
    int aside;       /* how far it keeps from `x` among the tracks, where another line is at `x` */
} End;

struct Segment {
    End from, to; /* both on one side if it returns to its own row */
    int channel;
    bool is_slanted; /* or else it goes across on a track */
    int track;       /* from 0 at the top of the channel */
    Segment *next_out, *next_in, *next_in_channel;
};

/* A node, or a lane. */
struct Item {
    size_t node; /* of a lane, the one that it leads to */
    bool is_lane;
    int layer;
    int width;
    int margin; /* at its right, for hooks */
    double x;
    size_t place;      /* in its layer, from the left */
    Item *head;        /* of its row */
    Item *next;        /* in its row */
    Segment *out, *in; /* lists. What leaves a node is in the order of its edges */
};

typedef struct {
    Item **rows; /* their heads, from left to right */
    size_t count;
    int top, height;
} Layer;

/* The channel of a number lies above the layer of that number. */
typedef struct {
    Segment *segments;
    size_t count;
    int first_track; /* its y */
    int track_gap;
} Channel;

/* The choices from which a layout follows. */
typedef struct {
    size_t longest_row; /* in nodes; a longer list goes on underneath */
    bool hangs_work;    /* the unevaluated end of a list stands under its last cell */
    bool is_mirrored;   /* cycles are searched for from the last edge to the first */
    size_t sink;        /* if not 0, a node whose own edges are the ones to lead back up */
    unsigned shuffle;   /* if not 0, the seed of the order from which crossings are reduced */
    bool keeps_order;   /* that order is the one of the picture before */
    bool is_narrow;     /* edges go further across, so that the picture is less wide */
} Recipe;

typedef struct {
    const Diagram *diagram;
    NodeBox *boxes;
    Arena *arena;
    Item *nodes;
    Item **rows; /* the rows of all layers, which point into this array */
    size_t row_count;
    Layer *layers;
    Channel *channels; /* one more */
    int layer_count;
    int height;
    size_t item_count;
    size_t rising; /* edges that lead up */
    size_t crossings;
    size_t work; /* done so far, in items and pairs of segments looked at */
} Layering;

enum { BEFORE_TRACK = 14 }; /* from a box to the nearest track */
enum { CELL_GAP = 24, ARROW_GAP = 16, CORNER_INSET = 12, HOOK_GAP = 18 };

/* Of more edges to one node, those that pass a layer share one lane. */
enum { MOST_LANES_TO_A_NODE = 6 };

#define FOR_EACH_CELL(cell, row) for (Item * (cell) = (row); (cell); (cell) = (cell)->next)

static inline bool is_loop(const Segment *segment) {
    return segment->from.is_above == segment->to.is_above;
}

/* Whether the edge leads to the next cell of its row, and so has no segments. */
static inline bool runs_along_row(const Item *cell, const DiagramEdge *edge) {
    return edge->is_tail && cell->next && cell->next->node == edge->target;
}

/* layering.c: makes the items and segments. A tree comes out without crossings. */
void form_layers(Layering *layering, Recipe recipe);
/* ordering.c: reorders the rows of each layer. */
void reduce_crossings(Layering *layering, Recipe recipe);
/* spacing.c: gives each item its x. Unless `width` is 0, the layers are pushed within it. */
void space_items(Layering *layering, int width);
/* channels.c: gives each end its x, each segment its track and each box its place. */
void fill_channels(Layering *layering);
