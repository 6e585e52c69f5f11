/* Reads one frame as a term: all that it has left to do. It starts from the place at which the
   frame stands, and climbs the syntax tree. Take the call `f 3`, waiting for its own call in
       f n := if n = 0 then 1 else n * f (n - 1) fi
   The place is □. The `*` makes that `3 * □`. The `if` has chosen already, so it adds nothing.
   A frame that is folded reads as its call instead: `f 3`. */
#include "show/term/read/frame.h"

#include "graph/functions.h"
#include "show/term/names.h"
#include "show/term/read/registers.h"
#include "show/term/read/unread.h"

/* The operands on S */

/* Whether a name whose value is on S is still read as the name. By need, its binder leads to the
   shared node. By name the binder's suspension is unevaluated, so only S has the value. In a
   derivation seqor's `x` stays `x`, unless it has been assigned another value since. */
static bool stays_a_name(const TermGraph *graph, Attribution entry) {
    const Vertex *binder = vertex_input(entry.vertex, ROLE_BINDER);
    if (binder->kind != VERTEX_STATE_VARIABLE) {
        return graph->strategy != STRATEGY_NAME;
    }
    if (!graph->shares_lets) {
        return false;
    }
    g_autoptr(GArray) state = machine_state(graph->machine);
    return known_value((Attributions){(Attribution *)state->data, state->len}, binder) ==
           entry.value;
}

/* Its closure would read as the function's name, also in the `let` that defines the name. */
static bool is_function_code(const Vertex *vertex) {
    vertex = unannotated(vertex);
    return vertex->kind == VERTEX_LAMBDA || (vertex->kind == VERTEX_FIX && known_function(vertex));
}

/* The entries of S that replace their code in the term: the 3 of `(1 + 2) * □`. */
static Attributions evaluated_operands(TermGraph *graph, const Frame *frame) {
    Attribution *operands = ARENA_NEW(&graph->arena, Attribution, frame->stack.count);
    size_t count = 0;
    for (size_t index = frame->stack.count; index-- > 0;) {
        Attribution entry = frame->stack.entries[index];
        if (!is_handler_list(frame, index) && !is_function_code(entry.vertex) &&
            is_value_of_expression(entry) &&
            (entry.vertex->kind != VERTEX_NAME || !stays_a_name(graph, entry))) {
            operands[count++] = entry;
        }
    }
    return (Attributions){operands, count};
}

FrameReader frame_reader(TermGraph *graph, const Frame *frame) {
    FrameReader reader = {.graph = graph, .frame = frame, .awaited = VALUE_NONE};
    reader.shadow = shadow_frame_at(graph->shadow, frame->depth);
    reader.substitution = (Substitution){.known = known_in_frame(graph->shadow, frame->depth),
                                         .stack = evaluated_operands(graph, frame),
                                         .instance = reader.shadow->origin.instance};
    if (frame->depth + 1 < graph->shadow->frames->len) {
        reader.awaited = shadow_frame_at(graph->shadow, frame->depth + 1)->suspension;
    }
    return reader;
}

/* A frame as its body */

/* Whether it is the `f a` of `f a b`, which is no term of its own. */
static bool is_inner_application(const Vertex *vertex) {
    const Edge *owner = vertex_owner(vertex);
    return is_plain_application(vertex) && owner->role == ROLE_OPERATOR &&
           !vertex_input(owner->from, ROLE_HANDLER);
}

/* Reads the vertex around the hole, with the term so far in that hole. */
static void widen(FrameReader *reader, const Edge *owner) {
    const Vertex *vertex = owner->from;
    while (is_inner_application(vertex) && vertex != reader->frame->code) {
        vertex = vertex_parent(vertex);
    }
    Term *term =
        term_of_syntax(reader->graph, vertex,
                       substitution_with(substitution_of(reader), reader->hole, reader->term));
    if (owner->role == ROLE_BINDING || owner->role == ROLE_STATEMENT ||
        owner->role == ROLE_BRANCH) { /* those before the hole are over */
        term->first = input_index(vertex_inputs(vertex, owner->role), reader->hole);
    }
    /* A binding is no expression, and what a translator added has no text, so a view could not mark
       them. The place moves out to what holds them. */
    const Vertex *marked = reader->term->vertex ? reader->term->vertex : reader->hole;
    bool can_be_marked = reader->hole->kind == VERTEX_LAMBDA ||
                         (!is_implicit(marked) && owner->role != ROLE_BINDING);
    if (reader->place == reader->term && !can_be_marked) {
        reader->place = term;
    }
    read_as(reader, vertex, term);
}

/* Widens the term up to `root`, or to the body of the frame's function. A vertex whose tail the
   frame has reached is passed over: nothing is left of it but that tail. */
static void climb(FrameReader *reader, const Vertex *root) {
    TermGraph *graph = reader->graph;
    for (size_t climbed = 0; reader->hole != root; climbed++) {
        const Edge *owner = vertex_owner(reader->hole);
        if (owner->from->kind == VERTEX_LAMBDA) {
            return;
        }
        if (graph->path->len > graph->most / 2 || climbed > graph->most) {
            reader->is_cut = true;
            return;
        }
        if (is_tail_edge(owner) || owner->from->kind == VERTEX_RESULT) {
            reader->hole = owner->from;
        } else {
            widen(reader, owner);
        }
    }
}

void read_body(FrameReader *reader, const Vertex *redex, const Vertex *root) {
    read_place(reader, redex);
    reader->place = reader->term;
    climb(reader, root);
}

/* A frame as its call */

/* The `a` of `let [a, b] := e` reads `fst e`. */
static Term *folded_selection(FrameReader *reader, const Vertex *variable) {
    Value tuple = known_in(reader, vertex_parent(outermost_pattern(variable)));
    Term *selection = term_around(TERM_SELECTION, term_of_examined(reader, tuple));
    selection->source = selection->vertex = variable;
    return selection;
}

/* A definition reads as its name, unless a later one hides that name. */
static Term *folded_definition(FrameReader *reader, const Vertex *code) {
    const Vertex *definition = binder_of_expression(code);
    const char *name = wording_name(reader->graph->wording, definition);
    return name == definition->name ? term_of_name(reader->graph, name)
                                    : term_of_syntax(reader->graph, code, substitution_of(reader));
}

static Term *folded_call(FrameReader *reader, const Vertex *function) {
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    for (const Vertex *lambda = function; lambda; lambda = next_lambda(lambda)) {
        Value argument = known_in(reader, vertex_input(lambda, ROLE_PATTERN));
        Occurrence occurrence = {.examiner = function, .index = arguments->len};
        g_ptr_array_add(arguments, term_of_examined_at(reader, argument, occurrence));
    }
    Term *call = term_of_call(term_of_value(reader->graph, reader->shadow->closure),
                              (Term **)arguments->pdata, arguments->len);
    call->source = reader->shadow->origin.vertex;
    return call;
}

static void read_folded(FrameReader *reader) {
    const Vertex *code = reader->frame->code;
    Term *call = reader->shadow->closure != VALUE_NONE ? folded_call(reader, code)
                 : code->kind == VERTEX_VARIABLE       ? folded_selection(reader, code)
                                                       : folded_definition(reader, code);
    /* `f 0 handle E := h` is two nodes. The outer will take the frame's identity, so `f 0` needs
       another that is as lasting. */
    call->identity = ~reader->shadow->origin.identity;
    read_as(reader, NULL, call);
    reader->place = reader->term = term_with_handlers(call, reader->shadow->passed_handlers);
}

/* Either way */

/* A frame whose body has not started can only read as its call. */
static bool reads_folded(const FrameReader *reader, Viewpoint viewpoint) {
    const ShadowFrame *shadow = reader->shadow;
    bool is_wanted = reader->frame->depth < viewpoint.folds_below ||
                     (reader->inner ? viewpoint.folds_waiting && reader->awaited != VALUE_NONE
                                    : viewpoint.folds_prelude && shadow->prelude_entry);
    return shadow->is_folded && (shadow->is_entering || is_wanted);
}

/* A reduction overwrites its redex, so a frame's term takes the identity of the call or suspension
   that the frame began as. But when `id #1` has become `#1`, that node has an identity already: it
   keeps it, and takes only the frame's label, if it has none. */
static void give_identity(const FrameReader *reader) {
    const ShadowFrame *shadow = reader->shadow;
    bool goes_by_address = !reader->graph->shares_lets && shadow->suspension != VALUE_NONE;
    Identity identity =
        goes_by_address ? (uintptr_t)address_of(shadow->suspension) : shadow->origin.identity;
    Term *term = reader->term;
    while (term->is_entered) { /* a bracket is named after its handler */
        term = term->children[0];
    }
    bool is_other_node =
        term->is_in_heap || (reader->term == reader->inner && reader->awaited != VALUE_NONE);
    if (!is_other_node) {
        term->identity = identity;
    } else if (reader->graph->shares_lets) {
        wording_pass_label(reader->graph->wording, identity, term->identity);
    }
}

/* Whatever uses the suspension now finds the frame's term there. */
static void overwrite_running(FrameReader *reader) {
    term_redirect(reader->running, reader->term);
    if (reader->is_folded && !reader->shadow->is_entering) {
        reader->running->binder = NULL; /* or the line would say `ones where ones = ones` */
    }
    reader->term = reader->running;
}

void read_frame(FrameReader *reader, Viewpoint viewpoint) {
    const ShadowFrame *shadow = reader->shadow;
    reader->reads_call = reader->is_folded = reads_folded(reader, viewpoint);
    if (reader->is_folded) {
        read_folded(reader);
    } else {
        read_body(reader, reader->inner ? NULL : viewpoint.redex, reader->frame->code);
    }
    give_identity(reader);
    /* A folded call shows its own handlers as `handle` clauses. */
    reader->term = term_in_bracket(reader->term, reader->is_folded ? shadow->inherited_handlers
                                                                   : shadow->handlers);
    if (reader->running) {
        overwrite_running(reader);
    }
    g_ptr_array_add(reader->graph->path, reader->term);
}
