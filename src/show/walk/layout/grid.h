/* The grid on which wires run, and the search for a good way through it. */
#pragma once

#include "show/walk/drawing/scene.h"

typedef struct RoutingGrid RoutingGrid;

enum { CROWD = 20 }; /* with more wires than this, speed comes before beauty */

/* What one wire has to do, in the coordinates of the picture. */
typedef struct {
    Port port;
    Box source;
    Box target;
    uint32_t bundle; /* not 0. Wires of one bundle like to run together; others keep apart. */
} WireRequest;

RoutingGrid *grid_new(void);
void grid_free(RoutingGrid *grid);

/* Starts afresh, with the scene's figures as walls. */
void grid_build(RoutingGrid *grid, const Scene *scene);
/* Keeps other wires away from the port, until its own is laid. */
void grid_reserve_exit(RoutingGrid *grid, const WireRequest *request);
void grid_lay(RoutingGrid *grid, const WireRequest *request, const GArray *points);

/* Whether Points that start at the request's port still lead to its target, through no wall. */
bool grid_allows(const RoutingGrid *grid, const WireRequest *request, const GArray *points);
/* The Points of a short way with few bends and crossings. */
GArray *grid_search(RoutingGrid *grid, const WireRequest *request);
