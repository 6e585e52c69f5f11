#include "base/deep_stack.h"

#include <pthread.h>

enum {
    BYTES_PER_LEVEL = 4096, /* enough for unoptimised frames under a sanitizer */
    LEVELS_ON_OWN_STACK = 200,
};

typedef struct {
    void (*work)(void *data);
    void *data;
} Job;

static void *run_job(void *argument) {
    Job *job = argument;
    job->work(job->data);
    return NULL;
}

bool call_with_deep_stack(size_t depth, void (*work)(void *data), void *data) {
    if (depth <= LEVELS_ON_OWN_STACK) {
        work(data);
        return true;
    }
    /* A thread is the portable way to choose the size of a stack. Untouched pages cost nothing. */
    Job job = {work, data};
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (depth + LEVELS_ON_OWN_STACK) * BYTES_PER_LEVEL);
    bool started = pthread_create(&thread, &attributes, run_job, &job) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_join(thread, NULL);
    }
    return started;
}
