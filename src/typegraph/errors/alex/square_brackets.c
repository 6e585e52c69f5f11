/* In ALEX a list in square brackets is a well-typed tuple, which clashes wherever it is used as a
   list. This follows such a clash back to the brackets, and reports them once. */
#include "graph/walk.h"
#include "typegraph/errors/alex/alex_hints.h"

typedef struct {
    Span span;
    const Vertex *found;
} PlaceSearch;

static bool find_at_place(Vertex *vertex, void *data) {
    PlaceSearch *search = data;
    bool makes_tuple_types = vertex->kind == VERTEX_TUPLE || vertex->kind == VERTEX_NAME ||
                             (vertex->kind == VERTEX_TUPLE_PATTERN && vertex->degree == 0);
    if (makes_tuple_types && same_place(vertex->span, search->span)) {
        search->found = vertex;
    }
    return !search->found &&
           (vertex->kind == VERTEX_PROGRAM || span_contains(vertex->span, search->span));
}

/* A type keeps only the place of the vertex that gave rise to it. */
static const Vertex *vertex_at(const Graph *graph, Span span) {
    PlaceSearch search = {span, NULL};
    if (span.source) {
        graph_walk(graph->program, &(Visitor){.enter = find_at_place}, &search);
    }
    return search.found;
}

static const Vertex *final_type(const Vertex *typed) {
    return typed->typing ? final_result(assumed_type(typed)) : NULL;
}

/* The use of a polymorphic name has a copy of the type, so this goes on to the name's own. */
static const Vertex *tuple_behind(const Graph *graph, const Vertex *type, Span place) {
    const Vertex *vertex = vertex_at(graph, place);
    while (vertex && vertex->kind == VERTEX_NAME) {
        const Vertex *own = final_type(vertex_input(vertex, ROLE_BINDER));
        if (final_type(vertex) != type || !own || own->kind != type->kind || own->id >= type->id) {
            return NULL;
        }
        type = own;
        vertex = vertex_at(graph, type->span);
    }
    return vertex;
}

/* `[1, true]` would be no list either, so it is the use that is wrong. */
static bool has_fields_alike(const Vertex *type) {
    const Vertex *first = NULL;
    FOR_EACH_INPUT (component, type, ROLE_COMPONENT) {
        const Vertex *field = representative(component);
        if (field->kind != VERTEX_TYPE_VARIABLE) {
            first = first ? first : field;
            if (!have_same_shape(first, field)) {
                return false;
            }
        }
    }
    return true;
}

/* The `[…]` that gave this side its type, if it could be meant as a list; or NULL. */
static const Vertex *bracketed_list(const Graph *graph, const ClashSide *side) {
    const Vertex *type = side->part;
    if (type->kind != VERTEX_TYPE_TUPLE || !has_fields_alike(type)) {
        return NULL;
    }
    const Vertex *tuple = tuple_behind(graph, type, side->origin);
    tuple = tuple ? tuple : tuple_behind(graph, type, type->span);
    return tuple && tuple->degree == type->degree && *span_text(tuple->span) == '[' ? tuple : NULL;
}

static void word_tuple(Message *message, const Vertex *tuple, const char *use, const Vertex *site) {
    if (tuple->degree == 0) {
        message_begin(message, tuple->span, "`[]` is the empty tuple, but a list is needed");
        note_vertex(message, site, "%s", use);
        diagnostic_hint(message->error, "the empty list is written `<>`");
        return;
    }
    message_begin(message, tuple->span, "%s is a tuple, but a list is needed",
                  say_quoted(message, tuple, "this"));
    note_vertex(message, site, "%s", use);
    Span inside = {tuple->span.source, tuple->span.start + 1, tuple->span.end - 1};
    diagnostic_hint(message->error, "square brackets make a tuple; a list is written `<%s>`%s",
                    say_code(message, inside, "1, 2, 3"),
                    tuple->degree == 2 ? ". If a pair is meant, `fst` and `snd` take it apart"
                                       : "");
}

bool word_square_brackets(Message *message, const Vertex *site, const Clash *clash) {
    const Graph *graph = message->inference->graph;
    GHashTable *blamed = message->inference->blamed_tuples;
    const Vertex *found = bracketed_list(graph, &clash->found);
    const Vertex *wanted = bracketed_list(graph, &clash->wanted);
    if (found && wanted) { /* two lists of different lengths */
        return g_hash_table_contains(blamed, found) || g_hash_table_contains(blamed, wanted);
    }
    const Vertex *tuple = found ? found : wanted;
    const ClashSide *other = found ? &clash->wanted : &clash->found;
    if (!tuple || tuple->span.source != site->span.source ||
        !is_list(&message->inference->types, other->part)) {
        return false;
    }
    if (!g_hash_table_add(blamed, (void *)tuple)) {
        return true;
    }
    if (span_contains(site->span, tuple->span)) {
        return false; /* the plain message is at the mistake already */
    }
    const char *claim = found ? "this must have type" : "this has type";
    word_tuple(message, tuple, say(message, "%s `%s`", claim, say_type(message, other->whole)),
               site);
    return true;
}

const char *square_brackets(const Mistake *mistake) {
    const Vertex *tuple =
        is_list(mistake->types, mistake->wanted) ? mistake->found : mistake->wanted;
    if (tuple->kind != VERTEX_TYPE_TUPLE ||
        !(is_list(mistake->types, mistake->wanted) || is_list(mistake->types, mistake->found))) {
        return NULL;
    }
    if (tuple->degree == 0) {
        return "`[]` is the empty tuple; the empty list is written `<>`";
    }
    Span inside = mistake->site->span;
    inside.start++;
    inside.end--;
    bool written_here = mistake->site->kind == VERTEX_TUPLE && tuple == mistake->found &&
                        tuple == representative(mistake->clash->found.whole) &&
                        *span_text(mistake->site->span) == '[';
    const char *sample = "1, 2, 3";
    bool is_square = written_here || (tuple->span.source && *span_text(tuple->span) == '[');
    return say(mistake->message, "%s; a list is written `<%s>`",
               is_square ? "square brackets make a tuple" : "a tuple is no list",
               written_here ? say_code(mistake->message, inside, sample) : sample);
}

/* `l = []` is well typed until a list is passed for `l`. */
void warn_if_compared_with_unit(Inference *inference, const Vertex *operation) {
    if (operation->kind != VERTEX_OPERATION || !primitive_is_comparison(operation->primitive)) {
        return;
    }
    const Vertex *right = input_number(operation, 1);
    if (input_number(operation, 0)->kind == VERTEX_NAME && right->kind == VERTEX_TUPLE &&
        right->degree == 0 && *span_text(right->span) == '[') {
        diagnostic_hint(
            report_warning(
                inference->diagnostics, right->span,
                "`[]` is the empty tuple, so this comparison always has the same result"),
            "the empty list is written `<>`, and `null list` tests for it");
    }
}
