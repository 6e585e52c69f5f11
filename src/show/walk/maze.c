/* A* over the points of the grid, each with the heading in which it is entered. Walls aside,
   nothing is forbidden, only dear, and figures stand apart: so there is always a way. */
#include "show/walk/maze.h"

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
} Cell;

/* A cell with a heading. */
typedef struct {
    uint32_t search; /* the rest is stale unless this is the current search */
    int cost;
    int previous; /* a state, or -1 */
    bool settled;
} State;

struct Maze {
    int columns, rows;
    GArray *cells;
    GArray *states;
    uint32_t search;
    int haste;        /* above 1 it overestimates, and finds a fair way much sooner than the best */
    GPtrArray *queue; /* for each estimate of the whole cost, a GArray of states */
    guint cheapest, dearest;
};

Maze *maze_new(void) {
    Maze *maze = g_new0(Maze, 1);
    maze->cells = g_array_new(false, true, sizeof(Cell));
    maze->states = g_array_new(false, true, sizeof(State));
    maze->queue = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    return maze;
}

void maze_free(Maze *maze) {
    g_array_unref(maze->cells);
    g_array_unref(maze->states);
    g_ptr_array_unref(maze->queue);
    g_free(maze);
}

static int cell_number(const Maze *maze, Point point) {
    return point.y / UNIT * maze->columns + point.x / UNIT;
}

static Cell *cell_at(const Maze *maze, Point point) {
    return &g_array_index(maze->cells, Cell, cell_number(maze, point));
}

static bool in_maze(const Maze *maze, Point point) {
    return point.x >= STACK_LEFT + STACK_WIDTH && point.x < maze->columns * UNIT &&
           point.y >= ROW && point.y < maze->rows * UNIT;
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

static void cover(Maze *maze, Box box, Ground ground) {
    for (int y = box.y; y <= box.y + box.height; y += UNIT) {
        for (int x = box.x; x <= box.x + box.width; x += UNIT) {
            Cell *cell = cell_at(maze, (Point){x, y});
            cell->ground = MAX(cell->ground, ground);
        }
    }
}

void maze_build(Maze *maze, const Scene *scene) {
    Box all = {0, 0, HEAP_LEFT, PICTURE_TOP};
    for (guint index = 0; index < scene->figures->len; index++) {
        Box box = figure_box(scene_figure(scene, index));
        box.width = MAX(box.width, scene_figure(scene, index)->shape->caption_width);
        all = box_join(all, box);
    }
    maze->haste = scene->links->len > CROWD ? 2 : 1;
    maze->columns = all.width / UNIT + 5;
    maze->rows = all.height / UNIT + 5;
    guint count = (guint)(maze->columns * maze->rows);
    g_array_set_size(g_array_set_size(maze->cells, 0), count);
    g_array_set_size(maze->states, MAX(maze->states->len, count * HEADINGS));
    for (guint index = 0; index < scene->figures->len; index++) {
        Box box = figure_box(scene_figure(scene, index));
        int caption = scene_figure(scene, index)->shape->caption_width;
        cover(maze, (Box){box.x - UNIT, box.y - UNIT, box.width + ROW, box.height + ROW},
              GROUND_BESIDE_WALL);
        if (caption) {
            cover(maze, (Box){box.x, box.y - UNIT, caption + UNIT / 3, 0}, GROUND_CAPTION);
        }
        cover(maze, box, GROUND_WALL);
    }
}

/* The first point outside the source. */
static Point exit_point(const Errand *errand, Heading heading) {
    Point point = errand->port.at;
    while (in_box(errand->source, point)) {
        point = advance(point, heading);
    }
    return point;
}

void maze_reserve_exit(Maze *maze, const Errand *errand) {
    if (errand->port.rightward != errand->port.downward) {
        Cell *cell = cell_at(maze, exit_point(errand, errand->port.downward ? SOUTH : EAST));
        cell->bundles[0] = cell->bundles[1] = (uint16_t)errand->bundle;
    }
}

void maze_lay(Maze *maze, const Errand *errand, const GArray *points) {
    for (guint index = 1; index < points->len; index++) {
        Point from = g_array_index(points, Point, index - 1);
        Point to = g_array_index(points, Point, index);
        cell_at(maze, from)->bundles[from.x == to.x] = (uint16_t)errand->bundle;
        cell_at(maze, to)->bundles[from.x == to.x] = (uint16_t)errand->bundle;
    }
}

static bool is_foreign(uint16_t bundle, const Errand *errand) {
    return bundle != 0 && bundle != errand->bundle;
}

static bool is_corner(Box box, Point point) {
    return (point.x == box.x || point.x == box.x + box.width) &&
           (point.y == box.y || point.y == box.y + box.height);
}

bool maze_allows(const Maze *maze, const Errand *errand, const GArray *points) {
    Point end = g_array_index(points, Point, points->len - 1);
    if (!in_box(errand->target, end) || is_corner(errand->target, end)) {
        return false;
    }
    guint index = 0;
    while (index + 1 < points->len && in_box(errand->source, g_array_index(points, Point, index))) {
        index++;
    }
    if (index + 1 == points->len) {
        return false;
    }
    for (; index + 1 < points->len; index++) {
        Point point = g_array_index(points, Point, index);
        if (!in_maze(maze, point) || cell_at(maze, point)->ground >= GROUND_CAPTION) {
            return false;
        }
    }
    return true;
}

/* The search */

static State *state_at(const Maze *maze, int state) {
    return &g_array_index(maze->states, State, state);
}

static Point state_point(const Maze *maze, int state) {
    int cell = state / HEADINGS;
    return (Point){cell % maze->columns * UNIT, cell / maze->columns * UNIT};
}

static int estimate(Box target, Point point) {
    int across = MAX(0, MAX(target.x - point.x, point.x - target.x - target.width));
    int down = MAX(0, MAX(target.y - point.y, point.y - target.y - target.height));
    return (across + down) / UNIT * COST_STEP + (across && down ? COST_BEND : 0);
}

static void reach(Maze *maze, const Errand *errand, Point point, Heading heading, State way) {
    int number = cell_number(maze, point) * HEADINGS + (int)heading;
    State *state = state_at(maze, number);
    if (state->search == maze->search && (state->settled || state->cost <= way.cost)) {
        return;
    }
    *state = way;
    state->search = maze->search;
    guint whole = (guint)(way.cost + maze->haste * estimate(errand->target, point));
    while (maze->queue->len <= whole) {
        g_ptr_array_add(maze->queue, g_array_new(false, false, sizeof(int)));
    }
    g_array_append_val(maze->queue->pdata[whole], number);
    maze->cheapest = MIN(maze->cheapest, whole);
    maze->dearest = MAX(maze->dearest, whole);
}

static int take_cheapest(Maze *maze) {
    for (;;) {
        g_assert(maze->cheapest <= maze->dearest);
        GArray *states = maze->queue->pdata[maze->cheapest];
        if (states->len == 0) {
            maze->cheapest++;
            continue;
        }
        int state = g_array_index(states, int, states->len - 1);
        g_array_set_size(states, states->len - 1);
        if (!state_at(maze, state)->settled) {
            state_at(maze, state)->settled = true;
            return state;
        }
    }
}

static int turning_cost(const Cell *cell, const Errand *errand) {
    bool touches = is_foreign(cell->bundles[0], errand) || is_foreign(cell->bundles[1], errand);
    return COST_BEND + (touches ? COST_OVERLAP : 0) + (cell->ground ? COST_BEND : 0);
}

static int arriving_cost(Box target, Point point, Heading heading) {
    static const int sides[HEADINGS] = {[WEST] = COST_FROM_RIGHT, [NORTH] = COST_FROM_BELOW};
    int along = (heading % 2 ? point.x - target.x : point.y - target.y) / UNIT - 1;
    return sides[heading] + (heading == NORTH ? along : MIN(along, 1)) * COST_OFF_CORNER;
}

/* -1 if the cell cannot be entered. */
static int entering_cost(const Maze *maze, const Errand *errand, Point point, Heading heading) {
    const Cell *cell = cell_at(maze, point);
    uint16_t along = cell->bundles[heading % 2];
    int cost = along == errand->bundle ? COST_SHARED_STEP : COST_STEP;
    cost += is_foreign(along, errand) ? COST_OVERLAP : 0;
    if (cell->ground == GROUND_WALL) {
        if (!in_box(errand->target, point) || is_corner(errand->target, point)) {
            return -1;
        }
        return cost + arriving_cost(errand->target, point, heading);
    }
    cost += is_foreign(cell->bundles[1 - heading % 2], errand) ? COST_CROSSING : 0;
    cost += cell->ground == GROUND_BESIDE_WALL ? COST_BESIDE_WALL : 0;
    return cost + (cell->ground == GROUND_CAPTION ? COST_CAPTION : 0);
}

static void expand(Maze *maze, const Errand *errand, int state) {
    Point here = state_point(maze, state);
    Heading came = (Heading)(state % HEADINGS);
    for (Heading heading = EAST; heading < HEADINGS; heading++) {
        Point next = advance(here, heading);
        if (heading == (came + 2) % HEADINGS || !in_maze(maze, next)) {
            continue;
        }
        int cost = entering_cost(maze, errand, next, heading);
        if (cost >= 0) {
            cost += heading == came ? 0 : turning_cost(cell_at(maze, here), errand);
            reach(maze, errand, next, heading,
                  (State){.cost = state_at(maze, state)->cost + cost, .previous = state});
        }
    }
}

static GArray *way_to(const Maze *maze, const Errand *errand, int goal) {
    g_autoptr(GArray) backward = g_array_new(false, false, sizeof(Point));
    Heading leaving = EAST;
    for (int state = goal; state >= 0; state = state_at(maze, state)->previous) {
        Point point = state_point(maze, state);
        g_array_append_val(backward, point);
        leaving = (Heading)(state % HEADINGS);
    }
    GArray *points = g_array_new(false, false, sizeof(Point));
    for (Point point = errand->port.at; in_box(errand->source, point);
         point = advance(point, leaving)) {
        g_array_append_val(points, point);
    }
    for (guint index = backward->len; index-- > 0;) {
        g_array_append_val(points, g_array_index(backward, Point, index));
    }
    return points;
}

static void set_out(Maze *maze, const Errand *errand, Heading heading) {
    Point point = exit_point(errand, heading);
    int inside = (point.x - errand->port.at.x + point.y - errand->port.at.y) / UNIT;
    int cost = inside * COST_STEP + entering_cost(maze, errand, point, heading);
    reach(maze, errand, point, heading, (State){.cost = cost, .previous = -1});
}

GArray *maze_search(Maze *maze, const Errand *errand) {
    maze->search++;
    maze->cheapest = G_MAXUINT;
    maze->dearest = 0;
    if (errand->port.rightward) {
        set_out(maze, errand, EAST);
    }
    if (errand->port.downward) {
        set_out(maze, errand, SOUTH);
    }
    int state = take_cheapest(maze);
    while (!in_box(errand->target, state_point(maze, state))) {
        expand(maze, errand, state);
        state = take_cheapest(maze);
    }
    for (guint whole = maze->cheapest; whole <= maze->dearest; whole++) {
        g_array_set_size(maze->queue->pdata[whole], 0);
    }
    return way_to(maze, errand, state);
}
