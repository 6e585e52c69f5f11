/* ALEX's handlers: making them, binding them, and the paper's s9, which signals. These transitions
   set the registers; what a jump does to the dump and the heap is in runtime/control/rewind.c. */
#include "interp/calls.h"
#include "runtime/control/handler.h"

/* (handle) A handler joins the list on S that its application will pass. A default joins those that
   have been passed. */
void make_handler(Registers *r) {
    reserve(r, object_words(HANDLER_SIZE));
    const Control *item = advance(r);
    Value function = pop(r);
    Value *list = item->is_default ? &runtime_of(r)->handlers : r->s - 1;
    *list = handler_new(heap_of(r), control_vertex(item), function, *list);
    SAY(r, item, step.value = *list, step.handler = control_vertex(item));
}

void skip_default(Registers *r) {
    advance_if(r, handler_passed(runtime_of(r), control_vertex(r->c)) == VALUE_NIL);
}

/* (bind) On entry to λx.e signals I:  E  →  (I ← [stat, handler, D, function]) :: E
   The paper does this in s5, around the operator, which works only if the λ is spelled out
   there. */
void bind_handler(Registers *r) {
    Runtime *runtime = publish(r);
    const Control *item = r->c;
    Value bound = handler_bind(runtime, control_vertex(item), item->owner->arity);
    follow_frame(r);
    r->e[item->slot] = bound;
    if (item->is_last_clause) {
        runtime->handlers = VALUE_NIL;
    }
    advance(r);
    SAY(r, item, step.value = bound, step.handler = handler_vertex(runtime, bound));
}

/* (s9a) [p :: S, E, signal I :: C, D]  →  [h :: p :: S, E, force :: ap :: C, D] */
static void s9a_resume(Registers *r, Value bound) {
    push(r, handler_function(bound));
    advance(r);
}

/* Makes D the dump of the handler's application, under an empty frame for `code`. */
static size_t return_to_application(Registers *r, Value bound, const Code *code) {
    Runtime *runtime = publish(r);
    Value point = as_object(bound)->fields[BOUND_POINT];
    size_t dropped = rewind_jump(runtime, point);
    r->s = r->e = runtime->dump.frame;
    r->c = code->entry;
    if (r->watched) {
        r->machine->depth = saved_depth(point);
        attribute_jump(r->machine);
    }
    return dropped;
}

/* (s9b) [p :: S, E, signal I :: C, D]  →  [<[sr, h, p], handlers, f>, <>, <ap>, D1] */
static size_t s9b_retry(Registers *r, Value bound, Value parameter) {
    const Code *const *codes = r->c->codes;
    size_t dropped = return_to_application(r, bound, codes[RESPONSE_RETRY]);
    Value answer = allocate_for(r, codes[RESPONSE_RESUME], true);
    captures_of(answer)[0] = parameter;
    captures_of(answer)[1] = handler_function(bound);
    push(r, as_object(bound)->fields[BOUND_APPLIED]);
    push(r, as_object(bound)->fields[BOUND_HANDLERS]);
    push(r, answer);
    return dropped;
}

/* (s9c) [p :: S, E, signal I :: C, D]  →  [<h, p>, <>, <force, ap>, D1] */
static size_t s9c_terminate(Registers *r, Value bound, Value parameter) {
    size_t dropped = return_to_application(r, bound, r->c->codes[RESPONSE_TERMINATE]);
    push(r, parameter);
    push(r, handler_function(bound));
    return dropped;
}

void s9_signal(Registers *r) {
    static const Rule rules[] = {RULE_S9A, RULE_S9B, RULE_S9C};
    const Control *item = r->c;
    const Vertex *handler = handler_vertex(runtime_of(r), r->e[item->slot]);
    if (handler->response == RESPONSE_RETRY) {
        reserve(r, words_to_close(item->codes[RESPONSE_RESUME]));
    }
    Value bound = r->e[item->slot];
    Value parameter = r->s[-1];
    size_t dropped = 0;
    if (handler->response == RESPONSE_RESUME) {
        s9a_resume(r, bound);
    } else {
        GArray *changes = g_array_set_size(r->machine->changes, 0);
        bool late = return_point_is_left(as_object(bound)->fields[BOUND_POINT]);
        dropped = handler->response == RESPONSE_RETRY ? s9b_retry(r, bound, parameter)
                                                      : s9c_terminate(r, bound, parameter);
        if (late) {
            SAY(r, item, step.rule = RULE_REWIND, step.handler = handler, step.subject = bound,
                step.changes = (const Change *)changes->data, step.change_count = changes->len);
        }
    }
    SAY(r, item, step.rule = rules[handler->response], step.handler = handler, step.subject = bound,
        step.value = parameter, step.frames = dropped);
}
