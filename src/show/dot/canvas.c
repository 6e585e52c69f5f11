/* Builds a cgraph graph node by node, escapes users' text for its labels, and writes it as DOT. */
#include "show/dot/canvas.h"

#include <cgraph.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/formatted.h"
#include "platform/memory.h"

enum { MOST_CHARACTERS = 400 }; /* of one text: Graphviz fails on very wide nodes */

/* cgraph crashes if it is refused memory, so each call that adds something requires this first. */
enum { BYTES_AN_OBJECT = 1024 };

#define CLUSTER_PREFIX "cluster"

/* cgraph writes subgraphs in the order of their ids, and its own id for a name is the address, so a
   picture would change from run to run. A cluster's id comes from its number instead. It is odd,
   which tells cgraph that it is no address. */
static long id_of_name(void *state, int kind, char *name, IDTYPE *id, int creates) {
    if (kind != AGRAPH || !name || !g_str_has_prefix(name, CLUSTER_PREFIX)) {
        return AgIdDisc.map(state, kind, name, id, creates);
    }
    *id = 2 * g_ascii_strtoull(name + strlen(CLUSTER_PREFIX), NULL, 10) + 1;
    return true;
}

static char *name_of_id(void *state, int kind, IDTYPE id) {
    static char name[32];
    if (kind != AGRAPH || id % 2 == 0) {
        return AgIdDisc.print(state, kind, id);
    }
    g_snprintf(name, sizeof name, CLUSTER_PREFIX "%zu", (size_t)(id / 2));
    return name;
}

Canvas *canvas_new(const char *name) {
    static Agiddisc_t ids;
    ids = AgIdDisc;
    ids.map = id_of_name;
    ids.print = name_of_id;
    Agdisc_t discipline = AgDefaultDisc;
    discipline.id = &ids;
    require_memory(BYTES_AN_OBJECT);
    Canvas *canvas = agopen((char *)name, Agdirected, &discipline);
    agattr(canvas, AGNODE, "label", "\\N");
    agattr(canvas, AGRAPH, "fontname", "Helvetica");
    agattr(canvas, AGNODE, "fontname", "Helvetica");
    agattr(canvas, AGEDGE, "fontname", "Helvetica");
    agattr(canvas, AGEDGE, "fontsize", "11");
    agattr(canvas, AGEDGE, "arrowsize", "0.7");
    canvas_set(canvas, "nodesep", "0.3", "ranksep", "0.35", "pad", "0.15", NULL);
    return canvas;
}

GString *canvas_finish(Canvas *canvas) {
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream || agwrite(canvas, stream) != 0 || fclose(stream) != 0) {
        g_error("failed to allocate the text of a picture");
    }
    agclose(canvas);
    GString *dot = g_string_new_len(text, (gssize)length);
    free(text);
    return dot;
}

CanvasNode *canvas_node(Canvas *canvas, const char *format, ...) {
    g_autofree char *name = FORMATTED(format);
    require_memory(BYTES_AN_OBJECT);
    return agnode(canvas, name, true);
}

CanvasEdge *canvas_edge(Canvas *canvas, CanvasNode *from, CanvasNode *to) {
    require_memory(BYTES_AN_OBJECT);
    return agedge(canvas, from, to, NULL, true);
}

size_t canvas_node_count(Canvas *canvas) {
    return (size_t)agnnodes(canvas);
}

Canvas *canvas_cluster(Canvas *canvas, size_t number) {
    g_autofree char *name = g_strdup_printf(CLUSTER_PREFIX "%zu", number);
    require_memory(BYTES_AN_OBJECT);
    return agsubg(canvas, name, true);
}

void canvas_include(Canvas *cluster, CanvasNode *node) {
    require_memory(BYTES_AN_OBJECT);
    agsubnode(cluster, node, true);
}

void canvas_set(void *object, ...) {
    va_list arguments;
    va_start(arguments, object);
    for (char *name = va_arg(arguments, char *); name; name = va_arg(arguments, char *)) {
        char *value = va_arg(arguments, char *);
        require_memory(BYTES_AN_OBJECT / 8 + strlen(value));
        agsafeset(object, name, value, "");
    }
    va_end(arguments);
}

void canvas_set_for_nodes(Canvas *canvas, const char *name, const char *value) {
    require_memory(BYTES_AN_OBJECT);
    agattr(canvas, AGNODE, (char *)name, (char *)value);
}

void canvas_set_html(void *object, const char *name, const char *html) {
    require_memory(strlen(html));
    /* The string is interned as HTML, and goes with the graph: agstrfree differs by version. */
    canvas_set(object, name, agstrdup_html(agraphof(object), (char *)html), NULL);
}

static const char *escape_of(gunichar character) {
    switch (character) {
    case '\\':
        return "\\\\";
    case '&':
        return "&amp;";
    case '\n':
        return "<BR/>";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case ']':
        return "&#93;";
    default: /* these would make an SVG ill-formed */
        return g_unichar_iscntrl(character) || (character | 1) == 0xFFFF ? "\uFFFD" : NULL;
    }
}

void append_html_text(GString *html, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    size_t count = 0;
    for (const char *next = valid; *next; next = g_utf8_next_char(next)) {
        if (++count > MOST_CHARACTERS) {
            g_string_append(html, "…");
            break;
        }
        const char *escape = escape_of(g_utf8_get_char(next));
        if (escape) {
            g_string_append(html, escape);
        } else {
            g_string_append_unichar(html, g_utf8_get_char(next));
        }
    }
}
