/* The dump. Its newest frames are on a small stack, and the rest in the heap:

     stack:  |   0    | frame's slots | return | frame's slots | return | current frame's slots
                 ↓
     heap:    FRAME → FRAME → RETURN_POINT → FRAME → NONE

   A return word belongs to an engine. It names the site where the frame under it waits, and the
   result replaces it. When the stack is full, or an application needs a return point, the stack is
   spilled to the heap; frames come back one at a time, as calls return to the word 0. So recursion
   is as deep as the heap allows, the collector never rescans a deep stack, and since frames in the
   heap never change, keeping a dump for a late signal is keeping one pointer. */
#pragma once

#include "runtime/heap/definitions.h"
#include "runtime/heap/selection.h"

/* What the runtime must know about a frame that stands at some point in an engine's code. */
typedef struct Site {
    uint32_t size;  /* slots in use */
    bool updates;   /* the frame evaluates a shared suspension: SLOT_ below */
    bool passes_on; /* all that is left to do is to return what it waits for */
    const Vertex *vertex;
    const struct Site *caller; /* in inlined code, where the frame under it would have waited */
    const void *catcher;       /* where a throw or a failure goes on in this frame, or NULL */
    DefinitionSet definitions; /* those that the rest of its code may use */
    /* The slots that the rest of its code may read. Only site_set_live sets these. */
    IndexSet live;
    uint32_t first_operand; /* all from here on are live, and need not be listed */
    uint32_t first_live;    /* a bit for each of the first slots, to spare the collector a search */
} Site;

enum {
    SLOT_SUSPENSION, /* as an object, not as a suspension: see FLAG_SHARED */
    SLOT_BIRTH,      /* in a program with jumps */
};

enum { FRAME_NEXT, FRAME_DEPTH, FRAME_RETURN, FRAME_SLOTS };
enum { POINT_NEXT, POINT_DEPTH, POINT_MADE, POINT_LEFT, POINT_PRINTED, POINT_SIZE };

/* One frame, wherever it is. */
typedef struct {
    Value *slots;
    const Site *site; /* NULL after the last frame */
    bool on_stack;
    Value below; /* the saved part under it */
} Cursor;

/* What the collector must know about the code of a closure or a suspension. */
typedef struct {
    DefinitionSet definitions;
    const Selection *selection; /* or NULL */
} CodeTraits;

/* What the runtime must know about an engine's frames and code. */
typedef struct {
    const Site *(*site_of)(Value return_word);
    const CodeTraits *(*traits_of)(const Runtime *runtime, const Object *object);
    size_t update_slots; /* so many first slots of a frame say what it updates and how it returns */
    /* An evaluated value of the parameter, if the frame still has one, or else VALUE_NONE. An
       engine's own struct starts with its Runtime. */
    Value (*parameter_in)(const Runtime *runtime, Cursor frame, const Vertex *parameter);
} Frames;

typedef struct {
    Value *frame; /* the current frame and its site: set before any call into the runtime */
    const Site *site;
    Value *base;  /* the first slot of the lowest frame on the stack */
    Value *limit; /* no frame may reach past this */
    Value saved;  /* the part in the heap */
    Frames frames;
} Dump;

void site_set_live(Site *site, IndexSet live, uint32_t first_operand);

static inline bool site_keeps(const Site *site, size_t slot) {
    return G_LIKELY(slot < LEAF_INDICES)
               ? site->first_live >> slot & 1
               : slot >= site->first_operand || index_set_has(site->live, slot);
}

/* The frames in a saved part of the dump. */
static inline size_t saved_depth(Value saved) {
    return saved == VALUE_NONE ? 0 : as_small(as_object(saved)->fields[FRAME_DEPTH]);
}

/* Whether a throw could drop this saved frame and go on under it. */
static inline bool frame_is_covered(const Object *frame) {
    return object_info(frame);
}

void dump_init(Dump *dump, Frames frames);
void dump_clear(Dump *dump);
void dump_reset(Dump *dump);
size_t dump_stack_bytes(const Runtime *runtime);

/* Moves every frame but the current one to the heap, and that one to the base. May collect. */
void dump_spill(Runtime *runtime);
/* Spills, and sees to it that the current frame can have so many slots. */
void dump_make_room(Runtime *runtime, size_t slots);
/* After a return to the word 0: makes the next saved frame the current one, and gives its return
   word. That leaves the applications whose return points lie on top of it. */
Value dump_restore(Runtime *runtime);
/* Drops the current frame, whose suspension is unevaluated again. There must be one under it. */
void dump_drop_frame(Runtime *runtime);

/* How many frames of the stack, from the current one down, have a catcher under them. */
size_t dump_covered_frames(const Runtime *runtime);

Cursor dump_top(const Runtime *runtime);
void dump_descend(const Runtime *runtime, Cursor *cursor);
/* The same for the places of an error, where an inlined call counts as a frame. */
void dump_descend_to_caller(const Runtime *runtime, Cursor *cursor);
const Site *saved_site(const Dump *dump, const Object *frame);
