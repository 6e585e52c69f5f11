/* Fills in the form of a vertex, as its language's notation gives it, with the vertex's own names
 * and inputs. */
#include "show/dot/chart/label.h"

#include <string.h>

#include "base/columns.h"
#include "show/term/syntax.h"
#include "typegraph/types.h"

enum { MOST_LITERAL = 28, MOST_WRITTEN_TYPE = 28, MOST_WORD = 100 }; /* characters */

/* Of one role. Further edges leave from the last hole, and carry their numbers. */
enum { MOST_HOLES = 12 };

/* The row of words and holes, as it is built. */
typedef struct {
    const Labeller *labeller;
    const Vertex *vertex;
    GArray *words;
    GArray *holes;
    int ports;
    int width;
} LabelRow;

bool concerns_failure(const Vertex *vertex) {
    return vertex_is(vertex, SORT_HANDLER | SORT_SIGNALS) || vertex->kind == VERTEX_SIGNAL ||
           vertex->kind == VERTEX_TRY || vertex->kind == VERTEX_THROW ||
           vertex->kind == VERTEX_CHOICE || vertex->kind == VERTEX_FAIL ||
           vertex->kind == VERTEX_FAILED;
}

/* Words */

static ChartWord *add_word(LabelRow *row, WordKind kind, const char *text) {
    g_autoptr(GString) cut = g_string_new(text);
    cut_text(cut, 0, MOST_WORD);
    int x = row->words->len > 0 ? row->width + WORD_GAP : 0;
    int width = width_of_columns(text_columns(cut->str));
    APPEND_ELEMENT(row->words, ChartWord, kind,
                   g_string_chunk_insert_const(row->labeller->chart->texts, cut->str), NULL, -1, x,
                   width);
    row->width = x + width;
    return &LAST_ELEMENT(row->words, ChartWord);
}

static void write_own_word(const Labeller *labeller, const Vertex *vertex, GString *out) {
    const Vertex *named = vertex_input(vertex, ROLE_CONSTRUCTOR);
    named = named ? named : vertex_input(vertex, ROLE_DECLARATION);
    if (vertex->kind == VERTEX_OPERATION) {
        g_string_append(out, primitive_spelling(labeller->chart->picture.graph->language->notation,
                                                vertex->primitive));
    } else if (vertex->kind == VERTEX_TYPE_VARIABLE || vertex->kind == VERTEX_TYPE_TUPLE) {
        type_write(labeller->type_writer, out, vertex, MOST_WRITTEN_TYPE);
    } else if (is_literal_kind(vertex->kind)) {
        write_expression(labeller->wording, vertex, MOST_LITERAL, out);
    } else if (vertex_is(vertex, SORT_BINDER)) {
        g_string_append(out, wording_name(labeller->wording, vertex));
    } else {
        const char *name = named ? named->name : vertex->name;
        g_string_append(out, name ? name : "");
    }
}

static void add_form_word(LabelRow *row, const char *word) {
    g_autoptr(GString) text = g_string_new(NULL);
    bool is_own = g_str_equal(word, "$");
    if (is_own) {
        write_own_word(row->labeller, row->vertex, text);
    } else {
        g_string_append(text, g_str_equal(word, "@") ? response_name(row->vertex->response) : word);
    }
    bool is_name = is_own && vertex_is(row->vertex,
                                       SORT_BINDER | SORT_SIGNALS | SORT_HANDLER | SORT_EXCEPTION);
    if (text->len > 0) {
        add_word(row, is_name ? WORD_NAME : WORD_PLAIN, text->str);
    }
}

/* Holes */

static ChartWord *add_written_type(LabelRow *row, const Vertex *type) {
    g_autofree char *text = type_writer_text(row->labeller->type_writer, type, MOST_WRITTEN_TYPE);
    bool stands_among_others = row->vertex->kind != VERTEX_ANNOTATED && strchr(text, ' ');
    g_autofree char *bracketed = g_strdup_printf(stands_among_others ? "(%s)" : "%s", text);
    return add_word(row, WORD_TYPE, bracketed);
}

/* The name stands in the hole where a name is used, which is only an edge, and where it is bound.
 */
static ChartWord *add_hole_for(LabelRow *row, const Edge *edge) {
    if (vertex_is(edge->to, SORT_TYPE) &&
        (!vertex_is(edge->from, SORT_TYPE) || is_plain_type(vertex_type(edge->to)))) {
        return add_written_type(row, edge->to);
    }
    const Vertex *use = use_of(edge);
    if (!use && !is_parameter(edge->to)) {
        return add_word(row, WORD_PLAIN, "•");
    }
    const Vertex *binder = use ? vertex_input(use, ROLE_BINDER) : edge->to;
    ChartWord *word = binder->kind == VERTEX_SIGNALS
                          ? add_word(row, WORD_EXCEPTION, binder->name)
                          : add_word(row, WORD_USE, wording_name(row->labeller->wording, binder));
    word->mention = use ? use : binder;
    return word;
}

static void add_holes(LabelRow *row, Role role, const char *before, const char *between) {
    Inputs inputs = vertex_inputs(row->vertex, role);
    for (uint32_t index = 0; index < inputs.count; index++) {
        if (is_absent_exception(input_at(inputs, index))) {
            continue;
        }
        bool shares = inputs.count > MOST_HOLES && index + 1 >= MOST_HOLES;
        if (index < MOST_HOLES) {
            add_form_word(row, index > 0 ? between : "");
            add_form_word(row, before);
            ChartWord *hole =
                shares ? add_word(row, WORD_PLAIN, "…") : add_hole_for(row, inputs.edges[index]);
            hole->port = row->ports++;
        }
        APPEND_ELEMENT(row->holes, Hole, inputs.edges[index], row->words->len - 1,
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
            add_form_word(row, *word);
        }
    }
}

GArray *label_node(const Labeller *labeller, ChartNode *node) {
    Chart *chart = labeller->chart;
    g_autoptr(GArray) words = g_array_new(false, false, sizeof(ChartWord));
    LabelRow row = {labeller, node->vertex, words,
                    .holes = g_array_new(false, false, sizeof(Hole))};
    add_form_word(&row, node->vertex->flags & VERTEX_RETURNED ? "return" : "");
    fill_row(&row,
             node->is_closed ? "$" : construct_of(chart->picture.graph, node->vertex).picture);
    if (words->len == 0) {
        add_word(&row, WORD_PLAIN, " ");
    }
    node->words = arena_copy(&chart->arena, words->data, words->len * sizeof(ChartWord));
    node->word_count = words->len;
    node->form_width = row.width;
    return row.holes;
}
