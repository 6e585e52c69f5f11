/* The arguments of a direct call, and which of them are evaluated before it. demand.h says why that
   changes no result, no error and no need for space. */
#include "vm/compiler.h"

Function *direct_callee(const Compiler *compiler, const Call *call) {
    Function *function = call->binder ? binding_of(compiler, call->binder)->function : NULL;
    bool is_direct = compiler->optimise && function && function->arity <= call->operands->len &&
                     !vertex_input(function->lambda, ROLE_SIGNALS);
    return is_direct ? function : NULL;
}

/* If the operand gives a known function too few arguments, the λ of the first that it lacks. That
   is made at once, which only a rewind could tell: it goes by when a suspension was made. */
static const Vertex *rest_of_partial(const Compiler *compiler, const Vertex *operand) {
    if (operand->kind != VERTEX_APPLY || compiler->keeps_suspensions) {
        return NULL;
    }
    g_auto(Call) call = call_of(operand);
    const Function *function = call.binder ? binding_of(compiler, call.binder)->function : NULL;
    const Vertex *rest = function ? function->lambda : NULL;
    for (size_t index = 0; rest && index < call.operands->len; index++) {
        rest = next_lambda(rest);
    }
    return rest && has_slots_to_inline(compiler, function) && may_add_partial(compiler, rest)
               ? rest
               : NULL;
}

static bool is_known_function(const Compiler *compiler, const Vertex *operand) {
    operand = unannotated(operand);
    const Variable *named = binding_named(compiler, operand);
    return named ? named->function != NULL
                 : operand->kind == VERTEX_LAMBDA || rest_of_partial(compiler, operand);
}

static Variable function_argument(Compiler *compiler, const Vertex *operand);

static Variable partial_argument(Compiler *compiler, const Vertex *application) {
    const Vertex *rest = rest_of_partial(compiler, application);
    g_auto(Call) call = call_of(application);
    Variable *arguments = ARENA_NEW(&compiler->vm->arena, Variable, call.operands->len);
    for (size_t index = 0; index < call.operands->len; index++) {
        const Vertex *operand = operand_at(&call, index);
        arguments[index] =
            is_known_function(compiler, operand)
                ? function_argument(compiler, operand)
                : (Variable){.constant = VALUE_NONE, .slot = slot_to_pass(compiler, operand)};
    }
    return inline_partial(compiler, &call, arguments, rest);
}

static Variable function_argument(Compiler *compiler, const Vertex *operand) {
    operand = unannotated(operand);
    if (operand->kind == VERTEX_NAME) {
        return *binding_named(compiler, operand);
    }
    Variable argument = operand->kind == VERTEX_APPLY ? partial_argument(compiler, operand)
                                                      : bind_function(compiler, operand, NULL);
    general_version(compiler, argument.function); /* it is listed even if it is always inlined */
    return argument;
}

static bool is_at_hand(const Compiler *compiler, const Vertex *operand) {
    return is_cheap(&compiler->summaries, operand, what_is_evaluated(compiler));
}

/* The definitions that the operand uses. For the name of a known function, those that it does. */
static DefinitionSet definitions_of_operand(const Compiler *compiler, const Vertex *operand) {
    const Variable *named = binding_named(compiler, operand);
    return named && named->function
               ? named->function->definitions
               : definitions_used_by(&compiler->vm->runtime.definitions, unannotated(operand));
}

/* Whether holding the operand for a while keeps nothing alive but top-level definitions. */
static bool holds_nothing(const Compiler *compiler, const Vertex *operand, bool evaluated) {
    if (evaluated || is_at_hand(compiler, operand)) {
        return has_flat_type(compiler->graph, operand) ||
               (!evaluated && !local_variable(compiler, operand));
    }
    operand = unannotated(operand);
    return operand->kind == VERTEX_LAMBDA && captured_by(&compiler->captures, operand).count == 0;
}

/* As may_end_in_tail_call, but it looks into a function that is known here. */
static bool ends_in_tail_call(const Compiler *compiler, const Vertex *operand) {
    operand = unannotated(operand);
    if (operand->kind != VERTEX_APPLY) {
        return may_end_in_tail_call(operand);
    }
    g_auto(Call) call = call_of(operand);
    const Function *function = direct_callee(compiler, &call);
    return !function || function->arity < call.operands->len ||
           may_end_in_tail_call(function_body(function->lambda));
}

/* Whether to evaluate this demand before the call could take more space. `evaluated` has the
   parameters of the earlier demands. */
static bool costs_space(const Compiler *compiler, const Call *call, FirstDemand first,
                        Tracked evaluated, CallPosition position) {
    const Vertex *operand = operand_at(call, first.parameter);
    if (is_at_hand(compiler, operand) || is_known_function(compiler, operand)) {
        return false;
    }
    const Function *function = direct_callee(compiler, call);
    bool costs =
        (first.returned && position == CALL_LAST && ends_in_tail_call(compiler, operand)) ||
        (first.drops_captures && function->captures.stored > 0);
    DefinitionSet held = function->definitions;
    for (size_t index = 0; index < function->arity; index++) {
        if (first.dropped & tracked_bit(index)) {
            bool is_evaluated = evaluated & tracked_bit(index);
            costs |= !holds_nothing(compiler, operand_at(call, index), is_evaluated);
            if (!is_evaluated) {
                held = index_set_union(compiler->sets, held,
                                       definitions_of_operand(compiler, operand_at(call, index)));
            }
        }
    }
    bool holds_more = !index_set_includes(compiler->sets, first.definitions, held);
    return costs || holds_more;
}

/* How many of the function's first demands to evaluate before the call. */
static size_t early_demands(const Compiler *compiler, const Call *call, const Summary *summary,
                            CallPosition position) {
    if (compiler->keeps_suspensions) {
        return 0;
    }
    size_t count = 0;
    for (Tracked evaluated = 0;
         count < summary->first_count &&
         !costs_space(compiler, call, summary->first[count], evaluated, position);
         count++) {
        evaluated |= tracked_bit(summary->first[count].parameter);
    }
    /* Evaluating an operand here only pays if it saves a suspension. So those at the end that need
       none are left to the function. */
    while (count > 0 && is_immediate(operand_at(call, summary->first[count - 1].parameter))) {
        count--;
    }
    return count;
}

/* The parameters that the second rule of demand.h allows to be evaluated early. */
static Tracked needed_parameters(const Compiler *compiler, const Call *call,
                                 const Function *function) {
    const Summary *summary = summary_of(&compiler->summaries, function->lambda);
    bool harmless = summary->harmless;
    for (size_t index = 0; harmless && index < function->arity; index++) {
        harmless =
            is_harmless(&compiler->summaries, operand_at(call, index), what_is_evaluated(compiler));
    }
    return harmless ? summary->needed : 0;
}

/* The parameters whose operands may end in a call that then is the function's tail call. */
static Tracked tail_calling_parameters(const Compiler *compiler, const Call *call,
                                       const Function *function) {
    const Summary *summary = summary_of(&compiler->summaries, function->lambda);
    Tracked parameters = 0;
    for (size_t index = 0; index < function->arity; index++) {
        const Vertex *operand = operand_at(call, index);
        parameters |=
            !is_immediate(operand) && ends_in_tail_call(compiler, operand) ? tracked_bit(index) : 0;
    }
    for (size_t index = 0; index < summary->first_count; index++) {
        parameters &=
            ~(summary->first[index].returned ? 0 : tracked_bit(summary->first[index].parameter));
    }
    return parameters;
}

/* Evaluates the operands that the function demands first. Returns the parameters that may be
   evaluated early too, in any order. */
static Tracked evaluate_early(Compiler *compiler, const Call *call, CallPosition position,
                              Variable *arguments) {
    const Function *function = direct_callee(compiler, call);
    const Summary *summary = summary_of(&compiler->summaries, function->lambda);
    size_t count = early_demands(compiler, call, summary, position);
    for (size_t index = 0; index < count; index++) {
        size_t parameter = summary->first[index].parameter;
        if (!is_known_function(compiler, operand_at(call, parameter))) {
            arguments[parameter].slot = slot_evaluated(compiler, operand_at(call, parameter));
        }
    }
    Tracked needed = needed_parameters(compiler, call, function);
    return position == CALL_LAST ? needed & ~tail_calling_parameters(compiler, call, function)
                                 : needed;
}

Variable *compile_arguments(Compiler *compiler, const Call *call, CallPosition position) {
    size_t arity = direct_callee(compiler, call)->arity;
    Variable *arguments = g_new(Variable, arity);
    for (size_t index = 0; index < arity; index++) {
        arguments[index] = (Variable){.constant = VALUE_NONE, .slot = NO_SLOT};
    }
    Tracked needed = compiler->by_value ? 0 : evaluate_early(compiler, call, position, arguments);
    for (size_t index = 0; index < arity; index++) {
        const Vertex *operand = operand_at(call, index);
        if (arguments[index].slot != NO_SLOT) {
            continue;
        }
        if (is_known_function(compiler, operand)) {
            arguments[index] = function_argument(compiler, operand);
        } else {
            arguments[index].slot = needed & tracked_bit(index) ? slot_evaluated(compiler, operand)
                                                                : slot_to_pass(compiler, operand);
        }
    }
    return arguments;
}

bool gains_while_shallow(const Compiler *compiler, const Call *call) {
    enum { MOST_VERTICES = 256 }; /* that are worth compiling twice */
    const Function *function = compiler->by_value ? NULL : direct_callee(compiler, call);
    if (!function) {
        return false;
    }
    const Summary *summary = summary_of(&compiler->summaries, function->lambda);
    const Vertex *application = call->applications->pdata[call->applications->len - 1];
    return vertices_under(&compiler->summaries, application) < MOST_VERTICES &&
           (early_demands(compiler, call, summary, CALL_LAST_SHALLOW) >
                early_demands(compiler, call, summary, CALL_LAST) ||
            (needed_parameters(compiler, call, function) &
             tail_calling_parameters(compiler, call, function)));
}
