/* Reads the place at which a frame stands: its innermost term, which frame.c then widens.
   A frame that waits stands at its hole, so the place is the term of the frame above. The newest
   frame stands at its redex, or at the value that the last step gave. The rest of this file is for
   a vertex that is half done, such as a `match` between two of its tests. */
#include "show/term/read/frame.h"
#include "show/term/read/registers.h"
#include "show/term/read/unread.h"

/* Patterns that are being tried */

const Vertex *holder_of(const Vertex *vertex) {
    const Vertex *holder =
        vertex->kind == VERTEX_ARM ? vertex : vertex_parent(outermost_pattern(vertex));
    return holder->kind == VERTEX_ARM ? vertex_parent(holder) : holder;
}

/* In `match l with x :: <> -> x end`, x is bound before `<>` is tested. The pattern is still in the
   line, so x must stay a name: what the holder's patterns have bound is taken off again. */
void read_matching(FrameReader *reader, const Vertex *holder) {
    Attributions *known = &reader->substitution.known;
    Value subject = known_in(reader, holder);
    for (; known->count > 0; known->count--) {
        Attribution last = known->entries[known->count - 1];
        if (!is_in_pattern(last.vertex) || holder_of(last.vertex) != holder) {
            break;
        }
        subject = vertex_parent(last.vertex)->kind == VERTEX_ARM ? last.value : subject;
    }
    /* By value, `match 1 + 2 with _ -> …` has evaluated its subject, though no test has seen it. */
    if (subject == VALUE_NONE && reader->frame->vertex->kind == VERTEX_ARM &&
        reader->graph->strategy == STRATEGY_VALUE) {
        subject = machine_bound_value(reader->graph->machine, holder);
    }
    const Substitution *substitution = substitution_of(reader);
    if (subject != VALUE_NONE) {
        Term *examined = term_of_examined_at(reader, subject, (Occurrence){.examiner = holder});
        substitution = substitution_with(substitution, vertex_input(holder, ROLE_VALUE), examined);
    }
    read_as(reader, holder, term_of_syntax(reader->graph, holder, substitution));
}

/* Tasks: printing, comparing, and reading a message */

static bool is_in_task(const FrameReader *reader, const Vertex *vertex) {
    return reader->shadow->task == vertex &&
           (vertex->kind == VERTEX_RESULT ||
            (vertex->kind == VERTEX_OPERATION && goes_on_at_vertex(reader->frame)));
}

/* `<1, 2> = <1, 3>` keeps its whole operands, though the machine has only the parts left. */
static Term *term_of_task(FrameReader *reader, const Vertex *vertex) {
    const Substitution *substitution = substitution_of(reader);
    for (size_t index = 0; index < MIN(vertex->degree, 2); index++) {
        const Vertex *input = input_number(vertex, index);
        Value operand = known_in(reader, input);
        if (operand != VALUE_NONE) {
            substitution =
                substitution_with(substitution, input, term_of_examined(reader, operand));
        }
    }
    return term_of_syntax(reader->graph, vertex, substitution);
}

/* A signal that has found its handler h reads `h p`, and after a `retry`, `f (h p) handle …` */

static Term *term_of_applied(FrameReader *reader, Value function, Term *argument) {
    return term_of_call(term_of_examined(reader, function), &argument, 1);
}

/* The frame has no code of the program, only what the jump left on S. From the bottom, that is
   <f, handlers, h p> for a `retry`, and <p, h> for a `terminate` or for that `h p`. The last entry
   is missing while the frame above evaluates it. */
static Term *term_after_jump(FrameReader *reader, const Vertex *signal) {
    Attributions stack = reader->frame->stack;
    const Attribution *bottom = &stack.entries[stack.count - 1];
    bool retries = stack.count > 1 && is_handler_list(reader->frame, stack.count - 2);
    if (retries) {
        Term *argument =
            stack.count > 2 ? term_of_value(reader->graph, bottom[-2].value) : take_inner(reader);
        return term_with_handlers(term_of_applied(reader, bottom->value, argument),
                                  bottom[-1].value);
    }
    Value function = known_value(reader->substitution.stack, signal);
    return term_of_applied(reader, function == VALUE_NONE ? reader->awaited : function,
                           term_of_value(reader->graph, bottom->value));
}

/* NULL before the signal has found its handler, and once the handler's call has begun. */
static Term *term_of_answered(FrameReader *reader, const Vertex *signal) {
    bool waits_for_call = reader->inner && reader->awaited == VALUE_NONE;
    if (waits_for_call) {
        return NULL;
    }
    Value function = known_in(reader, signal);
    if (function != VALUE_NONE) {
        Term *parameter = term_of_value(reader->graph, known_in(reader, input_number(signal, 0)));
        return term_of_applied(reader, function, parameter);
    }
    return reader->shadow->has_jumped && reader->frame->stack.count > 0
               ? term_after_jump(reader, signal)
               : NULL;
}

/* What the last step left */

/* While frames are dropped, the throw or the failure stands where each was waiting: `2 * throw 4`.
   A `¬` whose body has failed stands there as `t`. NULL after any other step. */
static Term *term_of_outcome(const FrameReader *reader, const Step *step) {
    if (step->rule == RULE_UNDO && step->vertex == reader->frame->vertex &&
        !fails_next(reader->frame)) {
        return term_of_name(reader->graph, "t");
    }
    if (!is_raising_rule(step->rule)) {
        return NULL;
    }
    return step->value == VALUE_NONE
               ? term_new(reader->graph, TERM_RAISED, 0)
               : term_around(TERM_RAISED, term_of_value(reader->graph, step->value));
}

/* Returns false if the step neither gave a value nor raised one. */
static bool read_last_step(FrameReader *reader) {
    const Frame *frame = reader->frame;
    const Step *step = &reader->graph->shadow->last_step;
    Term *outcome = term_of_outcome(reader, step);
    if (outcome && is_expression(frame->vertex)) {
        read_as(reader, frame->vertex, outcome);
        return true;
    }
    if (!step->vertex || !has_given_top(frame, step)) {
        return false;
    }
    Attribution top = frame->stack.entries[0];
    /* A branch that succeeds ends its whole `seqor`. */
    read_as(reader, step->rule == RULE_COMMIT ? vertex_parent(step->vertex) : top.vertex,
            term_around(TERM_PLACE, term_of_value(reader->graph, top.value)));
    return true;
}

/* Any place */

/* The x that `x + x` evaluates next is one use of a shared node, and only that use is the place. */
static Term *term_of_next(FrameReader *reader, const Vertex *vertex) {
    Term *term = term_of_vertex(reader->graph, vertex, substitution_of(reader));
    bool is_shared = term->vertex != vertex || term->is_in_heap;
    return is_shared ? term_around(TERM_PLACE, term) : term;
}

void read_place(FrameReader *reader, const Vertex *redex) {
    if (!redex && !reader->inner && read_last_step(reader)) {
        return;
    }
    TermGraph *graph = reader->graph;
    const Vertex *vertex = redex ? redex : reader->frame->vertex;
    Term *answered = vertex->kind == VERTEX_SIGNAL ? term_of_answered(reader, vertex) : NULL;
    if (answered) {
        read_as(reader, vertex, answered);
    } else if (vertex == reader->frame->code && vertex->kind == VERTEX_VARIABLE) {
        /* The `a` of `let [a, b] := e` has found its field. */
        read_as(reader, vertex,
                reader->inner ? take_inner(reader)
                              : term_of_value(graph, known_in(reader, vertex)));
    } else if (vertex->kind == VERTEX_ARM || is_in_pattern(vertex)) {
        read_matching(reader, holder_of(vertex));
    } else if (vertex->kind == VERTEX_MATCH && !reader->inner) {
        read_matching(reader, vertex);
    } else if (vertex->kind == VERTEX_DEFINITION && known_in(reader, vertex) != VALUE_NONE) {
        /* By value, a `letrec` has bound its names, and evaluates them before its body. */
        const Vertex *body = vertex_input(vertex_parent(vertex), ROLE_BODY);
        read_as(reader, body, term_of_vertex(graph, body, substitution_of(reader)));
    } else if (is_in_task(reader, vertex)) {
        read_as(reader, vertex, term_of_task(reader, vertex));
    } else if (reader->inner) {
        read_as(reader, vertex, take_inner(reader));
    } else if (redex) {
        read_as(reader, vertex, term_of_syntax(graph, vertex, substitution_of(reader)));
    } else {
        read_as(reader, vertex, term_of_next(reader, vertex));
    }
}
