/* The control of patterns, `match`, `let` and `fix`. Each pattern has a slot for its subject, and a
   variable is just a name for that slot. */
#include "interp/layout.h"

void give_pattern_slots(Place *place, const Vertex *pattern, uint32_t slot) {
    name_slot(place, pattern, slot);
    if (pattern->kind == VERTEX_TAG_PATTERN) {
        give_pattern_slots(place, vertex_input(pattern, ROLE_PATTERN), slot);
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    uint32_t first = take_slots(place, fields.count);
    for (size_t index = 0; index < fields.count; index++) {
        give_pattern_slots(place, input_at(fields, index), first + index);
    }
}

static Control *new_test(Place place, const Vertex *pattern, const Control *fits) {
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    Value constant = small_constant(pattern);
    Operation operation = fields.count > 0         ? OP_TEST_DATA
                          : constant != VALUE_NONE ? OP_TEST_WORD
                                                   : OP_TEST_OTHER;
    Control *test = new_step(place, operation, RULE_TEST, pattern, fits);
    test->source = slot_of(place, pattern);
    test->uses = slot_bit(test->source);
    test->constant = fields.count > 0 ? constructor_number(pattern) : constant;
    test->count = fields.count;
    for (size_t index = fields.count; index-- > 0;) {
        with_slot_set(test, slot_of(place, input_at(fields, index)));
    }
    return test;
}

/* The subject is evaluated already. */
static const Control *lay_tests(Place place, const Vertex *pattern, const Control *fits,
                                const Control *fails) {
    if (is_irrefutable(pattern)) {
        return fits;
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    for (size_t index = fields.count; index-- > 0;) {
        fits = lay_pattern(place, input_at(fields, index), fits, fails);
    }
    Control *test = new_test(place, pattern, fits);
    test->other = fails;
    return test;
}

const Control *lay_pattern(Place place, const Vertex *pattern, const Control *fits,
                           const Control *fails) {
    if (is_irrefutable(pattern)) {
        return fits;
    }
    uint32_t slot = slot_of(place, pattern);
    Control *store = new_silent(pushed(place, pattern), OP_STORE, pattern,
                                lay_tests(place, pattern, fits, fails));
    return lay_slot(place, pattern, slot, true, with_slot_set(store, slot));
}

static const Control *lay_arm(Place place, const Vertex *arm, uint32_t subject, const Control *next,
                              const Control *fails) {
    const Vertex *pattern = vertex_input(arm, ROLE_PATTERN);
    give_pattern_slots(&place, pattern, subject);
    const Control *body = lay_value(place, vertex_input(arm, ROLE_BODY), next);
    return lay_tests(place, pattern, new_pass(place, RULE_MATCH, arm, body), fails);
}

const Control *lay_match(Place place, const Vertex *match, const Control *next) {
    const Vertex *value = vertex_input(match, ROLE_VALUE);
    Inputs arms = vertex_inputs(match, ROLE_ARM);
    Place inside = place;
    uint32_t subject = bind_new_slot(&inside, match);
    const Control *first = new_silent(inside, OP_NO_MATCH, match, NULL);
    for (size_t index = arms.count; index-- > 0;) {
        first = lay_arm(inside, input_at(arms, index), subject, next, first);
    }
    Control *store =
        with_slot_set(new_silent(pushed(place, value), OP_STORE, match, first), subject);
    store->after = next;
    return is_irrefutable(vertex_input(input_at(arms, 0), ROLE_PATTERN))
               ? lay_operand(place, value, store)
               : lay_value(place, value, store);
}

static const Control *new_store(Place place, const Vertex *binder, const Vertex *value,
                                const Control *next) {
    return with_slot_set(new_step(pushed(place, value), OP_STORE, RULE_LET, binder, next),
                         slot_of(place, binder));
}

static void bind_variables(Place *place, const Vertex *pattern) {
    if (pattern->kind == VERTEX_VARIABLE) {
        bind_new_slot(place, pattern);
    }
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        bind_variables(place, field);
    }
}

/* Each variable of a lazy tuple is a suspension that matches the pattern. */
static const Control *lay_selectors(Place place, const Vertex *const *unpack, const Vertex *pattern,
                                    const Control *next) {
    if (pattern->kind == VERTEX_VARIABLE) {
        const Code *selector = new_code(place, CODE_SELECTOR, pattern, (Captured){unpack, 1});
        return lay_closure(place, selector, new_store(place, pattern, pattern, next));
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    for (size_t index = fields.count; index-- > 0;) {
        next = lay_selectors(place, unpack, input_at(fields, index), next);
    }
    return next;
}

const Control *lay_selector(Place place, const Control *next) {
    const Code *code = place.layout->code;
    const Vertex *pattern = vertex_input(code->captured[0], ROLE_PATTERN);
    give_pattern_slots(&place, pattern, code->first_capture);
    return lay_pattern(place, pattern,
                       lay_slot(place, code->vertex, slot_of(place, code->vertex), true, next),
                       NULL);
}

static const Control *lay_binding(Place before, Place after, const Vertex *binding,
                                  const Control *next) {
    const Vertex *value = vertex_input(binding, ROLE_VALUE);
    const Vertex *pattern = vertex_input(binding, ROLE_PATTERN);
    if (pattern && before.layout->by_value) {
        next = lay_pattern(after, pattern, next, NULL);
    } else if (pattern) {
        const Vertex **unpack = ARENA_NEW(&before.layout->program->arena, const Vertex *, 1);
        *unpack = binding;
        next = lay_selectors(after, unpack, pattern, next);
    }
    return lay_operand(before, value, new_store(before, binding, value, next));
}

static const Control *lay_sequential_let(Place place, const Vertex *let, const Control *next) {
    Inputs bindings = vertex_inputs(let, ROLE_BINDING);
    Place *places = g_new(Place, bindings.count + 1);
    places[0] = place;
    for (size_t index = 0; index < bindings.count; index++) {
        const Vertex *pattern = vertex_input(input_at(bindings, index), ROLE_PATTERN);
        uint32_t slot = bind_new_slot(&place, input_at(bindings, index));
        if (pattern && place.layout->by_value) {
            give_pattern_slots(&place, pattern, slot);
        } else if (pattern) {
            bind_variables(&place, pattern);
        }
        places[index + 1] = place;
    }
    next = lay_value(place, vertex_input(let, ROLE_BODY), next);
    for (size_t index = bindings.count; index-- > 0;) {
        next = lay_binding(places[index], places[index + 1], input_at(bindings, index), next);
    }
    g_free(places);
    return next;
}

/* Makes `count` closures or suspensions that may capture each other, in slots from `first` on. */
static Control *new_recursive(Place place, Rule rule, const Vertex *vertex, uint32_t first,
                              const Code *const *codes, size_t count, const Control *next) {
    Control *item = new_step(place, OP_RECURSIVE, rule, vertex, next);
    for (size_t index = count; index-- > 0;) {
        with_slot_set(item, first + index);
        item->uses |= slots_captured(codes[index]);
    }
    item->uses &= ~item->sets;
    item->codes = codes;
    item->count = count;
    return item;
}

static const Control *lay_recursive_let(Place place, const Vertex *let, const Control *next) {
    Inputs bindings = vertex_inputs(let, ROLE_BINDING);
    const Code **codes = ARENA_NEW(&place.layout->program->arena, const Code *, bindings.count);
    Place inside = place;
    FOR_EACH_INPUT (binding, let, ROLE_BINDING) {
        bind_new_slot(&inside, binding);
    }
    next = lay_value(inside, vertex_input(let, ROLE_BODY), next);
    for (size_t index = bindings.count; index-- > 0;) {
        const Vertex *binding = input_at(bindings, index);
        codes[index] = code_of_expression(inside, vertex_input(binding, ROLE_VALUE), false);
        if (place.layout->by_value && codes[index]->kind != CODE_FUNCTION) {
            next = lay_slot(inside, binding, slot_of(inside, binding), true,
                            new_silent(pushed(inside, binding), OP_DROP, binding, next));
        }
    }
    return new_recursive(place, RULE_LET, let, place.free_slot, codes, bindings.count, next);
}

const Control *lay_let(Place place, const Vertex *let, const Control *next) {
    return let->flags & VERTEX_RECURSIVE ? lay_recursive_let(place, let, next)
                                         : lay_sequential_let(place, let, next);
}

const Control *lay_fix(Place place, const Vertex *fix, const Control *next) {
    const Code **code = ARENA_NEW(&place.layout->program->arena, const Code *, 1);
    Place inside = place;
    uint32_t slot = bind_new_slot(&inside, fix);
    *code = code_of_expression(inside, vertex_input(fix, ROLE_BODY), false);
    return new_recursive(place, RULE_S8, fix, slot, code, 1,
                         lay_slot(inside, fix, slot, true, next));
}
