/* The control of applications, function entries and signals. */
#include "interp/layout.h"

/* `place` is where the function is pushed, `before` where everything is on S. */
static Control *new_ap(Place place, Place before, Operation operation, const Vertex *vertex,
                       const Control *next) {
    Control *ap = new_step(before, operation, RULE_AP, vertex, next);
    ap->waiting.site.size = place.depth;
    ap->tail = next->operation == OP_RETURN;
    ap->count = 1;
    return ap;
}

static const Control *lay_handler(Place place, const Vertex *handler, bool is_default,
                                  const Control *next) {
    const Vertex *body = vertex_input(handler, ROLE_BODY);
    Control *handle = new_step(pushed(place, body), OP_HANDLE, RULE_HANDLE, handler, next);
    handle->count = is_default;
    return lay_delayed(place, body, true, handle);
}

/* S: the function, the list of handlers, the operand. */
static Control *lay_handled(Place place, Place with_function, const Vertex *application,
                            const Control **first) {
    const Vertex *operand = vertex_input(application, ROLE_OPERAND);
    Inputs handlers = vertex_inputs(application, ROLE_HANDLER);
    Place with_handlers = pushed(with_function, application);
    Control *ap = new_ap(place, pushed(with_handlers, operand), OP_AP_HANDLED, application, *first);
    const Control *next = lay_operand(with_handlers, operand, ap);
    for (size_t index = handlers.count; index-- > 0;) {
        next = lay_handler(with_handlers, input_at(handlers, index), false, next);
    }
    Control *none = new_silent(with_function, OP_CONSTANT, application, next);
    none->constant = VALUE_NIL;
    *first = none;
    return ap;
}

/* Applies the function on S to the operands from `start` to `end`. `*first` is what follows, and
   becomes what comes first. Returns the `ap`. */
static Control *lay_operands(Place place, const Call *call, size_t start, size_t end,
                             const Control **first) {
    const Vertex *application = call->applications->pdata[end - 1];
    Place *places = g_new(Place, end - start + 1);
    places[0] = pushed(place, start ? call->applications->pdata[start - 1] : call->head);
    Control *ap = NULL;
    if (vertex_input(application, ROLE_HANDLER)) {
        ap = lay_handled(place, places[0], application, first);
    } else {
        for (size_t index = start; index < end; index++) {
            places[index - start + 1] = pushed(places[index - start], call->operands->pdata[index]);
        }
        *first = ap = new_ap(place, places[end - start], OP_AP, application, *first);
        ap->count = end - start;
        for (size_t index = end; index-- > start;) {
            *first = lay_operand(places[index - start], call->operands->pdata[index], *first);
        }
    }
    g_free(places);
    return ap;
}

static const Control *lay_applications(Place place, const Vertex *application,
                                       const Control *next) {
    Call call = call_of(application);
    size_t at_once = MAX(call.arity, 1);
    bool keeps_frame = call_needs_its_place(&call);
    for (size_t end = call.operands->len; end >= at_once; end--) {
        if (place.layout->valued && end < call.operands->len) {
            const Vertex *inner = call.applications->pdata[end - 1];
            next = new_silent(pushed(place, inner), OP_VALUED, inner, next);
        }
        Control *ap = lay_operands(place, &call, end == at_once ? 0 : end - 1, end, &next);
        ap->tail &= !keeps_frame;
    }
    next = lay_operator(place, &call, next);
    call_clear(&call);
    return next;
}

/* A procedure that succeeds may leave the codes of its failed branches behind: see state.h. */
static const Control *lay_procedure_call(Place place, const Vertex *application,
                                         const Control *next) {
    uint32_t codes = take_slots(&place, 1);
    const Control *reset = with_slot_read(
        new_silent(pushed(place, application), OP_RESET_CODES, application, next), codes);
    return with_slot_set(
        new_silent(place, OP_SAVE_CODES, application, lay_applications(place, application, reset)),
        codes);
}

const Control *lay_call(Place place, const Vertex *application, const Control *next) {
    bool resets = place.layout->runtime->graph->language->id == LANGUAGE_SEQOR &&
                  next->operation != OP_RETURN;
    Rule rule = vertex_input(application, ROLE_HANDLER) ? RULE_S5 : RULE_S4;
    return new_pass(place, rule, application,
                    resets ? lay_procedure_call(place, application, next)
                           : lay_applications(place, application, next));
}

static const Control *lay_clause(Place place, const Vertex *clause, bool last,
                                 const Control *next) {
    enum { CLOSURE_SLOT = 1 };
    Control *bind = new_step(place, OP_BIND, RULE_BIND, clause, next);
    with_slot_read(bind, CLOSURE_SLOT);
    with_slot_set(bind, slot_of(place, clause));
    bind->count = last;
    return bind;
}

/* Every default is made before any clause binds, so that a retry passes them all. */
static const Control *lay_clauses(Place place, Inputs clauses, const Control *next) {
    for (size_t index = clauses.count; index-- > 0;) {
        next = lay_clause(place, input_at(clauses, index), index + 1 == clauses.count, next);
    }
    for (size_t index = clauses.count; index-- > 0;) {
        const Vertex *fallback = vertex_input(input_at(clauses, index), ROLE_HANDLER);
        if (fallback) {
            Control *test = new_silent(place, OP_DEFAULT, input_at(clauses, index),
                                       lay_handler(place, fallback, true, next));
            test->other = test->after = next;
            next = test;
        }
    }
    return next;
}

const Control *lay_function(Place place, const Control *next) {
    const Vertex *lambda = place.layout->code->vertex;
    FOR_EACH_INPUT (clause, lambda, ROLE_SIGNALS) {
        bind_new_slot(&place, clause);
    }
    uint32_t slot = 0;
    for (; next_lambda(lambda); lambda = next_lambda(lambda)) {
        give_pattern_slots(&place, vertex_input(lambda, ROLE_PATTERN), slot++);
    }
    const Vertex *last = vertex_input(lambda, ROLE_PATTERN);
    give_pattern_slots(&place, last, slot);
    next = lay_pattern(place, last, lay_value(place, vertex_input(lambda, ROLE_BODY), next), NULL);
    return lay_clauses(place, vertex_inputs(lambda, ROLE_SIGNALS), next);
}

/* S: the parameter, and on it the handler's function, which may still be suspended. */
static const Control *lay_answer(Place place, const Vertex *signal, const Control *next) {
    Place with_parameter = pushed(place, vertex_input(signal, ROLE_OPERAND));
    return lay_force(with_parameter, signal,
                     new_ap(place, pushed(with_parameter, signal), OP_AP_HANDLER, signal, next));
}

static const Code *const *codes_after_jump(Place place, const Vertex *signal) {
    Arena *arena = &place.layout->program->arena;
    const Vertex **parts = ARENA_NEW(arena, const Vertex *, 2);
    const Code **codes = ARENA_NEW(arena, const Code *, 3);
    parts[0] = vertex_input(signal, ROLE_OPERAND);
    parts[1] = signal;
    codes[RESPONSE_RESUME] = new_code(place, CODE_ANSWER, signal, (Captured){parts, 2});
    codes[RESPONSE_RETRY] = new_code(place, CODE_RETRY, signal, (Captured){0});
    codes[RESPONSE_TERMINATE] = new_code(place, CODE_TERMINATE, signal, (Captured){0});
    return codes;
}

const Control *lay_signal(Place place, const Vertex *signal, const Control *next) {
    const Vertex *operand = vertex_input(signal, ROLE_OPERAND);
    Control *item = new_step(pushed(place, operand), OP_SIGNAL, RULE_S9A, signal,
                             lay_answer(place, signal, next));
    with_slot_read(item, slot_of(place, vertex_input(signal, ROLE_BINDER)));
    item->codes = place.layout->runtime->jumps ? codes_after_jump(place, signal) : NULL;
    item->after = next;
    return lay_operand(place, operand, item);
}

/* S: as for any handled application. */
static const Control *lay_retry(Place place, const Vertex *signal, const Control *next) {
    Place with_handlers = pushed(pushed(place, signal), signal);
    const Control *ap = new_ap(place, pushed(with_handlers, signal), OP_AP_HANDLED, signal, next);
    return place.layout->by_value ? lay_force(with_handlers, signal, ap) : ap;
}

const Control *lay_after_signal(Place place, const Control *next) {
    const Code *code = place.layout->code;
    const Vertex *signal = code->vertex;
    if (code->kind == CODE_RETRY) {
        return lay_retry(place, signal, next);
    }
    next = lay_answer(place, signal, next);
    if (code->kind == CODE_ANSWER) {
        const Vertex *operand = code->captured[0];
        next = lay_slot(pushed(place, operand), signal, slot_of(place, signal), false, next);
        next = lay_slot(place, signal, slot_of(place, operand), false, next);
    }
    return next;
}
