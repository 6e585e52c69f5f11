/* The type subgraph of a chart. Inference leaves many copies of a type such as `int list`; here
   equal types are one node. */
#pragma once

#include "show/dot/chart/label.h"

/* A type that the source writes, and the start of an arc from its hole. */
typedef struct {
    ChartArc arc;
    const Vertex *type;
} WrittenType;

/* Adds the nodes and arcs of the types of the program's nodes, and of the WrittenTypes. Gives each
   node the text of its type, or a name that the chart's key explains. */
void add_type_nodes(const Labeller *labeller, const GArray *written);

/* The type that the picture gives a vertex of the program, or NULL. */
const Vertex *drawn_type(const Vertex *vertex);
