#include "show/reduce/diagram.h"

#include <string.h>

#include "base/columns.h"

enum { LABEL_LENGTH = 180, LONGEST_IN_PLACE = 20 };

#define UNNUMBERED UINT32_MAX

static bool is_atom(const Term *term) {
    if (term->kind == TERM_SYNTAX) {
        return is_literal_kind(term->vertex->kind) || term->vertex->kind == VERTEX_NAME;
    }
    return term->count == 0 && term->kind != TERM_GAP && term->kind != TERM_RAISED;
}

static bool is_character_term(const Term *term) {
    return term->kind == TERM_WORD
               ? is_character(term->value)
               : term->kind == TERM_SYNTAX && term->vertex->kind == VERTEX_CHARACTER;
}

/* A list of characters that is evaluated to its end is written as the string that it is. */
static bool is_string(Term *term) {
    for (size_t length = 0; is_cons_term(term) && term->is_explored && length < LABEL_LENGTH;
         length++) {
        if (!is_character_term(term_child(term, 0))) {
            return false;
        }
        term = term_child(term, 1);
    }
    return term->kind == TERM_DATA && term->tag == CONSTRUCTOR_NIL;
}

static bool is_function(const Term *term) {
    return term->kind == TERM_SYNTAX ? term->vertex->kind == VERTEX_LAMBDA
                                     : term->kind == TERM_CALL && !is_work(term);
}

static bool holds_only_atoms(Term *term) {
    for (size_t index = 0; index < term->count; index++) {
        if (!is_atom(term_child(term, index)) && !is_string(term_child(term, index))) {
            return false;
        }
    }
    return true;
}

static bool is_short(Term *term) {
    g_autoptr(GString) text = g_string_new(NULL);
    write_term(term, &(TermText){.most = 2 * LONGEST_IN_PLACE, .manner = WRITE_NODE}, text);
    return text_columns(text->str) <= LONGEST_IN_PLACE;
}

static bool is_part_of_its_parent(const Term *term) {
    const Term *parent = term->parent;
    if (parent && parent->kind == TERM_HANDLED && !parent->is_entered) {
        return true;
    }
    return (term->substitution && term->substitution->is_open && !term->is_in_heap) ||
           term->kind == TERM_HANDLER ||
           (term->kind == TERM_SYNTAX && !vertex_is(term->vertex, SORT_EXPRESSION));
}

static bool deserves_node(Term *term) {
    if (is_part_of_its_parent(term) || (term->is_named && term->name && !is_work(term))) {
        return false;
    }
    if (is_atom(term)) { /* a result that several wait for is worth its arrows */
        return term->kind != TERM_NAME && term->uses > 1 && !term->is_in_list_or_function &&
               !term->label;
    }
    bool is_tuple = term->kind == TERM_DATA && term->tag == CONSTRUCTOR_TUPLE;
    if (is_string(term) || (is_tuple && term->uses == 1 && holds_only_atoms(term))) {
        return term->label != NULL;
    }
    return true;
}

static NodeKind kind_of(const Term *term) {
    if (term->kind == TERM_GAP || !(term->is_explored || is_atom(term))) {
        return NODE_GAP;
    }
    if (term->is_entered || term->kind == TERM_HANDLER) {
        return NODE_HANDLED;
    }
    if (is_function(term)) {
        return NODE_FUNCTION;
    }
    return is_work(term) || term->kind == TERM_NAME ? NODE_WORK : NODE_DATA;
}

static void number_node(GPtrArray *numbered, Term *term) {
    if (term->node == 0 || term->node == UNNUMBERED) {
        g_ptr_array_add(numbered, term);
        term->node = numbered->len;
    }
}

static bool is_port(const GString *label, const TermSpan *span) {
    return span->term->node && span->end - span->start == strlen("•") &&
           g_str_has_prefix(label->str + span->start, "•");
}

static bool leads_to_redex(const Term *from, const Term *to) {
    const Term *parent = to->parent;
    while (parent && !parent->node) {
        parent = parent->parent;
    }
    return to->is_on_path && parent == from;
}

static DiagramNode describe(Term *term, GPtrArray *numbered, Arena *arena) {
    const TermGraph *graph = term->graph;
    g_autoptr(GString) label = g_string_new(NULL);
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(TermSpan));
    write_term(term, &(TermText){.most = LABEL_LENGTH, .manner = WRITE_NODE, .spans = spans},
               label);
    DiagramEdge *edges = ARENA_NEW(arena, DiagramEdge, spans->len + 1);
    DiagramNode node = {
        kind_of(term), term->identity, NULL, term->label,
        term->source,  edges,          0,    graph->redex && term == term_node(graph->redex)};
    for (size_t index = 0; index < spans->len; index++) {
        const TermSpan *span = &g_array_index(spans, TermSpan, index);
        if (is_port(label, span)) {
            number_node(numbered, span->term);
            edges[node.edge_count++] = (DiagramEdge){span->start, span->term->node - 1,
                                                     is_cons_term(term) && span->end == label->len,
                                                     leads_to_redex(term, span->term)};
        }
    }
    if (term->kind == TERM_HANDLER) {
        g_autofree char *clause = g_strdup_printf("handle %s := ", term->text);
        g_string_prepend(label, clause);
        for (size_t index = 0; index < node.edge_count; index++) {
            edges[index].offset += strlen(clause);
        }
    }
    node.label = arena_copy(arena, label->str, label->len + 1);
    return node;
}

static void choose_nodes(const TermGraph *graph) {
    const GPtrArray *reached = graph->reached;
    for (size_t index = 0; index < reached->len; index++) {
        Term *term = reached->pdata[index];
        term->node = deserves_node(term) ? UNNUMBERED : 0;
    }
    for (size_t index = reached->len; index-- > 0;) {
        Term *term = reached->pdata[index];
        if (term->node && is_function(term) && !term->label && is_short(term)) {
            term->node = 0;
        }
    }
    if (graph->redex && is_reached(graph->redex)) {
        term_node(graph->redex)->node = UNNUMBERED;
    }
}

const Diagram *diagram_new(TermGraph *graph, Arena *arena) {
    g_autoptr(GPtrArray) numbered = g_ptr_array_new();
    g_autoptr(GArray) nodes = g_array_new(false, false, sizeof(DiagramNode));
    choose_nodes(graph);
    number_node(numbered, term_node(graph->root));
    for (size_t index = 0; index < graph->reached->len; index++) {
        Term *term = graph->reached->pdata[index];
        if (!term->parent || (term->kind == TERM_HANDLER && !term->bracket)) {
            number_node(numbered, term);
        }
    }
    for (size_t index = 0; index < numbered->len; index++) {
        DiagramNode node = describe(numbered->pdata[index], numbered, arena);
        g_array_append_val(nodes, node);
    }
    for (size_t index = 0; index < graph->reached->len; index++) {
        Term *term = graph->reached->pdata[index];
        term->node = term->node == UNNUMBERED ? 0 : term->node;
    }
    Diagram diagram = {arena_copy(arena, nodes->data, nodes->len * sizeof(DiagramNode)),
                       nodes->len};
    return arena_copy(arena, &diagram, sizeof diagram);
}
