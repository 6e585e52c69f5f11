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
/* How many transitions test the pattern: two for `[a, [b, c]]`, and none for a variable. */
size_t tests_in_pattern(const Vertex *pattern);
/* After a SELECT, and after a MATCH, in the newest frame. */
void choose_branch(ShadowFrame *frame, const Step *step);
void choose_arm(ShadowFrame *frame, const Vertex *arm);
bool has_made_last_choice(const ShadowStack *shadow, const ShadowFrame *frame);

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
