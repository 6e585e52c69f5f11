#include "show/term/read_state.h"

#include <string.h>

#include "graph/functions.h"
#include "show/term/names.h"
#include "show/term/occurrence.h"

typedef struct {
    TermGraph *graph;
    const Frame *frame;
    const FrameNote *note;
    Substitution substitution;
    Term *inner;   /* what the frame waits for; NULL for the machine's own frame */
    Value awaited; /* the suspension that `inner` evaluates, or VALUE_NONE */
    Term *running; /* where the heap finds this frame, if it overwrites a suspension */
    bool shows_inner;
    bool is_folded;
    bool is_cut;

    const Vertex *hole; /* the part of its code that has been read so far */
    Term *term;         /* and how that reads */
    Term *place;        /* the innermost such term */

    Forced *forced; /* by name: the values that it has got, and that no term shows yet */
    size_t forced_count;
    bool reads_call; /* whose arguments show all those values, not only the latest test's */
    size_t fuel;     /* how many more pieces of data may be searched for those values */
} FrameReader;

static int compare_names(const void *one, const void *other) {
    return strcmp(((const Attribution *)one)->vertex->name,
                  ((const Attribution *)other)->vertex->name);
}

GArray *state_by_name(const Machine *machine) {
    GArray *state = machine_state(machine);
    g_array_sort(state, compare_names);
    return state;
}

bool fails_next(const Frame *frame) {
    const ControlItem *next = frame->control;
    return frame->control_count > 0 && next->rule == RULE_FAIL && !next->whole;
}

bool is_handler_list(const Frame *frame, size_t index) {
    const Attribution *entries = frame->stack.entries;
    const Vertex *vertex = entries[index].vertex;
    return has_kind(entries[index].value, OBJECT_HANDLER) ||
           (vertex->kind == VERTEX_APPLY && index + 1 < frame->stack.count &&
            entries[index + 1].vertex == vertex_input(vertex, ROLE_OPERATOR) &&
            entries[index].value == VALUE_NIL);
}

/* Whether a name on S is better read through its binder: by need that shows what is shared, and a
   variable of the state stays a name for as long as it has the value. */
static bool reads_as_name(TermGraph *graph, Attribution entry) {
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

static bool is_function_code(const Vertex *vertex) {
    vertex = unannotated(vertex);
    return vertex->kind == VERTEX_LAMBDA || (vertex->kind == VERTEX_FIX && known_function(vertex));
}

/* A call of || also puts the prelude's function on S, and a pattern puts what it meets. */
static bool is_value_of_expression(Attribution entry) {
    return is_expression(entry.vertex) &&
           !(entry.vertex->kind == VERTEX_APPEND && has_kind(entry.value, OBJECT_CLOSURE));
}

/* S without what is no part's value, such as the function (||) and lists of handlers. */
static Attributions evaluated_parts(TermGraph *graph, const Frame *frame) {
    Attribution *parts = ARENA_NEW(&graph->arena, Attribution, frame->stack.count);
    size_t count = 0;
    for (size_t index = frame->stack.count; index-- > 0;) {
        Attribution entry = frame->stack.entries[index];
        /* A closure would read as its name, where the code that defines the name is wanted. */
        if (!is_handler_list(frame, index) && !is_function_code(entry.vertex) &&
            is_value_of_expression(entry) &&
            (entry.vertex->kind != VERTEX_NAME || !reads_as_name(graph, entry))) {
            parts[count++] = entry;
        }
    }
    return (Attributions){parts, count};
}

static FrameReader reader_of(TermGraph *graph, const Frame *frame) {
    FrameReader reader = {.graph = graph, .frame = frame, .awaited = VALUE_NONE};
    reader.note = note_at(graph->notes, frame->depth);
    reader.substitution = (Substitution){.known = known_in_frame(graph->notes, frame->depth),
                                         .stack = evaluated_parts(graph, frame),
                                         .instance = reader.note->origin.instance};
    if (frame->depth + 1 < graph->notes->frames->len) {
        reader.awaited = note_at(graph->notes, frame->depth + 1)->forced;
    }
    return reader;
}

static Term *take_inner(FrameReader *reader) {
    reader->shows_inner = true;
    return reader->inner;
}

/* Values that a frame examines */

static Value take_forced(FrameReader *reader, Value suspension, const Occurrence *occurrence) {
    while (reader->forced_count > 0 && reader->forced->suspension == VALUE_NONE) {
        reader->forced++;
        reader->forced_count--;
    }
    for (size_t index = 0; index < reader->forced_count; index++) {
        if (reader->forced[index].suspension == suspension &&
            may_stand_for(reader->forced[index].need, occurrence)) {
            reader->forced[index].suspension = VALUE_NONE;
            return reader->forced[index].value;
        }
    }
    return VALUE_NONE;
}

/* By name, each copy of a suspension that the frame has forced reads as its value. Where the
   occurrence does not tell which copy that was, it is the first. */
static Term *with_forced_parts(FrameReader *reader, Value value, const Occurrence *occurrence) {
    Value forced = is_suspension(value) ? take_forced(reader, value, occurrence) : VALUE_NONE;
    bool awaits = reader->awaited != VALUE_NONE && !reader->shows_inner;
    if (forced == VALUE_NONE && awaits && value == reader->awaited &&
        may_stand_for(note_at(reader->graph->notes, reader->frame->depth + 1)->need, occurrence)) {
        return take_inner(reader);
    }
    value = forced == VALUE_NONE ? value : forced;
    if (!has_kind(value, OBJECT_DATA) || reader->fuel == 0 || (!awaits && !reader->forced_count)) {
        reader->graph->is_cut |= reader->fuel == 0;
        return term_of_value(reader->graph, value);
    }
    reader->fuel--;
    Term *data = term_new(reader->graph, TERM_DATA, object_size(as_object(value)));
    data->value = value;
    data->tag = constructor_of(value);
    data->identity = origin_of(reader->graph->notes, value).identity;
    for (size_t index = 0; index < data->count; index++) {
        Occurrence field = {occurrence->examiner, occurrence, index};
        data->children[index] = with_forced_parts(reader, as_object(value)->fields[index], &field);
    }
    return term_in_bracket(data,
                           g_hash_table_lookup(reader->graph->notes->returned, as_object(value)));
}

static Term *examined_at(FrameReader *reader, Value value, Occurrence occurrence) {
    TermGraph *graph = reader->graph;
    if (graph->strategy != STRATEGY_NAME || !graph->has_contents) {
        return reader->inner && value == reader->awaited ? take_inner(reader)
                                                         : term_of_value(graph, value);
    }
    if (!reader->forced) {
        const Forced *forced =
            forced_in_frame(graph->notes, reader->frame->depth, &reader->forced_count);
        size_t earlier =
            reader->reads_call ? 0 : reader->note->first_examined - reader->note->first_forced;
        forced += earlier;
        reader->forced_count = MIN(reader->forced_count - earlier, graph->most);
        reader->forced = ARENA_NEW(&graph->arena, Forced, reader->forced_count + 1);
        memcpy(reader->forced, forced, reader->forced_count * sizeof(Forced));
        reader->fuel = graph->most / 2;
    }
    return with_forced_parts(reader, value, &occurrence);
}

static Term *examined(FrameReader *reader, Value value) {
    return examined_at(reader, value, (Occurrence){0});
}

static Value known(const FrameReader *reader, const Vertex *vertex) {
    return known_value(known_in_frame(reader->graph->notes, reader->frame->depth), vertex);
}

/* Where a frame stands */

static void stand_at(FrameReader *reader, const Vertex *vertex, Term *term) {
    reader->hole = vertex;
    reader->term = term;
    g_ptr_array_add(reader->graph->path, term);
}

static const Substitution *substitution_of(const FrameReader *reader) {
    return substitution_new(reader->graph, reader->substitution);
}

/* The vertex as text, with the values that have left S in the places of its inputs. */
static Term *with_known_inputs(FrameReader *reader, const Vertex *vertex) {
    const Substitution *substitution = substitution_of(reader);
    for (size_t index = 0; index < MIN(vertex->degree, 2); index++) {
        const Vertex *input = input_number(vertex, index);
        if (known(reader, input) != VALUE_NONE) {
            substitution =
                substitution_with(substitution, input, examined(reader, known(reader, input)));
        }
    }
    return term_of_syntax(reader->graph, vertex, substitution);
}

/* The MATCH or UNPACK that a pattern or an arm belongs to. */
static const Vertex *holder_of(const Vertex *vertex) {
    const Vertex *holder =
        vertex->kind == VERTEX_ARM ? vertex : vertex_parent(outermost_pattern(vertex));
    return holder->kind == VERTEX_ARM ? vertex_parent(holder) : holder;
}

/* The patterns are still shown, so the variables that they have bound so far stay names. */
static void read_matching(FrameReader *reader, const Vertex *holder) {
    Attributions *values = &reader->substitution.known;
    Value subject = known(reader, holder);
    for (; values->count > 0; values->count--) {
        Attribution last = values->entries[values->count - 1];
        if (!is_in_pattern(last.vertex) || holder_of(last.vertex) != holder) {
            break;
        }
        subject = vertex_parent(last.vertex)->kind == VERTEX_ARM ? last.value : subject;
    }
    const Substitution *substitution = substitution_of(reader);
    if (subject != VALUE_NONE) {
        substitution =
            substitution_with(substitution, vertex_input(holder, ROLE_VALUE),
                              examined_at(reader, subject, (Occurrence){.examiner = holder}));
    }
    stand_at(reader, holder, term_of_syntax(reader->graph, holder, substitution));
}

static Term *term_of_applied(FrameReader *reader, Value function, Term *argument) {
    return term_of_call(examined(reader, function), &argument, 1);
}

/* After a jump the frame holds only what s9b or s9c left on S. */
static Term *after_jump(FrameReader *reader, const Vertex *signal) {
    Attributions stack = reader->frame->stack;
    const Attribution *bottom = &stack.entries[stack.count - 1];
    if (stack.count > 1 && is_handler_list(reader->frame, stack.count - 2)) {
        Term *argument =
            stack.count > 2 ? term_of_value(reader->graph, bottom[-2].value) : take_inner(reader);
        return term_with_handlers(term_of_applied(reader, bottom->value, argument),
                                  bottom[-1].value);
    }
    Value function = known_value(reader->substitution.stack, signal);
    return term_of_applied(reader, function == VALUE_NONE ? reader->awaited : function,
                           term_of_value(reader->graph, bottom->value));
}

/* NULL unless the signal has found its handler. */
static Term *answered_signal(FrameReader *reader, const Vertex *signal) {
    if (reader->inner && reader->awaited == VALUE_NONE) {
        return NULL; /* the handler's call is under way */
    }
    if (known(reader, signal) != VALUE_NONE) {
        Term *parameter = term_of_value(reader->graph, known(reader, input_number(signal, 0)));
        return term_of_applied(reader, known(reader, signal), parameter);
    }
    return reader->note->has_jumped && reader->frame->stack.count > 0 ? after_jump(reader, signal)
                                                                      : NULL;
}

/* Whether the frame's vertex has more to do with the value that S attributes to it: to go on
   through its parts, or to apply it as a handler. */
static bool goes_on_at_vertex(const Frame *frame) {
    const ControlItem *next = frame->control;
    bool ends = frame->control_count == 0 || next->rule == RULE_RETURN || next->rule == RULE_UPDATE;
    const Vertex *vertex = frame->vertex;
    bool has_task =
        vertex->kind == VERTEX_OPERATION &&
        (primitive_is_comparison(vertex->primitive) || vertex->primitive == PRIMITIVE_ERROR);
    return !ends && next->vertex == vertex && !next->whole &&
           (has_task || vertex->kind == VERTEX_SIGNAL);
}

static bool is_in_task(const FrameReader *reader, const Vertex *vertex) {
    return (vertex->kind == VERTEX_RESULT ||
            (vertex->kind == VERTEX_OPERATION && goes_on_at_vertex(reader->frame))) &&
           reader->note->task == vertex;
}

/* While frames are being dropped, what is raised stands in the place of what they waited for. */
static Term *raised_term(const FrameReader *reader, const Step *step) {
    if (step->rule == RULE_UNDO && step->vertex == reader->frame->vertex &&
        !fails_next(reader->frame)) {
        return term_of_name(reader->graph, "t"); /* a negation has succeeded */
    }
    if (step->rule != RULE_THROW && step->rule != RULE_FAIL && step->rule != RULE_UNWIND) {
        return NULL;
    }
    return step->value == VALUE_NONE
               ? term_new(reader->graph, TERM_RAISED, 0)
               : term_around(TERM_RAISED, term_of_value(reader->graph, step->value));
}

static bool pushes_its_value(const Step *step, const Vertex *top) {
    switch (step->rule) {
    case RULE_SELECT:
        return top == step->vertex;
    case RULE_S1:
    case RULE_S2:
    case RULE_S6:
    case RULE_S7:
    case RULE_SUSPEND:
    case RULE_REUSE:
    case RULE_UPDATE:
    case RULE_RETURN:
    case RULE_AP:
    case RULE_PRIMITIVE:
    case RULE_COMPARE:
    case RULE_CONSTRUCT:
    case RULE_END_TRY:
        return step->value != VALUE_NONE;
    case RULE_ASSIGN:
    case RULE_REQUIRE:
    case RULE_COMMIT:
        return true;
    default:
        return false;
    }
}

/* The machine's own frame stands at what the last step gave or raised, if there is such a thing. */
static bool read_last_step(FrameReader *reader) {
    const Frame *frame = reader->frame;
    const Step *step = &reader->graph->notes->step;
    Term *raised = raised_term(reader, step);
    if (raised && is_expression(frame->vertex)) {
        stand_at(reader, frame->vertex, raised);
        return true;
    }
    if (frame->stack.count == 0 || !step->vertex) {
        return false;
    }
    Attribution top = frame->stack.entries[0];
    bool is_part_of_more = top.vertex == frame->vertex && goes_on_at_vertex(frame);
    if (!pushes_its_value(step, top.vertex) || !is_value_of_expression(top) || is_part_of_more) {
        return false;
    }
    stand_at(reader, step->rule == RULE_COMMIT ? vertex_parent(step->vertex) : top.vertex,
             term_around(TERM_PLACE, term_of_value(reader->graph, top.value)));
    return true;
}

static void read_place(FrameReader *reader, const Vertex *vertex, bool is_redex) {
    TermGraph *graph = reader->graph;
    Term *answer = vertex->kind == VERTEX_SIGNAL ? answered_signal(reader, vertex) : NULL;
    if (answer) {
        stand_at(reader, vertex, answer);
    } else if (vertex == reader->frame->code && vertex->kind == VERTEX_VARIABLE) {
        stand_at(reader, vertex,
                 reader->inner ? take_inner(reader) : term_of_value(graph, known(reader, vertex)));
    } else if (vertex->kind == VERTEX_ARM || is_in_pattern(vertex)) {
        read_matching(reader, holder_of(vertex));
    } else if (vertex->kind == VERTEX_MATCH && !reader->inner) {
        read_matching(reader, vertex);
    } else if (vertex->kind == VERTEX_DEFINITION && known(reader, vertex) != VALUE_NONE) {
        const Vertex *body = vertex_input(vertex_parent(vertex), ROLE_BODY); /* a letrec by value */
        stand_at(reader, body, term_of_vertex(graph, body, substitution_of(reader)));
    } else if (is_in_task(reader, vertex)) {
        stand_at(reader, vertex, with_known_inputs(reader, vertex));
    } else if (reader->inner) {
        stand_at(reader, vertex, take_inner(reader));
    } else if (is_redex) {
        stand_at(reader, vertex, term_of_syntax(graph, vertex, substitution_of(reader)));
    } else {
        Term *term = term_of_vertex(graph, vertex, substitution_of(reader));
        bool is_shared = term->vertex != vertex || term->is_in_heap;
        stand_at(reader, vertex, is_shared ? term_around(TERM_PLACE, term) : term);
    }
}

/* The rest of a frame */

static bool is_inner_application(const Vertex *vertex) {
    const Edge *owner = vertex_owner(vertex);
    return vertex->kind == VERTEX_APPLY && !vertex_input(vertex, ROLE_HANDLER) &&
           owner->role == ROLE_OPERATOR && !vertex_input(owner->from, ROLE_HANDLER);
}

static void widen_to(FrameReader *reader, const Edge *owner) {
    const Vertex *vertex = owner->from;
    while (is_inner_application(vertex) && vertex != reader->frame->code) {
        vertex = vertex_parent(vertex);
    }
    Term *term =
        term_of_syntax(reader->graph, vertex,
                       substitution_with(substitution_of(reader), reader->hole, reader->term));
    if (owner->role == ROLE_BINDING || owner->role == ROLE_STATEMENT ||
        owner->role == ROLE_BRANCH) {
        term->first = input_index(vertex_inputs(vertex, owner->role), reader->hole);
    }
    /* These are not written by themselves, so the mark moves out. */
    if (reader->place == reader->term &&
        (is_implicit(reader->hole) || owner->role == ROLE_BINDING) &&
        reader->hole->kind != VERTEX_LAMBDA) {
        reader->place = term;
    }
    stand_at(reader, vertex, term);
}

/* Widens the term up to `root`, or to the body of the frame's function. */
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
            widen_to(reader, owner);
        }
    }
}

static void read_body(FrameReader *reader, const Vertex *redex, const Vertex *root) {
    if (redex || reader->inner || !read_last_step(reader)) {
        read_place(reader, redex ? redex : reader->frame->vertex, redex != NULL);
    }
    reader->place = reader->term;
    climb(reader, root);
}

static Term *folded_call(FrameReader *reader) {
    const Vertex *code = reader->frame->code;
    if (reader->note->called == VALUE_NONE && code->kind == VERTEX_VARIABLE) {
        Term *selection =
            term_around(TERM_SELECTION,
                        examined(reader, known(reader, vertex_parent(outermost_pattern(code)))));
        selection->source = selection->vertex = code;
        return selection;
    }
    if (reader->note->called == VALUE_NONE) { /* a definition is about to be unfolded */
        const Vertex *definition = binder_of_expression(code);
        const char *name = wording_name(reader->graph->wording, definition);
        return name == definition->name
                   ? term_of_name(reader->graph, name)
                   : term_of_syntax(reader->graph, code, substitution_of(reader));
    }
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    for (const Vertex *lambda = code; lambda; lambda = next_lambda(lambda)) {
        Value argument = known(reader, vertex_input(lambda, ROLE_PATTERN));
        Occurrence occurrence = {.examiner = code, .index = arguments->len};
        g_ptr_array_add(arguments, examined_at(reader, argument, occurrence));
    }
    Term *call = term_of_call(term_of_value(reader->graph, reader->note->called),
                              (Term **)arguments->pdata, arguments->len);
    call->source = reader->note->origin.vertex;
    return call;
}

static bool is_folded(const FrameReader *reader, Viewpoint viewpoint) {
    const FrameNote *note = reader->note;
    bool hides = reader->inner ? viewpoint.folds_waiting && reader->awaited != VALUE_NONE
                               : viewpoint.folds_prelude && note->entered;
    return note->is_folded &&
           (note->to_bind || reader->frame->depth < viewpoint.folds_below || hides);
}

/* A frame's term has overwritten the call or the suspension that the frame began as. */
static void give_identity(const FrameReader *reader) {
    const FrameNote *note = reader->note;
    bool goes_by_address = !reader->graph->shares_lets && note->forced != VALUE_NONE;
    Identity identity =
        goes_by_address ? (uintptr_t)address_of(note->forced) : note->origin.identity;
    Term *term = reader->term;
    while (term->is_entered) {
        term = term->children[0];
    }
    if (!term->is_in_heap && (reader->term != reader->inner || reader->awaited == VALUE_NONE)) {
        term->identity = identity;
    } else if (reader->graph->shares_lets) { /* it has become another node */
        wording_pass_label(reader->graph->wording, identity, term->identity);
    }
}

static void read_frame(FrameReader *reader, Viewpoint viewpoint) {
    const FrameNote *note = reader->note;
    reader->is_folded = is_folded(reader, viewpoint);
    reader->reads_call = reader->is_folded;
    if (reader->is_folded) {
        Term *call = folded_call(reader);
        call->identity = ~note->origin.identity; /* its handlers, if any, make the frame's node */
        stand_at(reader, NULL, call);
        reader->place = reader->term = term_with_handlers(call, note->passed);
    } else {
        read_body(reader, reader->inner ? NULL : viewpoint.redex, reader->frame->code);
    }
    give_identity(reader);
    reader->term =
        term_in_bracket(reader->term, reader->is_folded ? note->inherited : note->handlers);
    if (reader->running) {
        term_redirect(reader->running, reader->term);
        reader->running->binder =
            reader->is_folded && !note->to_bind ? NULL : reader->running->binder;
        reader->term = reader->running;
    }
    g_ptr_array_add(reader->graph->path, reader->term);
}

/* The whole state */

/* Reads frames from the newest down, for as long as there is room. Returns how many. */
static size_t read_frames(TermGraph *graph, FrameReader *readers, FrameList frames,
                          Viewpoint viewpoint) {
    for (size_t index = 0; index < frames.count; index++) {
        const Frame *frame = &frames.entries[index];
        readers[index] = reader_of(graph, frame);
        if (frame->updates != VALUE_NONE) {
            readers[index].running = term_of_running(graph, frame->updates);
        }
    }
    for (size_t index = 0; index < frames.count; index++) {
        readers[index].inner = index ? readers[index - 1].term : NULL;
        read_frame(&readers[index], viewpoint);
        if (readers[index].is_cut || graph->path->len > graph->most / 2) {
            return index + 1;
        }
    }
    return frames.count;
}

/* Makes the test of a folded call the root. */
static void enter_test(FrameReader *reader, const Vertex *redex) {
    TermGraph *graph = reader->graph;
    if (reader->note->to_bind) { /* a default handler is being made */
        graph->root = reader->inner ? reader->inner : reader->term;
        return;
    }
    const Vertex *test = input_number(reader->note->choosing, 0);
    reader->forced = NULL;
    reader->shows_inner = reader->reads_call = false;
    if (reader->inner && is_in_pattern(reader->frame->vertex) &&
        holder_of(reader->frame->vertex) == reader->note->choosing) {
        read_matching(reader, reader->note->choosing);
        graph->root = term_part(term_node(reader->term), test);
        return;
    }
    read_body(reader, reader->inner ? NULL : redex, test);
    graph->root = reader->term;
    graph->redex = reader->inner ? graph->redex : reader->place;
}

size_t read_state(TermGraph *graph, Viewpoint viewpoint) {
    FrameList frames = machine_frames(graph->machine, graph->most / 4 + 1, &graph->arena);
    FrameReader *readers = ARENA_NEW(&graph->arena, FrameReader, frames.count);
    size_t count = read_frames(graph, readers, frames, viewpoint);
    const FrameReader *outermost = &readers[count - 1];
    bool is_cut = outermost->is_cut || outermost->frame->depth > 0;
    graph->is_cut |= is_cut;
    graph->root = is_cut ? term_around(TERM_GAP, outermost->term) : outermost->term;
    graph->redex = viewpoint.is_final ? NULL : readers[0].place;
    size_t tester = NO_TESTER;
    /* Whether the redex is within the newest frame. If not, and that is folded, it is the redex. */
    bool is_within = viewpoint.redex || graph->notes->step.rule == RULE_THROW;
    /* Each round finds the innermost frame that the root leads to, and goes on inside it. */
    for (size_t end = count; end > 0;) {
        term_graph_explore(graph);
        size_t index = 0;
        while (index + 1 < end && !is_reached(readers[index].term)) {
            index++;
        }
        FrameReader *reader = &readers[index];
        bool has_test = reader->is_folded && reader->frame->depth < viewpoint.folds_below;
        if (index == 0 && !(has_test && is_within && viewpoint.enters_tests)) {
            if (graph->is_cut && graph->redex && !is_reached(graph->redex)) { /* far along a list */
                graph->root = term_around(TERM_GAP, graph->redex);
                break;
            }
            return tester;
        }
        if (has_test && !viewpoint.enters_tests) {
            graph->redex = reader->place;
            return tester;
        }
        if (has_test) {
            tester = reader->frame->depth;
            g_ptr_array_set_size(graph->loose, 0);
            enter_test(reader, viewpoint.redex);
        } else if (graph->is_cut) {
            graph->root = term_around(TERM_GAP, reader->inner);
        } else {
            g_ptr_array_add(graph->loose, reader->inner);
        }
        end = index;
    }
    term_graph_explore(graph);
    return tester;
}

bool read_waiting_frame(TermGraph *graph, const Frame *frame) {
    FrameReader reader = reader_of(graph, frame);
    reader.inner = term_of_name(graph, "□");
    read_frame(&reader, (Viewpoint){0});
    graph->root = reader.is_cut ? term_around(TERM_GAP, reader.term) : reader.term;
    graph->redex = reader.shows_inner ? reader.inner : NULL;
    term_graph_explore(graph);
    return reader.shows_inner;
}

Term *read_test(TermGraph *graph, const Vertex *decision) {
    Substitution variables = {.known = known_in_newest(graph->notes),
                              .instance = newest_note(graph->notes)->origin.instance};
    return term_of_vertex(graph, input_number(decision, 0), substitution_new(graph, variables));
}
