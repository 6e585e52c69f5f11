/* Writes text as SVG. A mark is placed by counting columns, so marked text must be monospaced. */
#include "show/walk/slides/slide_text.h"

#include <string.h>

#include "show/walk/drawing/lettering.h"
#include "show/walk/drawing/svg.h"

void append_line(GString *svg, const char *style, Point at, const char *text) {
    g_string_append_printf(svg, "<text class=\"%s\" x=\"%d\" y=\"%d\">", style, at.x, at.y);
    svg_append_text(svg, text, strlen(text));
    g_string_append(svg, "</text>\n");
}

void append_marked_line(GString *svg, const Passage *passage, Point at, size_t start, size_t end) {
    size_t from = MAX(start + strspn(passage->text + start, " \t"), passage->mark_start);
    size_t to = MIN(end, passage->mark_end);
    if (from < to) {
        int x = at.x + prefix_width(passage->text + start, from - start, passage->size);
        int width = prefix_width(passage->text + from, to - from, passage->size);
        g_string_append_printf(svg,
                               "<rect class=\"mark\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>"
                               "<path class=\"underline\" d=\"M%d %dh%d\"/>",
                               x, at.y - passage->size, width, passage->size + 4, x, at.y + 4,
                               width);
    }
    g_autofree char *line = g_strndup(passage->text + start, end - start);
    append_line(svg, passage->style, at, line);
}

/* `in_code` carries over from line to line. */
static void append_prose_line(GString *svg, const char *line, bool *in_code) {
    for (;;) {
        const char *quote = strstr(line, *in_code ? "’" : "‘");
        g_string_append(svg, *in_code ? "<tspan class=\"quoted\">" : "<tspan>");
        svg_append_text(svg, line, quote ? (size_t)(quote - line) : strlen(line));
        g_string_append(svg, "</tspan>");
        if (!quote) {
            break;
        }
        line = g_utf8_next_char(quote);
        *in_code = !*in_code;
    }
}

void append_prose(GString *svg, const char *style, Point at, int spacing, const GPtrArray *lines) {
    bool in_code = false;
    FOR_EACH_POINTER (const char, line, lines) {
        g_string_append_printf(svg, "<text class=\"%s\" x=\"%d\" y=\"%d\">", style, at.x, at.y);
        append_prose_line(svg, line, &in_code);
        g_string_append(svg, "</text>\n");
        at.y += spacing;
    }
}

char *message_as_prose(const char *message) {
    GString *prose = g_string_new(NULL);
    for (const char *open, *close; (open = strchr(message, '`')) && (close = strchr(open + 1, '`'));
         message = close + 1) {
        g_string_append_printf(prose, "%.*s‘%.*s’", (int)(open - message), message,
                               (int)(close - open - 1), open + 1);
    }
    return g_string_free(g_string_append(prose, message), false);
}

int zoom_to_fit(Box picture, Box stage) {
    return MIN(100 * stage.width / MAX(picture.width, 1),
               100 * stage.height / MAX(picture.height, 1));
}

void open_stage(GString *svg, const char *style, Box stage, Point shift, int zoom) {
    g_string_append_printf(svg,
                           "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\">"
                           "<g class=\"%s\" transform=\"translate(%d %d) scale(%d.%02d)\">\n",
                           stage.x, stage.y, stage.width, stage.height, style, shift.x, shift.y,
                           zoom / 100, zoom % 100);
}

void close_stage(GString *svg) {
    g_string_append(svg, "</g></svg>\n");
}
