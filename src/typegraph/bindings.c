/* Definitions and `let`: Milner's polymorphism, its one restriction, and recursive bindings. */
#include "graph/walk.h"
#include "typegraph/errors/errors.h"

/* Recursive calls of a function may each give or omit the handler of a defaulted exception, which
   a generic presence allows. That is sound for the first λ with `signals` only: what it gives, a
   later λ included, a `terminate` can replace by a function that has no default. */
static Vertex *outline_lambdas(Types *types, const Vertex *lambda, bool replaceable) {
    if (lambda->kind != VERTEX_LAMBDA) {
        return new_variable(types);
    }
    Vertex *argument = new_variable(types);
    GPtrArray *exceptions = NULL;
    FOR_EACH_INPUT (clause, lambda, ROLE_SIGNALS) {
        Vertex *presence = NULL;
        if (vertex_input(clause, ROLE_HANDLER)) {
            presence = replaceable ? new_variable(types) : new_generic_variable(types);
        }
        exceptions = exceptions ? exceptions : g_ptr_array_new();
        g_ptr_array_add(exceptions, new_exception(types, presence, clause));
    }
    Vertex *result =
        outline_lambdas(types, vertex_input(lambda, ROLE_BODY), replaceable || exceptions);
    return new_signaller(types, argument, exceptions, result, lambda);
}

/* Knowing the exceptions beforehand also finds a missing handler at the call that lacks it. */
Vertex *outline_type(Inference *inference, const Vertex *value) {
    while (value->kind == VERTEX_FIX) {
        value = vertex_input(value, ROLE_BODY);
    }
    return outline_lambdas(&inference->types, value, false);
}

static bool forget_variable(Vertex *vertex, void *data) {
    Inference *inference = data;
    if (vertex_is(vertex, SORT_BINDER)) {
        graph_set_type(inference->graph, vertex, new_generic_variable(&inference->types));
    }
    return true;
}

/* The names of an ill-typed binding fit everywhere, so that its error causes no others. */
static void forget_binding(Inference *inference, Vertex *binding) {
    if (binding->kind == VERTEX_UNPACK) {
        Visitor visitor = {.enter = forget_variable};
        graph_walk(vertex_input(binding, ROLE_PATTERN), &visitor, inference);
    } else {
        forget_variable(binding, inference);
    }
}

static bool generalise_variable(Vertex *pattern, void *types) {
    if (pattern->kind == VERTEX_VARIABLE) {
        generalise(types, assumed_type(pattern));
    }
    return true;
}

/* The restriction: a late signal can replace the shared value of some bindings by one that has a
   single instance of its type, so all its uses must agree on that instance. */
static void generalise_bindings(Inference *inference, Vertex *const *bindings, size_t count) {
    Types *types = &inference->types;
    for (size_t index = 0; index < count; index++) {
        if (is_replaceable(inference->dependencies, bindings[index])) {
            keep_monomorphic(types, assumed_type(bindings[index]), bindings[index]);
        }
    }
    for (size_t index = 0; index < count; index++) {
        const Vertex *binding = bindings[index];
        if (binding->kind == VERTEX_UNPACK) {
            Visitor visitor = {.enter = generalise_variable};
            graph_walk(vertex_input(binding, ROLE_PATTERN), &visitor, types);
        } else {
            generalise(types, assumed_type(binding));
        }
        check_type_sizes(inference, binding);
        if (inference->observer) {
            bool restricted = is_replaceable(inference->dependencies, binding);
            inference->observer->generalised(binding, restricted, inference->observer->data);
        }
    }
}

static void infer_binding(Inference *inference, Vertex *binding) {
    begin_rule(inference, binding);
    Vertex *type = infer(inference, vertex_input(binding, ROLE_VALUE));
    if (binding->kind == VERTEX_UNPACK) {
        bind_pattern(inference, vertex_input(binding, ROLE_PATTERN), type);
    }
    conclude(inference, binding, type);
}

/* r8 for several names at once. */
static void infer_recursive_bindings(Inference *inference, Vertex *const *bindings, size_t count) {
    for (size_t index = 0; index < count; index++) {
        const Vertex *value = vertex_input(bindings[index], ROLE_VALUE);
        graph_set_type(inference->graph, bindings[index], outline_type(inference, value));
        g_hash_table_add(inference->outlined, bindings[index]);
    }
    for (size_t index = 0; index < count; index++) {
        Vertex *binding = bindings[index];
        Vertex *outline = assumed_type(binding);
        begin_rule(inference, binding);
        expect(inference, vertex_input(binding, ROLE_VALUE),
               instantiate(&inference->types, outline, binding));
        conclude(inference, binding, outline); /* for the others of the component */
        g_hash_table_remove(inference->outlined, binding);
    }
    for (size_t index = 0; index < count; index++) {
        const Vertex *value = vertex_input(bindings[index], ROLE_VALUE);
        graph_set_type(inference->graph, bindings[index], assumed_type(value));
    }
}

/* One binding, or recursive ones that all use each other. */
static void infer_component(Inference *inference, Vertex *const *bindings, size_t count,
                            bool recursive) {
    size_t failures = inference->failures;
    inference->types.level++;
    if (recursive) {
        infer_recursive_bindings(inference, bindings, count);
    } else {
        infer_binding(inference, bindings[0]);
    }
    inference->types.level--;
    if (inference->failures == failures) {
        generalise_bindings(inference, bindings, count);
        return;
    }
    for (size_t index = 0; index < count; index++) {
        forget_binding(inference, bindings[index]);
    }
}

void infer_bindings(Inference *inference, const Vertex *group) {
    if (!(group->flags & VERTEX_RECURSIVE)) {
        FOR_EACH_INPUT (binding, group, ROLE_BINDING) {
            infer_component(inference, &binding, 1, false);
        }
        return;
    }
    g_autoptr(GPtrArray) components = recursive_components(inference->dependencies, group);
    Vertex **bindings = (Vertex **)components->pdata;
    for (size_t first = 0, end = 0; end < components->len; end++) {
        if (!bindings[end]) {
            infer_component(inference, bindings + first, end - first, true);
            first = end + 1;
        }
    }
}

/* π ⊢ e1 : τ1     π # [id : ∀α….τ1] ⊢ e2 : τ2
   ───────────────────────────────────────────
           π ⊢ let id := e1 in e2 : τ2

   where α… are the variables of τ1 that π does not mention */
Vertex *infer_let(Inference *inference, const Vertex *let) {
    infer_bindings(inference, let);
    return infer(inference, vertex_input(let, ROLE_BODY));
}
