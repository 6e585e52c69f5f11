/* Builds substitutions, and looks vertices up in them. One is extended by a new head on its list of
   given terms, so the copy for an inner scope shares all that the outer one has. */
#include "graph/functions.h"
#include "show/term/term.h"

Substitution *substitution_new(TermGraph *graph, Substitution contents) {
    return arena_copy(&graph->arena, &contents, sizeof contents);
}

Given *substitute_name(Substitution *substitution, const Vertex *binder, Term *term) {
    Given *given = ARENA_NEW(&term->graph->arena, Given, 1);
    *given = (Given){.vertex = binder, .term = term, .next = substitution->given};
    substitution->given = given;
    return given;
}

const Substitution *substitution_with(const Substitution *base, const Vertex *vertex, Term *term) {
    Substitution extended = *base;
    substitute_name(&extended, vertex, term)->is_hole = true;
    return substitution_new(term->graph, extended);
}

const Vertex *hole_of(const Substitution *substitution) {
    const Given *given = substitution->given;
    return given && given->is_hole ? given->vertex : NULL;
}

static Term *given_term(const Substitution *substitution, const Vertex *vertex, bool is_hole) {
    for (const Given *given = substitution->given; given; given = given->next) {
        if (given->vertex == vertex && given->is_hole == is_hole) {
            const Term *term = given->term;
            return given->is_copied && has_room_for_copies(term->graph)
                       ? term_of_syntax(term->graph, term->source, term->substitution)
                       : given->term;
        }
    }
    return NULL;
}

Term *term_in_hole(const Substitution *substitution, const Vertex *vertex) {
    return given_term(substitution, vertex, true);
}

Term *term_of_variable(TermGraph *graph, const Vertex *binder, const Substitution *substitution) {
    Term *given = given_term(substitution, binder, false);
    if (given) {
        return given;
    }
    if (binder->kind == VERTEX_DEFINITION && is_top_level(binder)) {
        return graph->has_contents ? term_of_definition(graph, binder) : NULL;
    }
    Value value = known_value(substitution->known, binder);
    return value == VALUE_NONE ? NULL : term_of_value(graph, value);
}
