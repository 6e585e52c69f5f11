/* Closures, suspensions, and the four transitions that move between frames: ap, return, force and
   update. Equations write the registers as the paper does, with S and C as lists. */
#pragma once

#include "interp/registers.h"
#include "runtime/failure.h"

INLINE const Code *code_of(const Machine *machine, const Object *object) {
    return machine->codes[object_info(object)];
}

INLINE size_t words_to_close(const Code *code) {
    return object_words(object_size(&(Object){code->header}));
}

/* A closure or suspension whose captures are still to be filled in. */
INLINE Value allocate_for(Registers *r, const Code *code, bool suspends) {
    Object *object = heap_take_as(heap_of(r), code->header);
    if (!suspends) {
        return from_object(object);
    }
    if (r->watched) {
        runtime_of(r)->statistics.suspensions_made++;
    }
    return suspension_born(runtime_of(r), object);
}

INLINE void capture(const Registers *r, const Code *code, Value *captures) {
    for (size_t index = 0, count = code->capture_count; index < count; index++) {
        captures[index] = r->e[code->captured_slots[index]];
    }
}

/* (s6, s7)  [S, E, λx.e :: C, D]  →  [[cl, x, e, E] :: S, E, C, D]
   (suspend) [S, E, su e :: C, D]  →  [[su, e, E] :: S, E, C, D]
   Either keeps only as much of E as e needs. */
TRANSITION s6_s7_close(Registers *r, bool suspends) {
    const Code *code = r->c->code;
    reserve(r, words_to_close(code));
    Value *fields = heap_of(r)->nursery.next + object_words(0);
    Value closure = allocate_for(r, code, suspends);
    capture(r, code, fields + (suspends ? SUSPENSION_CAPTURES : 0));
    push(r, closure);
    const Control *item = advance(r);
    SAY(r, item, step.value = closure);
}

/* Checks that a frame fits whose first slots are filled, up to the closure or suspension. */
INLINE void check_frame(Registers *r, const Code *code) {
    if (G_UNLIKELY(r->e + code->frame_size > runtime_of(r)->dump.limit)) {
        Registers copy = *r;
        make_room_for_frame(&copy, code);
        r->e = copy.e;
    }
}

INLINE void start_code(Registers *r, const Code *code, const Value *captures) {
    copy_fields(r->e + code->first_capture, captures, code->capture_count);
    r->s = r->e + code->variables;
    r->c = code->entry;
}

/* The new frame starts above the slot, which now says where the current one waits. */
INLINE void push_frame(Registers *r, Value *slot) {
    *slot = (Value)r->c;
    r->e = slot + 1;
    if (r->watched) {
        r->machine->depth++;
    }
}

/* S holds a closure and all its arguments. A tail call reuses the frame. */
INLINE void enter_function(Registers *r, const Code *code) {
    const Control *item = r->c;
    size_t arity = code->arity;
    Value *arguments = r->s - arity;
    Value closure = arguments[-1];
    if (item->tail) {
        for (size_t index = 0; index < arity; index++) {
            r->e[index] = arguments[index];
            KEEP_LOOP();
        }
    } else {
        push_frame(r, arguments - 1);
    }
    r->e[arity] = closure;
    if (poll_is_due(runtime_of(r))) {
        poll_on_entry(runtime_of(r), r->e, code);
    }
    check_frame(r, code);
    start_code(r, code, as_object(r->e[arity])->fields);
    SAY(r, item, step.subject = r->e[arity], step.operands = r->e, step.operand_count = arity);
}

/* (ap) [a :: [cl, x, e, E1] :: S, E, ap :: C, D]  →  [<>, (x ← a) :: E1, <e>, [S, E, C] :: D] */
TRANSITION ap(Registers *r) {
    size_t count = r->c->count;
    const Object *function = as_object(r->s[-1 - (ptrdiff_t)count]);
    if (G_LIKELY(object_kind(function) == OBJECT_CLOSURE)) {
        const Code *code = code_of(r->machine, function);
        if (G_LIKELY(code->arity == count)) {
            enter_function(r, code);
            return;
        }
    }
    OUT_OF_LINE(r, apply_partially);
}

/* (ap) after s5. The application passes its handlers along with the argument, so S starts with the
   argument, the list of handlers and the function. */
TRANSITION ap_with_handlers(Registers *r) {
    Value argument = pop(r);
    runtime_of(r)->handlers = pop(r);
    push(r, argument);
    ap(r);
}

/* A handler's function is evaluated after the signal's parameter is on S. */
TRANSITION ap_handler(Registers *r) {
    Value function = pop(r);
    Value parameter = pop(r);
    push(r, function);
    push(r, parameter);
    ap(r);
}

/* Takes the top of S to the frame that waits for it. Returns the item where that waited. */
INLINE const Control *pop_frame(Registers *r) {
    Runtime *runtime = runtime_of(r);
    Value result = r->s[-1];
    const Control *caller = (const Control *)as_object(r->e[-1]);
    if (r->watched) {
        attribute_result(r->machine, result);
        r->machine->depth--;
    }
    if (G_LIKELY(caller)) {
        r->e -= caller->waiting.site.size + 1;
    } else {
        caller = (const Control *)as_object(dump_restore(runtime));
        r->e = runtime->dump.frame;
    }
    r->s = r->e + caller->waiting.site.size;
    push(r, result);
    r->c = caller;
    return advance(r);
}

/* (return) [v :: S0, E0, <>, [S, E, C] :: D]  →  [v :: S, E, C, D] */
TRANSITION return_value(Registers *r) {
    const Control *item = r->c;
    const Control *caller = pop_frame(r);
    SAY(r, item, step.value = r->s[-1], step.vertex = control_vertex(caller));
}

/* (force) [[su, e, E1] :: S, E, force :: C, D]  →  [<>, E1, <e, update>, [S, E, C] :: D] */
INLINE void enter_suspension(Registers *r, Value suspension) {
    const Control *item = r->c;
    const Code *code = code_of(r->machine, as_suspension(suspension));
    /* Making room may collect, and so put the field in a selection's place. `force` looks again. */
    if (G_UNLIKELY(r->s + code->frame_size > runtime_of(r)->dump.limit) && code->traits.selection) {
        dump_make_room(publish(r), r->s - r->e + code->frame_size);
        follow_frame(r);
        return;
    }
    push_frame(r, r->s - 1);
    r->e[SLOT_SUSPENSION] = suspension;
    if (poll_is_due(runtime_of(r))) {
        poll_on_entry(runtime_of(r), r->e, code);
    }
    check_frame(r, code);
    Object *object = as_suspension(r->e[SLOT_SUSPENSION]);
    r->e[SLOT_SUSPENSION] = from_object(object);
    if (code->shared) {
        suspension_start(runtime_of(r), r->e);
    }
    start_code(r, code, object->fields + SUSPENSION_CAPTURES);
    SAY(r, item, step.subject = from_suspension(object),
        runtime_of(r)->statistics.suspensions_forced++);
}

TRANSITION force(Registers *r) {
    Value value = r->s[-1];
    if (!is_suspension(value)) {
        advance(r);
    } else if (object_kind(as_suspension(value)) == OBJECT_UPDATED) {
        r->s[-1] = as_suspension(value)->fields[SUSPENSION_RESULT];
        const Control *item = advance(r);
        SAY(r, item, step.rule = RULE_REUSE, step.subject = value, step.value = r->s[-1],
            runtime_of(r)->statistics.suspensions_reused++);
    } else if (G_LIKELY(object_kind(as_suspension(value)) == OBJECT_WAITING)) {
        enter_suspension(r, value);
    } else {
        r->s[-1] = follow_alias(publish(r), as_suspension(value));
    }
}

/* (update) As return, and the suspension becomes v for everyone who shares it. */
TRANSITION update(Registers *r) {
    const Control *item = r->c;
    Value suspension = from_suspension(as_object(r->e[SLOT_SUSPENSION]));
    suspension_update(runtime_of(r), r->e, r->s[-1]);
    pop_frame(r);
    SAY(r, item, step.subject = suspension, step.value = r->s[-1]);
}
