/* The grid on which wires run, and the search for a good way through it. */
#pragma once

#include "show/walk/scene.h"

typedef struct Maze Maze;

enum { CROWD = 20 }; /* with more wires than this, speed comes before beauty */

/* What one wire has to do, in the coordinates of the picture. */
typedef struct {
    Port port;
    Box source;
    Box target;
    uint32_t bundle; /* not 0. Wires of one bundle like to run together; others keep apart. */
} Errand;

Maze *maze_new(void);
void maze_free(Maze *maze);

/* Starts afresh, with the scene's figures as walls. */
void maze_build(Maze *maze, const Scene *scene);
/* Keeps other wires away from the port, until its own is laid. */
void maze_reserve_exit(Maze *maze, const Errand *errand);
void maze_lay(Maze *maze, const Errand *errand, const GArray *points);

/* Whether Points that start at the errand's port still lead to its target, through no wall. */
bool maze_allows(const Maze *maze, const Errand *errand, const GArray *points);
/* The Points of a short way with few bends and crossings. */
GArray *maze_search(Maze *maze, const Errand *errand);
