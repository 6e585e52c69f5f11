/* ALEX's handlers in the term graph. A handled call that has begun reads as a bracket round what
   its body has become. A signal has an edge to its handler, and the bracket shows only while such
   an edge is left. So ⟪signal E 0 + 1 handle E := λx.7 resume⟫ is followed by `(λx.7) 0 + 1`. */
#include "runtime/control/handler.h"
#include "show/term/names.h"
#include "show/term/read/unread.h"

enum { MOST_HANDLERS = 64 }; /* in one bracket: a loop of tail calls binds ever more */

/* Making brackets */

static Term *handled_term(Term *body, const GArray *handlers) {
    if (handlers->len == 0) {
        return body;
    }
    Term *term = term_new(body->graph, TERM_HANDLED, 1 + handlers->len);
    term->identity = (uintptr_t)address_of(g_array_index(handlers, Value, 0));
    term->children[0] = body;
    for (size_t index = 1; index < term->count; index++) {
        term->children[index] =
            term_of_value(body->graph, g_array_index(handlers, Value, handlers->len - index));
    }
    return term;
}

Term *term_in_bracket(Term *body, const BoundHandler *handlers) {
    if (!handlers) {
        return body;
    }
    g_autoptr(GArray) newest_first = g_array_new(false, false, sizeof(Value));
    for (; handlers && newest_first->len < MOST_HANDLERS; handlers = handlers->older) {
        g_array_append_val(newest_first, handlers->handler);
    }
    Term *term = handled_term(body, newest_first);
    term->is_entered = true;
    return term;
}

Term *term_with_handlers(Term *call, Value handlers) {
    g_autoptr(GArray) newest_first = g_array_new(false, false, sizeof(Value));
    for (; handlers != VALUE_NIL; handlers = as_object(handlers)->fields[HANDLER_NEXT]) {
        g_array_append_val(newest_first, handlers);
    }
    return handled_term(call, newest_first);
}

Term *with_returned_handlers(Term *term) {
    const ShadowStack *shadow = term->graph->shadow;
    return term_in_bracket(
        term,
        shadow ? g_hash_table_lookup(shadow->handlers_of_data, address_of(term->value)) : NULL);
}

/* Which are shown, and under what names */

/* Each handler that a signal can reach goes to the outermost bracket that has it. The other
   brackets are hidden. */
bool settle_brackets(TermGraph *graph) {
    bool hides = false;
    FOR_EACH_POINTER (Term, term, graph->reached) {
        bool is_needed = !term->is_entered;
        for (size_t index = 1; term->kind == TERM_HANDLED && index < term->count; index++) {
            Term *handler = term_child(term, index);
            if (handler->visit == graph->visit && !handler->bracket) {
                handler->bracket = term;
                is_needed = true;
            }
        }
        term->is_hidden = !is_needed;
        hides |= !is_needed;
    }
    return hides;
}

static void name_handler(Term *handler, GHashTable *counts) {
    char *name = (char *)handler->vertex->name;
    unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, name)) + 1;
    g_hash_table_insert(counts, name, GUINT_TO_POINTER(count));
    handler->text = count == 1 ? name : wording_subscripted(handler->graph->wording, name, count);
}

static bool reaches_a_handler(const TermGraph *graph) {
    FOR_EACH_POINTER (Term, term, graph->reached) {
        if (term->kind == TERM_HANDLER) {
            return true;
        }
    }
    return false;
}

/* Two handlers of E in one line are E and E₂. A `signals E` in the line keeps the plain name. */
void name_handlers(TermGraph *graph) {
    if (!reaches_a_handler(graph)) {
        return;
    }
    g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);
    FOR_EACH_POINTER (const Term, term, graph->reached) {
        if (is_syntax_of(term, VERTEX_SIGNALS)) {
            g_hash_table_insert(counts, (char *)term->vertex->name, GUINT_TO_POINTER(1));
        }
    }
    /* From the outermost bracket in, so that a handler keeps its name when newer ones come. */
    FOR_EACH_POINTER (Term, term, graph->reached) {
        for (size_t index = 1; term->is_entered && index < term->count; index++) {
            if (term_child(term, index)->bracket == term) {
                name_handler(term_child(term, index), counts);
            }
        }
    }
    FOR_EACH_POINTER (Term, term, graph->reached) {
        if (term->kind == TERM_HANDLER && !term->bracket) {
            name_handler(term, counts);
        }
    }
}
