/* Turns the machine's transitions into the numbered steps that every view shares, in words.

   Unless the prelude is opened, a call into it is one step, and its own transitions are hidden up
   to the next that concerns the user's code. The narrator keeps the heap, so an address names one
   object for the whole run. Nothing here costs more for a deep dump or a large heap. */
#pragma once

#include "show/term/shadow/shadow_stack.h"
#include "show/term/wording.h"

typedef struct Narrator Narrator;

/* One visible step. */
typedef struct {
    uint64_t number;        /* from 1 */
    const Machine *machine; /* as the step leaves it */
    const Step *step;       /* the transition */
    const char *rule;
    const Vertex *place; /* has a source: the user's, unless the prelude is opened */
    bool is_key;         /* rather than bookkeeping. JSON and --grain call these `reduction` */
} Moment;

typedef struct {
    /* After each visible step. Returns whether to go on. May be NULL. */
    bool (*moment)(Narrator *narrator, const Moment *moment, void *data);
    /* As in Observer, also within the prelude. May be NULL. */
    void (*valued)(const Machine *machine, const Vertex *vertex, Value value, uint64_t times,
                   void *data);
    /* After each transition, also within the prelude, and before its `moment`. May be NULL. */
    void (*stepped)(const Machine *machine, const Step *step, void *data);
    void *data;
    /* These two are for a derivation, and also see the prelude's transitions. Either may be NULL.
       The second returns whether to go on. */
    void (*before)(Narrator *narrator, Rule rule, const Vertex *vertex, void *data);
    bool (*transition)(Narrator *narrator, const Step *step, void *data);
} Listener;

/* `options->max_steps` counts visible steps. The sink is not used: see narrator_output. */
Narrator *narrator_new(const Graph *graph, const RunOptions *options, bool open_prelude,
                       const Listener *listener);
void narrator_free(Narrator *narrator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Narrator, narrator_free)

/* Evaluates one RESULT vertex, once in a narrator's life. Errors and limits are reported. If it
   was the listener that stopped the run, STATUS_LIMIT comes without a message. */
Status narrator_run(Narrator *narrator, const Vertex *result, Diagnostics *diagnostics);
/* After the run: what `run` prints, without the last newline. */
const char *narrator_output(const Narrator *narrator);
/* How many visible steps there have been. */
uint64_t narrator_steps(const Narrator *narrator);
/* The wording of its sentences, for views that name the same things. */
Wording *narrator_wording(Narrator *narrator);
/* These stay readable after the run, as it left them. */
const Machine *narrator_machine(const Narrator *narrator);
ShadowStack *narrator_shadow_stack(const Narrator *narrator);
/* Whether the run ended at the narrator's own limit, and so between two transitions. */
bool narrator_met_limit(const Narrator *narrator);

/* The rest describes the current step, so only `moment` may call it. What it gives belongs to the
   narrator, and is good until the next step. */

/* One or two sentences: what happens and who demanded it. Program text stands between ‘ and ’. */
const char *narrator_says(Narrator *narrator);

typedef struct {
    const char *text;
    size_t mark_start; /* the bytes of the current place; an empty range if there is none */
    size_t mark_end;
} Reading;

/* The whole expression as it now reads, in at most `most` characters around the current place.
   What is shared or cyclic is named, and follows after `where`. */
Reading narrator_reading(Narrator *narrator, size_t most);

/* Arrays of strings, top or next first. A long one is cut, and then ends in an item with …. */
typedef struct {
    GPtrArray *stack;       /* S: 3 */
    GPtrArray *environment; /* E: x = 3 */
    GPtrArray *control;     /* C: x + 1, ap */
    GPtrArray *dump;        /* D: what each frame waits to do, with □ for the value: 1 + □ */
    GPtrArray *state;       /* seqor's variables, by name: x = 3 */
    size_t depth;           /* of the whole dump */
} RegisterTexts;

/* What a frame of the dump waits to do, with □ for the value: 1 + □. Appended to `out`. */
void narrator_write_waiting(Narrator *narrator, const Frame *frame, size_t most, GString *out);
/* The function of the closed prelude whose work the frame does, or NULL. */
const Vertex *narrator_hidden_function(const Narrator *narrator, const Frame *frame);

/* At most `items` in each register, of at most `most` characters each. */
const RegisterTexts *narrator_registers(Narrator *narrator, size_t items, size_t most);
