/* Printing, comparing and `error` must evaluate parts of data as they go, but only an engine can
   evaluate. So each is a task in two adjacent slots, an agenda and a subject:

     begin the task;  while it is not done:  evaluate the subject;  continue the task

   The agenda is a list in the heap that never changes, so it is part of the dump like anything
   else: no depth of data overflows it, and a late signal can return into the middle of a task.
   All these functions may collect. When one returns true the task is done, and its result is in
   the first slot. */
#pragma once

#include "runtime/runtime.h"

enum { TASK_AGENDA, TASK_SUBJECT, TASK_SLOTS };

/* The subject is the value of the runtime's current result. */
void print_begin(Runtime *runtime, Value *task);
/* The two slots hold the evaluated operands. */
bool compare_begin(Runtime *runtime, Value *task, Primitive primitive);
/* The subject is the message. */
void error_begin(Runtime *runtime, Value *task);

bool task_continue(Runtime *runtime, Value *task);

/* Adds the parts that a printer's agenda holds after its subject. */
void print_list_unprinted(Value agenda, size_t most, GArray *parts);
