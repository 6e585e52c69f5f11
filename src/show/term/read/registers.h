/* What the entries of a frame's S and C mean. Not all of S is a part of the expression: for
   `f 0 handle E := h resume` it also has the list of handlers. The read-back needs to tell them
   apart, and so do the narrator's rows and sentences. */
#pragma once

#include "interp/observer.h"

/* Whether this entry of the frame's S is the list of handlers that an application will pass. */
bool is_handler_list(const Frame *frame, size_t index);
/* Whether the entry of S is the value of its vertex. The vertex `a || b` also puts the prelude's
   function there, and a pattern puts what it is to test. */
bool is_value_of_expression(Attribution entry);
/* Whether the frame is in the middle of the vertex at which it stands: a comparison or an `error`
   with more parts to go through, or a signal whose handler is still to be applied. */
bool goes_on_at_vertex(const Frame *frame);
/* Whether the top of S is the finished value of an expression, and the step has just given it. */
bool has_given_top(const Frame *frame, const Step *step);
/* Whether the next item of C is seqor's failure. */
bool fails_next(const Frame *frame);

/* As machine_state, in the order of the variables' names. */
GArray *sorted_state(const Machine *machine);

/* Whether a throw or a failure is under way after this rule. */
static inline bool is_raising_rule(Rule rule) {
    return rule == RULE_THROW || rule == RULE_FAIL || rule == RULE_UNWIND;
}
