#include "show/walk/drawing/shape.h"

#include "base/formatted.h"

#include <string.h>

static guint hash_mark(gconstpointer key) {
    const Mark *mark = key;
    guint hash = g_direct_hash(mark->text) * 31 + g_direct_hash(mark->style);
    hash = (hash * 31 + (guint)mark->box.x) * 31 + (guint)mark->box.y;
    return (hash * 31 + (guint)mark->box.width) * 31 + (guint)mark->box.height;
}

static gboolean same_mark(gconstpointer first, gconstpointer second) {
    const Mark *a = first;
    const Mark *b = second;
    return a->kind == b->kind && a->style == b->style && a->text == b->text &&
           a->radius == b->radius && memcmp(&a->box, &b->box, sizeof a->box) == 0;
}

static guint hash_shape(gconstpointer key) {
    const GPtrArray *marks = ((const Shape *)key)->marks;
    guint hash = 0;
    FOR_EACH_POINTER (const Mark, mark, marks) {
        hash = hash * 65599 + mark->id;
    }
    return hash;
}

/* Size and ports show in the marks, so those decide. */
static gboolean same_shape(gconstpointer first, gconstpointer second) {
    const GPtrArray *a = ((const Shape *)first)->marks;
    const GPtrArray *b = ((const Shape *)second)->marks;
    return a->len == b->len && memcmp(a->pdata, b->pdata, a->len * sizeof(gpointer)) == 0;
}

static void shape_free(gpointer shape) {
    g_ptr_array_unref(((Shape *)shape)->marks);
    g_free(shape);
}

static void string_free(gpointer string) {
    g_string_free(string, true);
}

Catalogue *catalogue_new(void) {
    Catalogue *catalogue = g_new(Catalogue, 1);
    *catalogue = (Catalogue){
        .marks = g_ptr_array_new_with_free_func(g_free),
        .shapes = g_ptr_array_new_with_free_func(shape_free),
        .known_marks = g_hash_table_new(hash_mark, same_mark),
        .known_shapes = g_hash_table_new(hash_shape, same_shape),
        .card_shapes = g_hash_table_new_full((GHashFunc)g_string_hash, (GEqualFunc)g_string_equal,
                                             string_free, NULL),
        .texts = g_string_chunk_new(4096),
    };
    return catalogue;
}

void catalogue_free(Catalogue *catalogue) {
    g_hash_table_unref(catalogue->known_marks);
    g_hash_table_unref(catalogue->known_shapes);
    g_hash_table_unref(catalogue->card_shapes);
    g_ptr_array_unref(catalogue->shapes);
    g_ptr_array_unref(catalogue->marks);
    g_string_chunk_free(catalogue->texts);
    g_free(catalogue);
}

Sketch sketch_begin(Catalogue *catalogue) {
    return (Sketch){.catalogue = catalogue, .shape.marks = g_ptr_array_sized_new(8)};
}

static void add_mark(Sketch *sketch, Mark mark) {
    Catalogue *catalogue = sketch->catalogue;
    mark.style = g_string_chunk_insert_const(catalogue->texts, mark.style);
    mark.text = g_string_chunk_insert_const(catalogue->texts, mark.text);
    Mark *known = g_hash_table_lookup(catalogue->known_marks, &mark);
    if (!known) {
        mark.id = catalogue->marks->len;
        known = g_memdup2(&mark, sizeof mark);
        g_ptr_array_add(catalogue->marks, known);
        g_hash_table_add(catalogue->known_marks, known);
    }
    g_ptr_array_add(sketch->shape.marks, known);
}

void sketch_box(Sketch *sketch, const char *style, Box box, int radius) {
    add_mark(sketch,
             (Mark){.kind = MARK_BOX, .style = style, .box = box, .radius = radius, .text = ""});
}

void sketch_text(Sketch *sketch, const char *style, Point at, const char *text) {
    add_mark(sketch,
             (Mark){.kind = MARK_TEXT, .style = style, .box = {at.x, at.y, 0, 0}, .text = text});
}

void sketch_path(Sketch *sketch, const char *style, const char *format, ...) {
    g_autofree char *data = FORMATTED(format);
    add_mark(sketch, (Mark){.kind = MARK_PATH, .style = style, .text = data});
}

const Shape *sketch_finish(Sketch *sketch) {
    Catalogue *catalogue = sketch->catalogue;
    Shape *known = g_hash_table_lookup(catalogue->known_shapes, &sketch->shape);
    if (known) {
        g_ptr_array_unref(sketch->shape.marks);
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
