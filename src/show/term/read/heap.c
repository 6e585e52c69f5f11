/* Reads values as terms. An object gets one term however often it is met, and that is how sharing
   and cycles show: with x suspended as `1 + 2`, both fields of `[x, x]` lead to one term `1 + 2`.
   An unevaluated suspension or a closure reads as its code, and an evaluated one as its value. */
#include "graph/functions.h"
#include "runtime/control/handler.h"
#include "show/term/names.h"
#include "show/term/read/unread.h"

const Vertex *binder_of_function(const Vertex *lambda) {
    const Vertex *binder = binder_of_expression(lambda);
    const Vertex *outer =
        binder && binder->kind == VERTEX_FIX ? binder_of_expression(binder) : NULL;
    return outer && outer->kind == VERTEX_DEFINITION ? outer : binder;
}

/* A graph that shares `let`s may show a node before the heap has it, so it needs the identity that
   comes from the code. Any other graph takes the address, as the narrator's sentences do. */
static Origin origin_in(const TermGraph *graph, Value value) {
    return origin_of(graph->shares_lets ? graph->shadow : NULL, value);
}

static Term *term_of_defined_name(TermGraph *graph, const Vertex *definition) {
    Term *term = term_of_name(graph, wording_name(graph->wording, definition));
    term->vertex = definition;
    return term;
}

/* A top-level function, or a definition that has not been evaluated, reads as its name. But after
   `def a := 1; def a := 5`, that name no longer means the first, so it follows after `where`. */
static Term *term_of_unevaluated_definition(TermGraph *graph, const Vertex *definition) {
    if (!graph->has_contents || wording_name(graph->wording, definition) == definition->name) {
        return term_of_defined_name(graph, definition);
    }
    Term *term = g_hash_table_lookup(graph->of_value, definition);
    if (!term) {
        Substitution none = {.instance = INSTANCE_OF_DEFINITIONS};
        term = term_of_syntax(graph, vertex_input(definition, ROLE_VALUE),
                              substitution_new(graph, none));
        term->binder = definition;
        term->is_named = term->is_in_heap = true;
        g_hash_table_insert(graph->of_value, (Vertex *)definition, term);
    }
    return term;
}

Term *term_of_definition(TermGraph *graph, const Vertex *definition) {
    Value value =
        known_function(definition) ? VALUE_NONE : machine_definition(graph->machine, definition);
    return value == VALUE_NONE ? term_of_unevaluated_definition(graph, definition)
                               : term_of_value(graph, value);
}

static bool is_knot(const Machine *machine, Value suspension) {
    const Vertex *binder = binder_of_expression(machine_code_of(machine, suspension));
    return binder &&
           (binder->kind == VERTEX_FIX || vertex_parent(binder)->flags & VERTEX_RECURSIVE);
}

/* By name nothing is shared, so each use gets a term of its own; but a knot would never end. */
static bool is_copied(const TermGraph *graph, Value value) {
    if (graph->strategy != STRATEGY_NAME || !has_room_for_copies(graph)) {
        return false;
    }
    return is_suspension(value) ? !is_knot(graph->machine, value)
                                : has_kind(value, OBJECT_DATA) || has_kind(value, OBJECT_PARTIAL);
}

static Term *term_of_object(TermGraph *graph, Value value) {
    Origin origin = origin_in(graph, value);
    Term *term = term_new(graph, TERM_UNREAD, 0);
    term->value = value;
    term->identity = origin.identity;
    term->source = origin.vertex;
    term->is_in_heap = true;
    return term;
}

Term *term_of_running(TermGraph *graph, Value suspension) {
    Term *term = term_of_object(graph, suspension);
    term->kind = TERM_GAP;
    term->binder = definition_of_suspension(graph->machine, suspension);
    g_hash_table_insert(graph->of_value, address_of(suspension), term);
    return term;
}

Term *term_of_value(TermGraph *graph, Value value) {
    if (value == VALUE_NONE) {
        return term_of_name(graph, "?");
    }
    if (!is_object(value) && !is_suspension(value)) {
        Term *term = term_new(graph, is_data(value) ? TERM_DATA : TERM_WORD, 0);
        term->value = value;
        term->tag = is_data(value) ? constructor_of(value) : 0;
        return term;
    }
    Term *term = g_hash_table_lookup(graph->of_value, address_of(value));
    if (term) {
        return term;
    }
    term = with_returned_handlers(term_of_object(graph, value));
    if (!is_copied(graph, value)) {
        g_hash_table_insert(graph->of_value, address_of(value), term);
    }
    return term;
}

/* A closure or an unevaluated suspension is its code, with the values that it holds. */
static void read_closed_code(Term *term) {
    TermGraph *graph = term->graph;
    const Vertex *code = machine_code_of(graph->machine, term->value);
    Substitution captures = {.known = machine_captures(graph->machine, term->value, &graph->arena),
                             .instance = origin_in(graph, term->value).instance};
    term->source = term->vertex = code;
    if (code->kind == VERTEX_VARIABLE) {
        term_become(term, TERM_SELECTION, 1);
        term->children[0] = term_of_value(
            graph, known_value(captures.known, vertex_parent(outermost_pattern(code))));
    } else {
        term->substitution = substitution_new(graph, captures);
        read_syntax(term);
    }
}

static void become_name(Term *term, const char *text) {
    term->kind = TERM_NAME;
    term->text = text;
}

static void read_suspension(Term *term) {
    TermGraph *graph = term->graph;
    const Vertex *definition = definition_of_suspension(graph->machine, term->value);
    Value result = value_resolve(term->value);
    if (!is_suspension(result)) {
        Term *value = term_of_value(graph, result);
        term->binder = is_object(result) && graph->has_contents ? definition : NULL;
        if (!is_object(result)) { /* the number has overwritten the node */
            value->identity = term->identity;
            value->source = term->source;
        }
        term_redirect(term, value);
    } else if (!graph->has_contents) {
        become_name(term, wording_label(graph->wording, graph->machine, term->value));
    } else if (definition) {
        term_redirect(term, term_of_unevaluated_definition(graph, definition));
    } else if (object_kind(as_suspension(term->value)) == OBJECT_WAITING) {
        read_closed_code(term);
    } else { /* its frame is too far down the dump to have been read */
        term->kind = TERM_GAP;
    }
}

static void read_closure(Term *term) {
    TermGraph *graph = term->graph;
    const Vertex *binder = binder_of_function(machine_code_of(graph->machine, term->value));
    if (binder && is_top_level(binder)) {
        term_redirect(term, term_of_unevaluated_definition(graph, binder));
    } else if (binder && !graph->has_contents) {
        become_name(term, wording_shared_name(graph->wording, binder, term->identity));
    } else {
        term->binder = binder ? binder : term->binder;
        term->is_named |= binder != NULL;
        read_closed_code(term);
    }
}

static void read_partial(Term *term) {
    const Object *partial = as_object(term->value);
    term_become(term, TERM_CALL, object_size(partial));
    for (size_t index = 0; index < term->count; index++) {
        term->children[index] = term_of_value(term->graph, partial->fields[index]);
    }
}

static void read_handler(Term *term) {
    TermGraph *graph = term->graph;
    HandlerView handler = machine_handler(graph->machine, term->value);
    term_become(term, TERM_HANDLER, 1);
    term->source = term->vertex = handler.vertex;
    term->text = handler.vertex->name;
    /* A label would say too little of a handler, so even a sentence shows its code. */
    term->children[0] = !graph->has_contents && is_suspension(value_resolve(handler.function))
                            ? term_of_contents(graph, handler.function)
                            : term_of_value(graph, handler.function);
}

void read_value(Term *term) {
    const Object *object = address_of(term->value);
    switch (object_kind(object)) {
    case OBJECT_WAITING:
    case OBJECT_RUNNING:
    case OBJECT_UPDATED:
    case OBJECT_ALIAS:
        read_suspension(term);
        break;
    case OBJECT_DATA:
        term->tag = constructor_of(term->value);
        term_become(term, TERM_DATA, object_size(object));
        break;
    case OBJECT_CLOSURE:
        read_closure(term);
        break;
    case OBJECT_PARTIAL:
        read_partial(term);
        break;
    case OBJECT_HANDLER:
    case OBJECT_BOUND:
        read_handler(term);
        break;
    case OBJECT_BIG:
        term->kind = TERM_WORD;
        break;
    case OBJECT_ARRAY: /* no language makes these three, so no notation can write them */
    case OBJECT_INT64:
    case OBJECT_DOUBLE:
    case OBJECT_FRAME: /* the machine's own */
    case OBJECT_RETURN_POINT:
    case OBJECT_AGENDA:
    case OBJECT_MOVED:
        term->kind = TERM_GAP;
        break;
    }
}

Term *term_of_contents(TermGraph *graph, Value value) {
    Value resolved = value_resolve(value);
    if (!is_suspension(resolved) && !has_kind(resolved, OBJECT_CLOSURE)) {
        return term_of_value(graph, value);
    }
    Term *term = term_of_object(graph, resolved);
    read_closed_code(term);
    return term;
}
