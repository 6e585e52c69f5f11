/* Versions: a function is compiled again for callers that know more of its arguments, either that
   a number is evaluated, or which function one is. `map f` with a known f thus calls it directly,
   or has it inlined. A suspension is compiled again if more is known of its variables.
   A partial application, as in `map (f a)`, is known too: it is the rest of f, which captures a.

   A version evaluates what the general one does, in the same order, so results and errors are the
   same. It holds no more either: all it leaves out are closures that capture nothing. */
#include "vm/compiler.h"

/* Versions inside versions could multiply without bound. */
enum { MOST_VERSIONS = 64, MOST_WITH_SAME_FUNCTIONS = 5, GROWTH = 2, SPARE_GROWTH = 4096 };

/* The limit both on the number of units and on that of the vertices compiled again. */
static size_t most_growth(const Compiler *compiler) {
    return GROWTH * (size_t)compiler->graph->vertices->len + SPARE_GROWTH;
}

static bool may_add_version(const Compiler *compiler, size_t versions) {
    return versions < MOST_VERSIONS && compiler->vm->units->len < most_growth(compiler);
}

static bool may_recompile(const Compiler *compiler, const Vertex *lambda, size_t versions) {
    return may_add_version(compiler, versions) &&
           compiler->recompiled + vertices_under(&compiler->summaries, lambda) <=
               most_growth(compiler);
}

static Unit *new_version(Compiler *compiler, Function *function) {
    Unit *unit = new_unit(compiler, UNIT_FUNCTION, function->lambda);
    unit->function = function;
    unit->name = function->name;
    unit->captures = function->captures;
    return unit;
}

Unit *general_version(Compiler *compiler, Function *function) {
    function->general = function->general ? function->general : new_version(compiler, function);
    return function->general;
}

/* Only numbers, characters and truth values are worth a version: it can compute with them at once,
   where it would have made a suspension. */
static IndexSet evaluated_parameters(const Compiler *compiler, const Function *function,
                                     const Variable *arguments) {
    IndexSet evaluated = {0};
    size_t index = 0;
    for (const Vertex *lambda = function->lambda; lambda; lambda = next_lambda(lambda), index++) {
        if (!compiler->by_value && !arguments[index].function &&
            is_evaluated(compiler, arguments[index].slot) &&
            has_flat_type(compiler->graph, vertex_input(lambda, ROLE_PATTERN))) {
            evaluated = index_set_with(compiler->sets, evaluated, index, 1);
        }
    }
    return evaluated;
}

/* `given` may be NULL, for none. */
static bool has_same_functions(const Variable *given, const Variable *arguments, size_t arity) {
    for (size_t index = 0; index < arity; index++) {
        if ((given ? given[index].function : NULL) != arguments[index].function) {
            return false;
        }
    }
    return true;
}

Unit *version_for(Compiler *compiler, Function *function, const Variable *arguments) {
    IndexSet evaluated = evaluated_parameters(compiler, function, arguments);
    if (index_set_is_empty(evaluated) && has_same_functions(NULL, arguments, function->arity)) {
        return general_version(compiler, function);
    }
    size_t count = 0;
    size_t alike = 0;
    for (Unit *unit = function->special; unit; unit = unit->earlier, count++) {
        bool same = has_same_functions(unit->given, arguments, function->arity);
        if (same && index_set_equal(unit->evaluated, evaluated)) {
            return unit;
        }
        alike += same;
    }
    if (alike >= MOST_WITH_SAME_FUNCTIONS || !may_recompile(compiler, function->lambda, count)) {
        return general_version(compiler, function);
    }
    compiler->recompiled += vertices_under(&compiler->summaries, function->lambda);
    Unit *unit = new_version(compiler, function);
    unit->evaluated = evaluated;
    unit->given = arena_copy(&compiler->vm->arena, arguments, function->arity * sizeof(Variable));
    unit->earlier = function->special;
    return function->special = unit;
}

bool is_passed(const Unit *unit, size_t parameter) {
    return !unit->given || unit->given[parameter].constant == VALUE_NONE;
}

uint32_t arguments_passed_before(const Unit *unit, size_t parameter) {
    uint32_t count = 0;
    for (size_t index = 0; index < parameter; index++) {
        count += is_passed(unit, index);
    }
    return count;
}

static bool knows_the_same(const Compiler *compiler, KnownCaptures captures) {
    for (size_t index = 0; index < captures.count; index++) {
        const Variable *then = &captures.variables[index];
        const Variable *now = binding_of(compiler, then->binder);
        if (then->constant != now->constant || then->function != now->function ||
            then->recursive != now->recursive ||
            (now->constant == VALUE_NONE && then->evaluated != is_evaluated(compiler, now->slot))) {
            return false;
        }
    }
    return true;
}

bool may_add_partial(const Compiler *compiler, const Vertex *rest) {
    size_t count = 0;
    for (const Function *made = compiler->partials[rest->id]; made; made = made->earlier) {
        count++;
    }
    return may_recompile(compiler, rest, count);
}

Function *partial_for(Compiler *compiler, const Function *whole, const Vertex *rest) {
    Function **latest = &compiler->partials[rest->id];
    for (Function *made = *latest; made; made = made->earlier) {
        if (knows_the_same(compiler, made->captures)) {
            return made;
        }
    }
    g_autofree const Vertex **binders = g_new(const Vertex *, whole->captures.count + whole->arity);
    size_t count = 0;
    for (; count < whole->captures.count; count++) {
        binders[count] = whole->captures.variables[count].binder;
    }
    for (const Vertex *lambda = whole->lambda; lambda != rest; lambda = next_lambda(lambda)) {
        binders[count] = vertex_input(lambda, ROLE_PATTERN);
        count += binder_is_used(binders[count]);
    }
    Function *function = new_known_function(compiler, rest, whole->name);
    capture_in(compiler, function, (Captured){binders, count});
    compiler->recompiled += vertices_under(&compiler->summaries, rest);
    function->earlier = *latest;
    return *latest = function;
}

/* Inlining a recursive call meets the same suspension again, which could go on for ever. So one
   with the same knowledge is reused, and past MOST_VERSIONS a new one inlines no calls. */
Unit *suspension_for(Compiler *compiler, const Vertex *expression, bool shared) {
    Unit **latest = &compiler->suspensions[expression->id];
    size_t count = 0;
    for (Unit *unit = *latest; unit && count < MOST_VERSIONS; unit = unit->earlier, count++) {
        if (knows_the_same(compiler, unit->captures)) {
            return unit;
        }
    }
    Unit *unit = new_suspension(compiler, UNIT_SUSPENSION, expression,
                                captured_by(&compiler->captures, expression), shared);
    unit->earlier = *latest;
    unit->may_inline = may_add_version(compiler, count);
    return *latest = unit;
}
