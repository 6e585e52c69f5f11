/* Inlining: the body of a small known function is compiled in place of a call of it.

   The arguments are made just as for the call, and the parameters name their slots. So the same is
   evaluated, in the same order, and the frame holds only what the two frames would have held. An
   error has the same places too, as each site lists the calls that would have had frames. */
#include "graph/walk.h"
#include "vm/compiler.h"

enum {
    MOST_VERTICES = 24,
    /* Most suspensions are one call. There even a larger or a recursive body is worth it. */
    MOST_VERTICES_IN_SUSPENSION = 80,
    MOST_NESTED = 3,
    MOST_SLOTS = 32,
};

/* ---- Places */

static bool is_tail_call_of(const Vertex *vertex, const Vertex *lambda) {
    if (vertex->kind != VERTEX_APPLY && vertex->kind != VERTEX_APPEND) {
        return false;
    }
    g_auto(Call) call = call_of(vertex);
    bool keeps_frame = call_needs_its_place(&call);
    const Vertex *body = function_body(lambda);
    while (vertex != body && is_tail_edge(vertex_owner(vertex))) {
        vertex = vertex_parent(vertex);
    }
    return vertex == body && !keeps_frame;
}

void set_callers(const Compiler *compiler, Details *details) {
    const Site *caller = compiler->inlining ? compiler->inlining->caller : NULL;
    details->before.caller = details->waiting.caller = caller;
    /* A tail call would have given up the function's frame, and left that of its caller. */
    if (caller && is_tail_call_of(details->waiting.vertex, compiler->inlining->lambda)) {
        details->waiting.vertex = caller->vertex;
        details->waiting.caller = caller->caller;
    }
}

static const Site *site_of_call(Compiler *compiler, const Vertex *application) {
    const Inlining *outer = compiler->inlining;
    const Vertex *lambda = outer                      ? outer->lambda
                           : compiler->unit->function ? compiler->unit->vertex
                                                      : NULL;
    const Site *caller = outer ? outer->caller : NULL;
    /* Unrolled calls would have been made one after another, so they are no deep recursion. */
    if (is_in_speculated_call(compiler) || (lambda && is_tail_call_of(application, lambda))) {
        return caller;
    }
    Site *site = ARENA_NEW(&compiler->vm->arena, Site, 1);
    *site = (Site){.vertex = application, .caller = caller};
    return site;
}

/* ---- Which calls */

typedef struct {
    const Vertex *function; /* that it must not name, or NULL */
    int budget;
    const Vertex *unrolled; /* the function that a speculation would unroll, or NULL */
} SizeCheck;

/* Whether the call counts as one around the current code: a speculation starts afresh. */
static bool is_own(const Compiler *compiler, const Inlining *inlining) {
    return inlining != (compiler->speculation ? compiler->speculation->inlining : NULL);
}

bool is_being_inlined(const Compiler *compiler, const Vertex *lambda) {
    const Inlining *inlining = compiler->inlining;
    while (is_own(compiler, inlining) && inlining->lambda != lambda) {
        inlining = inlining->outer;
    }
    return is_own(compiler, inlining);
}

/* Counts one more vertex of the body. Some rule it out, whatever its size. */
static bool spend_on(Vertex *vertex, void *data) {
    SizeCheck *check = data;
    bool recurs = check->function && vertex->kind == VERTEX_NAME &&
                  known_function(vertex_input(vertex, ROLE_BINDER)) == check->function;
    /* Unrolling data that recurs in two fields would build many nodes for the one asked for. */
    size_t branches = 0;
    for (size_t index = 0; index < vertex->degree && check->unrolled; index++) {
        branches += edge_evaluation(vertex->out[index]) == EVALUATION_LAZY &&
                    is_call_of(unannotated(input_number(vertex, index)), check->unrolled);
    }
    bool is_ruled_out = recurs || branches > 1 || vertex->kind == VERTEX_LAMBDA;
    check->budget = is_ruled_out ? -1 : check->budget - 1;
    return check->budget >= 0;
}

static bool is_small_enough(const Compiler *compiler, const Vertex *application,
                            const Vertex *lambda) {
    bool is_whole_suspension =
        compiler->speculation
            ? !is_being_inlined(compiler, lambda) && !has_flat_type(compiler->graph, application)
            : compiler->unit->vertex == application && !compiler->inlining;
    SizeCheck check = is_whole_suspension ? (SizeCheck){NULL, MOST_VERTICES_IN_SUSPENSION,
                                                        compiler->speculation ? lambda : NULL}
                                          : (SizeCheck){lambda, MOST_VERTICES, NULL};
    graph_walk(function_body(lambda), &(Visitor){.enter = spend_on}, &check);
    return check.budget >= 0;
}

/* Where the body waits, all of the frame does, which a tail call would have given up. Its dead
   slots hold nothing but still take room, so the frame must be small. */
bool has_slots_to_inline(const Compiler *compiler, const Function *function) {
    return compiler->top + function->arity + function->captures.stored < MOST_SLOTS;
}

static bool has_room(const Compiler *compiler, const Function *function) {
    size_t nested = 0;
    for (const Inlining *inlining = compiler->inlining; is_own(compiler, inlining);
         inlining = inlining->outer) {
        nested++;
    }
    return compiler->unit->may_inline && nested < MOST_NESTED &&
           (!compiler->speculation || speculation_has_room(compiler)) &&
           has_slots_to_inline(compiler, function);
}

static bool can_inline(const Compiler *compiler, const Vertex *application, const Call *call,
                       bool last) {
    const Function *function = direct_callee(compiler, call);
    return function && function->arity == call->operands->len &&
           !compiler->graph->language->has_statements && has_room(compiler, function) &&
           !(can_tail_call(compiler, last) && call_needs_its_place(call)) &&
           is_small_enough(compiler, application, function->lambda);
}

/* ---- The body in place of the call. The code around it may be in the same function, whose
   variables it then has too. */

static void shadow(const Compiler *compiler, const Vertex *binder) {
    Variable binding = *binding_of(compiler, binder);
    binding.binder = binder;
    g_array_append_val(compiler->inlining->shadowed, binding);
}

static bool shadow_binder(Vertex *vertex, void *compiler) {
    if (vertex_is(vertex, SORT_BINDER | SORT_BINDING)) {
        shadow(compiler, vertex);
    }
    return true;
}

/* Binds the parameters before the λ `rest`, or all if that is NULL. */
static void enter_body(Compiler *compiler, Inlining *inlining, const Vertex *application,
                       Variable callee, const Variable *arguments, const Vertex *rest) {
    const Function *function = callee.function;
    *inlining = (Inlining){function->lambda, site_of_call(compiler, application),
                           g_array_new(false, false, sizeof(Variable)), compiler->inlining};
    compiler->inlining = inlining;
    graph_walk(function->lambda, &(Visitor){.enter = shadow_binder}, compiler);
    for (size_t index = 0; index < function->captures.count; index++) {
        shadow(compiler, function->captures.variables[index].binder);
    }
    if (function->captures.stored > 0) {
        emit(compiler, DO_CAPTURES, function->lambda,
             (Slots){.a = callee.slot, .c = function->captures.stored, .d = compiler->top});
    }
    bind_captures(compiler, function->captures);
    for (const Vertex *lambda = function->lambda; lambda != rest; lambda = next_lambda(lambda)) {
        bind_parameter(compiler, vertex_input(lambda, ROLE_PATTERN), *arguments++);
    }
}

static void leave_body(Compiler *compiler) {
    GArray *shadowed = compiler->inlining->shadowed;
    FOR_EACH_ELEMENT (const Variable, binding, shadowed) {
        *binding_of(compiler, binding->binder) = *binding;
    }
    g_array_unref(shadowed);
    compiler->inlining = compiler->inlining->outer;
}

/* Returns the body to compile before leave_body, or NULL if the call has to stay. */
static const Vertex *begin_inlining(Compiler *compiler, Inlining *inlining,
                                    const Vertex *application, CallPosition position) {
    g_auto(Call) call = call_of(application);
    const Vertex *body = NULL;
    if (can_inline(compiler, application, &call, position != CALL_INNER)) {
        Variable callee = *binding_of(compiler, call.binder);
        g_autofree Variable *arguments = compile_arguments(compiler, &call, position);
        enter_body(compiler, inlining, application, callee, arguments, NULL);
        body = function_body(callee.function->lambda);
    }
    return body;
}

bool inline_value(Compiler *compiler, const Vertex *application, CallPosition position) {
    bool last = position != CALL_INNER;
    uint32_t base = compiler->top;
    Inlining inlining;
    const Vertex *body = begin_inlining(compiler, &inlining, application, position);
    if (!body) {
        return false;
    }
    compile_value(compiler, body, last);
    leave_body(compiler);
    uint32_t value = compiler->top - 1;
    if (!last && value != base) {
        emit(compiler, DO_LD, application, (Slots){.a = value, .d = base});
        know_evaluated(compiler, base, true);
    }
    return true;
}

bool inline_jump(Compiler *compiler, const Vertex *application, bool wanted, Label *label) {
    Inlining inlining;
    const Vertex *body = begin_inlining(compiler, &inlining, application, CALL_INNER);
    if (body) {
        compile_jump(compiler, body, wanted, label);
        leave_body(compiler);
    }
    return body != NULL;
}

Variable inline_partial(Compiler *compiler, const Call *call, const Variable *arguments,
                        const Vertex *rest) {
    Variable callee = *binding_of(compiler, call->binder);
    Inlining inlining;
    enter_body(compiler, &inlining, call->applications->pdata[call->applications->len - 1], callee,
               arguments, rest);
    Variable closure = close_function(compiler, partial_for(compiler, callee.function, rest));
    leave_body(compiler);
    return closure;
}
