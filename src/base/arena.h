/* Memory for many small things that are all freed together. */
#pragma once

#include <glib.h>

typedef struct {
    GSList *blocks;
    char *next;
    size_t room;
    size_t size; /* of all blocks */
} Arena;         /* starts as {0} */

/* Zeroed, and aligned for a pointer. */
void *arena_allocate(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *source, size_t size);
void arena_clear(Arena *arena);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_allocate(arena, sizeof(Type) * (count)))
