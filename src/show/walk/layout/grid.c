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

/* In percent, how much the search overestimates what is left of a way. It then finds a fair way
   much sooner than the best: at 150, one that costs 3% more, in less than half the time. */
enum { NO_HASTE = 100, HASTE_OF_A_LONG_RUN = 150, HASTE_IN_A_CROWD = 200 };
enum { STATES_WITHOUT_HASTE = 2000000 }; /* of one run; a lesson takes fewer */

typedef enum { EAST, SOUTH, WEST, NORTH, HEADINGS } Heading;
typedef enum { GROUND_OPEN, GROUND_BESIDE_WALL, GROUND_CAPTION, GROUND_WALL } Ground;

typedef struct {
    uint16_t bundles[2]; /* of the wires that pass across and down, or 0 */
    uint8_t ground;
} GridCell;

/* A cell with a heading. */
typedef struct {
    uint32_t search; /* the rest is stale unless this is the current search */
    int cost : 27;
    unsigned came : 3; /* the heading in the cell before; HEADINGS at the start */
    unsigned is_settled : 1;
} SearchState;

typedef struct {
    int column, row;
    Heading heading;
} Pose;

/* The queue has a list of these for each estimate of the whole cost, newest first. */
typedef struct {
    Pose pose;
    guint next; /* an index of `entries`, or 0 */
} QueueEntry;

/* Walls run along its edges, so a search never leaves it. */
struct RoutingGrid {
    int columns, rows;
    GArray *cells;
    GArray *states;
    uint32_t search;
    int haste;
    size_t states_queued; /* by all searches */
    Box target;           /* of this one, in cells */
    uint32_t bundle;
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

static GridCell *cell_at(const RoutingGrid *grid, Point point) {
    return &g_array_index(grid->cells, GridCell, point.y / UNIT * grid->columns + point.x / UNIT);
}

static bool in_grid(const RoutingGrid *grid, Point point) {
    return point.x < grid->columns * UNIT && point.y < grid->rows * UNIT;
}

static bool in_box(Box box, Point point) {
    return point.x >= box.x && point.x <= box.x + box.width && point.y >= box.y &&
           point.y <= box.y + box.height;
}

static const Point steps[] = {
    [EAST] = {1, 0}, [SOUTH] = {0, 1}, [WEST] = {-1, 0}, [NORTH] = {0, -1}};

static Point advance(Point point, Heading heading) {
    return (Point){point.x + UNIT * steps[heading].x, point.y + UNIT * steps[heading].y};
}

/* Walls and wires */

static void cover(RoutingGrid *grid, Box box, Ground ground) {
    for (int y = box.y; y <= box.y + box.height; y += UNIT) {
        GridCell *row = cell_at(grid, (Point){box.x, y});
        for (int column = 0; column <= box.width / UNIT; column++) {
            row[column].ground = MAX(row[column].ground, ground);
        }
    }
}

void grid_build(RoutingGrid *grid, const Scene *scene) {
    Box all = {0, 0, HEAP_LEFT, PICTURE_TOP};
    FOR_EACH_ELEMENT (const Figure, figure, scene->figures) {
        Box box = figure_box(figure);
        box.width = MAX(box.width, figure->shape->caption_width);
        all = box_join(all, box);
    }
    grid->haste = scene->links->len > CROWD                    ? HASTE_IN_A_CROWD
                  : grid->states_queued > STATES_WITHOUT_HASTE ? HASTE_OF_A_LONG_RUN
                                                               : NO_HASTE;
    grid->columns = all.width / UNIT + 6;
    grid->rows = all.height / UNIT + 6;
    guint count = (guint)(grid->columns * grid->rows);
    g_array_set_size(g_array_set_size(grid->cells, 0), count);
    g_array_set_size(grid->states, MAX(grid->states->len, count * HEADINGS));
    Point last = {(grid->columns - 1) * UNIT, (grid->rows - 1) * UNIT};
    cover(grid, (Box){STACK_LEFT + STACK_WIDTH - UNIT, 0, 0, last.y}, GROUND_WALL);
    cover(grid, (Box){last.x, 0, 0, last.y}, GROUND_WALL);
    cover(grid, (Box){0, ROW - UNIT, last.x, 0}, GROUND_WALL);
    cover(grid, (Box){0, last.y, last.x, 0}, GROUND_WALL);
    FOR_EACH_ELEMENT (const Figure, figure, scene->figures) {
        Box box = figure_box(figure);
        int caption = figure->shape->caption_width;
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

static bool is_foreign(const RoutingGrid *grid, uint16_t bundle) {
    return bundle != 0 && bundle != grid->bundle;
}

static bool is_corner(Box box, Point point) {
    return (point.x == box.x || point.x == box.x + box.width) &&
           (point.y == box.y || point.y == box.y + box.height);
}

bool grid_allows(const RoutingGrid *grid, const WireRequest *request, const GArray *points) {
    Point end = LAST_ELEMENT(points, Point);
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
        if (!in_grid(grid, point) || cell_at(grid, point)->ground >= GROUND_CAPTION) {
            return false;
        }
    }
    return true;
}

/* The search */

static const GridCell *cell_of(const RoutingGrid *grid, Pose pose) {
    return &g_array_index(grid->cells, GridCell, pose.row * grid->columns + pose.column);
}

static SearchState *state_of(const RoutingGrid *grid, Pose pose) {
    int cell = pose.row * grid->columns + pose.column;
    return &g_array_index(grid->states, SearchState, cell * HEADINGS + (int)pose.heading);
}

/* How far it is from `at` into a range, with its sign. */
static int distance_into(int at, int first, int length) {
    return at < first ? first - at : MIN(first + length - at, 0);
}

/* The cost of the steps and bends that are needed at the least to reach the target. */
static inline int estimate(Box target, Pose pose) {
    int across = distance_into(pose.column, target.x, target.width);
    int down = distance_into(pose.row, target.y, target.height);
    int ahead = across * steps[pose.heading].x + down * steps[pose.heading].y;
    int aside = pose.heading % 2 ? across : down;
    int bends = ahead < 0 ? 2 : aside != 0;
    return (ABS(across) + ABS(down)) * COST_STEP + bends * COST_BEND;
}

static inline void enqueue(RoutingGrid *grid, Pose pose, guint whole) {
    if (grid->queue->len <= whole) {
        g_array_set_size(grid->queue, 2 * whole + 1);
    }
    if (grid->entries->len <= ++grid->entry_count) {
        g_array_set_size(grid->entries, 2 * grid->entry_count);
    }
    guint *first = &g_array_index(grid->queue, guint, whole);
    g_array_index(grid->entries, QueueEntry, grid->entry_count) = (QueueEntry){pose, *first};
    *first = grid->entry_count;
    grid->cheapest = MIN(grid->cheapest, whole);
    grid->dearest = MAX(grid->dearest, whole);
}

static Pose take_cheapest(RoutingGrid *grid) {
    for (;;) {
        g_assert(grid->cheapest <= grid->dearest);
        guint *first = &g_array_index(grid->queue, guint, grid->cheapest);
        if (*first == 0) {
            grid->cheapest++;
            continue;
        }
        QueueEntry entry = g_array_index(grid->entries, QueueEntry, *first);
        *first = entry.next;
        if (!state_of(grid, entry.pose)->is_settled) {
            state_of(grid, entry.pose)->is_settled = true;
            return entry.pose;
        }
    }
}

static int turning_cost(const RoutingGrid *grid, const GridCell *cell) {
    bool touches = is_foreign(grid, cell->bundles[0]) || is_foreign(grid, cell->bundles[1]);
    return COST_BEND + (touches ? COST_OVERLAP : 0) + (cell->ground ? COST_BEND : 0);
}

static int arriving_cost(Box target, Pose pose) {
    static const int sides[HEADINGS] = {[WEST] = COST_FROM_RIGHT, [NORTH] = COST_FROM_BELOW};
    int along = (pose.heading % 2 ? pose.column - target.x : pose.row - target.y) - 1;
    return sides[pose.heading] + (pose.heading == NORTH ? along : MIN(along, 1)) * COST_OFF_CORNER;
}

/* `cost` is that of the way up to the cell. */
static inline void enter(RoutingGrid *grid, Pose pose, Heading came, int cost) {
    const GridCell *cell = cell_of(grid, pose);
    uint16_t along = cell->bundles[pose.heading % 2];
    cost += along == grid->bundle ? COST_SHARED_STEP : COST_STEP;
    cost += is_foreign(grid, along) ? COST_OVERLAP : 0;
    if (cell->ground == GROUND_WALL) {
        Point point = {pose.column, pose.row};
        if (!in_box(grid->target, point) || is_corner(grid->target, point)) {
            return;
        }
        cost += arriving_cost(grid->target, pose);
    } else {
        cost += is_foreign(grid, cell->bundles[1 - pose.heading % 2]) ? COST_CROSSING : 0;
        cost += cell->ground == GROUND_BESIDE_WALL ? COST_BESIDE_WALL : 0;
        cost += cell->ground == GROUND_CAPTION ? COST_CAPTION : 0;
    }
    SearchState *state = state_of(grid, pose);
    if (state->search != grid->search || (!state->is_settled && cost < state->cost)) {
        *state = (SearchState){grid->search, cost, came, false};
        enqueue(grid, pose, (guint)(cost + grid->haste * estimate(grid->target, pose) / NO_HASTE));
    }
}

static void expand(RoutingGrid *grid, Pose pose) {
    int straight = state_of(grid, pose)->cost;
    int turned = straight + turning_cost(grid, cell_of(grid, pose));
#pragma GCC unroll 4
    for (Heading heading = EAST; heading < HEADINGS; heading++) {
        if (heading != (pose.heading + 2) % HEADINGS) {
            Pose next = {pose.column + steps[heading].x, pose.row + steps[heading].y, heading};
            enter(grid, next, pose.heading, heading == pose.heading ? straight : turned);
        }
    }
}

static GArray *way_to(const RoutingGrid *grid, const WireRequest *request, Pose pose) {
    g_autoptr(GArray) backward = g_array_sized_new(false, false, sizeof(Point), 64);
    Heading leaving = EAST;
    while (pose.heading != HEADINGS) {
        Point point = {pose.column * UNIT, pose.row * UNIT};
        g_array_append_val(backward, point);
        leaving = pose.heading;
        pose = (Pose){pose.column - steps[leaving].x, pose.row - steps[leaving].y,
                      state_of(grid, pose)->came};
    }
    GArray *points = g_array_sized_new(false, false, sizeof(Point), backward->len + 4);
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
    enter(grid, (Pose){point.x / UNIT, point.y / UNIT, heading}, HEADINGS, inside * COST_STEP);
}

GArray *grid_search(RoutingGrid *grid, const WireRequest *request) {
    Box target = request->target;
    grid->target =
        (Box){target.x / UNIT, target.y / UNIT, target.width / UNIT, target.height / UNIT};
    grid->bundle = request->bundle;
    grid->search++;
    grid->cheapest = G_MAXUINT;
    grid->dearest = grid->entry_count = 0;
    if (request->port.rightward) {
        set_out(grid, request, EAST);
    }
    if (request->port.downward) {
        set_out(grid, request, SOUTH);
    }
    Pose pose = take_cheapest(grid);
    while (!in_box(grid->target, (Point){pose.column, pose.row})) {
        expand(grid, pose);
        pose = take_cheapest(grid);
    }
    for (guint whole = grid->cheapest; whole <= grid->dearest; whole++) {
        g_array_index(grid->queue, guint, whole) = 0;
    }
    grid->states_queued += grid->entry_count;
    return way_to(grid, request, pose);
}
