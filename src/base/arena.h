/* Memory for many small things that are all freed together. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    GSList *blocks;
    char *next;
    size_t room;
    size_t size;    /* of all blocks */
    bool is_reused; /* its newest block, which thus takes no more from the system */
} Arena;            /* starts as {0} */

/* Zeroed, and aligned for a pointer. */
void *arena_allocate(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *source, size_t size);
void arena_clear(Arena *arena);
/* Frees all that is in it, but keeps as much room for what comes next. */
void arena_reuse(Arena *arena);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arena, arena_clear)

#define ARENA_NEW(arena, Type, count) ((Type *)arena_allocate(arena, sizeof(Type) * (count)))
