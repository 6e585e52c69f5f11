/* Writes the shapes of one scene as SVG, for slides. The style sheet that goes with them is the
   page's own, with the light theme's colours put in for its variables. */
#include "show/walk/drawing/svg.h"

#include <string.h>

extern const char embedded_theme_css[], embedded_picture_css[], embedded_program_css[],
    embedded_slide_css[];

void svg_append_text(GString *svg, const char *text, size_t length) {
    for (const char *rest = text; rest < text + length; rest = g_utf8_next_char(rest)) {
        gunichar character = g_utf8_get_char(rest);
        if (character == '<' || character == '>' || character == '&') {
            g_string_append_printf(svg, "&#%u;", character);
        } else if (character == ' ' || character == '\t' || character == '\n') {
            g_string_append_c(svg, ' ');
        } else {
            bool unfit = g_unichar_iscntrl(character) || character == 0xFFFE || character == 0xFFFF;
            g_string_append_unichar(svg, unfit ? 0xFFFD : character);
        }
    }
}

void svg_append_stroke(GString *svg, const Stroke *stroke) {
    Box box = stroke->box;
    switch (stroke->kind) {
    case STROKE_BOX:
        g_string_append_printf(
            svg, "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\"/>",
            stroke->style, box.x, box.y, box.width, box.height, stroke->radius);
        break;
    case STROKE_TEXT:
        g_string_append_printf(svg, "<text class=\"%s\" x=\"%d\" y=\"%d\">", stroke->style, box.x,
                               box.y);
        svg_append_text(svg, stroke->text, strlen(stroke->text));
        g_string_append(svg, "</text>");
        break;
    case STROKE_PATH:
        g_string_append_printf(svg, "<path class=\"%s\" d=\"%s\"/>", stroke->style, stroke->text);
        break;
    }
}

static void append_sprite(GString *svg, const Sprite *sprite) {
    g_string_append(svg, "<g ");
    if (sprite->node) {
        g_string_append_printf(svg, "id=\"n%u\" ", sprite->node);
    }
    if (sprite->node || sprite->at.x || sprite->at.y) {
        g_string_append_printf(svg, "transform=\"translate(%d %d)\" ", sprite->at.x, sprite->at.y);
    }
    g_string_append_printf(svg, "class=\"%s\">", sprite->style);
    FOR_EACH_POINTER (const Stroke, stroke, sprite->shape->strokes) {
        svg_append_stroke(svg, stroke);
    }
    g_string_append(svg, "</g>\n");
}

/* A wire starts at a dot inside its node, so it lies on top. */
void svg_append_scene(GString *svg, const Animation *animation, uint32_t scene) {
    for (int wires = 0; wires <= 1; wires++) {
        FOR_EACH_ELEMENT (const Sprite, sprite, animation->sprites) {
            if (sprite->first <= scene && scene <= sprite->last && (sprite->node == 0) == wires) {
                append_sprite(svg, sprite);
            }
        }
    }
}

/* `name` ends at a bracket. The theme defines each variable for light before it does for dark. */
static void append_variable(GString *style, const char *name) {
    g_autofree char *definition = g_strdup_printf("%.*s: ", (int)strcspn(name, ")"), name);
    const char *value = strstr(embedded_theme_css, definition) + strlen(definition);
    g_string_append_len(style, value, (gssize)strcspn(value, ";"));
}

/* Programs that read SVG for slides and print seldom know CSS variables. */
char *svg_style(void) {
    g_autofree char *sheets =
        g_strconcat(embedded_picture_css, embedded_program_css, embedded_slide_css, NULL);
    GString *style = g_string_new(NULL);
    const char *rest = sheets;
    for (const char *use; (use = strstr(rest, "var(--")); rest = strchr(use, ')') + 1) {
        g_string_append_len(style, rest, use - rest);
        append_variable(style, use + strlen("var("));
    }
    return g_string_free(g_string_append(style, rest), false);
}
