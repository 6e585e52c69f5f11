/* Lays a chart out. Each box gets its size from its form and from the longest text that its slot
   will hold. The trees are laid out and packed, with the panel of the types as one more block. Then
   the rows get their heights, and the arcs their paths. Nothing but the arcs depends on the stage.
 */
#include <stdlib.h>

#include "base/columns.h"
#include "show/dot/chart/packing.h"
#include "show/dot/chart/wiring.h"
#include "show/dot/graphviz.h"

enum { CHART_MARGIN = 18, TREE_GAP = 36, TYPE_GAP = 16, PANEL_PADDING = 16, PANEL_RIM = 9 };
enum { LEAST_ROW_GAP = 23, MOST_ROW_GAP = 90, SLOPE = 8 }; /* an edge falls 1 in SLOPE, or more */
enum { KEY_LINES_A_ROW = 3, LEAST_KEY_COLUMNS = 32 };

static const double slide_shape = 16.0 / 9;
static const double panel_shape = 1;

static void size_box(ChartNode *node, const int *value_columns) {
    size_t columns = MAX(node->type ? text_columns(node->type) : 0,
                         is_type_node(node) ? 0 : (size_t)value_columns[node->vertex->id]);
    int width = MAX(node->form_width, width_of_columns(columns));
    node->has_slot = columns > 0;
    node->box.width = width + 2 * (TEXT_INSET + BOX_PADDING);
    node->box.height = node->has_slot ? HIGH_BOX : LOW_BOX;
}

void chart_size_boxes(const Chart *chart, const int *value_columns) {
    FOR_EACH_POINTER (ChartNode, node, chart->nodes) {
        size_box(node, value_columns);
    }
}

static GPtrArray *trees_of(const Chart *chart, bool types) {
    GPtrArray *trees = g_ptr_array_new_with_free_func(block_free);
    FOR_EACH_POINTER (ChartNode, node, chart->nodes) {
        if (!node->parent && is_type_node(node) == types) {
            g_ptr_array_add(trees, block_of_tree(node));
        }
    }
    return trees;
}

/* The panel of the types */

/* Breaks the text at spaces, by preference after a comma, and indents all lines but the first
   with spaces that SVG keeps. */
static char **wrap_type(const char *text, long columns) {
    g_autoptr(GString) wrapped = g_string_new(NULL);
    const char *line = text;
    const char *space = NULL;
    for (const char *next = text; *next; next = g_utf8_next_char(next)) {
        space = *next == ' ' && (next[-1] == ',' || !space || space[-1] != ',') ? next : space;
        if (space && g_utf8_pointer_to_offset(line, next) >= columns - (line > text ? 2 : 0)) {
            g_string_append(g_string_append_len(wrapped, line, space - line), "\n\u00A0\u00A0");
            line = space + 1;
            space = NULL;
        }
    }
    return g_strsplit(g_string_append(wrapped, line)->str, "\n", 0);
}

/* Sizes the entries for a panel of at least this width, and returns how many lines they have. */
static int size_key(const Chart *chart, int *width) {
    long columns = MAX((long)columns_within(*width), LEAST_KEY_COLUMNS);
    int count = 0;
    FOR_EACH_ELEMENT (KeyEntry, entry, chart->key) {
        entry->lines = wrap_type(entry->text, columns);
        for (char **line = entry->lines; *line; line++, count++) {
            entry->box.width = MAX(entry->box.width, width_of_columns(text_columns(*line)));
            entry->box.height += CHART_LINE;
        }
        *width = MAX(*width, entry->box.width);
    }
    return count;
}

/* The types, over some rows for the title and the key. NULL if there are none. */
static NodeBlock *make_panel(const Chart *chart, int *first_key_row) {
    bool fits = chart->picture.no_program || chart->nodes->len <= MOST_LAID_OUT;
    if (chart->nodes->len == chart->program_count || !fits) {
        return NULL;
    }
    g_autoptr(GPtrArray) trees = trees_of(chart, true);
    NodeBlock *panel =
        pack_blocks(trees, NULL, TYPE_GAP, chart->picture.no_program ? slide_shape : panel_shape);
    int width = MAX(panel->width, width_of_columns(text_columns("types")));
    int lines = 1 + size_key(chart, &width);
    FOR_EACH_POINTER (ChartNode, node, panel->nodes) {
        node->box.x += PANEL_PADDING + (width - panel->width) / 2;
    }
    *first_key_row = (int)panel->outline->len;
    block_resize(panel, width + 2 * PANEL_PADDING,
                 *first_key_row + (lines + KEY_LINES_A_ROW - 1) / KEY_LINES_A_ROW);
    return panel;
}

static void place_panel(Chart *chart, const NodeBlock *panel, int key_row, const GArray *gaps) {
    int top = panel->row > 0 ? g_array_index(gaps, RowGap, panel->row - 1).bottom : CHART_MARGIN;
    ChartPoint at = {CHART_MARGIN + panel->x + PANEL_PADDING,
                     g_array_index(gaps, RowGap, key_row - 1).top + LEAST_ROW_GAP / 2};
    chart->panel_title = at;
    at.y += CHART_LINE;
    FOR_EACH_ELEMENT (KeyEntry, entry, chart->key) {
        entry->box.x = at.x;
        entry->box.y = at.y;
        at.y += entry->box.height;
    }
    chart->panel = (ChartBox){CHART_MARGIN + panel->x, top - PANEL_RIM, panel->width,
                              at.y - top + 2 * PANEL_RIM};
}

/* Rows */

typedef struct {
    int height; /* of its highest box */
    int gap;    /* under it */
} RowSize;

/* Edges that run far sideways need a wider gap to be told apart. */
static void measure_rows(const NodeBlock *whole, RowSize *sizes) {
    FOR_EACH_POINTER (const ChartNode, node, whole->nodes) {
        sizes[node->row].height = MAX(sizes[node->row].height, node->box.height);
        if (node->parent) {
            int hole = node->parent->box.x + word_left(node->parent, node->hook);
            int distance = MAX(node->box.x - hole, hole - node->box.x - node->box.width);
            RowSize *above = &sizes[node->row - 1];
            above->gap = MAX(above->gap, MIN(distance / SLOPE, MOST_ROW_GAP));
        }
    }
}

/* The boxes of a row stand on one line, so that their forms do. Returns the RowGaps. */
static GArray *stack_rows(const NodeBlock *whole, const RowSize *sizes) {
    GArray *gaps = g_array_new(false, false, sizeof(RowGap));
    int y = CHART_MARGIN;
    for (guint row = 0; row < whole->outline->len; row++) {
        int top = y + sizes[row].height;
        y = top + MAX(sizes[row].gap, LEAST_ROW_GAP);
        APPEND_ELEMENT(gaps, RowGap, top, y);
    }
    FOR_EACH_POINTER (ChartNode, node, whole->nodes) {
        node->box.x += CHART_MARGIN;
        node->box.y = g_array_index(gaps, RowGap, node->row).top - node->box.height;
    }
    return gaps;
}

/* An arc is drawn only if both its nodes have places. */
static void drop_unplaced_arcs(Chart *chart, bool has_panel) {
    guint kept = 0;
    FOR_EACH_ELEMENT (const ChartArc, arc, chart->arcs) {
        if (is_type_node(arc->from) ? has_panel : !chart->picture.no_program) {
            g_array_index(chart->arcs, ChartArc, kept++) = *arc;
        }
    }
    g_array_set_size(chart->arcs, kept);
}

void chart_lay_out(Chart *chart) {
    int key_row = 0;
    NodeBlock *panel = make_panel(chart, &key_row);
    g_autoptr(GPtrArray) trees =
        chart->picture.no_program ? g_ptr_array_new() : trees_of(chart, false);
    NodeBlock *whole = pack_blocks(trees, panel, TREE_GAP, slide_shape);
    RowSize *sizes = g_new0(RowSize, whole->outline->len + 1);
    for (int row = key_row; panel && row < (int)panel->outline->len; row++) {
        sizes[panel->row + row].height = HIGH_BOX;
    }
    measure_rows(whole, sizes);
    g_autoptr(GArray) gaps = stack_rows(whole, sizes);
    g_free(sizes);
    int bottom = CHART_MARGIN;
    FOR_EACH_POINTER (const ChartNode, node, whole->nodes) {
        bottom = MAX(bottom, node->box.y + node->box.height);
    }
    if (panel) {
        place_panel(chart, panel, panel->row + key_row, gaps);
        bottom = MAX(bottom, chart->panel.y + chart->panel.height - PANEL_RIM);
        block_free(panel);
    }
    chart->width = whole->width + 2 * CHART_MARGIN;
    chart->height = bottom + LEAST_ROW_GAP;
    drop_unplaced_arcs(chart, chart->panel.width > 0);
    wire_arcs(chart, gaps);
    block_free(whole);
}
