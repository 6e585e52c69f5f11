/* Chooses a deck's steps and where its parts stand, and writes the slide of one step of the
   machine: the sentence, the source, the picture, perhaps S, E, C and D, and the expression. */
#include "show/walk/slides/slide.h"

#include <string.h>

#include "show/walk/drawing/lettering.h"
#include "show/walk/drawing/svg.h"
#include "show/walk/slides/line_slide.h"
#include "show/walk/slides/program_slide.h"
#include "show/walk/slides/slide_text.h"

enum {
    HEAD_BASELINE = 34,
    SENTENCE_TOP = 62,
    SENTENCE_SIZE = 19,
    SENTENCE_LINE = 25,
    SENTENCE_LINES = 3,
    BODY_TOP = 126,
    BODY_BOTTOM = 636,
    PANEL_WIDTH = 420, /* beside the picture */
    READING_SIZE = 17,
    READING_LINE = 23,
    REGISTER_SIZE = 16,
    REGISTER_LINE = 24,
    REGISTERS_HEIGHT = REGISTER_COUNT * REGISTER_LINE + UNIT,
    MOST_ZOOM = 150,  /* percent, like the next */
    AMPLE_ZOOM = 115, /* at which a picture can spare room for the source */
};

/* The deck */

static void choose_steps(Deck *deck, size_t first, size_t last, Grain grain) {
    const Recording *recording = deck->recording;
    for (uint32_t step = (uint32_t)first; step <= last; step++) {
        if (grain == GRAIN_EQUATIONS) {
            g_array_append_val(deck->steps, step);
        } else if (grain == GRAIN_TRANSITIONS || recorded_step(recording, step)->is_key ||
                   step == recording_steps(recording)) {
            g_array_append_val(deck->steps, step);
            Box bounds = g_array_index(recording->animation->viewports, Viewport, step).bounds;
            deck->view = box_join(deck->view, bounds);
        }
    }
}

static int zoom_on(const Deck *deck, Box stage) {
    return CLAMP(zoom_to_fit(deck->view, stage), 1, MOST_ZOOM);
}

/* A large program graph takes the room of the foot too, but for the ending. */
static int bottom_of_body(const Deck *deck, bool has_foot) {
    return (has_foot ? BODY_BOTTOM : SLIDE_HEIGHT - UNIT) -
           (deck->shows_registers ? REGISTERS_HEIGHT : 0);
}

/* The source stands above the picture, where its lines stay whole, unless that shrinks the picture.
   The picture has a margin of its own. A large program graph does without the source. */
static void arrange(Deck *deck) {
    int bottom = bottom_of_body(deck, true);
    int width = SLIDE_WIDTH - 2 * SLIDE_MARGIN;
    Box above = {SLIDE_MARGIN, BODY_TOP, width, listing_height(deck->recording, width)};
    Box panel = {SLIDE_MARGIN, BODY_TOP, PANEL_WIDTH, bottom - BODY_TOP};
    int top = BODY_TOP + above.height - (deck->program ? 0 : UNIT);
    int left = SLIDE_MARGIN + PANEL_WIDTH;
    Box below = {0, top, SLIDE_WIDTH - UNIT, bottom - top};
    Box beside = {left, BODY_TOP - ROW, SLIDE_WIDTH - UNIT - left, bottom - BODY_TOP + ROW};
    bool is_above =
        below.height > 0 && zoom_on(deck, below) >= MIN(zoom_on(deck, beside), AMPLE_ZOOM);
    deck->stage = is_above ? below : beside;
    if (deck->program && zoom_on(deck, deck->stage) < 100) {
        deck->stage = (Box){0, BODY_TOP, SLIDE_WIDTH, bottom_of_body(deck, false) - BODY_TOP};
    } else {
        deck->listing = listing_new(deck->recording, is_above ? above : panel);
    }
}

Deck *deck_new(const Recording *recording, DeckOptions options, Diagnostics *diagnostics) {
    ProgramView *program = options.shows_program ? program_view_new(recording, diagnostics) : NULL;
    if (options.shows_program && !program) {
        return NULL;
    }
    Deck *deck = g_new(Deck, 1);
    *deck = (Deck){.recording = recording,
                   .grain = options.grain,
                   .shows_registers = options.shows_registers,
                   .program = program,
                   .steps = g_array_new(false, false, sizeof(uint32_t)),
                   .view = {0, 0, HEAP_LEFT, PICTURE_TOP},
                   .style = svg_style()};
    choose_steps(deck, options.first, options.last, options.grain);
    if (deck->steps->len == 0) {
        choose_steps(deck, options.first, options.last, GRAIN_TRANSITIONS);
    }
    if (program) {
        deck->view = (Box){0, 0, program->chart->width, program->chart->height};
    }
    arrange(deck);
    return deck;
}

void deck_free(Deck *deck) {
    g_array_unref(deck->steps);
    g_clear_pointer(&deck->program, program_view_free);
    g_clear_pointer(&deck->listing, listing_free);
    g_free(deck->style);
    g_free(deck);
}

size_t lines_of_derivations(const Recording *recording) {
    return MAX(recording->derivations[0]->lines.count,
               recording->derivations[recording->derivation_count - 1]->lines.count);
}

/* The parts of a slide */

static void append_head(GString *svg, const Recording *recording, const char *place) {
    g_autofree char *name = g_filename_display_basename(recording->result->span.source->name);
    g_autofree char *head = g_strdup_printf("%s  ·  %s", name, place);
    g_string_append(svg, "<title>");
    svg_append_text(svg, head, strlen(head));
    g_string_append_printf(svg, "</title>\n<rect class=\"paper\" width=\"%d\" height=\"%d\"/>\n",
                           SLIDE_WIDTH, SLIDE_HEIGHT);
    append_line(svg, "heading", (Point){SLIDE_MARGIN, HEAD_BASELINE}, head);
}

static void append_sentence(GString *svg, const char *says) {
    g_autoptr(GPtrArray) lines = text_wrapped(
        says, columns_in(SLIDE_WIDTH - 2 * SLIDE_MARGIN, SENTENCE_SIZE), SENTENCE_LINES);
    append_prose(svg, "sentence", (Point){SLIDE_MARGIN, SENTENCE_TOP}, SENTENCE_LINE, lines);
}

static void append_picture(GString *svg, const Deck *deck, uint32_t step) {
    int zoom = zoom_on(deck, deck->stage);
    g_string_append_printf(svg,
                           "<g class=\"picture\" transform=\"translate(%d %d) scale(%d.%02d)\">\n",
                           deck->stage.x, deck->stage.y, zoom / 100, zoom % 100);
    svg_append_scene(svg, deck->recording->animation, step);
    g_string_append(svg, "</g>\n");
}

/* Its items from the top or the next, each on a plate, as far as the line has room. */
static void append_register(GString *svg, const char *const *items, Point at) {
    enum { PLATE_MARGIN = 5, LEAST_COLUMNS = 6 };
    for (size_t index = 0; index < REGISTER_ITEMS && items[index]; index++) {
        int columns = columns_in(SLIDE_WIDTH - SLIDE_MARGIN - at.x, REGISTER_SIZE) - 3;
        bool is_cut = columns < LEAST_COLUMNS;
        g_autofree char *text = text_fitted(is_cut ? "…" : items[index], MAX(columns, 1));
        Box plate = {at.x, at.y - REGISTER_SIZE, text_width(text, REGISTER_SIZE) + 2 * PLATE_MARGIN,
                     REGISTER_LINE - 2};
        svg_append_stroke(svg, &(Stroke){STROKE_BOX, "plate", plate, .radius = 3});
        append_line(svg, "register", (Point){at.x + PLATE_MARGIN, at.y}, text);
        if (is_cut) {
            return;
        }
        at.x += plate.width + PLATE_MARGIN;
    }
}

static void append_registers(GString *svg, const RecordedStep *recorded, int top) {
    static const char *const names[REGISTER_COUNT] = {"S", "E", "C", "D"};
    for (int index = 0; index < REGISTER_COUNT; index++) {
        Point at = {SLIDE_MARGIN, top + (index + 1) * REGISTER_LINE};
        append_line(svg, "register register-name", at, names[index]);
        append_register(svg, recorded->registers[index], (Point){at.x + ROW, at.y});
    }
}

static void append_foot(GString *svg, const char *heading, Reading reading) {
    int columns = columns_in(SLIDE_WIDTH - 2 * SLIDE_MARGIN, READING_SIZE);
    append_line(svg, "heading", (Point){SLIDE_MARGIN, BODY_BOTTOM + 20}, heading);
    size_t second = bytes_in_line(reading.text, columns);
    g_autofree char *rest = text_fitted(reading.text + second, columns);
    g_autofree char *text = g_strdup_printf("%.*s%s", (int)second, reading.text, rest);
    size_t kept = g_str_equal(text, reading.text) ? strlen(text) : strlen(text) - strlen("…");
    Passage passage = {"reading", READING_SIZE, text, reading.mark_start,
                       MIN(reading.mark_end, kept)};
    append_marked_line(svg, &passage, (Point){SLIDE_MARGIN, BODY_BOTTOM + 20 + READING_LINE}, 0,
                       second);
    if (*rest) {
        Point at = {SLIDE_MARGIN, BODY_BOTTOM + 20 + 2 * READING_LINE};
        append_marked_line(svg, &passage, at, second, strlen(text));
    }
}

static void append_ending(GString *svg, const Recording *recording) {
    if (recording->status == STATUS_DONE) {
        append_foot(svg, recording->headline, (Reading){.text = recording->ending});
        return;
    }
    g_autofree char *prose = message_as_prose(recording->ending);
    g_autoptr(GPtrArray) lines =
        text_wrapped(prose, columns_in(SLIDE_WIDTH - 2 * SLIDE_MARGIN, READING_SIZE), 2);
    Point at = {SLIDE_MARGIN, BODY_BOTTOM + 20};
    append_line(svg, "heading alarming", at, recording->headline);
    append_prose(svg, "reading", (Point){at.x, at.y + READING_LINE}, READING_LINE, lines);
}

/* The slide */

static void append_step(GString *svg, const Deck *deck, uint32_t step) {
    const Recording *recording = deck->recording;
    const RecordedStep *recorded = recorded_step(recording, step);
    bool is_last = step == recording_steps(recording);
    g_autofree char *place =
        g_strdup_printf("step %u of %zu  ·  %s", step, recording_steps(recording), recorded->rule);
    append_head(svg, recording, place);
    append_sentence(svg, recorded->says);
    if (deck->listing) {
        append_listing(svg, deck->listing,
                       is_last && recording->fault.source ? recording->fault
                                                          : recorded->place->span);
    }
    bool has_foot = is_last || deck->listing;
    int bottom = bottom_of_body(deck, has_foot);
    if (deck->program) {
        Box stage = deck->stage;
        stage.height = bottom - stage.y;
        append_program_legend(svg, (Point){SLIDE_WIDTH - SLIDE_MARGIN, HEAD_BASELINE});
        append_program(svg, recording, deck->program, step, stage);
    } else {
        append_picture(svg, deck, step);
    }
    if (deck->shows_registers) {
        append_registers(svg, recorded, bottom);
    }
    if (is_last) {
        append_ending(svg, recording);
    } else if (has_foot) {
        append_foot(svg, "It now reads", recorded->reading);
    }
}

GString *deck_slide(const Deck *deck, uint32_t step) {
    const Recording *recording = deck->recording;
    GString *svg = g_string_new(NULL);
    g_string_append_printf(svg,
                           "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" "
                           "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n<style>%s</style>\n",
                           SLIDE_WIDTH, SLIDE_HEIGHT, SLIDE_WIDTH, SLIDE_HEIGHT, deck->style);
    if (deck->grain == GRAIN_EQUATIONS) {
        g_autofree char *place =
            g_strdup_printf("line %u of %zu", step, lines_of_derivations(recording));
        append_head(svg, recording, place);
        append_line_of_derivations(svg, recording, step);
    } else {
        append_step(svg, deck, step);
    }
    return g_string_append(svg, "</svg>\n");
}
