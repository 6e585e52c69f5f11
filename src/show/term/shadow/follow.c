/* Keeps the shadow stack in step with the machine: one case for each rule. In `double (1 + 2)`,
     ap      pushes a frame for `double`, which learns x = #1
     force   pushes a frame for #1
     update  drops that frame, and `return` the other. */
#include "graph/functions.h"
#include "show/term/shadow/updates.h"

/* Calls and suspensions */

static void follow_call(ShadowStack *shadow, const Machine *machine, const Step *step) {
    const Vertex *lambda = machine_code_of(machine, step->subject);
    const Vertex *callers_entry = newest_shadow_frame(shadow)->prelude_entry;
    bool is_tail_call = machine_depth(machine) < shadow->frames->len;
    ShadowFrame *frame =
        is_tail_call ? restart_shadow_frame(shadow)
                     : push_shadow_frame(shadow, origin_in_newest(shadow, machine, step->vertex));
    frame->origin.instance = ++shadow->instances;
    frame->origin.vertex = step->vertex;
    frame->closure = step->subject;
    if (vertex_input(lambda, ROLE_SIGNALS)) {
        frame->passed_handlers = machine_passed_handlers(machine);
    }
    if (is_prelude(lambda)) {
        bool stays_in_prelude = is_tail_call && callers_entry && is_prelude(step->vertex);
        frame->prelude_entry = stays_in_prelude ? callers_entry : top_level_definition(lambda);
    }
    start_choosing(shadow, lambda);
    arena_reuse(&shadow->scratch);
    learn_all(shadow, machine_captures(machine, step->subject, &shadow->scratch));
    for (size_t index = 0; lambda; lambda = next_lambda(lambda), index++) {
        learn(shadow, vertex_input(lambda, ROLE_PATTERN), step->operands[index]);
    }
}

/* A suspension that has started no longer holds its variables, so they are taken from its frame.
   Two kinds start folded: a top-level definition, which reads as its name, and the `a` of
   `let [a, b] := e`, which reads `fst e` until e has been taken apart. */
static void follow_force(ShadowStack *shadow, const Machine *machine, const Step *step) {
    Value suspension = step->subject;
    arena_reuse(&shadow->scratch);
    const Frame *entered = machine_frames(machine, 1, &shadow->scratch).entries;
    ShadowFrame *frame = push_shadow_frame(shadow, origin_of(shadow, suspension));
    frame->suspension = suspension;
    frame->needed_by = step->vertex;
    start_choosing(shadow, entered->code);
    if (entered->code->kind == VERTEX_VARIABLE) {
        const Vertex *pattern = outermost_pattern(entered->code);
        learn(shadow, vertex_parent(pattern), known_value(entered->matched, pattern));
    } else {
        learn_all(shadow, machine_entered_captures(machine, &shadow->scratch));
    }
}

/* A top-level definition is overwritten even by name. It is recorded all the same, since its parts
   are not: with `def y := <1 + 1>`, each use of y evaluates `1 + 1` anew. */
static void record_forced(ShadowStack *shadow, Forced forced) {
    if (shadow->strategy == STRATEGY_NAME && forced.suspension != VALUE_NONE) {
        g_array_append_val(shadow->forced, forced);
    }
}

/* A field of the data that a handled call returns may still signal, so the data keeps the call's
   handlers, and reads as ⟪[0, signal E 0] handle E := …⟫. */
static void follow_return(ShadowStack *shadow, const Step *step) {
    ShadowFrame left = *newest_shadow_frame(shadow);
    keep_shadow_frames(shadow, shadow->frames->len - 1);
    record_forced(shadow, (Forced){left.suspension, step->value, left.needed_by});
    if (left.handlers && has_kind(step->value, OBJECT_DATA)) {
        g_hash_table_insert(shadow->handlers_of_data, as_object(step->value),
                            (void *)left.handlers);
        shadow->heap_changed_at = step->number;
    }
}

/* Patterns and bindings */

/* By name each arm evaluates the fields anew. When `match <1 + 1> with <3> -> … | <4> -> …` comes
   to its second arm, the 2 that the first arm got is forgotten. */
static void start_arm(ShadowStack *shadow, const Vertex *arm) {
    ShadowFrame *frame = newest_shadow_frame(shadow);
    if (arm != vertex_input(vertex_parent(arm), ROLE_ARM)) {
        g_array_set_size(shadow->forced, frame->first_examined);
    }
    frame->first_examined = shadow->forced->len;
}

static void follow_test(ShadowStack *shadow, const Step *step) {
    const Vertex *pattern = step->vertex;
    if (vertex_parent(pattern)->kind == VERTEX_ARM) {
        learn(shadow, pattern, step->subject);
        start_arm(shadow, vertex_parent(pattern));
    }
    if (step->value != VALUE_TRUE) {
        return;
    }
    if (pattern->kind == VERTEX_TAG_PATTERN) {
        learn(shadow, vertex_input(pattern, ROLE_PATTERN), step->subject);
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    for (size_t index = 0; index < fields.count; index++) {
        learn(shadow, input_at(fields, index), as_object(step->subject)->fields[index]);
    }
}

/* `| x -> …` and `| _ -> …` fit without a test, so no step has told what they met. That is what the
   first arm's pattern met, or, if this is the first arm, what the machine has just bound. */
static void follow_arm(ShadowStack *shadow, const Machine *machine, const Vertex *arm) {
    const Vertex *pattern = vertex_input(arm, ROLE_PATTERN);
    const Vertex *first = vertex_input(vertex_input(vertex_parent(arm), ROLE_ARM), ROLE_PATTERN);
    if (is_irrefutable(pattern)) {
        learn(shadow, pattern,
              pattern == first ? machine_bound_value(machine, pattern)
                               : known_value(known_in_newest(shadow), first));
    }
}

/* A `fix` or a `letrec` also makes what it binds, and a `letrec` binds all its names at once. */
static void follow_binding(ShadowStack *shadow, const Machine *machine, const Step *step) {
    for (size_t index = 0; index < step->operand_count; index++) {
        record_closure_origin(shadow, machine, step->operands[index]);
    }
    if (step->vertex->kind != VERTEX_LET) {
        learn(shadow, step->vertex, step->value);
        return;
    }
    for (size_t index = 0; index < step->operand_count; index++) {
        learn(shadow, input_number(step->vertex, index), step->operands[index]);
    }
}

/* Printing, comparing and `error` go through their operands part by part, and the machine keeps
   only the parts that are left. So the whole operands are recorded at the task's first step. */
static void follow_task(ShadowStack *shadow, const Step *step) {
    ShadowFrame *frame = newest_shadow_frame(shadow);
    bool is_over = step->value != VALUE_NONE;
    if (is_over || frame->task == step->vertex) {
        return;
    }
    frame->task = step->vertex;
    for (size_t index = 0; index < MAX(step->operand_count, 1); index++) {
        learn(shadow, input_number(step->vertex, index),
              step->operand_count ? step->operands[index] : step->subject);
    }
    frame->first_examined = shadow->forced->len;
}

/* ALEX's handlers */

static void follow_bind(ShadowStack *shadow, const Machine *machine, const Step *step) {
    ShadowFrame *frame = newest_shadow_frame(shadow);
    BoundHandler bound = {step->value, frame->handlers};
    frame->handlers = arena_copy(&shadow->arena, &bound, sizeof bound);
    learn(shadow, step->vertex, step->value);
    bool can_jump = machine_handler(machine, step->value).return_point != VALUE_NONE;
    if (can_jump) {
        take_snapshot(shadow, step->value);
    }
}

/* The handled call's frame goes on with the handler, and the frames above it are gone. */
static void follow_jump(ShadowStack *shadow, const Machine *machine) {
    keep_shadow_frames(shadow, machine_depth(machine) + 1);
    restart_shadow_frame(shadow)->has_jumped = true;
}

/* From now on `signal E p` reads `h p`, where h is the handler's function. */
static void learn_answer(ShadowStack *shadow, const Machine *machine, const Step *step) {
    learn(shadow, vertex_input(step->vertex, ROLE_OPERAND), step->value);
    learn(shadow, step->vertex, machine_handler(machine, step->subject).function);
}

/* Any transition */

/* Returns whether the step may have overwritten an object or a variable of seqor's state. */
static bool follow_rule(ShadowStack *shadow, const Machine *machine, const Step *step) {
    switch (step->rule) {
    case RULE_S6:
    case RULE_S7:
    case RULE_SUSPEND:
        record_closure_origin(shadow, machine, step->value);
        return false;
    case RULE_CONSTRUCT:
        record_data_origin(shadow, machine, step->vertex, step->value);
        return false;
    case RULE_AP:
        if (step->value == VALUE_NONE) {
            follow_call(shadow, machine, step);
        } else {
            record_data_origin(shadow, machine, step->vertex, step->value);
        }
        return false;
    case RULE_FORCE:
        follow_force(shadow, machine, step);
        return true;
    case RULE_RETURN:
    case RULE_UPDATE:
        follow_return(shadow, step);
        return step->rule == RULE_UPDATE;
    case RULE_REUSE:
        record_forced(shadow, (Forced){step->subject, step->value, step->vertex});
        return false;
    case RULE_TEST:
        follow_test(shadow, step);
        return false;
    case RULE_MATCH:
        follow_arm(shadow, machine, step->vertex);
        return false;
    case RULE_LET:
    case RULE_S8:
        follow_binding(shadow, machine, step);
        return true;
    case RULE_PRIMITIVE:
    case RULE_PRINT:
        follow_task(shadow, step);
        return false;
    case RULE_BIND:
        follow_bind(shadow, machine, step);
        return false;
    case RULE_S9A:
        learn_answer(shadow, machine, step);
        return false;
    case RULE_S9B:
        follow_jump(shadow, machine);
        return false;
    case RULE_S9C:
        follow_jump(shadow, machine);
        learn_answer(shadow, machine, step);
        return false;
    case RULE_REWIND:
        restore_snapshot(shadow, step->subject);
        follow_jump(shadow, machine);
        return true;
    case RULE_UNWIND:
        keep_shadow_frames(shadow, machine_depth(machine) + 1);
        return false;
    case RULE_CATCH:
        learn(shadow, vertex_input(step->vertex, ROLE_PATTERN), step->value);
        return false;
    case RULE_ASSIGN:
    case RULE_UNDO:
        return true;
    /* What these do can be read off the machine's own S and C. */
    case RULE_S1:
    case RULE_S2:
    case RULE_S3:
    case RULE_S4:
    case RULE_S5:
    case RULE_DESCEND:
    case RULE_HANDLE:
    case RULE_SELECT:
    case RULE_COMPARE:
    case RULE_TRY:
    case RULE_END_TRY:
    case RULE_THROW:
    case RULE_CHOOSE:
    case RULE_COMMIT:
    case RULE_REQUIRE:
    case RULE_FAIL:
        break;
    }
    return false;
}

/* Any copy of the newest frame, as a snapshot or as text, is now out of date. */
static void touch_newest(ShadowStack *shadow, const Step *step) {
    ShadowFrame *frame = newest_shadow_frame(shadow);
    frame->snapshot = NULL;
    frame->changed_at = step->number;
}

void shadow_stack_follow(ShadowStack *shadow, const Machine *machine, const Step *step) {
    unfold_chosen_call(shadow);
    touch_newest(shadow, step);
    if (follow_rule(shadow, machine, step)) {
        shadow->heap_changed_at = step->number;
    }
    touch_newest(shadow, step); /* it may be another frame now */
    follow_choosing(shadow, machine, step);
    shadow->reduction = reduction_by(shadow->redexes, machine, step);
    shadow->last_step = (Step){.rule = step->rule, .vertex = step->vertex, .value = step->value};
}
