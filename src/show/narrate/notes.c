#include "show/narrate/notes.h"

#include <string.h>

#include "graph/functions.h"
#include "show/narrate/situation.h"
#include "show/term/names.h"

enum { NOTES_KEPT_AT_MARK = 16 };

static const FrameNote blank = {.depth = SIZE_MAX, .forced = VALUE_NONE, .called = VALUE_NONE};

static void forget_frames(Notes *notes) {
    for (size_t index = 0; index < NOTED_FRAMES; index++) {
        notes->frames[index] = blank;
    }
}

void notes_init(Notes *notes) {
    forget_frames(notes);
    notes->result = VALUE_NONE;
    notes->at_mark = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
}

void notes_clear(Notes *notes) {
    g_hash_table_unref(notes->at_mark);
}

const FrameNote *note_at(const Notes *notes, size_t depth) {
    const FrameNote *note = notes ? &notes->frames[depth % NOTED_FRAMES] : &blank;
    return note->depth == depth ? note : &blank;
}

static FrameNote *start_note(Notes *notes, size_t depth) {
    FrameNote *note = &notes->frames[depth % NOTED_FRAMES];
    *note = blank;
    note->depth = depth;
    return note;
}

static FrameNote *current_note(Notes *notes, size_t depth) {
    FrameNote *note = &notes->frames[depth % NOTED_FRAMES];
    return note->depth == depth ? note : start_note(notes, depth);
}

/* A prelude function that goes on in a local one of its own still reads as the first call. */
static void note_call(Notes *notes, const Machine *machine, const Step *step) {
    const Vertex *code = code_of_function(machine, step->subject);
    const Vertex *binder = is_prelude(code) ? binder_of_expression(code) : NULL;
    if (binder && !is_top_level(binder)) {
        return;
    }
    FrameNote *note = current_note(notes, machine_depth(machine));
    note->called = VALUE_NONE;
    if (binder && step->operand_count <= NOTED_ARGUMENTS) {
        note->called = step->subject;
        note->argument_count = step->operand_count;
        memcpy(note->arguments, step->operands, step->operand_count * sizeof(Value));
    }
}

static void note_examined(FrameNote *note, const Vertex *examiner, Value first, Value second) {
    note->examiner = examiner;
    note->examined[0] = first;
    note->examined[1] = second;
}

static void keep_for_mark(Notes *notes, Value mark, size_t depth) {
    if (mark == VALUE_NONE) {
        return;
    }
    GArray *kept = g_array_new(false, false, sizeof(FrameNote));
    for (size_t below = 0; below <= MIN(depth, NOTES_KEPT_AT_MARK); below++) {
        g_array_append_vals(kept, note_at(notes, depth - below), 1);
    }
    g_hash_table_insert(notes->at_mark, as_object(mark), kept);
}

static void return_to_mark(Notes *notes, Value mark) {
    const GArray *kept = g_hash_table_lookup(notes->at_mark, as_object(mark));
    forget_frames(notes);
    for (size_t index = 0; kept && index < kept->len; index++) {
        const FrameNote *note = &g_array_index(kept, FrameNote, index);
        if (note->depth != blank.depth) {
            notes->frames[note->depth % NOTED_FRAMES] = *note;
        }
    }
}

/* The whole value is the first thing that the printer looks at. */
static void note_result(Notes *notes, const Machine *machine, const Step *step) {
    g_autoptr(GArray) frames = machine_frames(machine, 1);
    const Frame *frame = &g_array_index(frames, Frame, 0);
    if (frame->vertex->kind != VERTEX_RESULT) {
        notes->result = VALUE_NONE;
    } else if (step->rule == RULE_PRINT && notes->result == VALUE_NONE) {
        notes->result = step->subject;
    }
}

static void note_line(Notes *notes, const Machine *machine) {
    size_t length = strlen(machine_printed(machine));
    notes->line_was_cut = length < notes->line_length;
    notes->line_length = length;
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
        return_to_mark(notes, machine_handler(machine, step->subject).mark);
        note_line(notes, machine);
    } else if (step->rule == RULE_PRINT) {
        note_line(notes, machine);
    } else if (step->rule == RULE_BIND) {
        keep_for_mark(notes, machine_handler(machine, step->value).mark, depth);
    }
    if (depth == 0) {
        note_result(notes, machine, step);
    }
}
