/* What the narrator remembers of the frames from step to step. */
#pragma once

#include "interp/observer.h"

enum { NOTED_FRAMES = 1024, NOTED_ARGUMENTS = 3 };

/* What the machine has dropped from a frame because it needs it no more, but a reader does. */
typedef struct {
    size_t depth;
    Value forced; /* the suspension that it evaluates; by name the frame does not know */
    Value called; /* the function of the prelude that it runs */
    Value arguments[NOTED_ARGUMENTS];
    size_t argument_count;
    const Vertex *examiner; /* the outermost pattern or the comparison that it is working through */
    Value examined[2];
} FrameNote;

typedef struct {
    FrameNote frames[NOTED_FRAMES]; /* of the innermost frames, a ring indexed by depth */
    Value result;                   /* the value that is being printed */
    size_t line_length;             /* as the printer last left it */
    bool line_was_cut;              /* by the last rewind */
    GHashTable *at_mark;            /* arrays of the notes that a late signal would return to */
} Notes;

void notes_init(Notes *notes);
void notes_clear(Notes *notes);
/* After every transition. */
void notes_take(Notes *notes, const Machine *machine, const Step *step);
/* Never NULL, but may be blank. `notes` may be NULL. */
const FrameNote *note_at(const Notes *notes, size_t depth);
