/* Finds the standing of each term of a line from four sets: the terms at which the machine's frames
   stand, those that the redex leads to, those that lead to the redex, and those that lead to work.
 */
#include "show/reduce/parts.h"

#include "base/arrays.h"

struct Standings {
    const Term *redex;
    GHashTable *begun;
    GHashTable *in_redex;
    GHashTable *over_redex;
    GHashTable *over_work;
};

const char *standing_name(Standing standing) {
    static const char *const names[] = {
#define X(standing, name) name,
        STANDINGS(X)
#undef X
    };
    return names[standing];
}

bool is_function_term(const Term *term) {
    return is_syntax_of(term, VERTEX_LAMBDA) ||
           (term->kind == TERM_CALL && has_kind(term->value, OBJECT_PARTIAL));
}

/* NULL unless the line has read that child. */
static Term *known_child(const Term *term, size_t index) {
    return term->is_explored && term->children[index] ? term_node(term->children[index]) : NULL;
}

static GHashTable *terms_under(Term *top) {
    GHashTable *found = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    if (top) {
        g_ptr_array_add(queue, top);
    }
    for (size_t next = 0; next < queue->len; next++) {
        const Term *term = queue->pdata[next];
        for (size_t index = 0; index < term->count; index++) {
            Term *child = known_child(term, index);
            if (child && g_hash_table_add(found, child)) {
                g_ptr_array_add(queue, child);
            }
        }
    }
    return found;
}

/* Adds each term that leads to one of the set. Children are mostly reached after their parents,
   so a pass from the end finds nearly all. */
static void add_terms_above(const TermGraph *graph, GHashTable *set) {
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t place = graph->reached->len; place-- > 0;) {
            Term *term = graph->reached->pdata[place];
            for (size_t index = 0; index < term->count; index++) {
                if (g_hash_table_contains(set, known_child(term, index))) {
                    has_grown |= g_hash_table_add(set, term);
                    break;
                }
            }
        }
    }
}

/* Also a name or a variable, which does not tell whether it has been evaluated. */
static bool may_be_work(const Term *term) {
    bool is_plain = term->kind == TERM_WORD || term->kind == TERM_DATA ||
                    (term->kind == TERM_SYNTAX && is_literal_kind(term->vertex->kind));
    return !is_plain || (term->count > 0 && !term->is_explored);
}

Standings *standings_new(TermGraph *graph) {
    Term *redex = graph->redex ? term_node(graph->redex) : NULL;
    Standings *standings = g_new(Standings, 1);
    *standings = (Standings){redex, g_hash_table_new(NULL, NULL), terms_under(redex),
                             g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL)};
    FOR_EACH_POINTER (Term, term, graph->path) {
        g_hash_table_add(standings->begun, term_node(term));
    }
    FOR_EACH_POINTER (Term, term, graph->reached) {
        if (term == redex) {
            g_hash_table_add(standings->over_redex, term);
        }
        if (may_be_work(term)) {
            g_hash_table_add(standings->over_work, term);
        }
    }
    add_terms_above(graph, standings->over_redex);
    add_terms_above(graph, standings->over_work);
    return standings;
}

void standings_free(Standings *standings) {
    g_hash_table_unref(standings->begun);
    g_hash_table_unref(standings->in_redex);
    g_hash_table_unref(standings->over_redex);
    g_hash_table_unref(standings->over_work);
    g_free(standings);
}

static Standing standing_of_data(const Standings *standings, const Term *term) {
    if (g_hash_table_contains(standings->over_redex, term)) {
        return STANDING_DATA_OVER_REDEX;
    }
    if (g_hash_table_contains(standings->over_work, term) || !is_reached((Term *)term)) {
        return STANDING_DATA;
    }
    return term->uses > 1 ? STANDING_SHARED_VALUE : STANDING_VALUE;
}

static Standing standing_of_work(const Standings *standings, const Term *term) {
    bool is_in_redex = g_hash_table_contains(standings->in_redex, term);
    if (g_hash_table_contains(standings->begun, term)) {
        /* The mark of a seqor head that is being tried has moved out, to its whole choice. */
        bool is_tried = is_in_redex && !g_hash_table_contains(standings->over_redex, term);
        return is_tried ? STANDING_REDEX : STANDING_WAITING;
    }
    if (term->substitution && term->substitution->is_in_function) {
        return STANDING_IN_FUNCTION;
    }
    return is_in_redex ? STANDING_IN_REDEX : STANDING_UNASKED;
}

/* `f 1 handle …` is one part, and so is a use of a term with the term itself. */
static bool is_read_with_its_parent(const Term *term) {
    const Term *parent = term->parent;
    return parent && term->uses == 1 &&
           (parent->kind == TERM_PLACE || (parent->kind == TERM_HANDLED && !parent->is_entered &&
                                           known_child(parent, 0) == term));
}

Standing standing_of(const Standings *standings, Term *term) {
    if (term == standings->redex) {
        return STANDING_REDEX;
    }
    if (!term->node && (is_read_with_its_parent(term) ||
                        (term->kind == TERM_SYNTAX && !is_expression(term->vertex)))) {
        return STANDING_NONE;
    }
    if (is_function_term(term)) {
        return STANDING_FUNCTION;
    }
    switch (term->kind) {
    case TERM_WORD:
    case TERM_DATA:
        return standing_of_data(standings, term);
    case TERM_SYNTAX:
        return is_literal_kind(term->vertex->kind) ? STANDING_VALUE
                                                   : standing_of_work(standings, term);
    case TERM_HANDLED:
        return term->is_entered ? STANDING_BRACKET : standing_of_work(standings, term);
    case TERM_NAME:
    case TERM_CALL:
    case TERM_SELECTION:
    case TERM_RAISED:
    case TERM_PLACE:
        return standing_of_work(standings, term);
    case TERM_HANDLER:
        return STANDING_HANDLER;
    case TERM_GAP:
    case TERM_UNREAD:
    case TERM_INDIRECTION:
        break;
    }
    return STANDING_GAP;
}
