#include "show/dot/label.h"

#include <string.h>

#include "show/dot/palette.h"
#include "show/term/syntax.h"
#include "typegraph/types.h"

enum { MOST_LITERAL = 28, MOST_TYPE = 100, TYPE_LINE = 28, VALUE_LINE = 14 };
enum { CHARACTER_WIDTH = 8, CELL_PADDING = 5, LINE_HEIGHT = 15, NODE_PADDING = 9 }; /* in points */
enum { DIGIT_WIDTH = 9, PLATE_HEIGHT = 17 };

typedef struct {
    const char *fill;
    const char *ink;
    const char *outline;
    bool heavy;
    bool dashed;
} NodeStyle;

/* The row of words and holes, as it is built. */
typedef struct {
    const Labeller *labeller;
    const Vertex *vertex;
    GString *cells;
    size_t cell_count;
    GArray *holes;
    uint32_t ports;
} LabelRow;

bool is_untouched(const Picture *picture, const Vertex *vertex) {
    bool evaluates = !vertex_is(vertex, SORT_TYPE | SORT_DATA_TYPE | SORT_CONSTRUCTOR);
    return picture->values && evaluates && !vertex->valuation;
}

const char *link_colour(const Picture *picture, const Vertex *mention, const Vertex *binder) {
    if (is_untouched(picture, mention)) {
        return COLOUR_UNTOUCHED;
    }
    return binder->kind == VERTEX_SIGNALS ? COLOUR_SIGNAL : COLOUR_USE;
}

/* Unification leaves equal exceptions apart, so a clause takes the one in its function's type. */
const Vertex *drawn_type(const Vertex *vertex) {
    if (vertex_is(vertex, SORT_TYPE)) {
        return NULL;
    }
    const Vertex *function = vertex->kind == VERTEX_SIGNALS ? vertex_parent(vertex) : NULL;
    const Vertex *exception =
        function ? function_exception(vertex_type(function), vertex->name) : NULL;
    return vertex_type(exception ? exception : vertex);
}

static bool concerns_failure(const Vertex *vertex) {
    return vertex_is(vertex, SORT_HANDLER | SORT_SIGNALS) || vertex->kind == VERTEX_SIGNAL ||
           vertex->kind == VERTEX_TRY || vertex->kind == VERTEX_THROW ||
           vertex->kind == VERTEX_CHOICE || vertex->kind == VERTEX_FAIL ||
           vertex->kind == VERTEX_FAILED;
}

static NodeStyle style_of(const Picture *picture, const Vertex *vertex) {
    bool binds = vertex_is(vertex, SORT_BINDER | SORT_SIGNALS);
    if (vertex_is(vertex, SORT_TYPE)) {
        return (NodeStyle){COLOUR_TYPE, COLOUR_PAPER, COLOUR_TYPE, false, false};
    }
    if (is_untouched(picture, vertex)) {
        return (NodeStyle){COLOUR_PAPER, COLOUR_UNTOUCHED, COLOUR_UNTOUCHED, false, true};
    }
    if (concerns_failure(vertex)) {
        return (NodeStyle){COLOUR_EXCEPTION, COLOUR_INK, COLOUR_SIGNAL, binds, false};
    }
    return (NodeStyle){binds ? COLOUR_BINDER : COLOUR_SYNTAX, COLOUR_INK, COLOUR_INK, binds, false};
}

/* Words */

static void write_own_word(const Labeller *labeller, const Vertex *vertex, GString *out) {
    const Vertex *named = vertex_input(vertex, ROLE_CONSTRUCTOR);
    named = named ? named : vertex_input(vertex, ROLE_DECLARATION);
    if (vertex->kind == VERTEX_OPERATION) {
        g_string_append(out, primitive_spelling(labeller->picture->graph->language->notation,
                                                vertex->primitive));
    } else if (vertex->kind == VERTEX_TYPE_VARIABLE || vertex->kind == VERTEX_TYPE_TUPLE) {
        type_write(labeller->type_writer, out, vertex, MOST_TYPE);
    } else if (is_literal_kind(vertex->kind)) {
        write_expression(labeller->wording, vertex, MOST_LITERAL, out);
    } else if (vertex_is(vertex, SORT_BINDER)) {
        g_string_append(out, wording_name(labeller->wording, vertex));
    } else {
        const char *name = named ? named->name : vertex->name;
        g_string_append(out, name ? name : "");
    }
}

/* Names are in italics with serifs, which tell l from I and both from a keyword. */
static void append_name(GString *html, const char *name) {
    g_string_append(html, "<FONT FACE=\"Times\" POINT-SIZE=\"16\"><I>");
    append_html_text(html, name);
    g_string_append(html, "</I></FONT>");
}

static void add_word(LabelRow *row, const char *word) {
    g_autoptr(GString) text = g_string_new(NULL);
    bool is_own = g_str_equal(word, "$");
    if (is_own) {
        write_own_word(row->labeller, row->vertex, text);
    } else {
        g_string_append(text, g_str_equal(word, "@") ? response_name(row->vertex->response) : word);
    }
    if (text->len == 0) {
        return;
    }
    g_string_append(row->cells, "<TD>");
    if (is_own &&
        vertex_is(row->vertex, SORT_BINDER | SORT_SIGNALS | SORT_HANDLER | SORT_EXCEPTION)) {
        append_name(row->cells, text->str);
    } else {
        append_html_text(row->cells, text->str);
    }
    g_string_append(row->cells, "</TD>");
    row->cell_count++;
}

/* The numbers of types. They stand for the typing edges that are not drawn. */

/* A type such as int or α needs no number: its name finds its vertex. */
static bool has_number(const Vertex *type) {
    return type->kind != VERTEX_TYPE_VARIABLE &&
           (type->kind != VERTEX_TYPE_NAMED || vertex_input(type, ROLE_COMPONENT));
}

static guint type_number(const Labeller *labeller, const Vertex *type) {
    GHashTable *numbers = labeller->type_numbers;
    if (!g_hash_table_contains(numbers, type)) {
        g_hash_table_insert(numbers, (Vertex *)type,
                            GUINT_TO_POINTER(g_hash_table_size(numbers) + 1));
    }
    return GPOINTER_TO_UINT(g_hash_table_lookup(numbers, type));
}

/* A cell with the number on a small plate. Only a table of a fixed size is not stretched. */
static void append_number(GString *html, guint number, const char *fill, const char *ink) {
    g_autofree char *digits = g_strdup_printf("%u", number);
    g_autofree char *size = g_strdup_printf(
        "WIDTH=\"%zu\" HEIGHT=\"%d\"", (strlen(digits) * DIGIT_WIDTH) + CELL_PADDING, PLATE_HEIGHT);
    g_string_append_printf(
        html,
        "<TD><TABLE BORDER=\"0\" CELLSPACING=\"0\" CELLPADDING=\"0\" ALIGN=\"LEFT\" "
        "FIXEDSIZE=\"TRUE\" %s><TR><TD %s BGCOLOR=\"%s\">"
        "<FONT POINT-SIZE=\"12\" COLOR=\"%s\"><B>%s</B></FONT></TD></TR></TABLE></TD>",
        size, size, fill, ink, digits);
}

/* The text of a type, which may be empty, and then its number. */
static void append_type(const Labeller *labeller, const Vertex *type, const char *text,
                        GString *html) {
    g_string_append_printf(html,
                           "<TABLE BORDER=\"0\" CELLSPACING=\"0\" CELLPADDING=\"1\"><TR>"
                           "<TD ALIGN=\"%s\">",
                           has_number(type) ? "RIGHT" : "CENTER");
    if (*text) {
        g_string_append(html, "<FONT POINT-SIZE=\"13\" COLOR=\"" COLOUR_TYPE "\">");
        append_html_text(html, text);
        g_string_append(html, "</FONT>");
    }
    g_string_append(html, "</TD>");
    if (has_number(type)) {
        append_number(html, type_number(labeller, type), COLOUR_TYPE, COLOUR_PAPER);
    }
    g_string_append(html, "</TR></TABLE>");
}

/* Holes */

/* With a colour, the text is a name. */
static void add_hole(LabelRow *row, const char *text, const char *colour) {
    g_string_append_printf(row->cells, "<TD PORT=\"p%u\" WIDTH=\"14\">", row->ports++);
    if (colour) {
        g_string_append_printf(row->cells, "<FONT COLOR=\"%s\">", colour);
        append_name(row->cells, text);
        g_string_append(row->cells, "</FONT>");
    } else {
        g_string_append(row->cells, text);
    }
    g_string_append(row->cells, "</TD>");
    row->cell_count++;
}

/* Where the source writes a type, and the edge to it is not drawn. A note's type is on top of its
   vertex already, so its number will do. */
static void add_type_hole(LabelRow *row, const Vertex *type) {
    g_autoptr(GString) text = g_string_new(NULL);
    if (!has_number(type)) {
        type_write(row->labeller->type_writer, text, type, TYPE_LINE);
    } else if (row->vertex->kind != VERTEX_ANNOTATED) {
        type_write(row->labeller->type_writer, g_string_append_c(text, '('), type, TYPE_LINE);
        g_string_append_c(text, ')');
    }
    g_autoptr(GString) html = g_string_new(NULL);
    append_type(row->labeller, type, text->str, html);
    add_hole(row, html->str, NULL);
}

/* The name stands in the hole where a name is used, which is only an edge, and where a variable
   is bound, whose node may be far below. */
static void add_hole_for(LabelRow *row, const Edge *edge) {
    const Vertex *input = edge->role == ROLE_BINDER ? edge->from : edge->to;
    bool is_use = edge->role == ROLE_BINDER || input->kind == VERTEX_NAME;
    if (is_hidden_typing(row->labeller->picture, edge)) {
        add_type_hole(row, vertex_type(input));
        return;
    }
    if (!is_use && !is_parameter(input)) {
        add_hole(row, "•", NULL);
        return;
    }
    const Vertex *binder = is_use ? vertex_input(input, ROLE_BINDER) : input;
    add_hole(row,
             binder->kind == VERTEX_SIGNALS ? binder->name
                                            : wording_name(row->labeller->wording, binder),
             link_colour(row->labeller->picture, input, binder));
}

static void add_holes(LabelRow *row, Role role, const char *before, const char *between) {
    Inputs inputs = vertex_inputs(row->vertex, role);
    for (uint32_t index = 0; index < inputs.count; index++) {
        if (is_absent_exception(input_at(inputs, index))) {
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
        APPEND_ELEMENT(row->holes, Hole, inputs.edges[index], row->ports - 1,
                       shares ? index + 1 : 0);
    }
}

static void fill_row(LabelRow *row, const char *form) {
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
}

/* The row on top */

/* Breaks the text into lines at spaces, and by preference after a comma. */
static void wrap(char *text, long width) {
    char *line = text;
    char *space = NULL;
    for (char *next = text; *next; next = g_utf8_next_char(next)) {
        space = *next == ' ' && (next[-1] == ',' || !space || space[-1] != ',') ? next : space;
        if (space && g_utf8_pointer_to_offset(line, next) > width) {
            *space = '\n';
            line = g_steal_pointer(&space);
        }
    }
}

static void write_type_note(const Labeller *labeller, const Vertex *vertex, GString *html) {
    const Vertex *type = drawn_type(vertex);
    if (!type) {
        return;
    }
    g_autofree char *text = type_writer_text(labeller->type_writer, vertex, MOST_TYPE);
    wrap(text, TYPE_LINE);
    /* A type of several lines is not repeated just below itself. */
    const Vertex *parent = vertex_parent(vertex);
    bool repeats = parent && drawn_type(parent) == type && has_number(type) && strchr(text, '\n');
    append_type(labeller, type, repeats ? "" : text, html);
}

static void write_value_note(const Valuation *valuation, GString *html) {
    g_autoptr(GString) values = g_string_new(valuation->text);
    uint64_t count = valuation->count;
    if (values->len == 0) {
        return;
    }
    if (g_utf8_strlen(values->str, -1) <= VALUE_LINE) {
        g_string_replace(values, "\n", ";  ", 0);
    }
    if (count > 1) {
        g_string_append_printf(html, "<FONT POINT-SIZE=\"11\">%" G_GUINT64_FORMAT "×  </FONT>",
                               count);
    }
    g_string_append(html, "<FONT COLOR=\"" COLOUR_VALUE "\"><B>");
    append_html_text(html, values->str);
    g_string_append(html, "</B></FONT>");
}

static void write_note(const Labeller *labeller, const Vertex *vertex, GString *html) {
    if (labeller->picture->types) {
        write_type_note(labeller, vertex, html);
    } else if (labeller->picture->values && vertex->valuation) {
        write_value_note(vertex->valuation, html);
    }
}

static void set_style(CanvasNode *node, const Vertex *vertex, NodeStyle style) {
    const char *shape = style.dashed ? "rounded,filled,dashed" : "rounded,filled";
    canvas_set(node, "shape", "box", "margin", "0.06,0.01", "width", "0.3", "height", "0.2",
               "style", vertex_is(vertex, SORT_TYPE) ? "filled" : shape, "fillcolor", style.fill,
               "fontcolor", style.ink, "color", style.outline, "penwidth", style.heavy ? "2" : "1",
               "peripheries", is_prelude_definition(vertex) ? "2" : "1", NULL);
}

/* Estimates the size of some rows of a label from their text, without the markup. */
static Dimensions measure(const char *html) {
    Dimensions dimensions = {0, *html ? LINE_HEIGHT : 0};
    double line = 0;
    for (const char *next = html; *next; next = g_utf8_next_char(next)) {
        if (g_str_has_prefix(next, "<BR/>")) {
            dimensions.height += LINE_HEIGHT;
            line = 0;
        } else if (*next != '<') {
            line += CHARACTER_WIDTH;
        } else if (g_str_has_prefix(next, "<TD")) {
            line += CELL_PADDING;
        }
        dimensions.width = MAX(dimensions.width, line);
        if (*next == '<' || *next == '&') {
            next = strchr(next, *next == '<' ? '>' : ';');
        }
    }
    return dimensions;
}

Dimensions label_node(const Labeller *labeller, CanvasNode *node, const Vertex *vertex, bool closed,
                      GArray *holes) {
    g_autoptr(GString) cells = g_string_new(NULL);
    LabelRow row = {labeller, vertex, cells, .holes = holes};
    if (g_hash_table_contains(labeller->type_numbers, vertex)) {
        append_number(cells, type_number(labeller, vertex), COLOUR_PAPER, COLOUR_TYPE);
        row.cell_count++;
    }
    add_word(&row, vertex->flags & VERTEX_RETURNED ? "return" : "");
    fill_row(&row, closed ? "$" : construct_of(labeller->picture->graph, vertex).picture);
    g_autoptr(GString) note = g_string_new(NULL);
    write_note(labeller, vertex, note);

    g_autoptr(GString) html =
        g_string_new("<TABLE BORDER=\"0\" CELLSPACING=\"0\" CELLPADDING=\"2\">");
    if (note->len > 0) {
        g_string_append_printf(html, "<TR><TD COLSPAN=\"%zu\" CELLPADDING=\"%d\">%s</TD></TR><HR/>",
                               MAX(row.cell_count, 1), labeller->picture->types ? 0 : 2, note->str);
    }
    g_string_append_printf(html, "<TR>%s</TR></TABLE>", cells->len ? cells->str : "<TD></TD>");
    canvas_set_html(node, "label", html->str);
    set_style(node, vertex, style_of(labeller->picture, vertex));
    Dimensions top = measure(note->str);
    Dimensions bottom = measure(cells->str);
    return (Dimensions){MAX(top.width, bottom.width) + NODE_PADDING,
                        top.height + bottom.height + NODE_PADDING};
}
