/* What the parts of the narrator share: the run, and its current step with the frames
   that explain it. */
#pragma once

#include "graph/functions.h"
#include "show/narrate/narrator.h"
#include "show/term/read/registers.h"
#include "show/term/read/state.h"

enum { MOST_FRAMES = 32 }; /* that are read for one step */

/* What a frame was last written to wait for. Most frames read alike from one step to the next. */
typedef struct {
    size_t depth;
    size_t most, used;   /* characters: of the whole text, and of what stood before it */
    uint64_t changed_at; /* the later of the frame's and the heap's last change */
    char *text;
} WaitingText;

enum { WAITING_TEXTS = 61 };

struct Narrator {
    const Graph *graph;
    RunOptions options;
    bool open_prelude;
    Listener listener;
    Wording *wording;
    Machine *machine; /* outlives the run, so that the values it made stay readable */
    ShadowStack *shadow;
    GString *output;
    GHashTable *announced; /* the suspensions whose forcing was a visible step */
    uint64_t steps;
    uint64_t hidden; /* transitions that were no step */
    enum { GOING, TOO_MANY_STEPS, TOO_MANY_HIDDEN } progress;
    size_t line_length; /* as the printer last left it */
    bool line_was_cut;  /* by the last rewind */
    /* A hash table in which a new entry replaces the old. */
    WaitingText waiting_texts[WAITING_TEXTS];

    const Step *step;
    const Vertex *place;
    bool follows_hidden; /* there were hidden transitions since the step before */

    /* Of the current step, made when first asked for. */
    Arena arena;
    FrameList frames;
    GString *says;
    GString *reading;
    RegisterTexts registers;
};

/* Must come before narrator_frame in each step. */
void narrator_read_frames(Narrator *narrator);

static inline const Frame *narrator_frame(const Narrator *narrator, size_t index) {
    return index < narrator->frames.count ? &narrator->frames.entries[index] : NULL;
}

static inline bool narrator_hides(const Narrator *narrator, const Vertex *vertex) {
    return !narrator->open_prelude && is_prelude(vertex);
}

/* steps.c */
bool is_visible(const Narrator *narrator, const Step *step);
bool is_key_step(const Narrator *narrator, const Step *step);
const Vertex *place_of_step(Narrator *narrator);
/* The LAMBDA of a closure or of a partial application. */
const Vertex *code_of_function(const Machine *machine, Value function);

/* reading.c */
/* The definition that the user's code called, if the frame goes back to such a call. */
const Vertex *name_of_hidden_frame(const Narrator *narrator, const Frame *frame);
