/* Handlers are extra parameters: an application passes a list of them in runtime->handlers, and
   each `signals` clause of the function binds the one of its name. */
#pragma once

#include "runtime/runtime.h"

enum { HANDLER_FUNCTION, HANDLER_NEXT, HANDLER_SIZE };

/* A handler that resumes is bound as it is. One that jumps must know where to, and for a `retry`
   what to apply there. */
enum { BOUND_HANDLER, BOUND_POINT, BOUND_APPLIED, BOUND_HANDLERS, BOUND_SIZE };

/* In place of a function, a handler that only propagates may hold the bound handler that it would
   signal to, which is then bound instead of it. */
static inline Value handler_new(Heap *heap, const Vertex *handler, Value function, Value next) {
    Object *object = heap_take(heap, OBJECT_HANDLER, HANDLER_SIZE, handler->id);
    object->fields[HANDLER_FUNCTION] = function;
    object->fields[HANDLER_NEXT] = next;
    return from_object(object);
}

/* The handler being passed for this SIGNALS clause, or VALUE_NIL. */
Value handler_passed(const Runtime *runtime, const Vertex *clause);
/* Binds it. The current frame must be the function's, with its closure in that slot. This may
   move the frame, and collect. */
Value handler_bind(Runtime *runtime, const Vertex *clause, size_t closure_slot);

/* These take a handler, bound or not. */
static inline const Object *handler_unbound(Value handler) {
    const Object *object = as_object(handler);
    return object_kind(object) == OBJECT_BOUND ? as_object(object->fields[BOUND_HANDLER]) : object;
}

static inline const Vertex *handler_vertex(const Runtime *runtime, Value handler) {
    return graph_vertex(runtime->graph, object_info(handler_unbound(handler)));
}

static inline Value handler_function(Value handler) {
    return handler_unbound(handler)->fields[HANDLER_FUNCTION];
}
