#include "base/arena.h"

enum { BLOCK_SIZE = 64 * 1024 };

void *arena_allocate(Arena *arena, size_t size) {
    size = (size + sizeof(void *) - 1) & ~(sizeof(void *) - 1);
    if (size > arena->room || !arena->next) {
        arena->room = MAX(size, BLOCK_SIZE);
        arena->next = g_malloc(arena->room);
        arena->blocks = g_slist_prepend(arena->blocks, arena->next);
    }
    void *memory = arena->next;
    arena->next += size;
    arena->room -= size;
    return memset(memory, 0, size);
}

void arena_clear(Arena *arena) {
    g_slist_free_full(arena->blocks, g_free);
    *arena = (Arena){0};
}
