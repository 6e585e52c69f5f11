#include "platform/deep_stack.h"

#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include "platform/memory.h"

enum {
    BYTES_PER_LEVEL = 4096, /* enough for unoptimised frames under a sanitizer */
    LEVELS_ON_OWN_STACK = 200,
    SMALL_PAGE_BYTES = 4 << 20, /* a stack that stays within these wastes no huge page */
};

typedef struct {
    void (*work)(void *data);
    void *data;
} DeferredCall;

static void *make_call(void *argument) {
    DeferredCall *call = argument;
    call->work(call->data);
    return NULL;
}

/* A thread is the portable way to call a function on another stack. */
static bool run_on_stack(DeferredCall call, void *stack, size_t bytes) {
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    bool started = pthread_attr_setstack(&attributes, stack, bytes) == 0 &&
                   pthread_create(&thread, &attributes, make_call, &call) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_join(thread, NULL);
    }
    return started;
}

bool call_with_deep_stack(size_t depth, void (*work)(void *data), void *data) {
    if (depth <= LEVELS_ON_OWN_STACK) {
        work(data);
        return true;
    }
    size_t page = sysconf(_SC_PAGESIZE); /* macOS wants a stack of whole pages */
    size_t bytes = ((depth + LEVELS_ON_OWN_STACK) * BYTES_PER_LEVEL + page - 1) / page * page;
    void *stack = map_pages(bytes);
    if (!stack) {
        return false;
    }
    if (bytes > SMALL_PAGE_BYTES) {
        prefer_huge_pages(stack, bytes - SMALL_PAGE_BYTES);
    }
    bool ran = mprotect(stack, page, PROT_NONE) == 0 && /* an overflow ends here */
               run_on_stack((DeferredCall){work, data}, stack, bytes);
    unmap_pages(stack, bytes);
    return ran;
}
