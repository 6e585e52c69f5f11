/* The code of patterns, `match` and `let`. A variable is only a name for the slot that its value is
   in already. The arms of a `match` are grouped by constructor, so that each is tested once. */
#include "vm/compiler.h"

/* A SWITCH beats so many tests, unless its table would be mostly empty. */
enum { FEWEST_CASES = 4, SPARSEST_TABLE = 8 };

/* The slot itself, or a copy of it where a variable must stay suspended. */
static uint32_t slot_to_test(Compiler *compiler, const Vertex *pattern, uint32_t slot) {
    return must_copy_to_demand(compiler) && !is_evaluated(compiler, slot)
               ? push_copy(compiler, pattern, slot)
               : slot;
}

/* Tests the outermost part, and pushes its fields. */
static void compile_test(Compiler *compiler, const Vertex *pattern, uint32_t subject,
                         Label *fails) {
    static const Opcode few[] = {DO_MATCH, DO_MATCH1, DO_MATCH2, DO_MATCH3};
    size_t count = vertex_inputs(pattern, ROLE_FIELD).count;
    Value constant = small_constant(pattern);
    if (count > 0) {
        Slots slots = {subject, constructor_tag(pattern), count, compiler->top};
        Opcode opcode = compiler->optimise && count <= 3 ? few[count] : DO_MATCH;
        fails ? emit_jump(compiler, opcode, pattern, slots, fails)
              : emit(compiler, opcode, pattern, slots);
        claim_slots(compiler, count);
    } else if (!fails) {
        ensure_evaluated(compiler, pattern, subject);
    } else if (constant != VALUE_NONE && (int64_t)constant == (int32_t)constant) {
        emit_jump(compiler, DO_JNEK, pattern, (Slots){.a = subject, .b = constant}, fails);
    } else {
        ensure_evaluated(compiler, pattern, subject);
        emit_jump(compiler, DO_TEST, pattern, (Slots){.a = subject}, fails);
    }
}

static void compile_fields(Compiler *compiler, const Vertex *pattern, uint32_t first,
                           Label *fails) {
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        compile_pattern(compiler, field, first++, fails);
    }
}

void compile_pattern(Compiler *compiler, const Vertex *pattern, uint32_t subject, Label *fails) {
    switch (pattern->kind) {
    case VERTEX_VARIABLE:
    case VERTEX_WILDCARD:
        bind_slot(compiler, pattern, subject);
        return;
    case ANY_OF(LITERAL_KINDS):
    case VERTEX_TUPLE_PATTERN:
    case VERTEX_CONSTRUCT_PATTERN: {
        subject = slot_to_test(compiler, pattern, subject);
        uint32_t first = compiler->top;
        compile_test(compiler, pattern, subject, fails);
        compile_fields(compiler, pattern, first, fails);
        return;
    }
    case VERTEX_TAG_PATTERN:
        subject = slot_to_test(compiler, pattern, subject);
        compile_test(compiler, pattern, subject, fails);
        bind_slot(compiler, vertex_input(pattern, ROLE_PATTERN), subject);
        return;
    case ANY_NON_PATTERN:
        g_assert_not_reached();
    }
}

void bind_parameter(Compiler *compiler, const Vertex *pattern, Variable argument) {
    if (argument.function) {
        argument.binder = pattern;
        *binding_of(compiler, pattern) = argument;
    } else {
        compile_pattern(compiler, pattern, argument.slot, NULL);
    }
}

typedef struct {
    Compiler *compiler;
    const Vertex *match;
    uint32_t base;
    uint32_t subject;
    uint32_t top; /* with the subject */
    bool last;
    Label *end;
} Matcher;

static const Vertex *pattern_of(const Vertex *arm) {
    return vertex_input(arm, ROLE_PATTERN);
}

static void compile_arm_body(const Matcher *matcher, const Vertex *arm) {
    compile_value(matcher->compiler, vertex_input(arm, ROLE_BODY), matcher->last);
    leave_scope(matcher->compiler, arm, matcher->base, matcher->last, matcher->end);
}

/* The arms of one constructor, in their order. Those of different constructors never compete, so
   one test of the subject chooses among them all. */
typedef struct {
    GPtrArray *arms;
    Label *label;
} ArmGroup;

static size_t field_count_of(const ArmGroup *group) {
    return vertex_inputs(pattern_of(group->arms->pdata[0]), ROLE_FIELD).count;
}

static void clear_case(void *group) {
    g_ptr_array_unref(((ArmGroup *)group)->arms);
}

static int most_fields_first(const void *one, const void *other) {
    return (int)field_count_of(other) - (int)field_count_of(one);
}

/* Takes the arms that start with a constructor off the front. */
static GArray *take_cases(Compiler *compiler, Inputs *arms) {
    GArray *cases = g_array_new(false, false, sizeof(ArmGroup));
    g_autoptr(GHashTable) arms_of = g_hash_table_new(NULL, NULL);
    g_array_set_clear_func(cases, clear_case);
    while (arms->count > 0 && pattern_of(input_at(*arms, 0))->kind == VERTEX_CONSTRUCT_PATTERN) {
        Vertex *arm = inputs_next(arms);
        Vertex *constructor = vertex_input(pattern_of(arm), ROLE_CONSTRUCTOR);
        if (!g_hash_table_contains(arms_of, constructor)) {
            ArmGroup group = {g_ptr_array_new(), new_label(compiler)};
            g_hash_table_insert(arms_of, constructor, group.arms);
            g_array_append_val(cases, group);
        }
        g_ptr_array_add(g_hash_table_lookup(arms_of, constructor), arm);
    }
    return cases;
}

/* The fields are on top. */
static void compile_case(const Matcher *matcher, const ArmGroup *group, Label *rest) {
    Compiler *compiler = matcher->compiler;
    uint32_t top = compiler->top;
    for (size_t index = 0; index < group->arms->len; index++) {
        const Vertex *arm = group->arms->pdata[index];
        bool is_last = index + 1 == group->arms->len;
        Label *next = is_last ? rest : new_label(compiler);
        compile_fields(compiler, pattern_of(arm), matcher->top, next);
        compile_arm_body(matcher, arm);
        if (!is_last) {
            place_label(compiler, next, top);
        }
    }
}

static void compile_switch(const Matcher *matcher, const GArray *cases, Inputs alternatives,
                           Label *rest) {
    Compiler *compiler = matcher->compiler;
    size_t first = input_at(alternatives, 0)->tag;
    Label **labels = g_new0(Label *, alternatives.count);
    FOR_EACH_ELEMENT (const ArmGroup, group, cases) {
        labels[constructor_tag(pattern_of(group->arms->pdata[0])) - first] = group->label;
    }
    emit(compiler, DO_SWITCH, matcher->match,
         (Slots){matcher->subject, first, alternatives.count, matcher->top});
    bool is_reached = compiler->reachable;
    for (size_t index = 0; index < alternatives.count; index++) {
        compiler->reachable = is_reached;
        emit_jump(compiler, DO_GOTO, matcher->match, (Slots){0},
                  labels[index] ? labels[index] : rest);
    }
    g_free(labels);
    FOR_EACH_ELEMENT (const ArmGroup, group, cases) {
        place_label(compiler, group->label, matcher->top);
        claim_slots(compiler, field_count_of(group));
        compile_case(matcher, group, rest);
    }
}

/* If the cases are all there are, the last needs no test. */
static void compile_tests(const Matcher *matcher, GArray *cases, bool complete, Label *rest) {
    Compiler *compiler = matcher->compiler;
    g_array_sort(cases, most_fields_first);
    for (size_t index = 0; index < cases->len; index++) {
        const ArmGroup *group = &g_array_index(cases, ArmGroup, index);
        bool is_last = index + 1 == cases->len;
        Label *next = is_last ? (complete ? NULL : rest) : new_label(compiler);
        compile_test(compiler, pattern_of(group->arms->pdata[0]), matcher->subject, next);
        compile_case(matcher, group, rest);
        if (!is_last) {
            place_label(compiler, next, matcher->top);
        }
    }
}

static void compile_cases(const Matcher *matcher, Inputs *arms, Label *rest) {
    Compiler *compiler = matcher->compiler;
    const Vertex *constructor = vertex_input(pattern_of(input_at(*arms, 0)), ROLE_CONSTRUCTOR);
    Inputs alternatives = vertex_inputs(vertex_parent(constructor), ROLE_ALTERNATIVE);
    g_autoptr(GArray) cases = take_cases(compiler, arms);
    bool typed = compiler->graph->language->is_typed;
    if (typed && alternatives.count <= SPARSEST_TABLE * (size_t)cases->len &&
        (!compiler->optimise || cases->len >= FEWEST_CASES)) {
        compile_switch(matcher, cases, alternatives, rest);
    } else {
        compile_tests(matcher, cases, typed && cases->len == alternatives.count, rest);
    }
}

void compile_match(Compiler *compiler, const Vertex *match, bool last) {
    const Vertex *value = vertex_input(match, ROLE_VALUE);
    Inputs arms = vertex_inputs(match, ROLE_ARM);
    Matcher matcher = {compiler, match, .base = compiler->top, .last = last,
                       .end = new_label(compiler)};
    matcher.subject =
        suspends_subject(match) ? slot_to_pass(compiler, value) : slot_to_demand(compiler, value);
    matcher.top = compiler->top;
    bool reached = true;
    while (arms.count > 0 && reached) {
        Label *rest = new_label(compiler);
        if (pattern_of(input_at(arms, 0))->kind == VERTEX_CONSTRUCT_PATTERN) {
            compile_cases(&matcher, &arms, rest);
        } else {
            const Vertex *arm = inputs_next(&arms);
            compile_pattern(compiler, pattern_of(arm), matcher.subject, rest);
            compile_arm_body(&matcher, arm);
        }
        reached = rest->used;
        place_label(compiler, rest, matcher.top);
    }
    if (reached) {
        emit(compiler, DO_NOMATCH, match, (Slots){0});
    }
    compiler->reachable = false;
    if (!last) {
        place_label(compiler, matcher.end, matcher.base + 1);
    }
}

/* Each variable of a lazy tuple is a suspension that matches the pattern. */
static void bind_selectors(Compiler *compiler, const Vertex *unpack, const Vertex *pattern) {
    if (pattern->kind == VERTEX_VARIABLE) {
        Unit *unit =
            new_suspension(compiler, UNIT_SELECTOR, pattern, (Captured){&unpack, 1}, false);
        bind_slot(compiler, pattern, push_suspension(compiler, unit));
    }
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        bind_selectors(compiler, unpack, field);
    }
}

static bool is_tuple_of_variables(const Vertex *pattern) {
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        if (field->kind != VERTEX_VARIABLE) {
            return false;
        }
    }
    return vertex_input(pattern, ROLE_FIELD) != NULL;
}

/* If the tuple turns out to be evaluated, its fields take the places of the selectors. */
static void bind_lazy_tuple(Compiler *compiler, const Vertex *unpack, const Vertex *pattern) {
    Label *done = new_label(compiler);
    bool needs_selectors = true;
    if (compiler->optimise && !compiler->keeps_suspensions && is_tuple_of_variables(pattern)) {
        Speculation speculation;
        begin_speculation(compiler, &speculation);
        compile_pattern(compiler, pattern, binding_of(compiler, unpack)->slot, NULL);
        needs_selectors = end_speculation(compiler, pattern, done);
    }
    if (needs_selectors) {
        bind_selectors(compiler, unpack, pattern);
    }
    place_label(compiler, done, compiler->top);
}

static bool is_demanded_first(const Compiler *compiler, const Vertex *let, Inputs bindings,
                              size_t index, bool last) {
    if (!compiler->optimise || compiler->by_value || compiler->keeps_suspensions) {
        return false;
    }
    Demands demands = demands_of_let(&compiler->summaries, let, bindings, index + 1);
    const Vertex *binding = input_at(bindings, index);
    return demands.count > 0 && demands.binders[0] == binding &&
           !(last && demands.remainders[0].returns &&
             may_end_in_tail_call(vertex_input(binding, ROLE_VALUE)));
}

static void compile_binding(Compiler *compiler, const Vertex *binding, bool demanded) {
    const Vertex *value = unannotated(vertex_input(binding, ROLE_VALUE));
    const Vertex *pattern = vertex_input(binding, ROLE_PATTERN);
    if (!pattern && known_function(binding)) {
        *binding_of(compiler, binding) = bind_function(compiler, value, binding->name);
        binding_of(compiler, binding)->binder = binding;
        return;
    }
    if (!pattern && compiler->optimise && small_constant(value) != VALUE_NONE) {
        *binding_of(compiler, binding) =
            (Variable){.binder = binding, .constant = small_constant(value)};
        return;
    }
    uint32_t slot = demanded ? slot_evaluated(compiler, value) : slot_to_pass(compiler, value);
    bind_slot(compiler, binding, slot);
    if (pattern && compiler->by_value) {
        compile_pattern(compiler, pattern, slot, NULL);
    } else if (pattern) {
        bind_lazy_tuple(compiler, binding, pattern);
    }
}

static void compile_recursive_bindings(Compiler *compiler, const Vertex *let, Inputs bindings) {
    g_autofree const Vertex **binders = g_new(const Vertex *, bindings.count);
    for (size_t index = 0; index < bindings.count; index++) {
        binders[index] = input_at(bindings, index);
    }
    bind_recursively(compiler, let, binders, bindings.count);
    for (size_t index = 0; compiler->by_value && index < bindings.count; index++) {
        const Variable *binding = binding_of(compiler, input_at(bindings, index));
        if (binding->recursive) {
            emit(compiler, DO_EVAL, binding->binder,
                 (Slots){.a = push_copy(compiler, binding->binder, binding->slot)});
            compiler->top--;
        }
    }
}

void compile_let(Compiler *compiler, const Vertex *let, bool last) {
    Inputs bindings = vertex_inputs(let, ROLE_BINDING);
    uint32_t base = compiler->top;
    if (let->flags & VERTEX_RECURSIVE) {
        compile_recursive_bindings(compiler, let, bindings);
    } else {
        for (size_t index = 0; index < bindings.count; index++) {
            compile_binding(compiler, input_at(bindings, index),
                            is_demanded_first(compiler, let, bindings, index, last));
        }
    }
    Label *end = new_label(compiler);
    compile_value(compiler, vertex_input(let, ROLE_BODY), last);
    leave_scope(compiler, let, base, last, end);
    if (!last) {
        place_label(compiler, end, base + 1);
    }
}
