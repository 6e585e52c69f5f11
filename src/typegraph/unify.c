#include "typegraph/unify.h"

static void push(Types *types, Vertex *found, Vertex *wanted) {
    APPEND_ELEMENT(types->equations, TypeEquation, found, wanted, false);
}

static bool bind_variable(Types *types, Vertex *variable, Vertex *type, const Vertex *site) {
    if (!lower_to_variable(types, type, variable)) {
        return false;
    }
    variable->span = site->span;
    graph_set_type(types->graph, variable, type);
    return true;
}

/* The older type stays the representative, so that a derivation keeps its names. */
static void merge(Types *types, Vertex *one, Vertex *other) {
    if (one != other) {
        Vertex *older = one->id < other->id ? one : other;
        older->level = MIN(one->level, other->level);
        graph_set_type(types->graph, older == one ? other : one, older);
    }
}

bool settle_presence(Types *types, const Vertex *exception, bool present, const Vertex *site) {
    Presence presence = exception_presence(exception);
    if (presence != PRESENCE_OPEN) {
        return (presence == PRESENCE_PRESENT) == present;
    }
    Vertex *flag = representative(vertex_input(exception, ROLE_PRESENCE));
    return bind_variable(types, flag, presence_type(types, present), site);
}

/* Makes `other` as present as `exception` is. One that a function lacks is absent, and NULL here.
 */
static bool agree_on_presence(Types *types, const Vertex *exception, const Vertex *other,
                              const Vertex *site) {
    if (!other || exception_presence(other) == PRESENCE_ABSENT) {
        return settle_presence(types, exception, false, site);
    }
    if (exception_presence(other) == PRESENCE_PRESENT) {
        settle_presence(types, exception, true, site);
    } else if (exception_presence(exception) == PRESENCE_OPEN) {
        merge(types, representative(vertex_input(exception, ROLE_PRESENCE)),
              representative(vertex_input(other, ROLE_PRESENCE)));
    }
    return true;
}

/* Returns an exception of `function` that needs a handler which `other` cannot get, or NULL. */
static const Vertex *unmatched_exception(Types *types, const Vertex *function, const Vertex *other,
                                         const Vertex *site) {
    Inputs exceptions = function_exceptions(function);
    for (size_t index = 0; index < exceptions.count; index++) {
        const Vertex *exception = input_at(exceptions, index);
        if (!agree_on_presence(types, exception, function_exception(other, exception->name),
                               site)) {
            return exception;
        }
    }
    return NULL;
}

static bool open_functions(Types *types, const Vertex *found, const Vertex *wanted,
                           const Vertex *site, Clash *clash) {
    clash->exception = unmatched_exception(types, found, wanted, site);
    if (!clash->exception) {
        clash->exception = unmatched_exception(types, wanted, found, site);
    }
    if (clash->exception) {
        clash->kind = CLASH_EXCEPTION;
        return false;
    }
    Inputs exceptions = function_exceptions(found);
    for (size_t index = exceptions.count; index > 0; index--) {
        const Vertex *exception = input_at(exceptions, index - 1);
        if (exception_presence(exception) == PRESENCE_ABSENT) {
            continue;
        }
        const Vertex *other = function_exception(wanted, exception->name);
        for (int response = RESPONSE_TERMINATE; response >= RESPONSE_RESUME; response--) {
            push(types, exception_handler(exception, response), exception_handler(other, response));
        }
    }
    push(types, function_result(found), function_result(wanted));
    push(types, function_argument(found), function_argument(wanted));
    return true;
}

/* Pushes the equations of their parts, the first on top. */
static bool open_parts(Types *types, const Vertex *found, const Vertex *wanted, const Vertex *site,
                       Clash *clash) {
    if (found->kind != wanted->kind) {
        return false;
    }
    if (found->kind == VERTEX_TYPE_FUNCTION) {
        return open_functions(types, found, wanted, site, clash);
    }
    if (found->degree != wanted->degree ||
        vertex_input(found, ROLE_DECLARATION) != vertex_input(wanted, ROLE_DECLARATION)) {
        return false;
    }
    for (size_t index = vertex_inputs(found, ROLE_COMPONENT).count; index > 0; index--) {
        push(types, input_number(found, index - 1), input_number(wanted, index - 1));
    }
    return true;
}

static const Vertex *restricted_by(const Types *types, Vertex *type) {
    const Vertex *binding = g_hash_table_lookup(types->restricted, type);
    return binding ? binding : g_hash_table_lookup(types->restricted, last_link(type));
}

/* A variable that takes its type from a restricted binding remembers which, for messages. */
static void inherit_restriction(Types *types, Vertex *heir, Vertex *other) {
    if (g_hash_table_size(types->restricted) > 0 && heir->kind == VERTEX_TYPE_VARIABLE &&
        restricted_by(types, other)) {
        g_hash_table_insert(types->restricted, heir, (void *)restricted_by(types, other));
    }
}

/* Takes one step on the topmost equation. Two types are merged only once their parts are: so a
   message can still show both, and a part that is shared is unified once. */
static bool solve(Types *types, const Vertex *site, Clash *clash) {
    GArray *equations = types->equations;
    TypeEquation *top = &LAST_ELEMENT(equations, TypeEquation);
    Vertex *found = representative(top->found);
    Vertex *wanted = representative(top->wanted);
    inherit_restriction(types, found, top->wanted);
    inherit_restriction(types, wanted, top->found);
    bool found_is_variable = found->kind == VERTEX_TYPE_VARIABLE;
    bool wanted_is_variable = wanted->kind == VERTEX_TYPE_VARIABLE;
    if (found == wanted || top->opened || (found_is_variable && wanted_is_variable)) {
        merge(types, found, wanted);
    } else if (!found_is_variable && !wanted_is_variable) {
        top->opened = true;
        return open_parts(types, found, wanted, site, clash);
    } else if (!(found_is_variable ? bind_variable(types, found, wanted, site)
                                   : bind_variable(types, wanted, found, site))) {
        clash->kind = CLASH_INFINITE;
        top->opened = true;
        return false;
    }
    drop_last_element(equations);
    return true;
}

Span type_origin(Vertex *type) {
    const Vertex *link = last_link(type);
    return is_prelude(link) ? (Span){0} : link->span;
}

/* Called from the outermost part that holds the clash to the innermost, which has the last word. */
static void narrow(const Types *types, ClashSide *side, Vertex *part) {
    side->part = representative(part);
    if (type_origin(part).source) {
        side->origin = type_origin(part);
    }
    const Vertex *binding = restricted_by(types, part);
    side->restricted = binding ? binding : side->restricted;
}

bool unify(Types *types, Vertex *found, Vertex *wanted, const Vertex *site, Clash *clash) {
    if (representative(found) == representative(wanted)) {
        return true;
    }
    *clash = (Clash){.found.whole = found, .wanted.whole = wanted};
    GArray *equations = types->equations;
    push(types, found, wanted);
    while (equations->len > 0 && solve(types, site, clash)) {
    }
    bool solved = equations->len == 0;
    FOR_EACH_ELEMENT (const TypeEquation, equation, equations) {
        if (equation->opened) {
            narrow(types, &clash->found, equation->found);
            narrow(types, &clash->wanted, equation->wanted);
        }
    }
    g_array_set_size(equations, 0);
    return solved;
}
