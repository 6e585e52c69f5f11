/* The stack in a scene: its newest frames, and after a jump the frames that were dropped. */
#pragma once

#include "show/walk/scenes/draft.h"

typedef struct StackView StackView;

StackView *stack_view_new(void);
void stack_view_free(StackView *view);

/* Reads the machine's frames, and adds what the drawn ones hold to the live heap. */
void stack_view_read(StackView *view, Describer *describer);
/* Adds what the older ones hold. */
void stack_view_read_rest(const StackView *view, LiveHeap *live);
/* The handler that the step's signal has gone to, or VALUE_NONE. */
Value signalled_handler(const Step *step);
void stack_view_draw(StackView *view, SceneDraft *draft);
