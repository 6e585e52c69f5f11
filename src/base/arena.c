#include "base/arena.h"

#include <stdint.h>
#include <string.h>

#include "platform/memory.h"

/* Blocks grow with the arena, so that a small one wastes little and a large one gets huge pages. */
enum { LEAST_BLOCK = 64 << 10, MOST_BLOCK = 64 << 20 };

static void add_block(Arena *arena, size_t least) {
    arena->room = MAX(least, CLAMP(arena->size / 4, LEAST_BLOCK, MOST_BLOCK));
    arena->size += arena->room;
    arena->is_reused = false;
    arena->next = g_malloc(arena->room);
    arena->blocks = g_slist_prepend(arena->blocks, arena->next);
    prefer_huge_pages(arena->next, arena->room);
}

void *arena_allocate(Arena *arena, size_t size) {
    size = (size + sizeof(uint64_t) - 1) & ~(sizeof(uint64_t) - 1);
    if (size > arena->room || !arena->next) {
        add_block(arena, size);
    }
    if (!arena->is_reused) {
        count_memory_taken(size);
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

void arena_reuse(Arena *arena) {
    if (arena->blocks && !arena->blocks->next) {
        arena->next = arena->blocks->data;
        arena->room = arena->size;
        arena->is_reused = true;
    } else {
        size_t size = arena->size;
        arena_clear(arena);
        add_block(arena, size);
    }
}

void *arena_copy(Arena *arena, const void *source, size_t size) {
    return size ? memcpy(arena_allocate(arena, size), source, size) : NULL;
}
