/* Finds the recursive call behind a clash.

   Recursive calls see only the outline of their function, which takes any argument. So a faulty one
   clashes late: with another call, or with the whole definition. Tying the outline to the
   parameters beforehand would refuse sound programs, since the order of unification decides whether
   the handler types of a defaulted exception must agree. Once there is a clash, nothing is lost. */
#include "typegraph/errors/errors.h"
#include "typegraph/errors/message.h"

/* Of a FIX or a recursive DEFINITION. */
static const Vertex *recursive_value(const Vertex *binder) {
    const Vertex *value = input_number(binder, 0);
    while (value->kind == VERTEX_FIX) {
        value = vertex_input(value, ROLE_BODY);
    }
    return value;
}

/* The outline, with what the definition itself has shown of its type so far. */
static Vertex *type_so_far(Types *types, const Vertex *value, Vertex *outline) {
    if (value->typing && value->kind != VERTEX_FIX) {
        return assumed_type(value);
    }
    if (value->kind != VERTEX_LAMBDA || !vertex_input(value, ROLE_PATTERN)->typing) {
        return outline;
    }
    const Vertex *function = representative(outline);
    GPtrArray *exceptions = NULL;
    for (Inputs rest = function_exceptions(function); rest.count > 0;) {
        exceptions = exceptions ? exceptions : g_ptr_array_new();
        g_ptr_array_add(exceptions, inputs_next(&rest));
    }
    Vertex *result = type_so_far(types, vertex_input(value, ROLE_BODY), function_result(function));
    return new_signaller(types, assumed_type(vertex_input(value, ROLE_PATTERN)), exceptions, result,
                         value);
}

/* A recursive name with none or more of its arguments, and the type that the definition gives it.
 */
typedef struct {
    Vertex *vertex;
    Vertex *type;
} RecursiveCall;

/* The message must show the definition's types, not those that the faulty call made up. */
static void report_in_call(Inference *inference, RecursiveCall name, RecursiveCall call,
                           const Vertex *site, const Clash *clash) {
    Graph *graph = inference->graph;
    Vertex *assumed_of_name = assumed_type(name.vertex);
    Vertex *assumed_of_call = assumed_type(call.vertex);
    graph_set_type(graph, name.vertex, name.type);
    graph_set_type(graph, call.vertex, call.type);
    report_clash(inference, site, clash);
    graph_set_type(graph, name.vertex, assumed_of_name);
    graph_set_type(graph, call.vertex, assumed_of_call);
}

/* All the calls share one result type. The one to answer for it is the one whose place set it. */
static bool has_set_its_type(const Vertex *call) {
    const Vertex *link = last_link(assumed_type(call));
    return link->kind == VERTEX_TYPE_VARIABLE && same_place(link->span, call->span);
}

static bool report_if_faulty(Inference *inference, RecursiveCall name) {
    Types *types = &inference->types;
    Clash clash;
    RecursiveCall call = name;
    while (is_applied(call.vertex) && is_function(representative(call.type))) {
        const Vertex *function = representative(call.type);
        Vertex *application = vertex_parent(call.vertex);
        const Vertex *argument = vertex_input(application, ROLE_OPERAND);
        if (argument->typing &&
            !unify(types, assumed_type(argument), function_argument(function), argument, &clash)) {
            report_in_call(inference, name, call, argument, &clash);
            return true;
        }
        if (!application->typing) {
            return false;
        }
        call = (RecursiveCall){application, function_result(function)};
    }
    /* Against a mere variable the clash is an infinite type, which is no fault of this call. */
    bool is_known = representative(call.type)->kind != VERTEX_TYPE_VARIABLE;
    if (is_known && has_set_its_type(call.vertex) &&
        !unify(types, call.type, assumed_type(call.vertex), call.vertex, &clash)) {
        report_in_call(inference, name, call, call.vertex, &clash);
        return true;
    }
    return false;
}

/* Only the first: the calls after it have taken their types from it. */
static bool report_first_faulty_call(Inference *inference, const Vertex *binder) {
    if (!g_hash_table_contains(inference->outlined, binder)) {
        return false;
    }
    Vertex *type = type_so_far(&inference->types, recursive_value(binder), assumed_type(binder));
    for (const Edge *use = binder->first_in; use; use = use->next_in) {
        if (use->role == ROLE_BINDER && use->from->kind == VERTEX_NAME && use->from->typing &&
            vertex_owner(use->from) &&
            report_if_faulty(inference, (RecursiveCall){use->from, type})) {
            return true;
        }
    }
    return false;
}

bool report_recursive_call(Inference *inference, const Vertex *site) {
    return report_first_faulty_call(inference, vertex_parent(site)) ||
           report_first_faulty_call(inference, called_binder(site)) ||
           report_first_faulty_call(inference, called_binder(counterpart(site)));
}
