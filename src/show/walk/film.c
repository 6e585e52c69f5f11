#include "show/walk/film.h"

#include "show/walk/placement.h"
#include "show/walk/routing.h"

static const char *const figure_styles[] = {
    [TONE_PLAIN] = "node",
    [TONE_FOCUS] = "node focus",
    [TONE_GARBAGE] = "node garbage",
    [TONE_DROPPED] = "node dropped",
};

static const char *const link_styles[] = {
    [LINK_TAIL] = "wire",          [LINK_FIELD] = "wire",
    [LINK_VARIABLE] = "wire",      [LINK_HANDLER] = "wire to-handler",
    [LINK_UPDATE] = "wire update", [LINK_SIGNAL] = "wire signal",
    [LINK_JUMP] = "wire jump",
};

typedef struct {
    Film *film;
    uint32_t time;
    GArray *earlier; /* the indices of the sprites of the scene before, and of this one */
    GArray *current;
    Shot shot;
    bool jumps;
} Cutter;

static bool is_garbage(const Sprite *sprite) {
    return sprite->style == figure_styles[TONE_GARBAGE];
}

static void add_sprite(Cutter *cutter, Sprite sprite) {
    GArray *sprites = cutter->film->sprites;
    bool is_new = true;
    for (guint index = 0; index < cutter->earlier->len; index++) {
        guint number = g_array_index(cutter->earlier, guint, index);
        Sprite *old = &g_array_index(sprites, Sprite, number);
        if (old->node != sprite.node || old->shape != sprite.shape || old->at.x != sprite.at.x ||
            old->at.y != sprite.at.y) {
            continue;
        }
        is_new = is_garbage(old) != is_garbage(&sprite);
        if (old->style == sprite.style) {
            old->last = cutter->time;
            g_array_append_val(cutter->current, number);
            return;
        }
    }
    cutter->shot.changed |= is_new;
    sprite.first = sprite.last = cutter->time;
    g_array_append_val(cutter->current, sprites->len);
    g_array_append_val(sprites, sprite);
}

static void add_figure(Cutter *cutter, const Figure *figure) {
    Box box = figure_box(figure);
    /* The newest frame comes first, so a node of the heap wins, unless there is a jump to see. */
    if (figure->tone == TONE_FOCUS && !cutter->jumps) {
        cutter->shot.focus = (Point){box.x + box.width / 2, box.y + box.height / 2};
    }
    cutter->jumps |= figure->tone == TONE_DROPPED;
    box.width = MAX(box.width, figure->shape->caption_width);
    cutter->shot.bounds = box_join(cutter->shot.bounds, box);
    add_sprite(cutter, (Sprite){.node = figure->node,
                                .shape = figure->shape,
                                .at = figure->at,
                                .style = figure_styles[figure->tone]});
}

static void add_scene(Cutter *cutter, const Scene *scene, const GArray *wires) {
    cutter->shot = (Shot){.bounds = {0, 0, HEAP_LEFT, PICTURE_TOP}};
    cutter->jumps = false;
    for (guint index = 0; index < scene->figures->len; index++) {
        add_figure(cutter, scene_figure(scene, index));
    }
    for (guint index = 0; index < wires->len; index++) {
        const Link *link = scene_link(scene, index);
        const Wire *wire = &g_array_index(wires, Wire, index);
        bool garbage = scene_figure(scene, link->from)->tone == TONE_GARBAGE;
        cutter->shot.bounds = box_join(cutter->shot.bounds, wire->bounds);
        add_sprite(cutter, (Sprite){.shape = wire->shape,
                                    .style = garbage ? "wire garbage" : link_styles[link->kind]});
    }
    cutter->shot.bounds.width += UNIT;
    cutter->shot.bounds.height += UNIT;
    cutter->shot.changed |= cutter->current->len != cutter->earlier->len;
    g_array_append_val(cutter->film->shots, cutter->shot);
}

Film *film_new(GPtrArray *scenes, Catalogue *catalogue) {
    Film *film = g_new(Film, 1);
    film->sprites = g_array_new(false, false, sizeof(Sprite));
    film->shots = g_array_new(false, false, sizeof(Shot));
    place_figures(scenes);
    Router *router = router_new(catalogue);
    Cutter cutter = {.film = film, .earlier = g_array_new(false, false, sizeof(guint))};
    for (; cutter.time < scenes->len; cutter.time++) {
        const Scene *scene = scenes->pdata[cutter.time];
        cutter.current = g_array_new(false, false, sizeof(guint));
        add_scene(&cutter, scene, route_links(router, scene));
        g_array_unref(cutter.earlier);
        cutter.earlier = cutter.current;
    }
    g_array_unref(cutter.earlier);
    router_free(router);
    return film;
}

void film_free(Film *film) {
    g_array_unref(film->sprites);
    g_array_unref(film->shots);
    g_free(film);
}
