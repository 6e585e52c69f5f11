/* Collects strokes into shapes. The catalogue keeps one copy of each stroke and of each shape, and
   numbers them, so that a page need hold each only once. */
#include "show/walk/drawing/shape.h"

#include "base/formatted.h"

#include <string.h>

static guint hash_stroke(gconstpointer key) {
    const Stroke *stroke = key;
    guint hash = g_direct_hash(stroke->text) * 31 + g_direct_hash(stroke->style);
    hash = (hash * 31 + (guint)stroke->box.x) * 31 + (guint)stroke->box.y;
    return (hash * 31 + (guint)stroke->box.width) * 31 + (guint)stroke->box.height;
}

static gboolean same_stroke(gconstpointer first, gconstpointer second) {
    const Stroke *a = first;
    const Stroke *b = second;
    return a->kind == b->kind && a->style == b->style && a->text == b->text &&
           a->radius == b->radius && memcmp(&a->box, &b->box, sizeof a->box) == 0;
}

static guint hash_shape(gconstpointer key) {
    const GPtrArray *strokes = ((const Shape *)key)->strokes;
    guint hash = 0;
    FOR_EACH_POINTER (const Stroke, stroke, strokes) {
        hash = hash * 65599 + stroke->id;
    }
    return hash;
}

/* Size and ports show in the strokes, so those decide. */
static gboolean same_shape(gconstpointer first, gconstpointer second) {
    const GPtrArray *a = ((const Shape *)first)->strokes;
    const GPtrArray *b = ((const Shape *)second)->strokes;
    return a->len == b->len && memcmp(a->pdata, b->pdata, a->len * sizeof(gpointer)) == 0;
}

static void shape_free(gpointer shape) {
    g_ptr_array_unref(((Shape *)shape)->strokes);
    g_free(shape);
}

static void string_free(gpointer string) {
    g_string_free(string, true);
}

Catalogue *catalogue_new(void) {
    Catalogue *catalogue = g_new(Catalogue, 1);
    *catalogue = (Catalogue){
        .strokes = g_ptr_array_new_with_free_func(g_free),
        .shapes = g_ptr_array_new_with_free_func(shape_free),
        .known_strokes = g_hash_table_new(hash_stroke, same_stroke),
        .known_shapes = g_hash_table_new(hash_shape, same_shape),
        .card_shapes = g_hash_table_new_full((GHashFunc)g_string_hash, (GEqualFunc)g_string_equal,
                                             string_free, NULL),
        .texts = g_string_chunk_new(4096),
    };
    return catalogue;
}

void catalogue_free(Catalogue *catalogue) {
    g_hash_table_unref(catalogue->known_strokes);
    g_hash_table_unref(catalogue->known_shapes);
    g_hash_table_unref(catalogue->card_shapes);
    g_ptr_array_unref(catalogue->shapes);
    g_ptr_array_unref(catalogue->strokes);
    g_string_chunk_free(catalogue->texts);
    g_free(catalogue);
}

Sketch sketch_begin(Catalogue *catalogue) {
    return (Sketch){.catalogue = catalogue, .shape.strokes = g_ptr_array_sized_new(8)};
}

static void add_stroke(Sketch *sketch, Stroke stroke) {
    Catalogue *catalogue = sketch->catalogue;
    stroke.style = g_string_chunk_insert_const(catalogue->texts, stroke.style);
    stroke.text = g_string_chunk_insert_const(catalogue->texts, stroke.text);
    Stroke *known = g_hash_table_lookup(catalogue->known_strokes, &stroke);
    if (!known) {
        stroke.id = catalogue->strokes->len;
        known = g_memdup2(&stroke, sizeof stroke);
        g_ptr_array_add(catalogue->strokes, known);
        g_hash_table_add(catalogue->known_strokes, known);
    }
    g_ptr_array_add(sketch->shape.strokes, known);
}

void sketch_box(Sketch *sketch, const char *style, Box box, int radius) {
    add_stroke(
        sketch,
        (Stroke){.kind = STROKE_BOX, .style = style, .box = box, .radius = radius, .text = ""});
}

void sketch_text(Sketch *sketch, const char *style, Point at, const char *text) {
    add_stroke(
        sketch,
        (Stroke){.kind = STROKE_TEXT, .style = style, .box = {at.x, at.y, 0, 0}, .text = text});
}

void sketch_path(Sketch *sketch, const char *style, const char *format, ...) {
    g_autofree char *data = FORMATTED(format);
    add_stroke(sketch, (Stroke){.kind = STROKE_PATH, .style = style, .text = data});
}

const Shape *sketch_finish(Sketch *sketch) {
    Catalogue *catalogue = sketch->catalogue;
    Shape *known = g_hash_table_lookup(catalogue->known_shapes, &sketch->shape);
    if (known) {
        g_ptr_array_unref(sketch->shape.strokes);
        return known;
    }
    sketch->shape.id = catalogue->shapes->len;
    known = g_memdup2(&sketch->shape, sizeof sketch->shape);
    g_ptr_array_add(catalogue->shapes, known);
    g_hash_table_add(catalogue->known_shapes, known);
    return known;
}

Box box_join(Box first, Box second) {
    if (first.width == 0 || second.width == 0) {
        return first.width == 0 ? second : first;
    }
    int x = MIN(first.x, second.x);
    int y = MIN(first.y, second.y);
    return (Box){x, y, MAX(first.x + first.width, second.x + second.width) - x,
                 MAX(first.y + first.height, second.y + second.height) - y};
}
