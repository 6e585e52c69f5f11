/* A cgraph graph on its way to DOT text. Only calls that all versions of Graphviz share are made,
   and users' text stays text. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct Agraph_s Canvas;
typedef struct Agnode_s CanvasNode;
typedef struct Agedge_s CanvasEdge;

/* An empty directed graph with the fonts and spacing that all our pictures share. */
Canvas *canvas_new(const char *name);
/* Frees the canvas, and returns its DOT text. */
GString *canvas_finish(Canvas *canvas);

/* The node of that name, which is made at its first mention. */
CanvasNode *canvas_node(Canvas *canvas, const char *format, ...) G_GNUC_PRINTF(2, 3);
CanvasEdge *canvas_edge(Canvas *canvas, CanvasNode *from, CanvasNode *to);
size_t canvas_node_count(Canvas *canvas);

/* A subgraph that Graphviz keeps in a rectangle of its own. Make siblings with rising numbers: some
   versions of cgraph write them by number, and others as they were made. */
Canvas *canvas_cluster(Canvas *canvas, size_t number);
void canvas_include(Canvas *cluster, CanvasNode *node);

/* Sets attributes of a canvas, node or edge: names and values in turn, then NULL. */
void canvas_set(void *object, ...) G_GNUC_NULL_TERMINATED;
/* Sets an attribute of all the nodes that are still to be made. */
void canvas_set_for_nodes(Canvas *canvas, const char *name, const char *value);
/* Sets a label to Graphviz's HTML, in which all text went through append_html_text. */
void canvas_set_html(void *object, const char *name, const char *html);
void append_html_text(GString *html, const char *text);
