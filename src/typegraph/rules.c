/* The typing rules of Bretz and Ebert, r1 to r9. Each stands above the function that applies it,
   which is given a vertex, types its inputs, and returns its type. */
#include "typegraph/errors/errors.h"

/* r1    π ⊢ c : b        for a constant c of type b */
Vertex *r1_constant(Inference *inference, const Vertex *constant) {
    const Types *types = &inference->types;
    switch (constant->kind) {
    case VERTEX_INTEGER:
        return types->int_type;
    case VERTEX_CHARACTER:
        return types->char_type;
    case ANY_OF(EXPRESSION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_NON_EXPRESSION:
        break;
    }
    g_assert_not_reached();
}

/* r2    π ⊢ id : π(id)        with new variables for those that were generalised */
Vertex *r2_identifier(Inference *inference, const Vertex *name) {
    return instantiate(&inference->types, assumed_type(vertex_input(name, ROLE_BINDER)), name);
}

/* r3    π ⊢ e1 : bool     π ⊢ e2 : τ     π ⊢ e3 : τ
         ───────────────────────────────────────────
               π ⊢ if e1 then e2 else e3 fi : τ        */
Vertex *r3_conditional(Inference *inference, const Vertex *conditional) {
    expect(inference, vertex_input(conditional, ROLE_CONDITION), inference->types.bool_type);
    Vertex *type = infer(inference, vertex_input(conditional, ROLE_THEN));
    expect(inference, vertex_input(conditional, ROLE_ELSE), type);
    return type;
}

/* A function type of which nothing is known but the exceptions that the application handles. */
static Vertex *function_for(Types *types, const Vertex *application) {
    GPtrArray *exceptions = NULL;
    FOR_EACH_INPUT (handler, application, ROLE_HANDLER) {
        exceptions = exceptions ? exceptions : g_ptr_array_new();
        g_ptr_array_add(exceptions, new_exception(types, NULL, handler));
    }
    Vertex *argument = new_variable(types);
    return new_signaller(types, argument, exceptions, new_variable(types), application);
}

/* An application handles exactly the exceptions of its function, but may leave one to its default.
 */
static void match_exceptions(Inference *inference, const Vertex *application, Vertex *function) {
    Types *types = &inference->types;
    size_t failures = inference->failures;
    GHashTable *handled = NULL;
    FOR_EACH_INPUT (handler, application, ROLE_HANDLER) {
        const Vertex *exception = function_exception(function, handler->name);
        if (!exception || !settle_presence(types, exception, true, application)) {
            report_needless_handler(inference, application, handler);
        }
        handled = handled ? handled : g_hash_table_new(NULL, NULL);
        g_hash_table_add(handled, (void *)handler->name);
    }
    /* A needless handler is as a rule the missing one misspelt, and its message says so. */
    Inputs exceptions =
        inference->failures == failures ? function_exceptions(function) : (Inputs){0};
    for (size_t index = 0; index < exceptions.count; index++) {
        const Vertex *exception = input_at(exceptions, index);
        if (!(handled && g_hash_table_contains(handled, exception->name)) &&
            !settle_presence(types, exception, false, application)) {
            report_missing_handler(inference, application, exception);
        }
    }
    g_clear_pointer(&handled, g_hash_table_unref);
}

/* The premises about e1 and e2, which r4 and r5 share. Returns the type of the function. */
static Vertex *infer_call(Inference *inference, const Vertex *application) {
    Vertex *callee = vertex_input(application, ROLE_OPERATOR);
    Vertex *function = representative(infer(inference, callee));
    if (function->kind != VERTEX_TYPE_FUNCTION) {
        function = function_for(&inference->types, application);
        require(inference, callee, assumed_type(callee), function);
    }
    expect(inference, vertex_input(application, ROLE_OPERAND), function_argument(function));
    if (!inference->stopped) {
        match_exceptions(inference, application, function);
    }
    return function;
}

/* r4    π ⊢ e1 : τ1 → τ2     π ⊢ e2 : τ1
         ────────────────────────────────
                  π ⊢ e1 e2 : τ2            */
Vertex *r4_application(Inference *inference, const Vertex *application) {
    return function_result(infer_call(inference, application));
}

/* `exception` is NULL after an error. */
static void infer_handler(Inference *inference, Vertex *handler, const Vertex *exception) {
    Vertex *body = vertex_input(handler, ROLE_BODY);
    Vertex *type = infer(inference, body);
    graph_set_type(inference->graph, handler, type);
    VertexKind kind = representative(type)->kind;
    if (kind != VERTEX_TYPE_FUNCTION && kind != VERTEX_TYPE_VARIABLE) {
        report_handler_no_function(inference, handler);
    } else if (exception) {
        require(inference, body, type, exception_handler(exception, handler->response));
    }
}

/* r5    π ⊢ e1 : τ1 ⊗ exc({I}, τ3, τ4, τ5) → τ2     π ⊢ e2 : τ1     π ⊢ h : τ
         ─────────────────────────────────────────────────────────────────────
                          π ⊢ e1 e2 handle I := h stat : τ2

   r5a   τ = τ3 if stat is resume
   r5b   τ = τ4 if stat is retry
   r5c   τ = τ5 if stat is terminate */
Vertex *r5_application_with_handler(Inference *inference, const Vertex *application) {
    const Vertex *function = infer_call(inference, application);
    FOR_EACH_INPUT (handler, application, ROLE_HANDLER) {
        const Vertex *exception = function_exception(function, handler->name);
        bool present = exception && exception_presence(exception) == PRESENCE_PRESENT;
        infer_handler(inference, handler, present ? exception : NULL);
    }
    return function_result(function);
}

static Vertex *infer_parameter(Inference *inference, const Vertex *lambda) {
    Vertex *type = new_variable(&inference->types);
    bind_pattern(inference, vertex_input(lambda, ROLE_PATTERN), type);
    return type;
}

/* r6    π # [id : τ1] ⊢ e : τ2
         ──────────────────────
          π ⊢ λid.e : τ1 → τ2     */
Vertex *r6_abstraction(Inference *inference, const Vertex *lambda) {
    Vertex *argument = infer_parameter(inference, lambda);
    Vertex *result = infer(inference, vertex_input(lambda, ROLE_BODY));
    return new_function(&inference->types, argument, result, lambda);
}

/* Handlers of this response take `parameter` and give `result`. The body of a function learns of
   its exceptions through r9 alone, so this never fails. */
static void shape_handler(Inference *inference, const Vertex *site, const Vertex *exception,
                          Response response, Vertex *parameter, Vertex *result) {
    Vertex *handler = new_function(&inference->types, parameter, result, site);
    Clash clash;
    unify(&inference->types, handler, exception_handler(exception, response), site, &clash);
}

/* r7    π # [id : τ1, I : exc({I}, τ3, τ4 → τ1, τ4 → τ2)] ⊢ e : τ2
         ──────────────────────────────────────────────────────────────────
         π ⊢ λid.e signals I : τ1 ⊗ exc({I}, τ3, τ4 → τ1, τ4 → τ2) → τ2

   A default must fit as a caller's handler does, and leaves the exception's presence open. */
Vertex *r7_abstraction_with_exception(Inference *inference, const Vertex *lambda) {
    Types *types = &inference->types;
    Vertex *argument = infer_parameter(inference, lambda);
    GPtrArray *exceptions = g_ptr_array_new();
    FOR_EACH_INPUT (clause, lambda, ROLE_SIGNALS) {
        Vertex *presence = vertex_input(clause, ROLE_HANDLER) ? new_variable(types) : NULL;
        graph_set_type(inference->graph, clause, new_exception(types, presence, clause));
        g_ptr_array_add(exceptions, assumed_type(clause));
    }
    Vertex *result = infer(inference, vertex_input(lambda, ROLE_BODY));
    FOR_EACH_INPUT (clause, lambda, ROLE_SIGNALS) {
        const Vertex *exception = assumed_type(clause);
        Vertex *parameter = new_variable(types);
        shape_handler(inference, vertex_input(lambda, ROLE_PATTERN), exception, RESPONSE_RETRY,
                      parameter, argument);
        shape_handler(inference, vertex_input(lambda, ROLE_BODY), exception, RESPONSE_TERMINATE,
                      parameter, result);
        if (vertex_input(clause, ROLE_HANDLER)) {
            infer_handler(inference, vertex_input(clause, ROLE_HANDLER), exception);
        }
    }
    return new_signaller(types, argument, exceptions, result, lambda);
}

/* r8    π # [id : τ] ⊢ e : τ
         ────────────────────
           π ⊢ fix id.e : τ     */
Vertex *r8_recursion(Inference *inference, Vertex *fix) {
    Vertex *body = vertex_input(fix, ROLE_BODY);
    Vertex *outline = outline_type(inference, body);
    graph_set_type(inference->graph, fix, outline);
    g_hash_table_add(inference->outlined, fix);
    Vertex *type = infer(inference, body);
    require(inference, body, type, instantiate(&inference->types, outline, fix));
    g_hash_table_remove(inference->outlined, fix);
    return type;
}

/* r9    π ⊢ I : exc({I}, τ1 → τ2, τ1 → τ3, τ1 → τ4)     π ⊢ e : τ1
         ──────────────────────────────────────────────────────────
                           π ⊢ signal I e : τ2                        */
Vertex *r9_signal(Inference *inference, const Vertex *signal) {
    Types *types = &inference->types;
    const Vertex *exception = assumed_type(vertex_input(signal, ROLE_BINDER));
    if (representative(exception_handler(exception, RESPONSE_RESUME))->kind ==
        VERTEX_TYPE_VARIABLE) {
        Vertex *parameter = new_variable(types);
        for (Response response = RESPONSE_RESUME; response <= RESPONSE_TERMINATE; response++) {
            shape_handler(inference, signal, exception, response, parameter, new_variable(types));
        }
    }
    const Vertex *resume = representative(exception_handler(exception, RESPONSE_RESUME));
    expect(inference, vertex_input(signal, ROLE_OPERAND), function_argument(resume));
    return function_result(resume);
}
