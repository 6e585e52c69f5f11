/* What can be drawn: strokes, each a box, a text or a path, and shapes made of strokes. The page
   and the SVG writer know nothing else, so they cannot disagree. Equal shapes are one object,
   which keeps a long run small. */
#pragma once

#include "base/arrays.h"

#include <stdbool.h>
#include <stdint.h>

/* Lengths are pixels. Every border, port and wire lies on a grid of UNITs. */
enum { UNIT = 12, ROW = 2 * UNIT };

typedef struct {
    int x, y;
} Point;

typedef struct {
    int x, y, width, height;
} Box;

typedef enum { STROKE_BOX, STROKE_TEXT, STROKE_PATH } StrokeKind;

typedef struct {
    StrokeKind kind;
    const char *style; /* classes of web/viewer/style/picture.css */
    Box box;           /* of a text, only where its baseline starts */
    int radius;
    const char *text; /* of a path, its SVG path data */
    uint32_t id;
} Stroke;

/* Where a wire starts, and the ways in which it may leave its shape. */
typedef struct {
    Point at;
    bool rightward;
    bool downward;
} Port;

enum { MOST_PORTS = 16 };

typedef struct {
    GPtrArray *strokes;
    int width, height;
    int caption_width; /* of the line of small text that stands above it */
    Port ports[MOST_PORTS];
    uint32_t port_count;
    uint32_t id;
} Shape;

/* Owns strokes and shapes, and numbers them from 0. */
typedef struct {
    GPtrArray *strokes;
    GPtrArray *shapes;
    GHashTable *known_strokes;
    GHashTable *known_shapes;
    GHashTable *card_shapes; /* by all that the card says, as a GString */
    GStringChunk *texts;
} Catalogue;

/* A shape in the making. */
typedef struct {
    Catalogue *catalogue;
    Shape shape;
} Sketch;

Catalogue *catalogue_new(void);
void catalogue_free(Catalogue *catalogue);

Sketch sketch_begin(Catalogue *catalogue);
void sketch_box(Sketch *sketch, const char *style, Box box, int radius);
void sketch_text(Sketch *sketch, const char *style, Point at, const char *text);
void sketch_path(Sketch *sketch, const char *style, const char *format, ...) G_GNUC_PRINTF(3, 4);
const Shape *sketch_finish(Sketch *sketch);

/* The smallest box around both. A box of no width counts as none. */
Box box_join(Box first, Box second);
