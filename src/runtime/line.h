/* The line being printed. Output is never taken back, so the part of it that a late signal could
   still change is held, and the rest streams. Positions count bytes from the start of the line. */
#pragma once

#include "runtime/heap/heap.h"

typedef struct {
    GString *text;        /* what the sink has not had yet */
    uint64_t sent;        /* the position of its first byte */
    uint64_t held_from;   /* the least position that a late signal can go back to */
    size_t held_at_major; /* how much was still held after the last major collection */
    uint64_t pauses;
    GString *recent; /* if set, gets the end of what was sent, for observers */
} Line;

void line_init(Line *line);
void line_clear(Line *line);
void line_reset(Line *line);

/* Holds what is printed from here on. Returns the position. */
uint64_t line_hold(Line *line);
void line_cut(Line *line, uint64_t position);
GString *line_copy_from(const Line *line, uint64_t position);

void line_send_if_full(Runtime *runtime);
/* Before the printer waits for an evaluation, which may take long. */
void line_pause(Runtime *runtime);
/* Whether so much is held that it pays to find out which return points are dead. */
bool line_is_overdue(const Line *line);
void line_after_collection(Runtime *runtime, bool major);
/* Sends everything, and ends the line if there is one. False if the sink refuses. */
bool line_end(Runtime *runtime);
