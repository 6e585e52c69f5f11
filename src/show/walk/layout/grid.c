/* A* over the points of the grid, each with the heading in which it is entered. Only figures
   block a wire; all else merely costs more. Figures never touch, so there is always a way. */
#include "show/walk/layout/grid.h"

enum {
    COST_STEP = 4,
    COST_SHARED_STEP = 3,
    COST_BESIDE_WALL = 3,
    COST_BEND = 14,
    COST_CROSSING = 14,
    COST_CAPTION = 150,
    COST_OVERLAP = 120,  /* running on another wire, or turning where it passes */
    COST_FROM_BELOW = 8, /* entering a target other than at its left or top */
    COST_FROM_RIGHT = 20,
    COST_OFF_CORNER = 5, /* for each UNIT away from its top left, where no wire starts */
};

typedef enum { EAST, SOUTH, WEST, NORTH, HEADINGS } Heading;
typedef enum { GROUND_OPEN, GROUND_BESIDE_WALL, GROUND_CAPTION, GROUND_WALL } Ground;

typedef struct {
    uint16_t bundles[2]; /* of the wires that pass across and down, or 0 */
    uint8_t ground;
} GridCell;

/* A cell with a heading. */
typedef struct {
    uint32_t search; /* the rest is stale unless this is the current search */
    int cost;
    int previous; /* a state, or -1 */
    bool settled;
} SearchState;

/* The queue has a list of these for each estimate of the whole cost, newest first. */
typedef struct {
    int state;
    guint next; /* an index of `entries`, or 0 */
} QueueEntry;

struct RoutingGrid {
    int columns, rows;
    GArray *cells;
    GArray *states;
    uint32_t search;
    int haste;     /* above 1 it overestimates, and finds a fair way much sooner than the best */
    GArray *queue; /* for each estimate, its first entry */
    GArray *entries;
    guint entry_count;
    guint cheapest, dearest;
};

RoutingGrid *grid_new(void) {
    RoutingGrid *grid = g_new0(RoutingGrid, 1);
    grid->cells = g_array_new(false, true, sizeof(GridCell));
    grid->states = g_array_new(false, true, sizeof(SearchState));
    grid->queue = g_array_new(false, true, sizeof(guint));
    grid->entries = g_array_new(false, false, sizeof(QueueEntry));
    return grid;
}

void grid_free(RoutingGrid *grid) {
    g_array_unref(grid->cells);
    g_array_unref(grid->states);
    g_array_unref(grid->queue);
    g_array_unref(grid->entries);
    g_free(grid);
}

static int cell_number(const RoutingGrid *grid, Point point) {
    return point.y / UNIT * grid->columns + point.x / UNIT;
}

static GridCell *cell_at(const RoutingGrid *grid, Point point) {
    return &g_array_index(grid->cells, GridCell, cell_number(grid, point));
}

static bool in_maze(const RoutingGrid *grid, Point point) {
    return point.x >= STACK_LEFT + STACK_WIDTH && point.x < grid->columns * UNIT &&
           point.y >= ROW && point.y < grid->rows * UNIT;
}

static bool in_box(Box box, Point point) {
    return point.x >= box.x && point.x <= box.x + box.width && point.y >= box.y &&
           point.y <= box.y + box.height;
}

static Point advance(Point point, Heading heading) {
    static const Point steps[] = {{UNIT, 0}, {0, UNIT}, {-UNIT, 0}, {0, -UNIT}};
    return (Point){point.x + steps[heading].x, point.y + steps[heading].y};
}

/* Walls and wires */

static void cover(RoutingGrid *grid, Box box, Ground ground) {
    for (int y = box.y; y <= box.y + box.height; y += UNIT) {
        for (int x = box.x; x <= box.x + box.width; x += UNIT) {
            GridCell *cell = cell_at(grid, (Point){x, y});
            cell->ground = MAX(cell->ground, ground);
        }
    }
}

void grid_build(RoutingGrid *grid, const Scene *scene) {
    Box all = {0, 0, HEAP_LEFT, PICTURE_TOP};
    for (guint index = 0; index < scene->figures->len; index++) {
        Box box = figure_box(scene_figure(scene, index));
        box.width = MAX(box.width, scene_figure(scene, index)->shape->caption_width);
        all = box_join(all, box);
    }
    grid->haste = scene->links->len > CROWD ? 2 : 1;
    grid->columns = all.width / UNIT + 5;
    grid->rows = all.height / UNIT + 5;
    guint count = (guint)(grid->columns * grid->rows);
    g_array_set_size(g_array_set_size(grid->cells, 0), count);
    g_array_set_size(grid->states, MAX(grid->states->len, count * HEADINGS));
    for (guint index = 0; index < scene->figures->len; index++) {
        Box box = figure_box(scene_figure(scene, index));
        int caption = scene_figure(scene, index)->shape->caption_width;
        cover(grid, (Box){box.x - UNIT, box.y - UNIT, box.width + ROW, box.height + ROW},
              GROUND_BESIDE_WALL);
        if (caption) {
            cover(grid, (Box){box.x, box.y - UNIT, caption + UNIT / 3, 0}, GROUND_CAPTION);
        }
        cover(grid, box, GROUND_WALL);
    }
}

/* The first point outside the source. */
static Point exit_point(const WireRequest *request, Heading heading) {
    Point point = request->port.at;
    while (in_box(request->source, point)) {
        point = advance(point, heading);
    }
    return point;
}

void grid_reserve_exit(RoutingGrid *grid, const WireRequest *request) {
    if (request->port.rightward != request->port.downward) {
        GridCell *cell = cell_at(grid, exit_point(request, request->port.downward ? SOUTH : EAST));
        cell->bundles[0] = cell->bundles[1] = (uint16_t)request->bundle;
    }
}

void grid_lay(RoutingGrid *grid, const WireRequest *request, const GArray *points) {
    for (guint index = 1; index < points->len; index++) {
        Point from = g_array_index(points, Point, index - 1);
        Point to = g_array_index(points, Point, index);
        cell_at(grid, from)->bundles[from.x == to.x] = (uint16_t)request->bundle;
        cell_at(grid, to)->bundles[from.x == to.x] = (uint16_t)request->bundle;
    }
}

static bool is_foreign(uint16_t bundle, const WireRequest *request) {
    return bundle != 0 && bundle != request->bundle;
}

static bool is_corner(Box box, Point point) {
    return (point.x == box.x || point.x == box.x + box.width) &&
           (point.y == box.y || point.y == box.y + box.height);
}

bool grid_allows(const RoutingGrid *grid, const WireRequest *request, const GArray *points) {
    Point end = g_array_index(points, Point, points->len - 1);
    if (!in_box(request->target, end) || is_corner(request->target, end)) {
        return false;
    }
    guint index = 0;
    while (index + 1 < points->len &&
           in_box(request->source, g_array_index(points, Point, index))) {
        index++;
    }
    if (index + 1 == points->len) {
        return false;
    }
    for (; index + 1 < points->len; index++) {
        Point point = g_array_index(points, Point, index);
        if (!in_maze(grid, point) || cell_at(grid, point)->ground >= GROUND_CAPTION) {
            return false;
        }
    }
    return true;
}

/* The search */

static SearchState *state_at(const RoutingGrid *grid, int state) {
    return &g_array_index(grid->states, SearchState, state);
}

static Point state_point(const RoutingGrid *grid, int state) {
    int cell = state / HEADINGS;
    return (Point){cell % grid->columns * UNIT, cell / grid->columns * UNIT};
}

static int estimate(Box target, Point point) {
    int across = MAX(0, MAX(target.x - point.x, point.x - target.x - target.width));
    int down = MAX(0, MAX(target.y - point.y, point.y - target.y - target.height));
    return (across + down) / UNIT * COST_STEP + (across && down ? COST_BEND : 0);
}

static void enqueue(RoutingGrid *grid, int state, guint whole) {
    if (grid->queue->len <= whole) {
        g_array_set_size(grid->queue, 2 * whole + 1);
    }
    if (grid->entries->len <= ++grid->entry_count) {
        g_array_set_size(grid->entries, 2 * grid->entry_count);
    }
    guint *first = &g_array_index(grid->queue, guint, whole);
    g_array_index(grid->entries, QueueEntry, grid->entry_count) = (QueueEntry){state, *first};
    *first = grid->entry_count;
    grid->cheapest = MIN(grid->cheapest, whole);
    grid->dearest = MAX(grid->dearest, whole);
}

static inline void reach(RoutingGrid *grid, const WireRequest *request, Point point,
                         Heading heading, SearchState way) {
    int number = cell_number(grid, point) * HEADINGS + (int)heading;
    SearchState *state = state_at(grid, number);
    if (state->search == grid->search && (state->settled || state->cost <= way.cost)) {
        return;
    }
    *state = way;
    state->search = grid->search;
    enqueue(grid, number, (guint)(way.cost + grid->haste * estimate(request->target, point)));
}

static int take_cheapest(RoutingGrid *grid) {
    for (;;) {
        g_assert(grid->cheapest <= grid->dearest);
        guint *first = &g_array_index(grid->queue, guint, grid->cheapest);
        if (*first == 0) {
            grid->cheapest++;
            continue;
        }
        int state = g_array_index(grid->entries, QueueEntry, *first).state;
        *first = g_array_index(grid->entries, QueueEntry, *first).next;
        if (!state_at(grid, state)->settled) {
            state_at(grid, state)->settled = true;
            return state;
        }
    }
}

static int turning_cost(const GridCell *cell, const WireRequest *request) {
    bool touches = is_foreign(cell->bundles[0], request) || is_foreign(cell->bundles[1], request);
    return COST_BEND + (touches ? COST_OVERLAP : 0) + (cell->ground ? COST_BEND : 0);
}

static int arriving_cost(Box target, Point point, Heading heading) {
    static const int sides[HEADINGS] = {[WEST] = COST_FROM_RIGHT, [NORTH] = COST_FROM_BELOW};
    int along = (heading % 2 ? point.x - target.x : point.y - target.y) / UNIT - 1;
    return sides[heading] + (heading == NORTH ? along : MIN(along, 1)) * COST_OFF_CORNER;
}

/* -1 if the cell cannot be entered. */
static inline int entering_cost(const RoutingGrid *grid, const WireRequest *request, Point point,
                                Heading heading) {
    const GridCell *cell = cell_at(grid, point);
    uint16_t along = cell->bundles[heading % 2];
    int cost = along == request->bundle ? COST_SHARED_STEP : COST_STEP;
    cost += is_foreign(along, request) ? COST_OVERLAP : 0;
    if (cell->ground == GROUND_WALL) {
        if (!in_box(request->target, point) || is_corner(request->target, point)) {
            return -1;
        }
        return cost + arriving_cost(request->target, point, heading);
    }
    cost += is_foreign(cell->bundles[1 - heading % 2], request) ? COST_CROSSING : 0;
    cost += cell->ground == GROUND_BESIDE_WALL ? COST_BESIDE_WALL : 0;
    return cost + (cell->ground == GROUND_CAPTION ? COST_CAPTION : 0);
}

static void expand(RoutingGrid *grid, const WireRequest *request, int state) {
    Point here = state_point(grid, state);
    Heading came = (Heading)(state % HEADINGS);
    for (Heading heading = EAST; heading < HEADINGS; heading++) {
        Point next = advance(here, heading);
        if (heading == (came + 2) % HEADINGS || !in_maze(grid, next)) {
            continue;
        }
        int cost = entering_cost(grid, request, next, heading);
        if (cost >= 0) {
            cost += heading == came ? 0 : turning_cost(cell_at(grid, here), request);
            reach(grid, request, next, heading,
                  (SearchState){.cost = state_at(grid, state)->cost + cost, .previous = state});
        }
    }
}

static GArray *way_to(const RoutingGrid *grid, const WireRequest *request, int goal) {
    g_autoptr(GArray) backward = g_array_new(false, false, sizeof(Point));
    Heading leaving = EAST;
    for (int state = goal; state >= 0; state = state_at(grid, state)->previous) {
        Point point = state_point(grid, state);
        g_array_append_val(backward, point);
        leaving = (Heading)(state % HEADINGS);
    }
    GArray *points = g_array_new(false, false, sizeof(Point));
    for (Point point = request->port.at; in_box(request->source, point);
         point = advance(point, leaving)) {
        g_array_append_val(points, point);
    }
    for (guint index = backward->len; index-- > 0;) {
        g_array_append_val(points, g_array_index(backward, Point, index));
    }
    return points;
}

static void set_out(RoutingGrid *grid, const WireRequest *request, Heading heading) {
    Point point = exit_point(request, heading);
    int inside = (point.x - request->port.at.x + point.y - request->port.at.y) / UNIT;
    int cost = inside * COST_STEP + entering_cost(grid, request, point, heading);
    reach(grid, request, point, heading, (SearchState){.cost = cost, .previous = -1});
}

GArray *grid_search(RoutingGrid *grid, const WireRequest *request) {
    grid->search++;
    grid->cheapest = G_MAXUINT;
    grid->dearest = grid->entry_count = 0;
    if (request->port.rightward) {
        set_out(grid, request, EAST);
    }
    if (request->port.downward) {
        set_out(grid, request, SOUTH);
    }
    int state = take_cheapest(grid);
    while (!in_box(request->target, state_point(grid, state))) {
        expand(grid, request, state);
        state = take_cheapest(grid);
    }
    for (guint whole = grid->cheapest; whole <= grid->dearest; whole++) {
        g_array_index(grid->queue, guint, whole) = 0;
    }
    return way_to(grid, request, state);
}
