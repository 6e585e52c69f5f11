/* The program graph as boxes and curves on a plane, from which DOT text, the page and slides are
   all written. A vertex is a box with its form, under a slot for its type or its values. The chart
   keeps room for both and for the type subgraph at every stage, so that no stage moves a vertex.
   Graphviz cannot promise that, and so only renders what is laid out here. */
#pragma once

#include "show/dot/picture.h"

/* In points. All text is monospaced and of one size, so no font has to be read. */
enum {
    CHART_FONT = 15,
    CHART_LINE = 18,
    WORD_GAP = 5,
    BOX_PADDING = 2, /* around the slot and the form */
    TEXT_INSET = 3,  /* within these, at either side */
    LOW_BOX = CHART_LINE + 2 * BOX_PADDING,
    HIGH_BOX = LOW_BOX + CHART_LINE, /* with a slot */
    TIP_LENGTH = 7,
};

/* y grows downward. */
typedef struct {
    int x, y;
} ChartPoint;

typedef struct {
    int x, y, width, height;
} ChartBox;

typedef enum {
    WORD_PLAIN,
    WORD_NAME,      /* that the vertex binds or handles */
    WORD_USE,       /* a name in a hole */
    WORD_EXCEPTION, /* the same, of a `signals` clause */
    WORD_TYPE,      /* a type in a hole */
} WordKind;

/* One word or hole of a form. */
typedef struct {
    WordKind kind;
    const char *text;
    const Vertex *mention; /* of a name in a hole: the vertex that it stands for */
    int port;              /* a hole's number from the left, or else -1 */
    int x, width;          /* x counts from the start of the form */
} ChartWord;

typedef struct ChartNode ChartNode;

struct ChartNode {
    const Vertex *vertex;
    uint32_t index; /* in the chart's nodes */
    bool is_closed; /* drawn as its name alone */
    ChartWord *words;
    size_t word_count;
    int form_width;
    const char *type; /* what its slot says of its type, or NULL */
    bool has_slot;

    /* The tree in which it is laid out. */
    ChartNode *parent, *first_child, *last_child, *next_sibling;
    const ChartWord *hook; /* the parent's hole */

    int row;
    ChartBox box;
};

typedef enum {
    ARC_INPUT,
    ARC_PARAMETER, /* to a variable or an exception, from where it is bound */
    ARC_USE,
    ARC_COMPONENT, /* within the type subgraph */
    ARC_TYPING,
} ArcKind;

/* An edge as it is drawn. */
typedef struct {
    ArcKind kind;
    ChartNode *from, *to;
    const ChartWord *hole; /* NULL for the edge to a vertex's own type */
    uint32_t number;       /* from 1 within its role if it shares its hole, else 0 */
    GArray *path;          /* ChartPoints: the start, then three for each cubic curve */
    bool has_tip;          /* or else it ends on another arc to the same node */
    ChartPoint tip;        /* straight above or below the end of the path */
} ChartArc;

/* The types that are too long for a slot have names, which the panel's key explains. */
typedef struct {
    const char *text; /* τ1 = … */
    char **lines;
    ChartBox box;
} KeyEntry;

typedef struct {
    Picture picture;
    GPtrArray *nodes;      /* those of the program, then those of the types, parts before wholes */
    size_t program_count;  /* how many are the program's */
    ChartNode **by_vertex; /* by id. Equal types have one node */
    GArray *arcs;
    GArray *key;

    /* Once it is laid out. */
    int width, height;
    ChartBox panel; /* around the types; of no width if there are none */
    ChartPoint panel_title;

    Arena arena;
    GStringChunk *texts;
} Chart;

/* The nodes and arcs, not yet laid out. */
Chart *chart_new(const Picture *picture);
void chart_free(Chart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Chart, chart_free)

/* layout.c. `value_columns` says by a vertex's id how much room its values need. */
void chart_size_boxes(const Chart *chart, const int *value_columns);
/* After that, and for at most MOST_LAID_OUT nodes shown. */
void chart_lay_out(Chart *chart);
/* curves.c. Where the number of an arc stands, if it has one. */
ChartBox arc_number_box(const ChartArc *arc);

/* For the parts of the chart. A new node has no form yet. */
ChartNode *chart_add_node(Chart *chart, const Vertex *vertex);
/* Makes `child` the last child of `parent`, under that hole. */
void hang_node(ChartNode *child, ChartNode *parent, const ChartWord *hook);

static inline bool is_type_node(const ChartNode *node) {
    return vertex_is(node->vertex, SORT_TYPE);
}

/* Whether the stage draws it. */
static inline bool chart_shows(const Chart *chart, const ChartNode *node) {
    return is_type_node(node) ? chart->picture.types : !chart->picture.no_program;
}

/* The advance of the widest of the usual monospaced fonts is 0.603 of their size. */
static inline int width_of_columns(size_t columns) {
    return (int)((columns * CHART_FONT * 603 + 999) / 1000);
}

static inline size_t columns_within(int width) {
    return (size_t)width * 1000 / ((size_t)CHART_FONT * 603);
}

/* From the left of the node's box. */
static inline int word_left(const ChartNode *node, const ChartWord *word) {
    return (node->box.width - node->form_width) / 2 + word->x;
}
