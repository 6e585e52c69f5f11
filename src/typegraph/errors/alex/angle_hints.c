/* ALEX's angle brackets also compare. These are the hints for a `<` or `<>` that was read as a list
   where it was meant to compare, or the other way round. */
#include "graph/walk.h"
#include "typegraph/errors/alex/alex_hints.h"

const char *list_after_less(const Mistake *mistake) {
    Span site = mistake->site->span;
    if (mistake->place->role == ROLE_OPERATOR && mistake->site->kind == VERTEX_LIST &&
        site.start > 0 && span_text(site)[-1] == '=') {
        return "\"at most\" is written `<=` or `≤`; in `=<` the `<` opens a list";
    }
    if (mistake->place->role != ROLE_OPERATOR ||
        vertex_input(mistake->parent, ROLE_OPERAND)->kind != VERTEX_LIST) {
        return NULL;
    }
    return "a `<` with a space before it and none after it opens a list; to compare, write "
           "`x < y` or `x<y`";
}

/* `(zip<1, 2> <3>)` is a sound tuple of two comparisons, but for its types. */
const char *less_before_list(const Mistake *mistake) {
    if (!is_operation(mistake->parent, PRIMITIVE_LESS) ||
        !is_function(representative(mistake->clash->wanted.whole)) ||
        vertex_parent(mistake->parent)->kind != VERTEX_TUPLE) {
        return NULL;
    }
    return "this `<` compares; a list as an argument has a space before its `<` and none after it";
}

/* The `<>` if this is the `a` of `a <> b`, or NULL. */
static const Vertex *empty_list_after(const Vertex *left) {
    const Edge *place = vertex_owner(left);
    if (place->role != ROLE_OPERATOR || !is_applied(place->from)) {
        return NULL;
    }
    const Vertex *operand = vertex_input(place->from, ROLE_OPERAND);
    const Vertex *constructor = vertex_input(operand, ROLE_CONSTRUCTOR);
    return constructor && constructor->tag == CONSTRUCTOR_NIL ? operand : NULL;
}

/* Finds the first `a` that is a function only because of `a <> b`. */
static bool look_for_unequal(Vertex *vertex, void *data) {
    const Vertex **left = data;
    if (!*left && vertex_is(vertex, SORT_EXPRESSION) && vertex->typing &&
        empty_list_after(vertex)) {
        const Vertex *link = last_link(assumed_type(vertex));
        if (link->kind == VERTEX_TYPE_VARIABLE && same_place(link->span, vertex->span)) {
            *left = vertex;
        }
    }
    return !*left;
}

static const Vertex *find_unequal(const Vertex *site) {
    while (!vertex_is(site, SORT_ITEM)) {
        site = vertex_parent(site);
    }
    const Vertex *left = NULL;
    graph_walk_used(site, look_for_unequal, &left);
    return left;
}

/* As the type that `a <> b` gives `a` is: a function of a list and of one thing more. */
static bool is_made_by_unequal(const Types *types, const Vertex *type) {
    return is_function(type) && is_function(representative(function_result(type))) &&
           is_list(types, representative(function_argument(type)));
}

/* A parameter takes the type of a function without protest, so the clash may come far away. */
static const Vertex *left_of_unequal(const Types *types, const Vertex *site, const Clash *clash) {
    const Vertex *found = clash->found.part;
    const Vertex *wanted = clash->wanted.part;
    if (is_function(wanted) == is_function(found) ||
        !is_made_by_unequal(types, is_function(wanted) ? wanted : found)) {
        return NULL;
    }
    /* A name that was defined as such a function has its type from there. */
    const Vertex *binder = vertex_input(site, ROLE_BINDER);
    bool is_defined = is_function(found) && binder && binder->kind == VERTEX_DEFINITION;
    return is_defined ? NULL : find_unequal(site);
}

const Vertex *misread_unequal(const Types *types, const Vertex *site, const Clash *clash) {
    const Vertex *left = left_of_unequal(types, site, clash);
    return left ? vertex_parent(left) : NULL;
}

bool word_unequal(Message *message, const Vertex *site, const Clash *clash) {
    const Vertex *left =
        empty_list_after(site) ? site : left_of_unequal(&message->inference->types, site, clash);
    if (!left) {
        return false;
    }
    message_begin(message, empty_list_after(left)->span,
                  "this `<>` is read as an argument, which makes %s a function",
                  say_quoted(message, left, "what stands before it"));
    if (left != site) {
        note_vertex(message, site, "that does not fit here");
    }
    diagnostic_hint(message->error, "`<>` is the empty list; unequal is written `≠` or `!=`");
    return true;
}
