/* Draws a card as a shape: its box, title, asides and entries, with a port for each entry that is a
   link. Cards that say the same get the same shape, which is drawn only once. */
#include "show/walk/cards/card.h"

#include <string.h>

#include "show/walk/drawing/lettering.h"

/* The font sizes are those of web/viewer/style/picture.css. */
enum {
    CODE_SIZE = 14,
    SMALL_SIZE = 14,
    LINE = 18,
    BASELINE = 17, /* of text that is centred in a ROW */
    PADDING = 7,
    DOT = 3,
    TITLE_COLUMNS = 22,
    TITLE_LINES = 3,
    NAME_COLUMNS = 12,
    CELL_COLUMNS = 12,
    CAPTION_COLUMNS = 30,
    STATE_COLUMNS = 34,
};

void card_add_entry(Card *card, CardEntry entry) {
    if (card->entry_count < MOST_ENTRIES) {
        card->entries[card->entry_count++] = entry;
    }
}

void card_add_aside(Card *card, const char *aside) {
    for (size_t index = 0; index < MOST_ASIDES; index++) {
        if (!card->asides[index]) {
            card->asides[index] = aside;
            return;
        }
    }
}

static int round_up(int length) {
    return (length + UNIT - 1) / UNIT * UNIT;
}

static int padded_width(const char *text, int font_size) {
    return text_width(text, font_size) + 2 * PADDING;
}

/* Each layout draws the inside of a card from the top, and lets the shape grow to hold it. */

static void draw_port(Sketch *sketch, Port port) {
    sketch->shape.ports[sketch->shape.port_count++] = port;
    sketch_box(sketch, "dot", (Box){port.at.x - DOT, port.at.y - DOT, 2 * DOT, 2 * DOT}, DOT);
}

static void draw_lines(Sketch *sketch, const char *style, int font_size, GPtrArray *lines) {
    Shape *shape = &sketch->shape;
    for (guint index = 0; index < lines->len; index++) {
        sketch_text(sketch, style, (Point){PADDING, shape->height + BASELINE}, lines->pdata[index]);
        shape->width = MAX(shape->width, round_up(padded_width(lines->pdata[index], font_size)));
        shape->height += LINE;
    }
    g_ptr_array_unref(lines);
}

/* n = 3, c = 'a' */
static void draw_plain_entries(Sketch *sketch, const Card *card, int columns) {
    g_autoptr(GString) line = g_string_new(NULL);
    for (size_t index = 0; index < card->entry_count; index++) {
        const CardEntry *entry = &card->entries[index];
        if (!entry->text) {
            continue;
        }
        g_autofree char *item = entry->name ? g_strconcat(entry->name, " = ", entry->text, NULL)
                                            : g_strdup(entry->text);
        if (line->len && (int)(text_columns(line->str) + 2 + text_columns(item)) > columns) {
            draw_lines(sketch, "held", CODE_SIZE, text_wrapped(line->str, columns, 2));
            g_string_truncate(line, 0);
        }
        g_string_append_printf(line, "%s%s", line->len ? ", " : "", item);
    }
    draw_lines(sketch, "held", CODE_SIZE, text_wrapped(line->str, columns, 2));
}

static void draw_asides(Sketch *sketch, const Card *card, int columns) {
    for (size_t index = 0; index < MOST_ASIDES && card->asides[index]; index++) {
        draw_lines(sketch, "small-print", SMALL_SIZE,
                   text_wrapped(card->asides[index], columns, 2));
    }
}

static void end_text(Sketch *sketch) {
    sketch->shape.height = round_up(sketch->shape.height + ROW - LINE);
}

static void draw_cell(Sketch *sketch, const char *style, const char *whole) {
    g_autofree char *text = text_fitted(whole, CELL_COLUMNS);
    int width = MAX(ROW, round_up(padded_width(text, CODE_SIZE) - PADDING / 2));
    Point at = {sketch->shape.width + (width - text_width(text, CODE_SIZE)) / 2, BASELINE};
    sketch_text(sketch, style, at, text);
    sketch->shape.width += width;
}

/* │ :: │ 1 │ •┼─▶ */
static void lay_cells(Sketch *sketch, const Card *card) {
    Shape *shape = &sketch->shape;
    shape->height = ROW;
    draw_cell(sketch, "title", card->title);
    for (size_t index = 0; index < card->entry_count; index++) {
        const CardEntry *entry = &card->entries[index];
        sketch_path(sketch, "rule", "M%d 0v%d", shape->width, ROW);
        if (entry->text) {
            draw_cell(sketch, "code", entry->text);
        } else {
            draw_port(sketch,
                      (Port){{shape->width + UNIT, UNIT}, index + 1 == card->entry_count, true});
            shape->width += ROW;
        }
    }
}

/* Code, with the variables that it holds below it, and their links leaving downward. */
static void lay_code(Sketch *sketch, const Card *card) {
    Shape *shape = &sketch->shape;
    draw_lines(sketch, "code", CODE_SIZE, text_wrapped(card->title, TITLE_COLUMNS, TITLE_LINES));
    draw_asides(sketch, card, TITLE_COLUMNS + 3);
    draw_plain_entries(sketch, card, TITLE_COLUMNS);
    end_text(sketch);
    int x = 0;
    Port *last = NULL;
    for (size_t index = 0; index < card->entry_count; index++) {
        if (!card->entries[index].text) {
            g_autofree char *name = text_fitted(card->entries[index].name, NAME_COLUMNS);
            int width = text_width(name, SMALL_SIZE);
            int dot = round_up(x + PADDING + width + 2 * DOT);
            sketch_text(sketch, "name",
                        (Point){dot - 2 * DOT - width, shape->height + BASELINE - 1}, name);
            draw_port(sketch, (Port){{dot, shape->height + UNIT}, false, true});
            last = &shape->ports[shape->port_count - 1];
            x = dot + DOT;
        }
    }
    shape->width = MAX(3 * UNIT, MAX(shape->width, round_up(x + DOT)));
    if (last) {
        last->rightward = true;
        sketch_path(sketch, "rule", "M0 %dh%d", shape->height, shape->width);
        shape->height += ROW;
    }
}

/* A link on a row of its own, which leaves to the right. */
static void draw_link_row(Sketch *sketch, const CardEntry *entry) {
    Shape *shape = &sketch->shape;
    g_autofree char *name =
        text_fitted(entry->name, columns_in(shape->width - 3 * UNIT, CODE_SIZE));
    int x = shape->width - ROW - text_width(name, CODE_SIZE);
    sketch_text(sketch, entry->kind == LINK_SIGNAL ? "alarm" : "held",
                (Point){x, shape->height + BASELINE}, name);
    draw_port(sketch, (Port){{shape->width - UNIT, shape->height + UNIT}, true, false});
    shape->height += ROW;
}

static void lay_frame(Sketch *sketch, const Card *card) {
    int columns = columns_in(STACK_WIDTH - 2 * PADDING, CODE_SIZE);
    sketch->shape.width = STACK_WIDTH;
    draw_lines(sketch, "title", CODE_SIZE, text_wrapped(card->title, columns, 1));
    if (card->updates != VALUE_NONE) {
        draw_port(sketch, (Port){{STACK_WIDTH - UNIT, UNIT}, true, false});
    }
    if (card->detail) {
        draw_lines(sketch, "code", CODE_SIZE, text_wrapped(card->detail, columns, 2));
    }
    draw_asides(sketch, card, columns_in(STACK_WIDTH - 2 * PADDING, SMALL_SIZE));
    draw_plain_entries(sketch, card, columns);
    end_text(sketch);
    for (size_t index = 0; index < card->entry_count; index++) {
        if (!card->entries[index].text) {
            draw_link_row(sketch, &card->entries[index]);
        }
    }
}

static char *state_row(const CardEntry *entry) {
    g_autofree char *name = text_fitted(entry->name ? entry->name : "", STATE_COLUMNS / 2);
    return g_strconcat(name, entry->name ? " = " : "", entry->text, NULL);
}

static int state_width(const Card *card) {
    int width = 5 * ROW;
    for (size_t index = 0; index < card->entry_count; index++) {
        const CardEntry *entry = &card->entries[index];
        g_autofree char *row = state_row(entry);
        int undone = entry->undone ? text_width(entry->undone, CODE_SIZE) + 4 * ROW : 0;
        width = MAX(width, padded_width(row, CODE_SIZE) + undone + ROW);
    }
    return round_up(width);
}

/* x = 1   2̶ undone */
static void draw_undone(Sketch *sketch, const char *undone, int x) {
    int y = sketch->shape.height;
    int width = text_width(undone, CODE_SIZE);
    sketch_text(sketch, "alarm", (Point){x, y + BASELINE}, undone);
    sketch_path(sketch, "strike", "M%d %dl%d -6", x - 3, y + UNIT + 3, width + 6);
    sketch_text(sketch, "small-print", (Point){x + width + UNIT, y + BASELINE}, "undone");
}

static void lay_state(Sketch *sketch, const Card *card) {
    Shape *shape = &sketch->shape;
    shape->width = state_width(card);
    sketch_text(sketch, "title", (Point){PADDING, BASELINE}, card->title);
    shape->height = ROW;
    for (size_t index = 0; index < card->entry_count; index++) {
        const CardEntry *entry = &card->entries[index];
        g_autofree char *row = state_row(entry);
        if (entry->changed) {
            sketch_box(sketch, "changed", (Box){2, shape->height + 1, shape->width - 4, ROW - 3},
                       2);
        }
        sketch_path(sketch, "rule", "M0 %dh%d", shape->height, shape->width);
        sketch_text(sketch, entry->changed ? "title" : "code",
                    (Point){PADDING, shape->height + BASELINE}, row);
        if (entry->undone) {
            draw_undone(sketch, entry->undone, padded_width(row, CODE_SIZE) + UNIT);
        }
        if (!entry->text) {
            draw_port(sketch, (Port){{shape->width - UNIT, shape->height + UNIT}, true, false});
        }
        shape->height += ROW;
    }
}

/* The outline tells kinds apart without their colour: dashed, heavy, double, round or square. */
static const struct {
    const char *style;
    int radius;
    void (*lay)(Sketch *sketch, const Card *card);
} looks[] = {
    [CARD_DATA] = {"body data", 2, lay_cells},
    [CARD_FUNCTION] = {"body function", UNIT, lay_code},
    [CARD_HANDLER] = {"body handler", 0, lay_code},
    [CARD_WAITING] = {"body waiting", 7, lay_code},
    [CARD_RUNNING] = {"body running", 7, lay_code},
    [CARD_UPDATED] = {"body updated", 7, lay_code},
    [CARD_FRAME] = {"body frame", 2, lay_frame},
    [CARD_STATE] = {"body state", 2, lay_state},
    [CARD_ELISION] = {"body elision", 2, lay_frame},
};

/* The body lies under the rest, but its size is known last. */
static void draw_body(Sketch *sketch, const Card *card) {
    Shape *shape = &sketch->shape;
    guint inside = shape->strokes->len;
    int radius = looks[card->kind].radius;
    bool updated = card->just_updated || card->kind == CARD_UPDATED;
    sketch_box(sketch, "halo", (Box){-5, -5, shape->width + 10, shape->height + 10}, radius + 4);
    if (updated) {
        sketch_box(sketch, "ring", (Box){-3, -3, shape->width + 6, shape->height + 6}, radius + 3);
    }
    sketch_box(sketch, looks[updated ? CARD_UPDATED : card->kind].style,
               (Box){0, 0, shape->width, shape->height}, radius);
    for (guint index = 0; index < inside; index++) {
        g_ptr_array_add(shape->strokes, g_ptr_array_remove_index(shape->strokes, 0));
    }
}

static const Shape *draw_card(const Card *card, Catalogue *catalogue) {
    Sketch sketch = sketch_begin(catalogue);
    looks[card->kind].lay(&sketch, card);
    draw_body(&sketch, card);
    if (card->caption) {
        g_autofree char *caption = text_fitted(card->caption, CAPTION_COLUMNS);
        sketch_text(&sketch, "caption", (Point){0, -8}, caption);
        sketch.shape.caption_width = text_width(caption, SMALL_SIZE);
    }
    return sketch_finish(&sketch);
}

static void add_to_key(GString *key, const char *text, int flags) {
    g_string_append_c(key, (char)(flags << 1 | (text != NULL)));
    if (text) {
        g_string_append_len(key, text, (gssize)strlen(text) + 1);
    }
}

/* Most cards of a step say what they said at the step before. */
const Shape *card_shape(const Card *card, Catalogue *catalogue) {
    g_autoptr(GString) key = g_string_sized_new(120);
    add_to_key(key, card->title, (int)card->kind);
    add_to_key(key, card->caption, card->just_updated);
    add_to_key(key, card->detail, card->updates != VALUE_NONE);
    for (size_t index = 0; index < MOST_ASIDES; index++) {
        add_to_key(key, card->asides[index], 0);
    }
    for (size_t index = 0; index < card->entry_count; index++) {
        const CardEntry *entry = &card->entries[index];
        add_to_key(key, entry->name, (int)entry->kind);
        add_to_key(key, entry->text, entry->changed);
        add_to_key(key, entry->undone, 0);
    }
    const Shape *shape = g_hash_table_lookup(catalogue->card_shapes, key);
    if (!shape) {
        shape = draw_card(card, catalogue);
        g_hash_table_insert(catalogue->card_shapes, g_steal_pointer(&key), (Shape *)shape);
    }
    return shape;
}
