#include "show/dot/packing.h"

#include <cgraph.h>

#include "base/arena.h"

/* In points. An edge that passes a row takes room in it too. */
enum { NODE_GAP = 14, ROW_GAP = 20, PASSING_EDGE = 14, PART_GAP = 24 };
enum { SLIDE_WIDTH = 16, SLIDE_HEIGHT = 9, MOST_TRIALS = 60 };

typedef struct {
    Agnode_t *top;
    Agnode_t *bottom;
    int rows;
    double width;
    double *row_widths;
    size_t column;
    int first_row;
    Canvas *cluster;
} PackedPart;

typedef struct {
    int most_rows;      /* of a column */
    PackedPart *footer; /* below all columns, or NULL */
} ColumnPlan;

typedef struct {
    Canvas *canvas;
    NodePlace *places;
    Arena *arena;
    PackedPart *parts;
    size_t count;
    GPtrArray *widest_first; /* the parts */
    ColumnPlan plan;
    const PackedPart *lowest; /* the last of the longest column */
} Packing;

static PackedPart *part_of(const Packing *packing, Agnode_t *node) {
    return &packing->parts[node_place(packing->places, node)->part];
}

/* The sizes of the parts */

static void find_ends(Packing *packing) {
    Canvas *canvas = packing->canvas;
    for (Agnode_t *node = agfstnode(canvas); node; node = agnxtnode(canvas, node)) {
        const NodePlace *place = node_place(packing->places, node);
        PackedPart *part = part_of(packing, node);
        if (!part->top && place->row == 0) {
            part->top = node;
        }
        if (place->row >= part->rows) {
            part->rows = place->row + 1;
            part->bottom = node;
        }
    }
}

static void widen(PackedPart *part, int row, double width) {
    part->row_widths[row] += width;
    part->width = MAX(part->width, part->row_widths[row]);
}

static void measure_widths(Packing *packing) {
    Canvas *canvas = packing->canvas;
    for (Agnode_t *node = agfstnode(canvas); node; node = agnxtnode(canvas, node)) {
        const NodePlace *place = node_place(packing->places, node);
        PackedPart *part = part_of(packing, node);
        if (!part->row_widths) {
            part->row_widths = ARENA_NEW(packing->arena, double, part->rows);
        }
        widen(part, place->row, place->dimensions.width + NODE_GAP);
        for (Agedge_t *edge = agfstout(canvas, node); edge; edge = agnxtout(canvas, edge)) {
            if (!is_within_part(packing->places, edge)) {
                continue;
            }
            int end = node_place(packing->places, aghead(edge))->row;
            for (int row = MIN(place->row, end) + 1; row < MAX(place->row, end); row++) {
                widen(part, row, PASSING_EDGE);
            }
        }
    }
}

/* The choice of columns */

static int compare_widths(const void *left, const void *right) {
    double first = (*(PackedPart *const *)left)->width;
    double second = (*(PackedPart *const *)right)->width;
    return (first < second) - (first > second);
}

/* Puts each part in the first column that has room. Returns the width of the whole. */
static double fill_columns(Packing *packing) {
    ColumnPlan plan = packing->plan;
    int *rows = g_new0(int, packing->count); /* of each column */
    double width = 0;
    for (size_t index = 0; index < packing->count; index++) {
        PackedPart *part = packing->widest_first->pdata[index];
        if (plan.footer && part == plan.footer) {
            part->column = packing->count - 1; /* which the other parts are too few to reach */
            continue;
        }
        part->column = 0;
        while (rows[part->column] > 0 && rows[part->column] + part->rows > plan.most_rows) {
            part->column++;
        }
        width += rows[part->column] == 0 ? part->width + PART_GAP : 0;
        rows[part->column] += part->rows;
    }
    g_free(rows);
    return MAX(width, plan.footer ? plan.footer->width : 0);
}

/* Within a column the parts keep the order of the source. Returns how many rows there are. */
static int fill_rows(Packing *packing) {
    PackedPart *footer = packing->plan.footer;
    int *rows = g_new0(int, packing->count); /* of each column */
    int most = 0;
    for (PackedPart *part = packing->parts; part < packing->parts + packing->count; part++) {
        part->first_row = rows[part->column];
        rows[part->column] += part->rows;
        if (part != footer && rows[part->column] > most) {
            most = rows[part->column];
            packing->lowest = part;
        }
    }
    g_free(rows);
    if (footer) {
        footer->first_row = most;
        most += footer->rows;
    }
    return most;
}

/* A row is as high as its highest node in any column. */
static double measure_height(const Packing *packing, int rows) {
    double *heights = g_new0(double, rows + 1);
    double height = 0;
    for (size_t index = 0; index < canvas_node_count(packing->canvas); index++) {
        const NodePlace *place = &packing->places[index];
        double *row = &heights[packing->parts[place->part].first_row + place->row];
        double growth = MAX(place->dimensions.height + ROW_GAP - *row, 0);
        *row += growth;
        height += growth;
    }
    g_free(heights);
    return height;
}

/* Returns the size of the smallest slide that holds the result. */
static double try_plan(Packing *packing, ColumnPlan plan) {
    packing->plan = plan;
    double width = fill_columns(packing);
    double height = measure_height(packing, fill_rows(packing));
    return MAX(width / SLIDE_WIDTH, height / SLIDE_HEIGHT);
}

static void choose_columns(Packing *packing, PackedPart *footer) {
    int rows = 0;
    for (size_t index = 0; index < packing->count; index++) {
        g_ptr_array_add(packing->widest_first, &packing->parts[index]);
        rows = MAX(rows, packing->parts[index].rows);
    }
    g_ptr_array_sort(packing->widest_first, compare_widths);
    ColumnPlan best = {rows, NULL};
    double best_size = G_MAXDOUBLE;
    for (int trial = 0; trial < MOST_TRIALS; trial++, rows += 1 + (rows / 20)) {
        const ColumnPlan plans[] = {{rows, NULL}, {rows, footer}};
        for (size_t index = 0; index < G_N_ELEMENTS(plans); index++) {
            double size = try_plan(packing, plans[index]);
            if (size < best_size) {
                best_size = size;
                best = plans[index];
            }
        }
    }
    try_plan(packing, best);
}

/* Telling Graphviz */

static Canvas *add_cluster(Canvas *parent, size_t number, const char *margin) {
    Canvas *cluster = canvas_cluster(parent, number);
    /* Without a label of its own it would repeat the caption of the picture. */
    canvas_set(cluster, "label", "", "peripheries", "0", "margin", margin, NULL);
    return cluster;
}

/* A column is a cluster too, or Graphviz would shift its parts sideways to save a crossing. */
static void make_clusters(const Packing *packing) {
    Canvas *canvas = packing->canvas;
    Canvas **columns = ARENA_NEW(packing->arena, Canvas *, packing->count);
    for (size_t index = 0; index < packing->count; index++) {
        Canvas **column = &columns[packing->parts[index].column];
        *column = *column ? *column : add_cluster(canvas, packing->count + index, "0");
        packing->parts[index].cluster = add_cluster(*column, index, "4");
    }
    for (Agnode_t *node = agfstnode(canvas); node; node = agnxtnode(canvas, node)) {
        canvas_include(part_of(packing, node)->cluster, node);
    }
}

/* Without weight, an edge between parts does not pull them out of their rows. It loses its port
   too: it may join neighbours in one row, and with a port Graphviz 2.42 then corrupts its memory.
 */
static void loosen_edges_between_parts(const Packing *packing) {
    Canvas *canvas = packing->canvas;
    for (Agnode_t *node = agfstnode(canvas); node; node = agnxtnode(canvas, node)) {
        for (Agedge_t *edge = agfstout(canvas, node); edge; edge = agnxtout(canvas, edge)) {
            if (!is_within_part(packing->places, edge)) {
                canvas_set(edge, "weight", "0", "tailport", "", NULL);
            }
        }
    }
}

/* Each part hangs from the one above it, and all columns from one point. */
static void stack_parts(const Packing *packing) {
    Canvas *canvas = packing->canvas;
    Agnode_t *top = canvas_node(canvas, "top");
    canvas_set(top, "style", "invis", "shape", "point", "width", "0", NULL);
    Agnode_t **bottoms = ARENA_NEW(packing->arena, Agnode_t *, packing->count); /* of each column */
    for (const PackedPart *part = packing->parts; part < packing->parts + packing->count; part++) {
        Agnode_t *above = bottoms[part->column] ? bottoms[part->column] : top;
        above = part == packing->plan.footer ? packing->lowest->bottom : above;
        canvas_set(canvas_edge(canvas, above, part->top), "style", "invis", NULL);
        bottoms[part->column] = part->bottom;
    }
}

Canvas *pack_parts(Canvas *canvas, NodePlace *places, size_t part_count, uint32_t footer) {
    size_t node_count = canvas_node_count(canvas);
    g_auto(Arena) arena = {0};
    PackedPart *parts = ARENA_NEW(&arena, PackedPart, part_count);
    g_autoptr(GPtrArray) widest_first = g_ptr_array_new();
    Packing packing = {canvas, places, &arena, parts, part_count, .widest_first = widest_first};
    estimate_rows(canvas, places);
    find_ends(&packing);
    measure_widths(&packing);
    choose_columns(&packing, footer == NO_PART ? NULL : &parts[footer]);
    make_clusters(&packing);
    loosen_edges_between_parts(&packing);
    stack_parts(&packing);
    for (size_t index = 0; index < node_count; index++) {
        places[index].row += parts[places[index].part].first_row;
    }
    return footer == NO_PART ? NULL : parts[footer].cluster;
}
