/* The control of patterns, `match`, `let` and `fix`. Each pattern has a slot for its subject, and a
   variable is just a name for that slot. */
#include "interp/link/link.h"

/* If `only` is set, no other variable is named for observers. Each variable of a lazy tuple has
   code that matches the whole pattern, so naming them all each time would take quadratic memory. */
static void give_slots(Context *context, const Vertex *pattern, uint32_t slot, const Vertex *only) {
    if (only && pattern != only && is_irrefutable(pattern)) {
        context->linker->slot_of[pattern->id] = slot;
        return;
    }
    name_slot(context, pattern, slot);
    if (pattern->kind == VERTEX_TAG_PATTERN) {
        give_slots(context, vertex_input(pattern, ROLE_PATTERN), slot, only);
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    uint32_t first = take_slots(context, fields.count);
    for (size_t index = 0; index < fields.count; index++) {
        give_slots(context, input_at(fields, index), first + index, only);
    }
}

void give_pattern_slots(Context *context, const Vertex *pattern, uint32_t slot) {
    give_slots(context, pattern, slot, NULL);
}

static Operation operation_to_test(const Vertex *pattern) {
    switch (pattern->kind) {
    case VERTEX_TUPLE_PATTERN:
    case VERTEX_CONSTRUCT_PATTERN:
        return vertex_input(pattern, ROLE_FIELD) ? OP_TEST_DATA : OP_TEST_WORD;
    case ANY_OF(LITERAL_KINDS):
        return small_constant(pattern) != VALUE_NONE ? OP_TEST_WORD : OP_TEST_OTHER;
    case VERTEX_TAG_PATTERN:
        return OP_TEST_OTHER;
    case VERTEX_VARIABLE: /* these two fit anything */
    case VERTEX_WILDCARD:
    case ANY_NON_PATTERN:
        break;
    }
    g_assert_not_reached();
}

static Control *new_test(Context context, const Vertex *pattern, const Control *fits) {
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    Control *test = new_step(context, operation_to_test(pattern), RULE_TEST, pattern, fits);
    test->subject = test->read = slot_of(context, pattern);
    if (fields.count > 0) {
        with_slots_set(test, slot_of(context, input_at(fields, 0)), fields.count);
        test->tag = constructor_tag(pattern);
    } else {
        test->constant = small_constant(pattern);
    }
    test->count = fields.count;
    return test;
}

/* The subject is evaluated already. */
static const Control *link_tests(Context context, const Vertex *pattern, const Control *fits,
                                 const Control *fails) {
    if (is_irrefutable(pattern)) {
        return fits;
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    for (size_t index = fields.count; index-- > 0;) {
        fits = link_pattern(context, input_at(fields, index), fits, fails);
    }
    Control *test = new_test(context, pattern, fits);
    test->other = fails;
    return test;
}

const Control *link_pattern(Context context, const Vertex *pattern, const Control *fits,
                            const Control *fails) {
    if (is_irrefutable(pattern)) {
        return fits;
    }
    uint32_t slot = slot_of(context, pattern);
    Control *store = new_silent(pushed(context, pattern), OP_STORE, pattern,
                                link_tests(context, pattern, fits, fails));
    return link_slot(context, pattern, slot, true, with_slot_set(store, slot));
}

static const Control *link_arm(Context context, const Vertex *arm, uint32_t subject,
                               const Control *next, const Control *fails) {
    const Vertex *pattern = vertex_input(arm, ROLE_PATTERN);
    give_pattern_slots(&context, pattern, subject);
    const Control *body = link_value(context, vertex_input(arm, ROLE_BODY), next);
    return link_tests(context, pattern, with_rewrite(context, RULE_MATCH, arm, body), fails);
}

const Control *link_match(Context context, const Vertex *match, const Control *next) {
    const Vertex *value = vertex_input(match, ROLE_VALUE);
    Inputs arms = vertex_inputs(match, ROLE_ARM);
    Context inside = context;
    uint32_t subject = bind_new_slot(&inside, match);
    const Control *first = new_silent(inside, OP_NO_MATCH, match, NULL);
    for (size_t index = arms.count; index-- > 0;) {
        first = link_arm(inside, input_at(arms, index), subject, next, first);
    }
    Control *store =
        with_slot_set(new_silent(pushed(context, value), OP_STORE, match, first), subject);
    store->after = next;
    return suspends_subject(match) ? link_operand(context, value, store)
                                   : link_value(context, value, store);
}

static const Control *new_store(Context context, const Vertex *binder, const Vertex *value,
                                const Control *next) {
    return with_slot_set(new_step(pushed(context, value), OP_STORE, RULE_LET, binder, next),
                         slot_of(context, binder));
}

static void bind_variables(Context *context, const Vertex *pattern) {
    if (pattern->kind == VERTEX_VARIABLE) {
        bind_new_slot(context, pattern);
    }
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        bind_variables(context, field);
    }
}

/* Each variable of a lazy tuple is a suspension that matches the pattern. */
static const Control *link_selectors(Context context, const Vertex *const *unpack,
                                     const Vertex *pattern, const Control *next) {
    if (pattern->kind == VERTEX_VARIABLE) {
        const Code *selector = new_code(context, CODE_SELECTOR, pattern, (Captured){unpack, 1});
        return link_closure(context, selector, new_store(context, pattern, pattern, next));
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    for (size_t index = fields.count; index-- > 0;) {
        next = link_selectors(context, unpack, input_at(fields, index), next);
    }
    return next;
}

const Control *link_selector(Context context, const Control *next) {
    const Code *code = context.linker->code;
    const Vertex *pattern = vertex_input(code->captured[0], ROLE_PATTERN);
    give_slots(&context, pattern, code->first_capture, code->vertex);
    return link_pattern(
        context, pattern,
        link_slot(context, code->vertex, slot_of(context, code->vertex), true, next), NULL);
}

static const Control *link_binding(Context before, Context after, const Vertex *binding,
                                   const Control *next) {
    const Vertex *value = vertex_input(binding, ROLE_VALUE);
    const Vertex *pattern = vertex_input(binding, ROLE_PATTERN);
    if (pattern && before.linker->by_value) {
        next = link_pattern(after, pattern, next, NULL);
    } else if (pattern) {
        const Vertex **unpack = ARENA_NEW(&before.linker->program->arena, const Vertex *, 1);
        *unpack = binding;
        next = link_selectors(after, unpack, pattern, next);
    }
    return link_operand(before, value, new_store(before, binding, value, next));
}

static const Control *link_sequential_let(Context context, const Vertex *let, const Control *next) {
    Inputs bindings = vertex_inputs(let, ROLE_BINDING);
    Context *contexts = g_new(Context, bindings.count + 1);
    contexts[0] = context;
    for (size_t index = 0; index < bindings.count; index++) {
        const Vertex *pattern = vertex_input(input_at(bindings, index), ROLE_PATTERN);
        uint32_t slot = bind_new_slot(&context, input_at(bindings, index));
        if (pattern && context.linker->by_value) {
            give_pattern_slots(&context, pattern, slot);
        } else if (pattern) {
            bind_variables(&context, pattern);
        }
        contexts[index + 1] = context;
    }
    next = link_value(context, vertex_input(let, ROLE_BODY), next);
    for (size_t index = bindings.count; index-- > 0;) {
        next = link_binding(contexts[index], contexts[index + 1], input_at(bindings, index), next);
    }
    g_free(contexts);
    return next;
}

/* Makes `count` closures or suspensions that may capture each other, in slots from `first` on. */
static Control *new_recursive(Context context, Rule rule, const Vertex *vertex, uint32_t first,
                              const Code *const *codes, size_t count, const Control *next) {
    Control *item = new_step(context, OP_RECURSIVE, rule, vertex, next);
    with_slots_set(item, first, count);
    for (size_t index = 0; index < count; index++) {
        add_captured_slots(context, item, codes[index]);
    }
    item->captured =
        index_set_without(&context.linker->runtime->sets, item->captured, first, count);
    item->codes = codes;
    item->count = count;
    return item;
}

static const Control *link_recursive_let(Context context, const Vertex *let, const Control *next) {
    Inputs bindings = vertex_inputs(let, ROLE_BINDING);
    const Code **codes = ARENA_NEW(&context.linker->program->arena, const Code *, bindings.count);
    Context inside = context;
    FOR_EACH_INPUT (binding, let, ROLE_BINDING) {
        bind_new_slot(&inside, binding);
    }
    next = link_value(inside, vertex_input(let, ROLE_BODY), next);
    for (size_t index = bindings.count; index-- > 0;) {
        const Vertex *binding = input_at(bindings, index);
        codes[index] = code_of_expression(inside, vertex_input(binding, ROLE_VALUE), false);
        if (context.linker->by_value && codes[index]->kind != CODE_FUNCTION) {
            next = link_slot(inside, binding, slot_of(inside, binding), true,
                             new_silent(pushed(inside, binding), OP_DROP, binding, next));
        }
    }
    return new_recursive(context, RULE_LET, let, context.free_slot, codes, bindings.count, next);
}

const Control *link_let(Context context, const Vertex *let, const Control *next) {
    return let->flags & VERTEX_RECURSIVE ? link_recursive_let(context, let, next)
                                         : link_sequential_let(context, let, next);
}

const Control *link_fix(Context context, const Vertex *fix, const Control *next) {
    const Code **code = ARENA_NEW(&context.linker->program->arena, const Code *, 1);
    Context inside = context;
    uint32_t slot = bind_new_slot(&inside, fix);
    *code = code_of_expression(inside, vertex_input(fix, ROLE_BODY), false);
    return new_recursive(context, RULE_S8, fix, slot, code, 1,
                         link_slot(inside, fix, slot, true, next));
}
