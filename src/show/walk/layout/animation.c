#include "show/walk/layout/animation.h"

#include "show/walk/layout/placement.h"
#include "show/walk/layout/routing.h"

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
    Animation *animation;
    uint32_t time;
    GArray *earlier; /* the indices of the sprites of the scene before, and of this one */
    GArray *current;
    Viewport viewport;
    bool jumps;
} Animator;

static bool is_garbage(const Sprite *sprite) {
    return sprite->style == figure_styles[TONE_GARBAGE];
}

static void add_sprite(Animator *animator, Sprite sprite) {
    GArray *sprites = animator->animation->sprites;
    bool is_new = true;
    FOR_EACH_ELEMENT (const guint, number, animator->earlier) {
        Sprite *old = &g_array_index(sprites, Sprite, *number);
        if (old->node != sprite.node || old->shape != sprite.shape || old->at.x != sprite.at.x ||
            old->at.y != sprite.at.y) {
            continue;
        }
        is_new = is_garbage(old) != is_garbage(&sprite);
        if (old->style == sprite.style) {
            old->last = animator->time;
            g_array_append_val(animator->current, *number);
            return;
        }
    }
    animator->viewport.changed |= is_new;
    sprite.first = sprite.last = animator->time;
    g_array_append_val(animator->current, sprites->len);
    g_array_append_val(sprites, sprite);
}

static void add_figure(Animator *animator, const Figure *figure) {
    Box box = figure_box(figure);
    /* The newest frame comes first, so a node of the heap wins, unless there is a jump to see. */
    if (figure->tone == TONE_FOCUS && !animator->jumps) {
        animator->viewport.focus = (Point){box.x + box.width / 2, box.y + box.height / 2};
    }
    animator->jumps |= figure->tone == TONE_DROPPED;
    box.width = MAX(box.width, figure->shape->caption_width);
    animator->viewport.bounds = box_join(animator->viewport.bounds, box);
    add_sprite(animator, (Sprite){.node = figure->node,
                                  .shape = figure->shape,
                                  .at = figure->at,
                                  .style = figure_styles[figure->tone]});
}

static void add_scene(Animator *animator, const Scene *scene, const GArray *wires) {
    animator->viewport = (Viewport){.bounds = {0, 0, HEAP_LEFT, PICTURE_TOP}};
    animator->jumps = false;
    FOR_EACH_ELEMENT (const Figure, figure, scene->figures) {
        add_figure(animator, figure);
    }
    for (guint index = 0; index < wires->len; index++) {
        const Link *link = scene_link(scene, index);
        const Wire *wire = &g_array_index(wires, Wire, index);
        bool garbage = scene_figure(scene, link->from)->tone == TONE_GARBAGE;
        animator->viewport.bounds = box_join(animator->viewport.bounds, wire->bounds);
        add_sprite(animator, (Sprite){.shape = wire->shape,
                                      .style = garbage ? "wire garbage" : link_styles[link->kind]});
    }
    animator->viewport.bounds.width += UNIT;
    animator->viewport.bounds.height += UNIT;
    animator->viewport.changed |= animator->current->len != animator->earlier->len;
    g_array_append_val(animator->animation->viewports, animator->viewport);
}

Animation *animation_new(void) {
    Animation *animation = g_new(Animation, 1);
    animation->sprites = g_array_new(false, false, sizeof(Sprite));
    animation->viewports = g_array_new(false, false, sizeof(Viewport));
    return animation;
}

Animation *animate_scenes(GPtrArray *scenes, Catalogue *catalogue) {
    place_figures(scenes);
    Router *router = router_new(catalogue);
    Animator animator = {.animation = animation_new(),
                         .earlier = g_array_new(false, false, sizeof(guint))};
    for (; animator.time < scenes->len; animator.time++) {
        const Scene *scene = scenes->pdata[animator.time];
        animator.current = g_array_new(false, false, sizeof(guint));
        add_scene(&animator, scene, route_links(router, scene));
        g_array_unref(animator.earlier);
        animator.earlier = animator.current;
    }
    g_array_unref(animator.earlier);
    router_free(router);
    return animator.animation;
}

void animation_free(Animation *animation) {
    g_array_unref(animation->sprites);
    g_array_unref(animation->viewports);
    g_free(animation);
}
