/* Answers the questions of functions.h. Each looks at a vertex and a few of its neighbours, and
   stores nothing, so it holds for the graph at any stage after names are resolved. */
#include "graph/functions.h"

#include "graph/walk.h"

const Vertex *unannotated(const Vertex *expression) {
    while (expression->kind == VERTEX_ANNOTATED) {
        expression = vertex_input(expression, ROLE_BODY);
    }
    return expression;
}

const Vertex *parent_past_annotations(const Vertex *vertex) {
    do {
        vertex = vertex_parent(vertex);
    } while (vertex && vertex->kind == VERTEX_ANNOTATED);
    return vertex;
}

const Vertex *next_lambda(const Vertex *lambda) {
    const Vertex *body = unannotated(vertex_input(lambda, ROLE_BODY));
    bool continues = body->kind == VERTEX_LAMBDA && !vertex_input(body, ROLE_SIGNALS) &&
                     !vertex_input(lambda, ROLE_SIGNALS) &&
                     is_irrefutable(vertex_input(lambda, ROLE_PATTERN));
    return continues ? body : NULL;
}

size_t function_arity(const Vertex *lambda) {
    size_t arity = 0;
    for (; lambda; lambda = next_lambda(lambda)) {
        arity++;
    }
    return arity;
}

const Vertex *function_body(const Vertex *lambda) {
    while (next_lambda(lambda)) {
        lambda = next_lambda(lambda);
    }
    return vertex_input(lambda, ROLE_BODY);
}

const Vertex *known_function(const Vertex *binder) {
    const Vertex *value = binder;
    if (value->kind == VERTEX_DEFINITION) {
        value = unannotated(vertex_input(value, ROLE_VALUE));
    }
    if (value->kind == VERTEX_FIX) {
        value = unannotated(vertex_input(value, ROLE_BODY));
    }
    return value->kind == VERTEX_LAMBDA ? value : NULL;
}

bool is_top_level(const Vertex *binder) {
    return binder->kind == VERTEX_STATE_VARIABLE ||
           (binder->kind == VERTEX_DEFINITION && vertex_parent(binder)->kind == VERTEX_DEFINE);
}

const Vertex *top_level_definition(const Vertex *vertex) {
    while (vertex_parent(vertex) && vertex_parent(vertex)->kind != VERTEX_DEFINE) {
        vertex = vertex_parent(vertex);
    }
    return vertex;
}

bool is_immediate(const Vertex *expression) {
    VertexKind kind = unannotated(expression)->kind;
    bool is_data = kind == VERTEX_CONSTRUCT || kind == VERTEX_TUPLE || kind == VERTEX_LIST;
    return is_data || is_literal_kind(kind) || kind == VERTEX_NAME || kind == VERTEX_LAMBDA;
}

bool is_irrefutable(const Vertex *pattern) {
    return pattern->kind == VERTEX_VARIABLE || pattern->kind == VERTEX_WILDCARD;
}

bool suspends_subject(const Vertex *match) {
    return is_irrefutable(vertex_input(vertex_input(match, ROLE_ARM), ROLE_PATTERN));
}

bool is_tail_edge(const Edge *edge) {
    const Vertex *from = edge->from;
    bool is_last = from->out[from->degree - 1] == edge;
    if (from->kind == VERTEX_OPERATION) {
        return is_last &&
               (primitive_is_sequential(from->primitive) || from->primitive == PRIMITIVE_VALUE_OF);
    }
    Evaluation evaluation = edge_evaluation(edge);
    return edge->role == ROLE_ARM || evaluation == EVALUATION_TAIL ||
           (evaluation == EVALUATION_LAST_IS_TAIL && is_last);
}

size_t arguments_given(const Vertex *expression) {
    size_t count = 0;
    for (const Edge *edge = vertex_owner(expression); edge->role == ROLE_OPERATOR;
         edge = vertex_owner(edge->from)) {
        count++;
    }
    return count;
}

static void collect_applications(Call *call, const Vertex *application) {
    size_t count = 0;
    for (call->head = application; call->head->kind == VERTEX_APPLY; count++) {
        call->head = unannotated(vertex_input(call->head, ROLE_OPERATOR));
    }
    g_ptr_array_set_size(call->applications, (int)count);
    g_ptr_array_set_size(call->operands, (int)count);
    while (count-- > 0) {
        call->applications->pdata[count] = (Vertex *)application;
        call->operands->pdata[count] = vertex_input(application, ROLE_OPERAND);
        application = unannotated(vertex_input(application, ROLE_OPERATOR));
    }
}

Call call_of(const Vertex *application) {
    Call call = {.applications = g_ptr_array_new(), .operands = g_ptr_array_new()};
    if (application->kind == VERTEX_APPEND) {
        call.head = application;
        FOR_EACH_INPUT (operand, application, ROLE_OPERAND) {
            g_ptr_array_add(call.applications, (Vertex *)application);
            g_ptr_array_add(call.operands, operand);
        }
    } else {
        collect_applications(&call, application);
    }
    if (call.head->kind == VERTEX_NAME || application->kind == VERTEX_APPEND) {
        call.binder = vertex_input(call.head, ROLE_BINDER);
        const Vertex *function = known_function(call.binder);
        if (function && function_arity(function) <= call.operands->len) {
            call.function = function;
            call.arity = function_arity(function);
        }
    }
    return call;
}

void call_clear(Call *call) {
    g_ptr_array_unref(call->applications);
    g_ptr_array_unref(call->operands);
}

bool is_call_of(const Vertex *expression, const Vertex *function) {
    if (expression->kind != VERTEX_APPLY) {
        return false;
    }
    g_auto(Call) call = call_of(expression);
    return call.function == function;
}

static bool find_failure(Vertex *vertex, void *found) {
    *(bool *)found |=
        vertex->kind == VERTEX_OPERATION && primitive_failing(vertex->primitive) != FAILS_NEVER;
    return true;
}

bool call_needs_its_place(const Call *call) {
    bool can_fail = false;
    if (call->function && is_prelude(call->function) && !is_prelude(call->head)) {
        graph_walk(call->function, &(Visitor){.enter = find_failure}, &can_fail);
    }
    return can_fail;
}

const Vertex *propagated_to(const Vertex *handler) {
    const Vertex *lambda = vertex_input(handler, ROLE_BODY);
    if (handler->response != RESPONSE_RESUME || lambda->kind != VERTEX_LAMBDA ||
        vertex_input(lambda, ROLE_SIGNALS)) {
        return NULL;
    }
    const Vertex *signal = vertex_input(lambda, ROLE_BODY);
    if (signal->kind != VERTEX_SIGNAL) {
        return NULL;
    }
    const Vertex *parameter = vertex_input(signal, ROLE_OPERAND);
    bool same = binder_of_name(parameter) == vertex_input(lambda, ROLE_PATTERN);
    return same ? vertex_input(signal, ROLE_BINDER) : NULL;
}
