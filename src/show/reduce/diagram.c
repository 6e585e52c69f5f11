/* Decides which terms of a line get a node of their own in its picture, and which are written
   within another. Given an explored term graph, it leaves labelled nodes and their edges. */
#include "show/reduce/diagram.h"

#include <string.h>

#include "base/columns.h"
#include "graph/functions.h"
#include "show/term/names.h"

enum { LABEL_LENGTH = 180, LONGEST_IN_PLACE = 20 };
enum { CELLS_BEHIND = 7, FIRST_CELLS = 2 }; /* of a list, that nothing but its definition holds */

#define UNNUMBERED UINT32_MAX

static bool is_atom(const Term *term) {
    if (term->kind == TERM_SYNTAX) {
        return is_literal_kind(term->vertex->kind) || term->vertex->kind == VERTEX_NAME;
    }
    return term->count == 0 && term->kind != TERM_GAP && term->kind != TERM_RAISED;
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
    return is_data_of(term, CONSTRUCTOR_NIL);
}

static bool is_function(const Term *term) {
    return is_function_term(term) || (term->kind == TERM_CALL && !is_work(term));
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

/* The top-level definition that it is the value of, or NULL. */
static const char *defined_name(const Term *term) {
    return term->binder && is_top_level(term->binder) && term->count > 0 ? term->name : NULL;
}

static bool deserves_node(Term *term) {
    if (is_part_of_its_parent(term) || (term->is_named && term->name && !is_work(term))) {
        return false;
    }
    if (is_atom(term)) { /* a result that several wait for is worth its arrows */
        return term->kind != TERM_NAME && term->uses > 1 && !term->is_in_list_or_function &&
               !term->label;
    }
    /* `fst •` only says which part of a pair is meant. A list keeps its plain cells. */
    if (term->kind == TERM_SELECTION && pattern_selector(term->graph->wording, term->vertex)) {
        return term->uses > 1 || term->label || (term->parent && is_cons_term(term->parent));
    }
    bool is_tuple = is_data_of(term, CONSTRUCTOR_TUPLE);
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

static DiagramNode describe(Term *term, GPtrArray *numbered, Arena *arena) {
    const TermGraph *graph = term->graph;
    g_autoptr(GString) label = g_string_new(NULL);
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(TermSpan));
    write_term(term, &(TermText){.most = LABEL_LENGTH, .manner = WRITE_NODE, .spans = spans},
               label);
    DiagramEdge *edges = ARENA_NEW(arena, DiagramEdge, spans->len + 1);
    DiagramNode node = {.kind = kind_of(term),
                        .identity = term->identity,
                        .name = term->label ? term->label : defined_name(term),
                        .source = term->source,
                        .edges = edges,
                        .is_redex = graph->redex && term == term_node(graph->redex)};
    FOR_EACH_ELEMENT (const TermSpan, span, spans) {
        if (is_port(label, span)) {
            number_node(numbered, span->term);
            bool is_tail =
                is_cons_term(term) && span->end == label->len && span->term == term_child(term, 1);
            edges[node.edge_count++] =
                (DiagramEdge){span->start, span->term->node - 1, is_tail, false};
        }
    }
    node.label = arena_copy(arena, label->str, label->len + 1);
    return node;
}

static void choose_nodes(const TermGraph *graph) {
    const GPtrArray *reached = graph->reached;
    FOR_EACH_POINTER (Term, term, reached) {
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

/* The lists of definitions */

/* How many cells lead from `cell` to a node of the picture. 0 unless they do, with plain items. */
static size_t cells_behind(Term *cell) {
    size_t count = 0;
    for (; !is_reached(cell); cell = term_child(cell, 1), count++) {
        if (!is_cons_term(cell) || cell->node || count == cell->graph->most ||
            !(is_atom(term_child(cell, 0)) || term_child(cell, 0)->node)) {
            return 0;
        }
    }
    return cell->node ? count : 0;
}

static Term *skip_cells(Term *cell, size_t count) {
    Term *gap = term_new(cell->graph, TERM_DATA, 2);
    gap->tag = CONSTRUCTOR_CONS;
    gap->identity = ~cell->identity;
    gap->children[0] = term_of_name(cell->graph, "…");
    for (; count > 0; count--) {
        cell = term_child(cell, 1);
    }
    gap->children[1] = cell;
    return gap;
}

/* The line forgets the start of a list that is made from itself once its readers have passed it.
   The definition still holds it, and shows which list they read. Returns the first cell, or NULL.
 */
static Term *add_list_behind(TermGraph *graph, const Vertex *definition) {
    Term *first = term_node(term_of_definition(graph, definition));
    size_t count = cells_behind(first);
    Term *cell = first;
    for (size_t index = 0; index < MIN(count, CELLS_BEHIND); index++) {
        cell->is_explored = true;
        cell->node = UNNUMBERED;
        if (index + 1 == FIRST_CELLS && count > CELLS_BEHIND) {
            cell->children[1] = skip_cells(term_child(cell, 1), count - CELLS_BEHIND + 1);
        }
        cell = term_child(cell, 1);
    }
    if (count == 0) {
        return NULL;
    }
    first->label = wording_name(graph->wording, definition);
    return first;
}

static void number_lists_behind(TermGraph *graph, GPtrArray *numbered) {
    g_autoptr(GArray) definitions = machine_definitions(graph->machine);
    FOR_EACH_ELEMENT (const Attribution, definition, definitions) {
        bool is_knot = vertex_parent(definition->vertex)->flags & VERTEX_RECURSIVE &&
                       has_kind(value_resolve(definition->value), OBJECT_DATA);
        Term *first = is_knot ? add_list_behind(graph, definition->vertex) : NULL;
        if (first) {
            number_node(numbered, first);
        }
    }
}

/* The path to the redex */

/* Stresses the edges of a shortest path, if there is one. */
static bool stress_path(DiagramNode *nodes, size_t count, size_t from, size_t to) {
    g_auto(Arena) arena = {0};
    size_t *before = ARENA_NEW(&arena, size_t, count); /* from 1 */
    size_t *queue = ARENA_NEW(&arena, size_t, count);
    queue[0] = from;
    before[from] = from + 1;
    for (size_t next = 0, end = 1; next < end && !before[to]; next++) {
        const DiagramNode *node = &nodes[queue[next]];
        for (size_t index = 0; index < node->edge_count && !node->is_redex; index++) {
            size_t target = node->edges[index].target;
            if (!before[target]) {
                before[target] = queue[next] + 1;
                queue[end++] = target;
            }
        }
    }
    for (size_t node = to; before[to] && node != from; node = before[node] - 1) {
        const DiagramNode *parent = &nodes[before[node] - 1];
        for (size_t index = 0; index < parent->edge_count; index++) {
            parent->edges[index].is_on_path |= parent->edges[index].target == node;
        }
    }
    return before[to];
}

/* It goes through what waits for the redex, though there may be a shorter way. */
static void stress_demand(const TermGraph *graph, DiagramNode *nodes, size_t count) {
    size_t from = 0;
    for (size_t index = graph->path->len + 1; index-- > 0;) {
        const Term *term = term_node(index ? graph->path->pdata[index - 1] : graph->redex);
        if (term->node && term->node - 1 != from &&
            stress_path(nodes, count, from, term->node - 1)) {
            from = term->node - 1;
        }
    }
}

const Diagram *diagram_new(TermGraph *graph, const Standings *standings, Arena *arena) {
    g_autoptr(GPtrArray) numbered = g_ptr_array_new();
    g_autoptr(GArray) nodes = g_array_new(false, false, sizeof(DiagramNode));
    choose_nodes(graph);
    number_node(numbered, term_node(graph->root));
    FOR_EACH_POINTER (Term, term, graph->reached) {
        if (!term->parent || (term->kind == TERM_HANDLER && !term->bracket)) {
            number_node(numbered, term);
        }
    }
    if (graph->strategy != STRATEGY_NAME) { /* by name, no use is the definition's own value */
        number_lists_behind(graph, numbered);
    }
    size_t roots = numbered->len;
    for (size_t index = 0; index < numbered->len; index++) {
        DiagramNode node = describe(numbered->pdata[index], numbered, arena);
        node.standing = standing_of(standings, numbered->pdata[index]);
        node.is_loose = index > 0 && index < roots;
        g_array_append_val(nodes, node);
    }
    FOR_EACH_POINTER (Term, term, graph->reached) {
        term->node = term->node == UNNUMBERED ? 0 : term->node;
    }
    if (graph->redex) {
        stress_demand(graph, (DiagramNode *)nodes->data, nodes->len);
    }
    Diagram diagram = {arena_copy(arena, nodes->data, nodes->len * sizeof(DiagramNode)),
                       nodes->len};
    return arena_copy(arena, &diagram, sizeof diagram);
}
