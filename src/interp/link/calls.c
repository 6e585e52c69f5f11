/* The control of applications, function entries and signals. */
#include "interp/link/link.h"

/* `context` is where the function is pushed, `before` where everything is on S. */
static Control *new_ap(Context context, Context before, Operation operation, const Vertex *vertex,
                       const Control *next) {
    Control *ap = new_step(before, operation, RULE_AP, vertex, next);
    ap->waiting.site.size = context.depth;
    ap->tail = next->operation == OP_RETURN;
    ap->count = 1;
    return ap;
}

static const Control *link_handler(Context context, const Vertex *handler, bool is_default,
                                   const Control *next) {
    const Vertex *body = vertex_input(handler, ROLE_BODY);
    Control *handle = new_step(pushed(context, body), OP_HANDLE, RULE_HANDLE, handler, next);
    handle->is_default = is_default;
    /* A handler that only passes its signal up is skipped, unless its steps are counted. */
    const Vertex *clause = context.linker->runtime->counts_reuse ? NULL : propagated_to(handler);
    return clause ? link_slot(context, body, slot_of(context, clause), false, handle)
                  : link_delayed(context, body, true, handle);
}

/* S: the function, the list of handlers, the operand. */
static Control *link_handled(Context context, Context with_function, const Vertex *application,
                             const Control **first) {
    const Vertex *operand = vertex_input(application, ROLE_OPERAND);
    Inputs handlers = vertex_inputs(application, ROLE_HANDLER);
    Context with_handlers = pushed(with_function, application);
    Control *ap =
        new_ap(context, pushed(with_handlers, operand), OP_AP_HANDLED, application, *first);
    const Control *next = link_operand(with_handlers, operand, ap);
    for (size_t index = handlers.count; index-- > 0;) {
        next = link_handler(with_handlers, input_at(handlers, index), false, next);
    }
    *first = link_constant(with_function, application, VALUE_NIL, next);
    return ap;
}

/* Applies the function on S to the operands from `start` to `end`. `*first` is what follows, and
   becomes what comes first. Returns the `ap`. */
static Control *link_operands(Context context, const Call *call, size_t start, size_t end,
                              const Control **first) {
    const Vertex *application = call->applications->pdata[end - 1];
    Context above = pushed(context, start ? call->applications->pdata[start - 1] : call->head);
    if (vertex_input(application, ROLE_HANDLER)) {
        return link_handled(context, above, application, first);
    }
    for (size_t index = start; index < end; index++) {
        above = pushed(above, call->operands->pdata[index]);
    }
    Control *ap = new_ap(context, above, OP_AP, application, *first);
    ap->count = end - start;
    *first = ap;
    for (size_t index = end; index-- > start;) {
        above = popped(above);
        *first = link_operand(above, call->operands->pdata[index], *first);
    }
    return ap;
}

static const Control *link_applications(Context context, const Vertex *application,
                                        const Control *next) {
    g_auto(Call) call = call_of(application);
    size_t at_once = MAX(call.arity, 1);
    bool keeps_frame = call_needs_its_place(&call);
    for (size_t end = call.operands->len; end >= at_once; end--) {
        const Vertex *part = call.applications->pdata[end - 1];
        if (part != application) {
            context.linker->program->continuations[part->id] = next;
        }
        Control *ap = link_operands(context, &call, end == at_once ? 0 : end - 1, end, &next);
        ap->tail &= !keeps_frame;
    }
    return application->kind == VERTEX_APPEND ? link_name(context, application, true, next)
                                              : link_value(context, call.head, next);
}

/* A procedure that succeeds may leave the codes of its failed branches behind: see state.h. */
static const Control *link_procedure_call(Context context, const Vertex *application,
                                          const Control *next) {
    uint32_t codes = take_slots(&context, 1);
    const Control *reset = with_slot_read(
        new_silent(pushed(context, application), OP_RESET_CODES, application, next), codes);
    return with_slot_set(new_silent(context, OP_SAVE_CODES, application,
                                    link_applications(context, application, reset)),
                         codes);
}

/* (s4) [S, E, f x :: C, D]               →  [S, E, f :: su x :: ap :: C, D]
   (s5) [S, E, f x handle I := h :: C, D]  →  [S, E, f :: su h :: handle :: su x :: ap :: C, D] */
const Control *s4_s5_link_call(Context context, const Vertex *application, const Control *next) {
    bool resets =
        context.linker->runtime->graph->language->has_statements && next->operation != OP_RETURN;
    Rule rule = vertex_input(application, ROLE_HANDLER) ? RULE_S5 : RULE_S4;
    return with_rewrite(context, rule, application,
                        resets ? link_procedure_call(context, application, next)
                               : link_applications(context, application, next));
}

static const Control *link_clause(Context context, const Vertex *clause, bool last,
                                  const Control *next) {
    Control *bind = new_step(context, OP_BIND, RULE_BIND, clause, next);
    with_slot_read(bind, context.linker->code->arity); /* the closure, for a retry */
    with_slot_set(bind, slot_of(context, clause));
    bind->is_last_clause = last;
    return bind;
}

/* Every default is made before any clause binds, so that a retry passes them all. */
static const Control *link_clauses(Context context, Inputs clauses, const Control *next) {
    for (size_t index = clauses.count; index-- > 0;) {
        next = link_clause(context, input_at(clauses, index), index + 1 == clauses.count, next);
    }
    for (size_t index = clauses.count; index-- > 0;) {
        const Vertex *fallback = vertex_input(input_at(clauses, index), ROLE_HANDLER);
        if (fallback) {
            Control *test = new_silent(context, OP_DEFAULT, input_at(clauses, index),
                                       link_handler(context, fallback, true, next));
            test->other = test->after = next;
            next = test;
        }
    }
    return next;
}

const Control *link_function(Context context, const Control *next) {
    const Vertex *lambda = context.linker->code->vertex;
    FOR_EACH_INPUT (clause, lambda, ROLE_SIGNALS) {
        bind_new_slot(&context, clause);
    }
    uint32_t slot = 0;
    for (; next_lambda(lambda); lambda = next_lambda(lambda)) {
        give_pattern_slots(&context, vertex_input(lambda, ROLE_PATTERN), slot++);
    }
    const Vertex *last = vertex_input(lambda, ROLE_PATTERN);
    give_pattern_slots(&context, last, slot);
    next = link_pattern(context, last, link_value(context, vertex_input(lambda, ROLE_BODY), next),
                        NULL);
    return link_clauses(context, vertex_inputs(lambda, ROLE_SIGNALS), next);
}

/* S: the parameter, and on it the handler's function, which may still be suspended. */
static const Control *link_answer(Context context, const Vertex *signal, const Control *next) {
    Context with_parameter = pushed(context, vertex_input(signal, ROLE_OPERAND));
    return link_force(with_parameter, signal,
                      new_ap(context, pushed(with_parameter, signal), OP_AP_HANDLER, signal, next));
}

static const Code *const *codes_after_jump(Context context, const Vertex *signal) {
    Arena *arena = &context.linker->program->arena;
    const Vertex **parts = ARENA_NEW(arena, const Vertex *, 2);
    const Code **codes = ARENA_NEW(arena, const Code *, 3);
    parts[0] = vertex_input(signal, ROLE_OPERAND);
    parts[1] = signal;
    codes[RESPONSE_RESUME] = new_code(context, CODE_ANSWER, signal, (Captured){parts, 2});
    codes[RESPONSE_RETRY] = new_code(context, CODE_RETRY, signal, (Captured){0});
    codes[RESPONSE_TERMINATE] = new_code(context, CODE_TERMINATE, signal, (Captured){0});
    return codes;
}

const Control *link_signal(Context context, const Vertex *signal, const Control *next) {
    const Vertex *operand = vertex_input(signal, ROLE_OPERAND);
    Control *item = new_step(pushed(context, operand), OP_SIGNAL, RULE_S9A, signal,
                             link_answer(context, signal, next));
    with_slot_read(item, slot_of(context, vertex_input(signal, ROLE_BINDER)));
    item->codes = context.linker->runtime->jumps ? codes_after_jump(context, signal) : NULL;
    item->after = next;
    return link_operand(context, operand, item);
}

/* S: as for any handled application. */
static const Control *link_retry(Context context, const Vertex *signal, const Control *next) {
    Context with_handlers = pushed(pushed(context, signal), signal);
    const Control *ap = new_ap(context, pushed(with_handlers, signal), OP_AP_HANDLED, signal, next);
    return context.linker->by_value ? link_force(with_handlers, signal, ap) : ap;
}

const Control *link_after_signal(Context context, const Control *next) {
    const Code *code = context.linker->code;
    const Vertex *signal = code->vertex;
    if (code->kind == CODE_RETRY) {
        return link_retry(context, signal, next);
    }
    next = link_answer(context, signal, next);
    if (code->kind == CODE_ANSWER) {
        const Vertex *operand = code->captured[0];
        next = link_slot(pushed(context, operand), signal, slot_of(context, signal), false, next);
        next = link_slot(context, signal, slot_of(context, operand), false, next);
    }
    return next;
}
