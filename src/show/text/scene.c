#include "show/text/scene.h"

#include <string.h>

#include "graph/functions.h"
#include "show/text/names.h"
#include "show/text/syntax.h"

static const Note blank = {.depth = SIZE_MAX, .forced = VALUE_NONE, .called = VALUE_NONE};

const Vertex *top_level_definition(const Vertex *vertex) {
    while (vertex_parent(vertex) && vertex_parent(vertex)->kind != VERTEX_DEFINE) {
        vertex = vertex_parent(vertex);
    }
    return vertex;
}

const Vertex *code_of_function(const Machine *machine, Value function) {
    bool is_partial = has_kind(function, OBJECT_PARTIAL);
    return machine_code_of(machine, is_partial ? as_object(function)->fields[0] : function);
}

bool is_in_pattern(const Vertex *vertex) {
    Role role = vertex_owner(vertex)->role;
    return role == ROLE_PATTERN ||
           (role == ROLE_FIELD && vertex_is(vertex_parent(vertex), SORT_PATTERN));
}

const Vertex *outermost_pattern(const Vertex *pattern) {
    while (vertex_is(vertex_parent(pattern), SORT_PATTERN)) {
        pattern = vertex_parent(pattern);
    }
    return pattern;
}

static bool is_last_input(const Edge *edge) {
    return edge->from->out[edge->from->degree - 1] == edge;
}

bool is_tail_edge(const Edge *edge) {
    const Vertex *from = edge->from;
    switch (from->kind) {
    case VERTEX_IF:
        return edge->role != ROLE_CONDITION;
    case VERTEX_LET:
    case VERTEX_ARM:
    case VERTEX_NOTED:
        return edge->role == ROLE_BODY;
    case VERTEX_MATCH:
        return edge->role == ROLE_ARM;
    case VERTEX_TRY:
        return edge->role == ROLE_CATCH;
    case VERTEX_SEQUENCE:
    case VERTEX_CHOICE:
        return is_last_input(edge);
    case VERTEX_OPERATION:
        return from->primitive == PRIMITIVE_VALUE_OF ||
               (is_last_input(edge) &&
                (from->primitive == PRIMITIVE_AND || from->primitive == PRIMITIVE_OR ||
                 from->primitive == PRIMITIVE_SEQ));
    default:
        return false;
    }
}

bool is_handler_list(const Frame *frame, size_t index) {
    const Attribution *entries = (const Attribution *)frame->stack->data;
    const Vertex *vertex = entries[index].vertex;
    return has_kind(entries[index].value, OBJECT_HANDLER) ||
           (vertex->kind == VERTEX_APPLY && index + 1 < frame->stack->len &&
            entries[index + 1].vertex == vertex_input(vertex, ROLE_OPERATOR) &&
            entries[index].value == VALUE_NIL);
}

/* Notes */

void notes_forget(Notes *notes) {
    for (size_t index = 0; index < NOTED_FRAMES; index++) {
        notes->frames[index] = blank;
    }
}

const Note *note_at(const Notes *notes, size_t depth) {
    const Note *note = notes ? &notes->frames[depth % NOTED_FRAMES] : &blank;
    return note->depth == depth ? note : &blank;
}

static Note *start_note(Notes *notes, size_t depth) {
    Note *note = &notes->frames[depth % NOTED_FRAMES];
    *note = blank;
    note->depth = depth;
    return note;
}

static Note *current_note(Notes *notes, size_t depth) {
    Note *note = &notes->frames[depth % NOTED_FRAMES];
    return note->depth == depth ? note : start_note(notes, depth);
}

/* A prelude function that goes on in a local one of its own still reads as the first call. */
static void note_call(Notes *notes, const Machine *machine, const Step *step) {
    const Vertex *code = code_of_function(machine, step->subject);
    const Vertex *binder = is_prelude(code) ? binder_of_expression(code) : NULL;
    if (binder && !is_top_level(binder)) {
        return;
    }
    Note *note = current_note(notes, machine_depth(machine));
    note->called = VALUE_NONE;
    if (binder && step->operand_count <= NOTED_ARGUMENTS) {
        note->called = step->subject;
        note->argument_count = step->operand_count;
        memcpy(note->arguments, step->operands, step->operand_count * sizeof(Value));
    }
}

static void note_examined(Note *note, const Vertex *examiner, Value first, Value second) {
    note->examiner = examiner;
    note->examined[0] = first;
    note->examined[1] = second;
}

/* The last step before the printer starts leaves the whole value on S. */
static void note_result(Notes *notes, const Machine *machine) {
    g_autoptr(GArray) frames = machine_frames(machine, 1);
    const Frame *frame = &g_array_index(frames, Frame, 0);
    if (frame->code->kind == VERTEX_RESULT && frame->vertex == frame->code) {
        Value value = attributed_value(frame->stack, vertex_input(frame->code, ROLE_VALUE));
        notes->result = value == VALUE_NONE ? notes->result : value;
    }
}

void notes_take(Notes *notes, const Machine *machine, const Step *step) {
    size_t depth = machine_depth(machine);
    if (step->rule == RULE_FORCE) {
        start_note(notes, depth)->forced = step->subject;
    } else if (step->rule == RULE_AP && step->value == VALUE_NONE) {
        note_call(notes, machine, step);
    } else if (step->rule == RULE_RETURN || step->rule == RULE_UPDATE) {
        start_note(notes, depth + 1);
    } else if (step->rule == RULE_TEST && !vertex_is(vertex_parent(step->vertex), SORT_PATTERN)) {
        note_examined(current_note(notes, depth), step->vertex, step->subject, VALUE_NONE);
    } else if (step->rule == RULE_PRIMITIVE && step->value == VALUE_NONE &&
               step->operand_count == 2) {
        note_examined(current_note(notes, depth), step->vertex, step->operands[0],
                      step->operands[1]);
    } else if (step->rule == RULE_REWIND) {
        notes_forget(notes);
    }
    if (depth == 0) {
        note_result(notes, machine);
    }
}
