/* The still layout, on scenes made at random: nodes come, change size, link and go. */
#include "show/walk/cards/card.h"
#include "show/walk/drawing/lettering.h"
#include "show/walk/layout/placement.h"
#include "show/walk/layout/routing.h"
#include "unit.h"

enum { SCENES = 60, LIVE = 14, SEEDS = 6 };

typedef struct {
    uint32_t node;
    const Shape *shape;
    uint32_t targets[2];
} Slot;

static const Shape *random_shape(GRand *random, Catalogue *catalogue, CardKind look) {
    static const char *const titles[] = {"::", "n + 1", "zip_with f (tail xs) (tail ys)", "表"};
    Card card = {.kind = look, .updates = VALUE_NONE};
    card.title = titles[g_rand_int_range(random, 0, G_N_ELEMENTS(titles))];
    card.caption = look != CARD_FRAME && g_rand_boolean(random) ? "#12 waiting" : NULL;
    card_add_entry(&card, (CardEntry){.name = "x", .kind = LINK_FIELD});
    card_add_entry(&card, (CardEntry){.name = "rest", .kind = LINK_TAIL});
    return card_shape(&card, catalogue);
}

/* The first two slots are frames. */
static void change_slot(GRand *random, Catalogue *catalogue, Slot *slots, int i, uint32_t *nodes) {
    if (!slots[i].node || g_rand_boolean(random)) {
        slots[i].node = ++*nodes;
    }
    CardKind look = i < 2 ? CARD_FRAME : (CardKind)g_rand_int_range(random, CARD_DATA, CARD_FRAME);
    slots[i].shape = random_shape(random, catalogue, look);
    slots[i].targets[0] = (uint32_t)g_rand_int_range(random, 2, LIVE);
    slots[i].targets[1] = (uint32_t)g_rand_int_range(random, 2, LIVE);
}

static GPtrArray *placed_scenes(guint32 seed, Catalogue *catalogue) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    GPtrArray *scenes = g_ptr_array_new_with_free_func(scene_free);
    Slot slots[LIVE] = {0};
    uint32_t nodes = 0;
    for (int i = 0; i < LIVE; i++) {
        change_slot(random, catalogue, slots, i, &nodes);
    }
    for (int time = 0; time < SCENES; time++) {
        change_slot(random, catalogue, slots, g_rand_int_range(random, 0, LIVE), &nodes);
        Scene *scene = scene_new();
        for (uint32_t i = 0; i < LIVE; i++) {
            uint32_t place = i < 2 ? PLACE_IN_STACK : slots[i].node;
            scene_add(scene,
                      (Figure){.node = slots[i].node, .place = place, .shape = slots[i].shape});
            Link links[] = {{LINK_FIELD, i, 0, slots[i].targets[0]},
                            {LINK_TAIL, i, 1, slots[i].targets[1]}};
            g_array_append_vals(scene->links, links, 2);
        }
        g_ptr_array_add(scenes, scene);
    }
    place_figures(scenes);
    return scenes;
}

static bool overlap(Box a, Box b) {
    return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height &&
           b.y <= a.y + a.height;
}

static bool holds(const Figure *figure, Point point) {
    return overlap(figure_box(figure), (Box){point.x, point.y, 0, 0});
}

static int count_overlaps(const Scene *scene) {
    int count = 0;
    for (guint i = 0; i < scene->figures->len; i++) {
        for (guint j = 0; j < i; j++) {
            count +=
                overlap(figure_box(scene_figure(scene, i)), figure_box(scene_figure(scene, j)));
        }
    }
    return count;
}

static int count_moves(const Scene *before, const Scene *after) {
    int count = 0;
    for (guint i = 2; i < LIVE; i++) {
        const Figure *a = scene_figure(before, i);
        const Figure *b = scene_figure(after, i);
        count += a->node == b->node && (a->at.x != b->at.x || a->at.y != b->at.y);
    }
    return count;
}

START_TEST(figures_stay_put_and_apart) {
    Catalogue *catalogue = catalogue_new();
    GPtrArray *scenes = placed_scenes((guint32)_i, catalogue);
    for (guint time = 1; time < scenes->len; time++) {
        ck_assert_int_eq(count_overlaps(scenes->pdata[time]), 0);
        ck_assert_int_eq(count_moves(scenes->pdata[time - 1], scenes->pdata[time]), 0);
    }
    g_ptr_array_unref(scenes);
    catalogue_free(catalogue);
}
END_TEST

/* It leaves its source once, touches nothing on the way, and ends on its target. */
static bool is_sound(const Scene *scene, const Link *link, const GArray *points) {
    guint first = 0;
    while (holds(scene_figure(scene, link->from), g_array_index(points, Point, first))) {
        first++;
    }
    for (guint i = first; i + 1 < points->len; i++) {
        for (guint j = 0; j < scene->figures->len; j++) {
            if (holds(scene_figure(scene, j), g_array_index(points, Point, i))) {
                return false;
            }
        }
    }
    return first > 0 &&
           holds(scene_figure(scene, link->to), g_array_index(points, Point, points->len - 1));
}

START_TEST(wires_go_around_figures) {
    Catalogue *catalogue = catalogue_new();
    GPtrArray *scenes = placed_scenes((guint32)_i, catalogue);
    Router *router = router_new(catalogue);
    int unsound = 0;
    for (guint time = 0; time < scenes->len; time++) {
        const Scene *scene = scenes->pdata[time];
        const GArray *wires = route_links(router, scene);
        for (guint i = 0; i < scene->links->len; i++) {
            unsound += !is_sound(scene, scene_link(scene, i), g_array_index(wires, Wire, i).points);
        }
    }
    ck_assert_int_eq(unsound, 0);
    router_free(router);
    g_ptr_array_unref(scenes);
    catalogue_free(catalogue);
}
END_TEST

START_TEST(text_is_measured_in_columns) {
    ck_assert_int_eq(text_columns("λx.表e\u0301"), 6);
    g_autofree char *fitted = text_fitted("表表表", 4);
    ck_assert_str_eq(fitted, "表…");
    g_autoptr(GPtrArray) lines = text_wrapped("take 10 fibs and much more", 12, 2);
    ck_assert_uint_eq(lines->len, 2);
    ck_assert_str_eq(lines->pdata[0], "take 10 fibs");
    ck_assert_str_eq(lines->pdata[1], "and much mo…");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, figures_stay_put_and_apart, 0, SEEDS);
    tcase_add_loop_test(tests, wires_go_around_figures, 0, SEEDS);
    tcase_add_test(tests, text_is_measured_in_columns);
}
