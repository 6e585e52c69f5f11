#include "show/dot/label.h"

#include <string.h>

#include "show/dot/form.h"
#include "show/dot/palette.h"
#include "show/text/syntax.h"

enum { MOST_LITERAL = 28, MOST_TYPE = 60, MOST_VALUES_IN_A_LINE = 22 };

typedef struct {
    const char *fill;
    const char *ink;
    const char *outline;
    bool heavy;
    bool dashed;
} Look;

/* The row of words and holes, as it is built. */
typedef struct {
    const Labeller *labeller;
    const Vertex *vertex;
    GString *cells;
    GString *words; /* HTML that waits for its cell */
    size_t cell_count;
    GArray *holes;
    uint32_t ports;
} Row;

bool is_untouched(const Picture *picture, const Vertex *vertex) {
    bool evaluates = !vertex_is(vertex, SORT_TYPE | SORT_DATA_TYPE | SORT_CONSTRUCTOR);
    return picture->values && evaluates && !value_log_touched(picture->values, vertex);
}

static bool concerns_failure(const Vertex *vertex) {
    return vertex_is(vertex, SORT_HANDLER | SORT_SIGNALS) || vertex->kind == VERTEX_SIGNAL ||
           vertex->kind == VERTEX_TRY || vertex->kind == VERTEX_THROW ||
           vertex->kind == VERTEX_CHOICE || vertex->kind == VERTEX_FAIL ||
           vertex->kind == VERTEX_FAILED;
}

static Look look_of(const Picture *picture, const Vertex *vertex) {
    bool binds = vertex_is(vertex, SORT_BINDER | SORT_SIGNALS);
    if (vertex_is(vertex, SORT_TYPE)) {
        return (Look){COLOUR_TYPE, COLOUR_PAPER, COLOUR_TYPE, false, false};
    }
    if (is_untouched(picture, vertex)) {
        return (Look){COLOUR_PAPER, COLOUR_UNTOUCHED, COLOUR_UNTOUCHED, false, true};
    }
    if (concerns_failure(vertex)) {
        return (Look){COLOUR_EXCEPTION, COLOUR_INK, COLOUR_SIGNAL, binds, false};
    }
    return (Look){binds ? COLOUR_BINDER : COLOUR_SYNTAX, COLOUR_INK, COLOUR_INK, binds, false};
}

/* Words */

static void write_own_word(const Labeller *labeller, const Vertex *vertex, GString *out) {
    const Vertex *named = vertex_input(vertex, ROLE_CONSTRUCTOR);
    named = named ? named : vertex_input(vertex, ROLE_DECLARATION);
    if (vertex->kind == VERTEX_OPERATION) {
        g_string_append(out,
                        operator_spelling(labeller->picture->graph->language, vertex->primitive));
    } else if (vertex->kind == VERTEX_TYPE_VARIABLE || vertex->kind == VERTEX_TYPE_TUPLE) {
        type_write(labeller->type_writer, out, vertex, MOST_TYPE);
    } else if (vertex->kind == VERTEX_INTEGER || vertex->kind == VERTEX_CHARACTER ||
               vertex->kind == VERTEX_STRING) {
        write_expression(labeller->wording, vertex, MOST_LITERAL, out);
    } else if (vertex_is(vertex, SORT_BINDER)) {
        g_string_append(out, wording_name(labeller->wording, vertex));
    } else {
        const char *name = named ? named->name : vertex->name;
        g_string_append(out, name ? name : "");
    }
}

static void add_word(Row *row, const char *word) {
    g_autoptr(GString) text = g_string_new(NULL);
    if (g_str_equal(word, "$")) {
        write_own_word(row->labeller, row->vertex, text);
    } else {
        g_string_append(text, g_str_equal(word, "@") ? response_name(row->vertex->response) : word);
    }
    if (text->len > 0 && row->words->len > 0) {
        g_string_append_c(row->words, ' ');
    }
    append_html_text(row->words, text->str);
}

static void finish_words(Row *row) {
    if (row->words->len > 0) {
        g_string_append_printf(row->cells, "<TD>%s</TD>", row->words->str);
        g_string_truncate(row->words, 0);
        row->cell_count++;
    }
}

/* Holes */

static void add_hole(Row *row, const char *name, const char *colour) {
    finish_words(row);
    g_string_append_printf(row->cells, "<TD PORT=\"p%u\" WIDTH=\"14\">", row->ports++);
    if (colour) {
        g_string_append_printf(row->cells, "<FONT COLOR=\"%s\">", colour);
    }
    append_html_text(row->cells, name);
    g_string_append(row->cells, colour ? "</FONT></TD>" : "</TD>");
    row->cell_count++;
}

/* A use of a name is only an edge, so the name stands in the hole that the edge leaves. */
static void add_hole_for(Row *row, const Edge *edge) {
    const Vertex *use = edge->role == ROLE_BINDER ? edge->from : edge->to;
    if (use->kind != VERTEX_NAME && edge->role != ROLE_BINDER) {
        add_hole(row, "•", NULL);
        return;
    }
    const Vertex *binder = vertex_input(use, ROLE_BINDER);
    bool is_exception = binder->kind == VERTEX_SIGNALS;
    const char *colour = is_exception ? COLOUR_SIGNAL : COLOUR_USE;
    add_hole(row, is_exception ? binder->name : wording_name(row->labeller->wording, binder),
             is_untouched(row->labeller->picture, use) ? COLOUR_UNTOUCHED : colour);
}

/* Inference leaves behind an exception with a default that no caller handles. */
static bool is_absent(const Vertex *input) {
    const Vertex *exception = vertex_is(input, SORT_EXCEPTION) ? vertex_type(input) : NULL;
    const Vertex *presence = exception ? vertex_input(exception, ROLE_PRESENCE) : NULL;
    return presence && g_strcmp0(vertex_type(presence)->name, "absent") == 0;
}

static void add_holes(Row *row, Role role, const char *before, const char *between) {
    Inputs inputs = vertex_inputs(row->vertex, role);
    for (uint32_t index = 0; index < inputs.count; index++) {
        if (is_absent(input_at(inputs, index))) {
            continue;
        }
        bool shares = inputs.count > MOST_HOLES && index + 1 >= MOST_HOLES;
        if (index < MOST_HOLES) {
            add_word(row, index > 0 ? between : "");
            add_word(row, before);
        }
        if (!shares) {
            add_hole_for(row, inputs.edges[index]);
        } else if (index < MOST_HOLES) {
            add_hole(row, "…", NULL);
        }
        Hole hole = {inputs.edges[index], row->ports - 1, shares ? index + 1 : 0};
        g_array_append_val(row->holes, hole);
    }
}

static void fill_row(Row *row, const char *form) {
    g_auto(GStrv) words = g_strsplit(form, " ", 0);
    for (char **word = words; *word; word++) {
        char *mark = strchr(*word, '#');
        if (mark) {
            *mark = '\0';
            add_holes(row, kind_schema(row->vertex->kind)->inputs[mark[1] - '0'].role, *word,
                      mark + 2);
        } else {
            add_word(row, *word);
        }
    }
    finish_words(row);
}

/* The row on top */

static void write_type_note(const Labeller *labeller, const Vertex *vertex, GString *html) {
    if (vertex_is(vertex, SORT_TYPE) || !vertex_type(vertex)) {
        return;
    }
    g_autofree char *type = type_writer_text(labeller->type_writer, vertex, MOST_TYPE);
    g_string_append(html, "<FONT POINT-SIZE=\"12\" COLOR=\"" COLOUR_TYPE "\">");
    append_html_text(html, type);
    g_string_append(html, "</FONT>");
}

static void write_value_note(const ValueLog *log, const Vertex *vertex, GString *html) {
    g_autoptr(GString) values = g_string_new(NULL);
    uint64_t count = value_log_write(log, vertex, values);
    if (values->len == 0) {
        return;
    }
    if (g_utf8_strlen(values->str, -1) <= MOST_VALUES_IN_A_LINE) {
        g_string_replace(values, "\n", ";  ", 0);
    }
    g_string_append(html, "<FONT COLOR=\"" COLOUR_VALUE "\"><B>");
    append_html_text(html, values->str);
    g_string_append(html, "</B></FONT>");
    if (count > 1) {
        g_string_append_printf(html, "<FONT POINT-SIZE=\"11\">  (%" G_GUINT64_FORMAT "×)</FONT>",
                               count);
    }
}

static void write_note(const Labeller *labeller, const Vertex *vertex, GString *html) {
    if (labeller->picture->types) {
        write_type_note(labeller, vertex, html);
    } else if (labeller->picture->values) {
        write_value_note(labeller->picture->values, vertex, html);
    }
}

static void set_look(CanvasNode *node, const Vertex *vertex, Look look) {
    bool is_library = vertex->flags & VERTEX_PRELUDE && vertex->kind == VERTEX_DEFINITION;
    const char *style = look.dashed ? "rounded,filled,dashed" : "rounded,filled";
    canvas_set(node, "shape", "box", "margin", "0.04,0", "width", "0.3", "height", "0.2", "style",
               vertex_is(vertex, SORT_TYPE) ? "filled" : style, "fillcolor", look.fill, "fontcolor",
               look.ink, "color", look.outline, "penwidth", look.heavy ? "2" : "1", "peripheries",
               is_library ? "2" : "1", NULL);
}

void label_node(const Labeller *labeller, CanvasNode *node, const Vertex *vertex, bool closed,
                GArray *holes) {
    g_autoptr(GString) cells = g_string_new(NULL);
    g_autoptr(GString) words = g_string_new(NULL);
    Row row = {labeller, vertex, cells, words, .holes = holes};
    fill_row(&row, closed ? "$" : form_of(labeller->picture->graph->language, vertex));
    g_autoptr(GString) note = g_string_new(NULL);
    write_note(labeller, vertex, note);

    g_autoptr(GString) html =
        g_string_new("<TABLE BORDER=\"0\" CELLSPACING=\"0\" CELLPADDING=\"2\">");
    if (note->len > 0) {
        g_string_append_printf(html, "<TR><TD COLSPAN=\"%zu\">%s</TD></TR><HR/>",
                               MAX(row.cell_count, 1), note->str);
    }
    g_string_append_printf(html, "<TR>%s</TR></TABLE>", cells->len ? cells->str : "<TD></TD>");
    canvas_set_html(node, "label", html->str);
    set_look(node, vertex, look_of(labeller->picture, vertex));
}
