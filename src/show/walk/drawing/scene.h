/* What one step shows, before it is laid out: figures, and links between them. */
#pragma once

#include "show/walk/drawing/shape.h"

/* The picture has a gutter for jumps, then the stack as a column, then the heap. */
enum {
    STACK_LEFT = 3 * UNIT,
    STACK_WIDTH = 17 * UNIT,
    HEAP_LEFT = STACK_LEFT + STACK_WIDTH + 2 * ROW,
    PICTURE_TOP = 2 * ROW,
};

typedef enum {
    TONE_PLAIN,
    TONE_FOCUS,   /* the step is about it */
    TONE_GARBAGE, /* nothing needs it any more */
    TONE_DROPPED, /* a frame that a jump has thrown away */
} Tone;

/* The place of every figure of the stack. They stand in the order of the scene. */
enum { PLACE_IN_STACK = 0 };

typedef struct {
    uint32_t node; /* the same in every scene that shows the same thing; from 1 */
    /* Figures of one place stand on one spot for the whole run. A node has a place of its own,
       until it takes over that of the suspension whose value it is. */
    uint32_t place;
    const Shape *shape;
    Tone tone;
    Point at; /* its top left corner, once placed */
} Figure;

typedef enum {
    LINK_TAIL,     /* the rest of a list */
    LINK_FIELD,    /* any other part of data */
    LINK_VARIABLE, /* what a frame, suspension or function holds */
    LINK_HANDLER,  /* the same, if it is a handler */
    LINK_UPDATE,   /* from a frame to the suspension that it evaluates */
    LINK_SIGNAL,   /* from the frame that signals to the handler */
    LINK_JUMP,     /* from frame to frame: retry, terminate, throw or failure */
} LinkKind;

typedef struct {
    LinkKind kind;
    uint32_t from; /* an index into the scene's figures */
    uint32_t port; /* of that figure's shape; a jump needs none */
    uint32_t to;
} Link;

typedef struct {
    GArray *figures;
    GArray *links;
} Scene;

Scene *scene_new(void);
void scene_free(gpointer scene);

static inline Figure *scene_figure(const Scene *scene, size_t index) {
    return &g_array_index(scene->figures, Figure, index);
}

static inline Link *scene_link(const Scene *scene, size_t index) {
    return &g_array_index(scene->links, Link, index);
}

static inline Box figure_box(const Figure *figure) {
    return (Box){figure->at.x, figure->at.y, figure->shape->width, figure->shape->height};
}

/* Returns its index. */
uint32_t scene_add(Scene *scene, Figure figure);
/* The index of the node's figure, or -1. */
int scene_find(const Scene *scene, uint32_t node);
