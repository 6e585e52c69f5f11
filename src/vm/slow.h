/* The instructions, and the cases of instructions, that are not worth inlining. Each finds the
   frame in the runtime's dump, may collect or move that frame, and returns where to go on. */
#pragma once

#include "vm/code.h"

typedef const Instruction *Slow(Vm *vm, const Instruction *pc);

/* These two return `pc`, to try it again. */
Slow collect_for;
Slow spill_stack;

Slow calculate_slowly;
Slow compare_slowly;
Slow jump_on_order_slowly;
Slow call_partially;
Slow create_global;
Slow fail_unassigned;
Slow continue_the_task;

Slow load_recursive;
Slow load_literal;
Slow load_list;
Slow apply_unary;
Slow test_pattern;
Slow fail_match;
Slow throw_slot;
Slow start_task;
Slow tick;
Slow finish_run;

Slow load_handler;
Slow jump_if_passed;
Slow bind_clause;
Slow signal_handler;

Slow look_for_code;
Slow fail_branch;

/* Sizes the stack for the program's largest frame. */
void prepare_stack(Vm *vm);
