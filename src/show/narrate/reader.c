/* How the place reads at which a frame stands. As a rule it is a vertex with a hole in it, but a
   frame may also be half-way through a pattern, a signal, a comparison or the printing. */
#include "show/narrate/reader.h"

#include "runtime/control/handler.h"

static void attribute(GArray *attributions, const Vertex *vertex, Value value) {
    Attribution attribution = {vertex, value};
    g_array_append_val(attributions, attribution);
}

/* S without what is no part's value: the function (||), and lists of handlers, which give the
   values of the handlers' bodies instead. */
static const GArray *evaluated_parts(const FrameReader *reader) {
    const Frame *frame = reader->frame;
    GArray *parts = g_array_new(false, false, sizeof(Attribution));
    for (size_t index = 0; index < frame->stack->len; index++) {
        Attribution entry = g_array_index(frame->stack, Attribution, index);
        if (is_handler_list(frame, index)) {
            for (Value rest = entry.value; rest != VALUE_NIL;
                 rest = as_object(rest)->fields[HANDLER_NEXT]) {
                HandlerView handler = machine_handler(reader->situation->machine, rest);
                attribute(parts, vertex_input(handler.vertex, ROLE_BODY), handler.function);
            }
        } else if (entry.vertex->kind != VERTEX_APPEND || !has_kind(entry.value, OBJECT_CLOSURE)) {
            attribute(parts, entry.vertex, entry.value);
        }
    }
    return draft_keep(reader->draft, parts);
}

static Phrase *value_phrase(const FrameReader *reader, Value value) {
    return phrase_of_value(reader->draft, value);
}

static Phrase *take_inner(FrameReader *reader) {
    reader->used_inner = true;
    return reader->inner;
}

void stand_at(FrameReader *reader, const Vertex *vertex, Phrase *phrase) {
    phrase_unfold_now(phrase);
    reader->substitution.hole = vertex;
    reader->substitution.filling = phrase;
}

static Phrase *compound(const FrameReader *reader, Level level) {
    Phrase *phrase = phrase_new(reader->draft, NULL);
    phrase->turn = 0;
    phrase->level = level;
    return phrase;
}

static Phrase *application(const FrameReader *reader, Phrase *function, Phrase *argument) {
    Phrase *phrase = compound(reader, LEVEL_CALL);
    put_phrase(phrase, function, LEFT(LEVEL_CALL));
    put(phrase, " ");
    put_phrase(phrase, argument, LEFT(LEVEL_ATOM));
    return phrase;
}

/* Patterns */

/* What the outermost pattern is being matched against, or NULL if nobody knows. */
static Phrase *subject_of(FrameReader *reader, const Vertex *pattern, const Vertex *holder) {
    const Frame *frame = reader->frame;
    if (reader->inner && frame->vertex == pattern) {
        return take_inner(reader);
    }
    const Value candidates[] = {
        attributed_value(frame->stack, pattern),
        attributed_value(frame->matched, pattern),
        attributed_value(frame->matched, holder),
        attributed_value(frame->environment, pattern),
        reader->note->examiner == pattern ? reader->note->examined[0] : VALUE_NONE,
    };
    for (size_t index = 0; index < G_N_ELEMENTS(candidates); index++) {
        if (candidates[index] != VALUE_NONE) {
            return value_phrase(reader, candidates[index]);
        }
    }
    return NULL;
}

/* E without the pattern's own variables, which stay names for as long as the pattern is written. */
static const GArray *environment_outside(const FrameReader *reader, const Vertex *pattern) {
    const GArray *environment = reader->frame->environment;
    GArray *outside = g_array_new(false, false, sizeof(Attribution));
    for (size_t index = 0; index < environment->len; index++) {
        Attribution entry = g_array_index(environment, Attribution, index);
        if (!is_variable_of(entry.vertex, pattern)) {
            g_array_append_val(outside, entry);
        }
    }
    return draft_keep(reader->draft, outside);
}

/* Arms that did not fit are left out. */
static void read_match(FrameReader *reader, const Vertex *arm) {
    const Vertex *match = vertex_parent(arm);
    Phrase *subject = subject_of(reader, vertex_input(arm, ROLE_PATTERN), match);
    Substitution substitution = {.environment =
                                     environment_outside(reader, vertex_input(arm, ROLE_PATTERN)),
                                 .first_arm = arm};
    substitution.hole = vertex_input(match, ROLE_VALUE);
    substitution.filling = subject ? subject : phrase_new(reader->draft, NULL);
    stand_at(reader, match, phrase_of_syntax(reader->draft, match, substitution));
}

/* On entry a function binds its handlers and takes its tuple apart, before its body starts. */
void read_entry(FrameReader *reader, const Vertex *lambda) {
    const Vertex *pattern = vertex_input(lambda, ROLE_PATTERN);
    Substitution substitution = {.environment = reader->substitution.environment};
    Phrase *argument =
        pattern->kind == VERTEX_TUPLE_PATTERN ? subject_of(reader, pattern, NULL) : NULL;
    substitution.environment =
        argument ? environment_outside(reader, pattern) : substitution.environment;
    const Vertex *body = vertex_input(lambda, ROLE_BODY);
    stand_at(reader, body,
             argument ? application(reader, phrase_of_syntax(reader->draft, lambda, substitution),
                                    argument)
                      : phrase_of_vertex(reader->draft, body, substitution));
}

static void read_unpacking(FrameReader *reader, const Vertex *unpack) {
    Phrase *subject = subject_of(reader, vertex_input(unpack, ROLE_PATTERN), unpack);
    Substitution substitution = {.environment = reader->substitution.environment};
    substitution.hole = vertex_input(unpack, ROLE_VALUE);
    substitution.filling = subject ? subject : phrase_new(reader->draft, NULL);
    Phrase *phrase = phrase_of_syntax(reader->draft, unpack, substitution);
    if (reader->frame->code->kind != VERTEX_VARIABLE) {
        stand_at(reader, unpack, phrase);
        return;
    }
    Phrase *let = compound(reader, LEVEL_ATOM);
    let->form = FORM_OPEN;
    put(let, "let ");
    phrase_unfold_now(phrase);
    put_phrase(let, phrase, ENCLOSED);
    put(let, " in ");
    put_name(let, reader->frame->code);
    stand_at(reader, reader->frame->code, let);
}

static void read_pattern(FrameReader *reader, const Vertex *pattern) {
    const Vertex *holder = vertex_parent(outermost_pattern(pattern));
    if (holder->kind == VERTEX_ARM) {
        read_match(reader, holder);
    } else if (holder->kind == VERTEX_LAMBDA) {
        read_entry(reader, holder);
    } else {
        read_unpacking(reader, holder);
    }
}

/* Signals */

/* After s9b, S is the new argument, the handlers and the function. */
static Phrase *retried_application(FrameReader *reader) {
    const GArray *stack = reader->frame->stack;
    const Attribution *function = &g_array_index(stack, Attribution, stack->len - 1);
    Phrase *argument =
        stack->len > 2 ? value_phrase(reader, function[-2].value) : take_inner(reader);
    Phrase *phrase = application(reader, value_phrase(reader, function->value), argument);
    phrase->level = LEVEL_HANDLED;
    for (Value rest = function[-1].value; rest != VALUE_NIL;
         rest = as_object(rest)->fields[HANDLER_NEXT]) {
        const Vertex *handler = machine_handler(reader->situation->machine, rest).vertex;
        put(phrase, " ");
        put_phrase(phrase, phrase_of_syntax(reader->draft, handler, reader->substitution),
                   ENCLOSED);
    }
    return phrase;
}

/* Once a signal has found its handler, it reads as that handler applied. Else NULL. */
static Phrase *answered_signal(FrameReader *reader, const Vertex *signal) {
    const Frame *frame = reader->frame;
    size_t length = frame->stack->len;
    if (length > 1 && frame->code == signal && is_handler_list(frame, length - 2)) {
        return retried_application(reader);
    }
    const Vertex *operand = vertex_input(signal, ROLE_OPERAND);
    const GArray *holder =
        attributed_value(frame->stack, operand) != VALUE_NONE ? frame->stack : frame->matched;
    Value parameter = attributed_value(holder, operand);
    Value function = attributed_value(holder, signal);
    if (parameter == VALUE_NONE && holder == frame->matched) {
        parameter = attributed_value(frame->environment, operand);
    }
    if (parameter == VALUE_NONE || (function == VALUE_NONE && !reader->inner)) {
        return NULL;
    }
    Phrase *handler = function == VALUE_NONE ? take_inner(reader) : value_phrase(reader, function);
    return application(reader, handler, value_phrase(reader, parameter));
}

/* The printer, comparisons and `error`, which go through a value part by part */

/* Whether the frame's vertex has more to do with the value that S attributes to it: to go on
   through its parts, or to apply it as a handler. */
static bool goes_on_at_vertex(const Frame *frame) {
    const ControlItem *next = (const ControlItem *)frame->control->data;
    bool ends = frame->control->len == 0 || next->rule == RULE_RETURN || next->rule == RULE_UPDATE;
    const Vertex *vertex = frame->vertex;
    bool has_task =
        vertex->kind == VERTEX_OPERATION &&
        (primitive_is_comparison(vertex->primitive) || vertex->primitive == PRIMITIVE_ERROR);
    return !ends && next->vertex == vertex && !next->whole &&
           (has_task || vertex->kind == VERTEX_SIGNAL);
}

static bool is_in_task(const FrameReader *reader) {
    const Frame *frame = reader->frame;
    return frame->vertex->kind == VERTEX_OPERATION && goes_on_at_vertex(frame) &&
           (reader->inner || attributed_value(frame->stack, frame->vertex) != VALUE_NONE);
}

static void read_task(FrameReader *reader, const Vertex *operation) {
    Inputs operands = vertex_inputs(operation, ROLE_OPERAND);
    GArray *values = g_array_new(false, false, sizeof(Attribution));
    for (size_t index = 0; reader->note->examiner == operation && index < operands.count; index++) {
        attribute(values, input_at(operands, index), reader->note->examined[index]);
    }
    Substitution substitution = {reader->substitution.environment,
                                 draft_keep(reader->draft, values), NULL, NULL, NULL};
    stand_at(reader, operation, phrase_of_syntax(reader->draft, operation, substitution));
}

static void read_result(FrameReader *reader, const Vertex *result) {
    Value value = attributed_value(reader->frame->stack, vertex_input(result, ROLE_VALUE));
    if (value == VALUE_NONE && reader->situation->step) {
        value = reader->situation->notes->result;
    }
    bool is_known = value != VALUE_NONE || !reader->inner;
    stand_at(reader, result, is_known ? value_phrase(reader, value) : take_inner(reader));
}

/* Where a frame stands */

/* While frames are being dropped, what is raised stands in the place of what they waited for. */
static Phrase *raised_phrase(const FrameReader *reader) {
    const Step *step = reader->situation->step;
    if (step->rule == RULE_UNDO && step->vertex == reader->frame->vertex &&
        !fails_next(reader->frame)) {
        return phrase_of_text(reader->draft, "t"); /* a negation has succeeded */
    }
    if (step->rule != RULE_THROW && step->rule != RULE_FAIL && step->rule != RULE_UNWIND) {
        return NULL;
    }
    bool throws = reader->situation->graph->language->failure == FAILURE_UNWINDS;
    Phrase *phrase = compound(reader, throws ? LEVEL_PREFIX : LEVEL_ATOM);
    put(phrase, throws ? "throw " : "f");
    if (step->value != VALUE_NONE) {
        put(phrase, throws ? "" : "(");
        put_phrase(phrase, value_phrase(reader, step->value),
                   throws ? RIGHT(LEVEL_PREFIX) : ENCLOSED);
        put(phrase, throws ? "" : ")");
    }
    return phrase;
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
    default:
        return step->rule == RULE_ASSIGN || step->rule == RULE_REQUIRE || step->rule == RULE_COMMIT;
    }
}

/* The machine's own frame stands at the value that the step has just given, if there is one. */
static bool read_new_value(FrameReader *reader) {
    const Frame *frame = reader->frame;
    const Step *step = reader->situation->step;
    if (frame->stack->len == 0) {
        return false;
    }
    Attribution top = g_array_index(frame->stack, Attribution, 0);
    bool is_part_of_more = top.vertex == frame->vertex && goes_on_at_vertex(frame);
    if (!pushes_its_value(step, top.vertex) || !vertex_is(top.vertex, SORT_EXPRESSION) ||
        is_in_pattern(top.vertex) || is_part_of_more ||
        (top.vertex->kind == VERTEX_APPEND && has_kind(top.value, OBJECT_CLOSURE))) {
        return false;
    }
    bool ends_choice = step->rule == RULE_COMMIT;
    stand_at(reader, ends_choice ? vertex_parent(step->vertex) : top.vertex,
             value_phrase(reader, top.value));
    return true;
}

static void read_place(FrameReader *reader) {
    const Frame *frame = reader->frame;
    const Vertex *vertex = frame->vertex;
    Phrase *answer = vertex->kind == VERTEX_SIGNAL ? answered_signal(reader, vertex) : NULL;
    Value knot =
        vertex->kind == VERTEX_FIX ? attributed_value(frame->environment, vertex) : VALUE_NONE;
    if (answer) {
        stand_at(reader, vertex, answer);
    } else if (vertex->kind == VERTEX_RESULT) {
        read_result(reader, vertex);
    } else if (is_in_pattern(vertex)) {
        read_pattern(reader, vertex);
    } else if (vertex->kind == VERTEX_ARM) {
        read_match(reader, vertex);
    } else if (vertex->kind == VERTEX_SIGNALS) {
        read_entry(reader, vertex_parent(vertex));
    } else if (vertex->kind == VERTEX_DEFINITION && reader->inner) {
        stand_at(reader, vertex_input(vertex, ROLE_VALUE), take_inner(reader));
    } else if (is_in_task(reader)) {
        read_task(reader, vertex);
    } else if (reader->inner) {
        stand_at(reader, vertex, take_inner(reader));
    } else if (knot != VALUE_NONE) {
        stand_at(reader, vertex, value_phrase(reader, knot));
    } else {
        stand_at(reader, vertex, phrase_of_vertex(reader->draft, vertex, reader->substitution));
    }
}

/* A frame of the closed prelude reads as the call that started it, if what it waits for can be
   told from that: a suspension is found within the arguments, or else by its name. */
static bool read_prelude_call(FrameReader *reader, bool inner_has_name) {
    const FrameNote *note = reader->note;
    const Vertex *code = reader->frame->code;
    if (!situation_hides(reader->situation, code) || note->called == VALUE_NONE ||
        (reader->inner && !inner_has_name) ||
        top_level_definition(code_of_function(reader->situation->machine, note->called)) !=
            top_level_definition(code)) {
        return false;
    }
    stand_at(reader, code,
             phrase_of_call(reader->draft, note->called, note->arguments, note->argument_count));
    return true;
}

FrameReader reader_at_place(const Situation *situation, Draft *draft, const Frame *frame,
                            Phrase *inner, bool inner_has_name) {
    FrameReader reader = {.situation = situation, .draft = draft, .frame = frame, .inner = inner};
    reader.note = note_at(situation->notes, frame->depth);
    reader.substitution =
        (Substitution){.environment = frame->environment, .stack = evaluated_parts(&reader)};
    Phrase *raised = inner ? NULL : raised_phrase(&reader);
    if (raised && vertex_is(frame->vertex, SORT_EXPRESSION)) {
        stand_at(&reader, frame->vertex, raised);
    } else if (!read_prelude_call(&reader, inner_has_name) && (inner || !read_new_value(&reader))) {
        read_place(&reader);
    }
    return reader;
}
