/* Finds the handler that an application has passed for a `signals` clause, and binds it. For one
   that jumps, that puts a return point on the dump. */
#include "runtime/control/handler.h"

Value handler_passed(const Runtime *runtime, const Vertex *clause) {
    Value handler = runtime->handlers;
    while (handler != VALUE_NIL && handler_vertex(runtime, handler)->name != clause->name) {
        handler = as_object(handler)->fields[HANDLER_NEXT];
    }
    return handler;
}

Value handler_bind(Runtime *runtime, const Vertex *clause, size_t closure_slot) {
    Value handler = handler_passed(runtime, clause);
    Response response = handler_vertex(runtime, handler)->response;
    if (response == RESPONSE_RESUME) {
        Value function = handler_function(handler);
        bool propagates = is_handler(function);
        return propagates ? function : handler;
    }
    rewind_add_return_point(runtime);
    runtime_reserve(runtime, object_words(BOUND_SIZE));
    bool retries = response == RESPONSE_RETRY;
    Object *bound = heap_take(&runtime->heap, OBJECT_BOUND, BOUND_SIZE, 0);
    bound->fields[BOUND_HANDLER] = handler_passed(runtime, clause);
    bound->fields[BOUND_POINT] = runtime->dump.saved;
    bound->fields[BOUND_APPLIED] = retries ? runtime->dump.frame[closure_slot] : VALUE_NONE;
    bound->fields[BOUND_HANDLERS] = retries ? runtime->handlers : VALUE_NIL;
    return from_object(bound);
}
