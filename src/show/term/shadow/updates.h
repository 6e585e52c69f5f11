/* The ways to change a shadow stack. follow.c picks among them for each transition; the other
   folders only read the stack, through shadow_stack.h. */
#pragma once

#include "show/term/shadow/shadow_stack.h"

/* shadow_stack.c */
ShadowFrame *push_shadow_frame(ShadowStack *shadow, Origin origin);
/* Drops all frames but the oldest `count`. */
void keep_shadow_frames(ShadowStack *shadow, size_t count);
/* For a tail call or a jump: the newest frame gets other code, and keeps its place in the term. */
ShadowFrame *restart_shadow_frame(ShadowStack *shadow);
/* These add to what the newest frame knows. */
void learn(ShadowStack *shadow, const Vertex *vertex, Value value);
void learn_all(ShadowStack *shadow, Attributions attributions);

/* choosing.c */
/* For a frame that has just been pushed, to run this code. */
void start_choosing(ShadowStack *shadow, const Vertex *code);
/* After any transition, also the one that pushed the frame. */
void follow_choosing(ShadowStack *shadow, const Machine *machine, const Step *step);

/* origins.c */
/* Of the call or the data that this vertex of the newest frame makes. */
Origin origin_in_newest(const ShadowStack *shadow, const Machine *machine, const Vertex *vertex);
/* Each of these does nothing unless origins are recorded. */
void record_closure_origin(ShadowStack *shadow, const Machine *machine, Value closure);
void record_data_origin(ShadowStack *shadow, const Machine *machine, const Vertex *vertex,
                        Value data);

/* snapshots.c */
void take_snapshot(ShadowStack *shadow, Value handler);
void restore_snapshot(ShadowStack *shadow, Value handler);
